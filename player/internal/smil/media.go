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
	// Stepped is set on a smilText that waits for events. Its TextMarkers say how much of it shows.
	Stepped bool
	// Brush is the colour of a brush, which has no other content.
	Brush Optional[color.NRGBA]
	Type  string
	Alt   string
	// Region names a region by id or regionName; empty for the default region.
	// An element that a text/css rule selects by id or name gets that rule's region.
	Region    string
	ClipBegin time.Duration
	ClipEnd   Optional[time.Duration]
	// ClipBeginMarker and ClipEndMarker name points in the media, in place of those times.
	ClipBeginMarker, ClipEndMarker string
	TabIndex                       int
	Rendering                      Rendering
	CacheControl                   CacheControl
	// LogName is the param logContentId, else popName: the name in a play log.
	LogName string

	// Box is the sub-region, within the region. The zero Box is all of it.
	Box Box
	// BackgroundColor fills the sub-region, with BackgroundOpacity from 0 to 1.
	BackgroundColor   Optional[color.NRGBA]
	BackgroundOpacity Optional[float64]
	// ZIndex and Fit stand in for the region's.
	ZIndex Optional[int]
	Fit    Optional[Fit]
	Appearance
}

// CacheControl says where remote content may come from.
type CacheControl uint8

// The values of the param cacheControl.
const (
	CacheAuto CacheControl = iota // the cache, else the server
	OnlyIfCached
	NoCache // revalidated each time
)

// Rendering holds the attributes of a media object for which its region gives defaults.
type Rendering struct {
	// NeverErase is erase="never", and StripRepeat is mediaRepeat="strip".
	NeverErase, StripRepeat Optional[bool]
	Sensitivity             Optional[Sensitivity]
	// Params are its param children, which outrank those of its paramGroup.
	Params, Group []Param
}

// Sensitivity is the least opacity, from 0 to 1, at which media take a click.
type Sensitivity float64

// The keywords of sensitivity.
const (
	Opaque      Sensitivity = 0
	Transparent Sensitivity = 2
)

// Param is a setting for a media object's renderer.
type Param struct {
	// Name is in lower case. Neither it nor Value holds a line break.
	Name, Value string
	Tests       *Tests
}
