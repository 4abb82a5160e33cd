package ffmpeg

import (
	"path/filepath"
	"runtime"
	"slices"
)

// hasVideoDevice reports whether it is worth asking for hardware decoding. Where there is no device, FFmpeg would only
// spend time looking for one.
func hasVideoDevice() bool {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return true
	}
	return slices.ContainsFunc([]string{"/dev/dri/renderD*", "/dev/nvidia0"}, func(pattern string) bool {
		found, _ := filepath.Glob(pattern) // The patterns are well formed.
		return len(found) > 0
	})
}

// suitsHardware reports whether a GPU may decode the stream, and whether it is large enough to repay setting one up.
func (s *stream) suitsHardware() bool {
	return s.Width*s.Height > smallPicture && !s.hasAlpha() && slices.Contains([]string{"h264", "hevc", "vp8", "vp9", "av1", "mpeg2video"}, s.Codec)
}

// fallBackToSoftware is told why a reader gives no frame. If hardware may be the cause, no later reader of the clip
// uses it. It reports whether this one can start again at once.
//
// FFmpeg falls back by itself where a device will not open, but not where a driver fails, crashes or hangs.
func (r *frameReader) fallBackToSoftware() bool {
	// A reader is also cancelled for giving nothing in time.
	cancelled := r.ctx.Err() != nil
	if !r.hardware || cancelled && r.started {
		return false
	}
	r.hardware = false
	r.clip.useHardware.Store(false)
	return !cancelled && !r.started
}
