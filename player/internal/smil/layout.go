package smil

import "image/color"

// Layout is one layout element, in SMIL's basic layout or in CSS.
type Layout struct {
	Pos   Pos
	Tests *Tests
	Root  RootLayout
	// Regions are in document order.
	Regions []*Region
}

// RootLayout is the canvas.
type RootLayout struct {
	Title           string
	Width, Height   Length
	BackgroundColor Optional[color.NRGBA]
}

// Region is a rectangle that media objects are shown in.
type Region struct {
	ID string
	// Name is regionName. It is also the ID of a region that has no id.
	Name  string
	Pos   Pos
	Title string
	Tests *Tests
	Box   Box
	// BackgroundColor is transparent unless set.
	BackgroundColor color.NRGBA
	ZIndex          int
	Fit             Fit
	// Centred is set for the draft's channels, which centre what they scale.
	Centred bool
	// Grows is the draft's scale="visible": the region is enlarged rightwards
	// and downwards to hold a picture that is bigger than it.
	Grows bool
	// Rendering holds the defaults for the media shown in it.
	Rendering Rendering
}

// Box is a position and size within a parent rectangle.
type Box struct {
	Left, Top, Right, Bottom, Width, Height Length
}

// Unit is what a Length counts.
type Unit uint8

// The units. Auto is also an attribute's absence.
const (
	Auto Unit = iota
	Pixels
	Percent
)

// Length is a distance in pixels or in percent of an extent.
type Length struct {
	Value float64
	Unit  Unit
}

// In returns the length in pixels, where extent is 100%. Auto is 0.
func (l Length) In(extent float64) float64 {
	if l.Unit == Percent {
		return l.Value * extent / 100
	}
	return l.Value
}

// Fit says how a picture is scaled to its region.
type Fit uint8

// The values of fit.
const (
	FitHidden Fit = iota
	FitFill
	FitMeet
	FitMeetBest
	FitScroll
	FitSlice
)
