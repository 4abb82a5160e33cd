package ffmpeg

import (
	"image"
	"image/color"
	"testing"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
	"smilplay/media/internal/track"
)

func TestPlanarColour(t *testing.T) {
	const (
		flat  = "-f lavfi -i color=0x20C040:d=0.04:s="
		to709 = ",format=rgb24 -vf scale=out_color_matrix=bt709 -pix_fmt yuv420p"
	)
	green := color.RGBA{0x20, 0xC0, 0x40, 0xFF}
	for name, c := range map[string]struct {
		args   string
		size   image.Point
		planar bool
	}{
		"untagged.y4m":    {flat + "32x16", image.Pt(32, 16), true},
		"shrunk.y4m":      {flat + "64x32", image.Pt(30, 15), true},
		"601.mkv":         {flat + "1280x720 -colorspace smpte170m", image.Pt(1280, 720), true},
		"709.mkv":         {flat + "32x16" + to709 + " -colorspace bt709", image.Pt(32, 16), true},
		"untagged-hd.y4m": {flat + "1280x720" + to709, image.Pt(1280, 720), true},
		"odd.y4m":         {flat + "32x16", image.Pt(31, 16), true},
		"2020.mkv":        {flat + "32x16 -colorspace bt2020nc", image.Pt(32, 16), false},
		"full-range.mkv":  {flat + "32x16 -c:v ffv1 -color_range pc", image.Pt(32, 16), false},
		"alpha.webm":      {flat + "32x16,format=yuva420p", image.Pt(32, 16), false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			clip := open(t, ffmpegtest.Make(t, name, c.args)).(track.Planar)
			matrix, planar := clip.Matrix()
			if planar != c.planar {
				t.Fatalf("planar: %v", planar)
			}
			if !planar {
				return
			}
			r, err := clip.PlanarFrames(t.Context(), 0, c.size)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = r.Close() }()
			m := track.NewYCbCr(c.size, matrix)
			if _, err := r.Next(m); err != nil {
				t.Fatal(err)
			}
			if got := color.RGBAModel.Convert(m.At(c.size.X-1, c.size.Y-1)).(color.RGBA); !near(got, green) {
				t.Errorf("got %v, want %v", got, green)
			}
		})
	}
}
