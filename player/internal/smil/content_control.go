package smil

import "image"

// Tests holds an element's test attributes. All that are present must pass.
type Tests struct {
	Bitrate     Optional[int64]
	Captions    Optional[bool]
	Languages   []string       // nil when absent; present but empty never passes
	Overdub     Optional[bool] // false asks for captions or subtitles
	Required    []string       // namespace prefixes; nil when absent
	ScreenDepth Optional[int]
	// ScreenSize holds the two numbers in the order written.
	ScreenSize Optional[image.Point]

	AudioDesc Optional[bool]
	// These four are empty when absent.
	CPU, OperatingSystem, Version, BaseProfile string
	// Namespaces are what the Required prefixes stand for, those that are bound.
	Namespaces []string
	Components []string
	// Custom has nil for a name that is not declared, which never passes.
	Custom []*CustomTest
}

// CustomTest is a test that the author defines.
type CustomTest struct {
	ID, UID, Title string
	Default        bool
	Override       Override
}

// Override says how a user may set a custom test.
type Override uint8

// The kinds of override. Without the attribute, a test is not offered to users, but a user
// who names it may still set it.
const (
	OverrideAllowed Override = iota // by its id or its uid
	OverrideByUID
	OverrideRefused
)

// Order is the order in which a switch tries its children.
type Order uint8

// The orders.
const (
	AsWritten    Order = iota
	ByPreference       // allowReorder
	Renditions         // a streaming server's list of bitrates
)
