package ffmpeg

import (
	"bytes"
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
	"smilplay/media/internal/track"
)

const moving = "-f lavfi -i testsrc=s=64x48:r=25:d=6 "

func find(t testing.TB) *Tool {
	t.Helper()
	ffmpegtest.Require(t)
	tool, err := Find()
	if err != nil {
		t.Fatal(err)
	}
	return tool
}

func open(t testing.TB, path string) track.Clip {
	t.Helper()
	clip, err := find(t).Open(t.Context(), Input{Path: path})
	if err != nil {
		t.Fatal(err)
	}
	return clip
}

func TestFrameSeeks(t *testing.T) {
	for name, args := range map[string]string{
		"a.mp4": "-c:v mpeg4 -bf 2",
		"a.vob": "-bf 2 -g 70",
		"a.rm":  "",
		"a.wmv": "",
		"a.ogg": "-c:v libtheora",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			clip := open(t, ffmpegtest.Make(t, name, moving+args))
			whole := ffmpegtest.Frames(t, clip, 0, 999)
			if len(whole) != 150 {
				t.Fatalf("got %d frames", len(whole))
			}
			ffmpegtest.CheckFrameSeek(t, clip, whole, 4310*time.Millisecond)
			ffmpegtest.CheckFrameSeek(t, clip, whole, time.Hour)
		})
	}
}

func TestVariableFrameTiming(t *testing.T) {
	t.Parallel()
	clip := open(t, ffmpegtest.Make(t, "a.mkv", moving+"-vf select=eq(n\\,0)+eq(n\\,1)+eq(n\\,30)+eq(n\\,140) -c:v ffv1"))
	whole := ffmpegtest.Frames(t, clip, 0, 999)
	var times []int64
	for _, f := range whole {
		times = append(times, f.At.Milliseconds())
	}
	if want := []int64{0, 40, 1200, 5600}; !slices.Equal(times, want) {
		t.Errorf("got %v, want %v", times, want)
	}
	ffmpegtest.CheckFrameSeek(t, clip, whole, 5*time.Second)
	ffmpegtest.CheckFrameSeek(t, clip, whole, 1200*time.Millisecond)
}

func TestPicture(t *testing.T) {
	const flat = "-f lavfi -i color=0x20C040:d=0.04:s="
	green := color.RGBA{0x20, 0xC0, 0x40, 0xFF}
	for name, c := range map[string]struct {
		args string
		size image.Point
		want color.RGBA
	}{
		"aspect.mkv":      {flat + "32x16 -vf setsar=2", image.Pt(64, 16), green},
		"tagged.mkv":      {flat + "32x16,format=rgb24 -vf scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709", image.Pt(32, 16), green},
		"untagged-hd.y4m": {flat + "1280x720,format=rgb24 -vf scale=out_color_matrix=bt709 -pix_fmt yuv420p", image.Pt(1280, 720), green},
		"full-range.avi":  {flat + "32x16 -c:v mjpeg", image.Pt(32, 16), green},
		"alpha.mov":       {"-f lavfi -i color=red@0.5:d=0.04:s=32x16,format=rgba -c:v qtrle", image.Pt(32, 16), color.RGBA{127, 0, 0, 127}},
		"alpha.webm":      {"-f lavfi -i color=red@0.5:d=0.04:s=32x16,format=yuva420p", image.Pt(32, 16), color.RGBA{127, 0, 0, 127}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := ffmpegtest.Frames(t, open(t, ffmpegtest.Make(t, name, c.args)), 0, 1)[0]
			if got := f.RGBAAt(8, 8); f.Rect.Max != c.size || !near(got, c.want) {
				t.Errorf("got %v of %v, want %v of %v", f.Rect.Max, got, c.size, c.want)
			}
		})
	}
}

func near(a, b color.RGBA) bool {
	apart := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B), apart(a.A, b.A)) <= 5
}

// quarterTurn is the start of a track header's matrix that turns clockwise.
const quarterTurn = "\x00\x00\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\xff\xff\x00\x00\x00\x00\x00\x00"

func TestRotation(t *testing.T) {
	t.Parallel()
	path := ffmpegtest.Make(t, "a.mov", "-f lavfi -i color=red:s=16x16:d=0.04,pad=32:16 -c:v png")
	data := ffmpegtest.Read(t, path)
	_, header, _ := bytes.Cut(data, []byte("tkhd"))
	copy(header[40:], quarterTurn)
	f := ffmpegtest.Frames(t, open(t, write(t, "turned.mov", data)), 0, 1)[0]
	if red := (color.RGBA{255, 0, 0, 255}); f.Rect.Max != image.Pt(16, 32) || !near(f.RGBAAt(12, 4), red) || near(f.RGBAAt(4, 28), red) {
		t.Errorf("got %v with %v on top", f.Rect.Max, f.RGBAAt(12, 4))
	}
}

func TestNoAllocationPerFrame(t *testing.T) {
	dst := image.NewRGBA(image.Rect(0, 0, 32, 24))
	r, err := open(t, ffmpegtest.Make(t, "a.avi", moving)).Frames(t.Context(), 0, dst.Rect.Max)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	if n := testing.AllocsPerRun(100, func() { _, err = r.Next(dst) }); n != 0 || err != nil {
		t.Errorf("%v allocations a frame, error %v", n, err)
	}
}
