package still

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"io"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/track"
)

type memory struct{ *bytes.Reader }

func (memory) Close() error { return nil }

func source(data []byte) track.Source {
	return func(context.Context) (io.ReadSeekCloser, error) { return memory{bytes.NewReader(data)}, nil }
}

func noFallback(context.Context) (track.Clip, error) { return nil, errors.New("none") }

func load(t *testing.T, d track.Drawing, err error) {
	t.Helper()
	if err == nil {
		_, err = d.Load(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestOrientations(t *testing.T) {
	// Stored as two rows of three grey squares: 012 over 345.
	stored := image.NewGray(image.Rect(0, 0, 24, 16))
	for i := range stored.Pix {
		stored.Pix[i] = byte(20 + 40*(i%24/8+i/24/8*3))
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, stored, nil); err != nil {
		t.Fatal(err)
	}
	codec := Codec{jpeg.DecodeConfig, jpeg.Decode, JPEGOrientation}
	for tag, want := range []string{
		"012 345 ", "012 345 ", "210 543 ", "543 210 ", "345 012 ", "03 14 25 ", "30 41 52 ", "52 41 30 ", "25 14 03 ",
	} {
		exif := "\xff\xd8\xff\xe1\x00\x1eExif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01"
		data := append(append([]byte(exif), 0, byte(tag), 0, 0), file.Bytes()[2:]...)
		d, err := NewDecoder().Open(t.Context(), codec, source(data), noFallback)
		load(t, d, err)
		img := d.Draw(track.View{}).Image.(*image.RGBA)
		var got []byte
		for y := 4; y < d.Info().Height; y += 8 {
			for x := 4; x < d.Info().Width; x += 8 {
				got = append(got, '0'+img.RGBAAt(x, y).R/40)
			}
			got = append(got, ' ')
		}
		if string(got) != want {
			t.Errorf("orientation %d: got %q, want %q", tag, got, want)
		}
	}
}

// strip is a 4x1 GIF whose frame i paints pixel i.
func strip(t testing.TB, loops int, disposal ...byte) []byte {
	g := &gif.GIF{LoopCount: loops, Disposal: disposal, Delay: []int{0, 1, 2, 50}, Config: image.Config{Width: 4, Height: 1}}
	for i := range 4 {
		g.Image = append(g.Image, image.NewPaletted(image.Rect(i, 0, i+1, 1), color.Palette{color.White, color.Black}))
	}
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, g); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func painted(img image.Image) (s string) {
	for x := range 4 {
		s += string(".#"[img.(*image.RGBA).RGBAAt(x, 0).A/255])
	}
	return s
}

func TestAnimation(t *testing.T) {
	const ms, pass = time.Millisecond, 720 * time.Millisecond
	tests := []struct {
		loops     int
		at, holds time.Duration
		want      string
	}{
		{0, 0, 100 * ms, "#..."},
		{0, 150 * ms, 50 * ms, "##.."},
		{0, 200 * ms, 20 * ms, "#.#."},
		{0, 220 * ms, 500 * ms, "#..#"},
		{0, 1000 * pass, 100 * ms, "#..."},
		{-1, 220 * ms, 0, "#..#"},
		{-1, pass, 0, "#..#"},
		{1, pass, 100 * ms, "#..."},
		{1, 2 * pass, 0, "#..#"},
	}
	for _, tt := range tests {
		d, err := OpenGIF(t.Context(), source(strip(t, tt.loops, 1, disposeToBackground, disposeToPrevious, 1)))
		load(t, d, err)
		p := d.Draw(track.View{At: tt.at})
		if got := painted(p.Image); got != tt.want || p.Holds != tt.holds {
			t.Errorf("%+v: got %s for %v", tt, got, p.Holds)
		}
		d.Unload()
		if d.Draw(track.View{}).Image != nil {
			t.Error("a picture after Unload")
		}
	}
}

func TestComposingOnDemandInAnyOrder(t *testing.T) {
	g, err := readGIF(t.Context(), source(strip(t, 0, 1, disposeToBackground, disposeToPrevious, 1)), true)
	if err != nil {
		t.Fatal(err)
	}
	a := &animation{gifFile: g, keep: 1, composed: make([]*image.RGBA, 4)}
	for _, i := range []int{3, 0, 2, 3, 1, 3, 2, 1} {
		if got, want := painted(a.compose(i)), []string{"#...", "##..", "#.#.", "#..#"}[i]; got != want {
			t.Errorf("frame %d: got %s, want %s", i, got, want)
		}
	}
}

func TestSloppyGIF(t *testing.T) {
	data := strip(t, -1, 1, 1, 1, 1)
	data[6] = 3 // The last frame lies outside the screen, and the trailer is cut off.
	d, err := OpenGIF(t.Context(), source(data[:len(data)-2]))
	load(t, d, err)
	if got := painted(d.Draw(track.View{At: time.Hour}).Image); got != "###." {
		t.Errorf("got %s", got)
	}
}

func TestPixelLimit(t *testing.T) {
	data := strip(t, 0, 1, 1, 1, 1)
	copy(data[6:], "\xff\xff\xff\xff")
	if _, err := OpenGIF(t.Context(), source(data)); err == nil || !strings.Contains(err.Error(), "65535x65535") {
		t.Errorf("got %v", err)
	}
}

func FuzzGIF(f *testing.F) {
	f.Add(strip(f, 0, 1, 2, 3, 1))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := OpenGIF(t.Context(), source(data))
		if err != nil || d.Info().Width*d.Info().Height > 1<<16 {
			return
		}
		if _, err := d.Load(t.Context()); err != nil {
			return
		}
		if p := d.Draw(track.View{At: time.Second}); p.Image.Bounds() != p.Covers {
			t.Errorf("a picture of %v covers %v", p.Image.Bounds(), p.Covers)
		}
	})
}
