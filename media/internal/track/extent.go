package track

import "image"

// Extent says how large a picture is shown. The zero Extent asks for all of it at its own size.
type Extent struct {
	// Size is how many device pixels the whole picture takes, rounded up.
	Size image.Point
	// Part is all that will be seen of it, in its own pixels. It is empty if any part may be.
	Part image.Rectangle
	// Moving says that its size or place changes from frame to frame.
	Moving bool
}

// Reducible is a Drawing that can be held with fewer pixels.
type Reducible interface {
	// Reduced returns a new Drawing, whose picture is a part of this one shrunk to a size.
	// The part is in this one's pixels, and is at least that large.
	Reduced(part image.Rectangle, size image.Point) Drawing
}
