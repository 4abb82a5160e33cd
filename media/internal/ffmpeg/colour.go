package ffmpeg

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"smilplay/media/internal/track"
)

// Matrix implements track.Planar for the common kinds of video. FFmpeg converts the rest.
func (c *clip) Matrix() (track.Matrix, bool) {
	s := c.video
	if s == nil || s.PixelFormat != "yuv420p" || s.Range == "pc" || s.hasAlpha() {
		return track.Matrix{}, false
	}
	switch {
	case s.Matrix == "bt709" || s.untaggedHD():
		return track.Matrix{Red: 0.2126, Blue: 0.0722}, true
	case s.Matrix == "bt470bg" || s.Matrix == "smpte170m" || s.untagged():
		return track.Matrix{Red: 0.299, Blue: 0.114}, true
	}
	return track.Matrix{}, false
}

func (s *stream) untagged() bool {
	return s.Matrix == "" || s.Matrix == "unknown" || s.Matrix == "reserved"
}

// untaggedHD reports whether BT.709 is a better guess than FFmpeg's BT.601.
func (s *stream) untaggedHD() bool { return s.untagged() && (s.Width >= 1280 || s.Height > 576) }

// pixelFilter scales frames to a size, as RGBA or planar. It leaves alone those that are so already.
func (s *stream) pixelFilter(size image.Point, planar bool) string {
	scale := fmt.Sprintf("scale=%d:%d", size.X, size.Y)
	switch {
	case planar:
		return scale + ",format=yuv420p"
	case s.untaggedHD():
		scale += ":in_color_matrix=bt709"
	}
	return scale + ",format=rgba"
}

func (s *stream) hasAlpha() bool {
	families := []string{"yuva", "ayuv", "vuya", "rgba", "bgra", "argb", "abgr", "gbrap", "ya", "pal8"}
	return s.Tags.Alpha == "1" || slices.ContainsFunc(families, func(f string) bool { return strings.HasPrefix(s.PixelFormat, f) })
}
