package smil

import "image/color"

// Layout is one layout element, in SMIL's basic layout or in CSS.
type Layout struct {
	Pos   Pos
	Tests *Tests
	Root  RootLayout
	// HasRoot is set when a root-layout is written.
	HasRoot    bool
	TopLayouts []*TopLayout
	// Regions are in document order, with nested ones and those of topLayouts.
	Regions   []*Region
	RegPoints []*RegPoint
}

// RootLayout is the root window, or what a topLayout has in common with it.
type RootLayout struct {
	ID, Title       string
	Width, Height   Length
	BackgroundColor Optional[color.NRGBA]
	Background
}

// TopLayout is a window of its own.
type TopLayout struct {
	RootLayout
	Tests *Tests
	// OpenWhenActive is open="whenActive", and CloseWhenNotActive close="whenNotActive".
	OpenWhenActive, CloseWhenNotActive bool
}

// Background is what a region or a window has behind its media, besides a colour.
type Background struct {
	// BackgroundOpacity, from 0 to 1, multiplies that of the colour.
	BackgroundOpacity Optional[float64]
	// BackgroundImage is a media object that is not part of the body, or nil.
	BackgroundImage *Element
	// NoRepeatX and NoRepeatY are the directions that backgroundRepeat leaves out.
	NoRepeatX, NoRepeatY bool
}

// RegPoint is a point of a region that media are aligned to.
type RegPoint struct {
	ID    string
	Tests *Tests
	// Box has no width or height.
	Box      Box
	RegAlign Align
}

// Align is one of the nine points of a rectangle.
type Align uint8

// The values of regAlign, row by row. NoAlign is the attribute's absence.
const (
	NoAlign Align = iota
	TopLeft
	TopMid
	TopRight
	MidLeft
	Center
	MidRight
	BottomLeft
	BottomMid
	BottomRight
)

// Shares returns how far across and down its rectangle the point is, from 0 to 1.
func (a Align) Shares() (x, y float64) {
	i := max(a, TopLeft) - TopLeft
	return float64(i%3) / 2, float64(i/3) / 2
}

// Appearance holds the attributes that a media object and a region both have.
// The region's are the defaults, except that sound levels multiply.
type Appearance struct {
	// RegPoint is the id of a regPoint element, or the name of an Align.
	RegPoint             string
	RegAlign, MediaAlign Align
	// SoundLevel is a gain, where 1 leaves the sound as it is.
	SoundLevel Optional[float64]
	// SoundAlign is -1 for left, 0 for both and 1 for right.
	SoundAlign Optional[int]
	// PanZoom is left, top, width and height in the media's own pixels or percent.
	PanZoom Optional[[4]Length]
	// The opacities run from 0 to 1.
	MediaOpacity, MediaBackgroundOpacity, ChromaKeyOpacity Optional[float64]
	ChromaKey, ChromaKeyTolerance                          Optional[color.NRGBA]
}

// Region is a rectangle that media objects are shown in.
type Region struct {
	ID string
	// Name is regionName. It is also the ID of a region that has no id.
	Name  string
	Pos   Pos
	Title string
	Tests *Tests
	// Parent is the region around it, and Window its topLayout. Either may be nil.
	Parent *Region
	Window *TopLayout
	// Switch is the position of the parent, if that is a switch.
	Switch Pos
	Box    Box
	// BackgroundColor is transparent unless set.
	BackgroundColor color.NRGBA
	Background
	// WhenActive is showBackground="whenActive".
	WhenActive bool
	Appearance
	ZIndex int
	Fit    Fit
	// Centred is set for the draft's channels, which centre what they scale.
	Centred bool
	// Grows is the draft's scale="visible": the region is enlarged rightwards
	// and downwards to hold a picture that is bigger than it.
	Grows bool
	// Rendering holds the defaults for the media shown in it.
	Rendering Rendering
	// Markup is set if attributes wait to be filled in: see Fill. It holds their Template, and
	// stands for the region in diagnostics.
	Markup *Element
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
	// FitCover is signage's name for a slice that is centred.
	FitCover
)
