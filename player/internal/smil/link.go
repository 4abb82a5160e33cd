package smil

// Show is what following a link does to the source presentation.
type Show uint8

// The values of show.
const (
	ShowReplace Show = iota
	ShowNew
	ShowPause
)

// Shape is the outline of an area.
type Shape uint8

// The values of shape. ShapeDefault is the whole media object.
const (
	ShapeDefault Shape = iota
	ShapeRect
	ShapeCircle
	ShapePoly
)

// Link holds the attributes of a and area.
type Link struct {
	Href string // empty for an area that is only a target or an event source
	Show Show
	// OnLoad is actuate="onLoad": the link is followed when its element begins.
	OnLoad bool
	Shape  Shape
	// Coords has four values for a rect, three for a circle and pairs for a poly.
	Coords []Length
	// ZIndex orders overlapping anchors in the 1998 draft.
	ZIndex int
}
