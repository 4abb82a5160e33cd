package smil

// Show is what following a link does to the source presentation.
type Show uint8

// The values of show.
const (
	ShowReplace Show = iota
	ShowNew
	ShowPause
)

// Playstate is what one end of a link does when the link is followed.
type Playstate uint8

// The values of sourcePlaystate and destinationPlaystate.
const (
	PlaystatePlay Playstate = iota
	PlaystatePause
	PlaystateStop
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
	// NoHref marks an area that hides the links beneath it.
	NoHref bool
	// Fragment names the part of the media that an area stands for.
	Fragment string

	SourcePlaystate, DestinationPlaystate Playstate
	// SourceLevel and DestinationLevel are factors of the amplitude.
	SourceLevel, DestinationLevel Optional[float64]
	// Target names the region or the window that the destination plays in.
	Target    string
	External  bool
	AccessKey rune // 0 when absent
	TabIndex  int
}
