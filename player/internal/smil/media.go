package smil

import (
	"image/color"
	"time"
)

// Media is what a media object element says about its content.
type Media struct {
	Src string // as written, spaces trimmed
	// Inline is content written in the document itself, in place of Src.
	Inline string
	// Brush is the colour of a brush, which has no other content.
	Brush Optional[color.NRGBA]
	Type  string
	Alt   string
	// Region names a region by id or regionName; empty for the default region.
	// An element that a text/css rule selects by id or name gets that rule's region.
	Region    string
	ClipBegin time.Duration
	ClipEnd   Optional[time.Duration]
}
