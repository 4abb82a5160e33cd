// Package track is the contract between the media package and its formats.
//
// A format gives a Clip, which is decoded in order, or a Drawing, which can be
// drawn for any time and size.
package track

import (
	"context"
	"image"
	"image/color"
	"time"
)

// Rate is the sample rate of all sound, which is interleaved stereo.
const Rate = 48000

// Info is what is known of content before it plays.
type Info struct {
	// Width and Height are in square pixels after rotation. They are zero for
	// sound and for content that flows.
	Width, Height int
	// Duration is zero for discrete media and when Endless is set.
	Duration time.Duration
	// Endless marks a stream whose length is not known.
	Endless bool
	Visible bool
	Audible bool
	// Flows marks content, such as text, that takes the size it is given.
	Flows bool
	// Outlasts marks content, such as timed text, that has a picture of its own
	// at Duration and may go on moving after it. View.At is not held back for it.
	Outlasts bool
}

// Clip is sound or video. Its methods are safe for concurrent use, and every
// reader is independent of the others. Cancelling ctx unblocks a reader.
type Clip interface {
	Info() Info
	// Samples starts decoding at exactly the given sample frame.
	Samples(ctx context.Context, from int64) (SampleReader, error)
	// Frames starts with the frame on show at from, or the last if from is past
	// the end. Frames have the given size, which is at most that of Info.
	Frames(ctx context.Context, from time.Duration, size image.Point) (FrameReader, error)
}

// SampleReader gives sound in order, to one goroutine.
type SampleReader interface {
	// Read blocks until it has filled some of dst with whole stereo frames, and
	// returns how many floats it wrote. It returns io.EOF at the end.
	Read(dst []float32) (int, error)
	Close() error
}

// FrameReader gives video in order, to one goroutine.
type FrameReader interface {
	// Next decodes the next frame into dst, which has the size asked for, and
	// returns the media time from which it shows. It returns io.EOF at the end.
	Next(dst *image.RGBA) (time.Duration, error)
	Close() error
}

// Drawing is a still, an animated image or text. It is safe for concurrent use.
type Drawing interface {
	Info() Info
	// Load does the slow work, such as decoding, that Size and Draw rely on.
	// It may be called again, and returns roughly how many bytes are held.
	Load(ctx context.Context) (int64, error)
	// Unload frees what Load holds.
	Unload()
	// Size is the content's size. For content that flows it is at least view.Box.
	Size(view View) image.Point
	// Draw returns the same Picture, at no cost, for as long as the view shows
	// the same thing. It returns the zero Picture while not loaded.
	Draw(view View) Picture
}

// Reflowing is a Drawing that may be too long to lay out while a frame waits. Until it is laid out for a
// view, Size, Draw and Spots answer from its last layout, if it has one, and Locate finds nothing.
type Reflowing interface {
	// LaidOut reports whether a view needs no LayOut. It never waits.
	LaidOut(view View) bool
	// LayOut lays loaded content out for a view, unless ctx ends first.
	LayOut(ctx context.Context, view View)
}

// View says how content is being looked at.
type View struct {
	// At is the media time.
	At time.Duration
	// Until is the media time at which the simple duration ends, for content that
	// paces itself by that. It is zero when not known.
	Until time.Duration
	// Box is the room that flowing content has, in canvas pixels.
	Box image.Point
	// Visible is the part of the content that can be seen, in its own pixels.
	Visible image.Rectangle
	// Scale is how many device pixels one pixel of the content takes.
	Scale float64
	// Extent lets a single picture be held with only the pixels that are shown.
	Extent Extent
	// Backdrop is the colour behind the content, which text must read on.
	Backdrop color.NRGBA
	// Params are the author's settings for the content, a "name=value" on each
	// line with the name in lower case. A string keeps View comparable.
	Params string
	// Step is how many of its time markers have been reached, for text that leaves their
	// timing to its host. At then counts from the latest one that cleared the text.
	Step int
	// Once strips the repeats that the content has of its own, as a GIF does.
	Once bool
	// Reading asks for a page to read at length: paper, margins and lines of a
	// comfortable length. Highlight is the id of the part to mark on it.
	Reading   bool
	Highlight string
	// MarkApart lets a page to read leave the highlight out of Picture.Image, and give it as
	// Picture.Mark. The Image then stays the same from word to word.
	MarkApart bool
}

// Picture is content drawn for a View.
type Picture struct {
	Image image.Image
	// Revision changes whenever the pixels of one Image do.
	Revision uint64
	// Covers is the part of the content, in its own pixels, that Image shows.
	Covers image.Rectangle
	// Fitted says that Image was made for the view's Extent, pixel for pixel.
	Fitted bool
	// Holds is for how much media time after View.At the picture stays; zero
	// means for ever.
	Holds time.Duration
	// Pending says that there is no Image yet, but that one is on its way.
	Pending bool
	// Mark, unless nil, is opaque, and takes the place of the pixels of Image from MarkAt on.
	Mark   image.Image
	MarkAt image.Point
}

// Marked is a Clip or Drawing with named points in it, such as chapters.
type Marked interface {
	// Marker returns the media time of a named point.
	Marker(name string) (time.Duration, bool)
}

// Hypertext is a Drawing with links, or parts that have an id. Both methods give
// nothing while it is not loaded, and are cheap enough for every frame.
type Hypertext interface {
	// Spots returns the links and named parts that can be seen, outermost first.
	Spots(view View) []Spot
	// Locate returns the bounds of a named part, seen or not, in the content's pixels.
	Locate(view View, id string) (image.Rectangle, bool)
}

// Spot is a link or a named part of a Hypertext.
type Spot struct {
	// ID is an id, or an anchor's name. Href is as written. Either may be empty.
	ID, Href, Title string
	// Boxes are in the content's own pixels, one for each line.
	Boxes []image.Rectangle
}
