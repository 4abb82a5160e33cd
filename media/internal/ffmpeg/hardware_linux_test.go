package ffmpeg

import (
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func TestHardwareFallsBackToSoftware(t *testing.T) {
	large := ffmpegtest.Make(t, "large.mp4", "-f lavfi -i color=red:s=1280x720:d=0.3:r=10 -pix_fmt yuv420p")
	small := ffmpegtest.Make(t, "small.mp4", "-f lavfi -i color=red:s=640x360:d=0.3:r=10 -pix_fmt yuv420p")
	const works = ":"
	for name, c := range map[string]struct {
		input     Input
		hasDevice bool
		driver    string // what FFmpeg does when it is asked for hardware
		frames    []int  // that each of two readers gives
		runs      string
	}{
		"off":                    {Input{Path: large}, true, works, []int{3, 3}, "software software"},
		"no device":              {Input{Path: large, Hardware: true}, false, works, []int{3, 3}, "software software"},
		"a small picture":        {Input{Path: small, Hardware: true}, true, works, []int{3, 3}, "software software"},
		"FFmpeg's own choice":    {Input{Path: large, Hardware: true}, true, works, []int{3, 3}, "hardware hardware"},
		"a driver that fails":    {Input{Path: large, Hardware: true}, true, "exit 1", []int{3, 3}, "hardware software software"},
		"a driver that hangs":    {Input{Path: large, Hardware: true}, true, "kill -STOP $$", []int{3, 3}, "hardware software software"},
		"one that gives nothing": {Input{Path: large, Hardware: true}, true, "exit 0", []int{3, 3}, "hardware software software"},
		"one that crashes later": {Input{Path: large, Hardware: true}, true, `ffmpeg "$@" | head -c 4000; exit 1`, []int{1, 3}, "hardware software"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tool, log := find(t), filepath.Join(t.TempDir(), "runs")
			tool.hasVideoDevice = c.hasDevice
			tool.ffmpeg = script(t, fmt.Sprintf(
				`case "$*" in *"-hwaccel auto"*) echo hardware >>'%s'; %s;; *) echo software >>'%[1]s';; esac; exec ffmpeg "$@"`, log, c.driver))
			clip, err := tool.Open(t.Context(), c.input)
			if err != nil {
				t.Fatal(err)
			}
			frames := make([]int, 2)
			for i := range frames {
				m := image.NewRGBA(image.Rect(0, 0, 32, 18))
				r, err := clip.Frames(t.Context(), 0, m.Rect.Max)
				if err != nil {
					t.Fatal(err)
				}
				for _, err := r.Next(m); err == nil && m.Pix[0] > 200; _, err = r.Next(m) {
					frames[i]++
				}
				_ = r.Close()
			}
			if runs := strings.Join(strings.Fields(string(ffmpegtest.Read(t, log))), " "); runs != c.runs || !slices.Equal(frames, c.frames) {
				t.Errorf("got %v frames from %q, want %v from %q", frames, runs, c.frames, c.runs)
			}
		})
	}
}

// script makes a program. It is written by a child, since one that another test forks meanwhile would keep it busy.
func script(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "program")
	if err := exec.CommandContext(t.Context(), "sh", "-c", `printf '#!/bin/sh\n%s\n' "$1" >"$0" && chmod +x "$0"`, path, text).Run(); err != nil {
		t.Fatal(err)
	}
	return path
}
