// Package render describes a picture to show, finds what lies under a point of it, and paints it in
// software. It knows nothing of SMIL documents. Start with Scene, then Projection, which both painters
// share, and Painter.
package render

import (
	"image"
	"image/color"
)

// Point is a place in canvas pixels.
type Point struct {
	X, Y float64
}

// Rect is a rectangle given by its top left corner and its size.
type Rect struct {
	X, Y, W, H float64
}

// Scene is everything shown at one instant, in canvas pixels.
type Scene struct {
	Width, Height int
	Background    color.NRGBA
	Layers        []Layer // back to front
	Areas         []Area  // back to front
}

// Layer is a picture or a flat colour placed on the canvas.
type Layer struct {
	// Image is the picture; without one, the layer fills Target with Color.
	// Painters compare images with ==, so it should be a pointer.
	Image image.Image
	// Revision changes whenever the pixels of one Image do, so that a painter
	// may keep what it derived from the pair.
	Revision uint64
	Color    color.NRGBA
	// Source is the part of Image, in its own pixels, that is stretched over Target.
	Source Rect
	Target Rect
	// Fitted says that Image was made for the device pixels that Target covers. To keep it sharp, a painter
	// may move its edges by a pixel or two.
	Fitted bool
	// Clip bounds what is painted.
	Clip Rect
	// Opacity runs from 0, invisible, to 1.
	Opacity float64
	// Wipes mask the layer: it shows where both let it.
	Wipes [2]Wipe
}

// Shape is the outline of an Area.
type Shape uint8

// The shapes of an Area.
const (
	Rectangle Shape = iota // Bounds
	Ellipse                // inscribed in Bounds
	Polygon                // Points
)

// Area is a part of the canvas that takes the pointer.
type Area struct {
	Shape  Shape
	Bounds Rect
	Points []Point
	Clip   Rect
	// Owner is a number by which the maker of the scene identifies the area.
	Owner int
	// Href is set if the area is a link within the media itself, such as one in an HTML page.
	Href string
	// Clickable asks for a hand cursor.
	Clickable bool
	// Title is shown while the pointer rests on the area.
	Title string
	// Focused is set on what has the keyboard's focus.
	Focused bool
	// MinAlpha, from 0 to 1, lets the pointer through wherever Mask is less opaque.
	MinAlpha float64
	Mask     Layer
}
