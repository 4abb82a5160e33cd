package main

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"
)

// rgb is a colour as 0xRRGGBB.
type rgb uint32

const (
	red   rgb = 0xff0000
	green rgb = 0x00ff00
	blue  rgb = 0x0000ff
)

func (c rgb) RGBA() (r, g, b, a uint32) {
	return color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 255}.RGBA()
}

// near allows for the rounding of scaling and video coding.
func near(a, b color.Color) bool {
	ar, ag, ab, _ := a.RGBA()
	br, bg, bb, _ := b.RGBA()
	apart := func(x, y uint32) uint32 { return (max(x, y) - min(x, y)) >> 8 }
	return max(apart(ar, br), apart(ag, bg), apart(ab, bb)) <= 14
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(content), 0o600))
}

// document puts body, from line 2, on a 320x180 canvas that the region "all" covers.
func document(body string) string {
	return `<smil><head><layout><root-layout width="320" height="180"/>` +
		`<region id="all" width="320" height="180" fit="fill"/></layout></head><body>` +
		"\n" + body + "\n</body></smil>\n"
}

// writeMedia puts red.png, green.png and blue.png (320x180), and 440.wav and 880.wav (2 s of that
// many hertz at half of full scale), in folder.
func writeMedia(t *testing.T, folder string) {
	t.Helper()
	for name, colour := range map[string]rgb{"red.png": red, "green.png": green, "blue.png": blue} {
		picture := image.NewRGBA(image.Rect(0, 0, 320, 180))
		draw.Draw(picture, picture.Rect, image.NewUniform(colour), image.Point{}, draw.Src)
		var data bytes.Buffer
		must(t, png.Encode(&data, picture))
		writeFile(t, filepath.Join(folder, name), data.String())
	}
	for name, hertz := range map[string]float64{"440.wav": 440, "880.wav": 880} {
		samples := make([]float32, 2*wavRate*wavChannels)
		for i := range samples {
			samples[i] = float32(math.Sin(2*math.Pi*hertz*float64(i/wavChannels)/wavRate) / 2)
		}
		file, err := os.Create(filepath.Join(folder, name))
		must(t, err)
		must(t, writeWAV(file, func(write func([]float32) error) error { return write(samples) }))
		must(t, file.Close())
	}
}

// tone is what a stretch of sound holds. Silence has neither pitch nor level.
type tone struct {
	hertz, level float64
}

func (a tone) near(b tone) bool {
	return math.Abs(a.hertz-b.hertz) <= 25 && math.Abs(a.level-b.level) <= 0.03
}

// measure finds the tone in the left channel of 48 kHz 16-bit stereo.
func measure(pcm []byte) tone {
	var rises, peak, last float64
	frames := len(pcm) / 4
	for i := range frames {
		sample := float64(int16(pcm[4*i])|int16(pcm[4*i+1])<<8) / 32768
		if last < 0 && sample >= 0 {
			rises++
		}
		last, peak = sample, max(peak, sample)
	}
	if peak < 0.01 {
		return tone{}
	}
	return tone{hertz: rises * wavRate / float64(frames), level: peak}
}
