package smil

import "image"

// Tests holds an element's test attributes. All that are present must pass.
type Tests struct {
	Bitrate     Optional[int64]
	Captions    Optional[bool]
	Languages   []string       // nil when absent; present but empty never passes
	Overdub     Optional[bool] // false asks for captions or subtitles
	Required    []string       // extension names; nil when absent
	ScreenDepth Optional[int]
	// ScreenSize holds the two numbers in the order written.
	ScreenSize Optional[image.Point]
}
