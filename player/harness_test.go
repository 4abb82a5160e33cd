package player

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"smilplay/render"
)

// The roots of test documents.
const (
	smil1 = `<smil>`
	smil3 = `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0">`
)

// page returns a document whose 200x100 canvas has the regions l and r side by side.
func page(root, head, body string) string {
	return root + `<head><layout><root-layout width="200" height="100"/><region id="l" width="100"/><region id="r" left="100"/></layout>` +
		head + "</head><body>\n" + body + "</body></smil>"
}

func colours() map[string]color.RGBA {
	return map[string]color.RGBA{
		"red": {255, 0, 0, 255}, "lime": {0, 255, 0, 255}, "blue": {0, 0, 255, 255},
		"black": {0, 0, 0, 255}, "white": {255, 255, 255, 255},
	}
}

// ramp.wav lasts 4 s, and each sample is the time divided by rampScale. So a
// sample of the mix tells where in the file it came from.
const rampScale = 8

func rampWAV() []byte {
	const frames = 4 * sampleRate
	var b bytes.Buffer
	b.WriteString("RIFF\xff\xff\xff\xffWAVEfmt ")
	b.Write([]byte{16, 0, 0, 0, 3, 0, 1, 0, 0x80, 0xbb, 0, 0, 0, 0xee, 2, 0, 4, 0, 32, 0})
	b.WriteString("data")
	b.Write(binary.LittleEndian.AppendUint32(nil, 4*frames))
	for i := range frames {
		b.Write(binary.LittleEndian.AppendUint32(nil, math.Float32bits(float32(i)/sampleRate/rampScale)))
	}
	return b.Bytes()
}

// files maps names to content.
type files map[string]string

// folder writes files beside red.png, lime.png, blue.png (100x100) and ramp.wav.
func folder(t testing.TB, content files) string {
	t.Helper()
	dir := t.TempDir()
	write := func(name string, data []byte) {
		path := filepath.Join(dir, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"red", "lime", "blue"} {
		picture := image.NewRGBA(image.Rect(0, 0, 100, 100))
		draw.Draw(picture, picture.Rect, image.NewUniform(colours()[name]), image.Point{}, draw.Src)
		var b bytes.Buffer
		if err := png.Encode(&b, picture); err != nil {
			t.Fatal(err)
		}
		write(name+".png", b.Bytes())
	}
	for name, text := range content {
		write(name, []byte(text))
		if strings.Contains(text, "ramp.wav") {
			write("ramp.wav", rampWAV())
		}
	}
	return dir
}

// show is an opened main.smil, and what it has reported.
type show struct {
	*Presentation
	t        *testing.T
	dir      string
	mu       sync.Mutex
	problems []Diagnostic
}

func open(t *testing.T, content files, options Options) *show {
	t.Helper()
	s := &show{t: t, dir: folder(t, content)}
	s.openAt(filepath.Join(s.dir, "main.smil"), options)
	return s
}

func (s *show) openAt(address string, options Options) {
	s.t.Helper()
	options.Report = func(d Diagnostic) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.problems = append(s.problems, d)
	}
	var err error
	s.Presentation, err = Open(s.t.Context(), address, options)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = s.Close() })
}

func (s *show) codes() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	var codes []string
	for _, d := range s.problems {
		codes = append(codes, d.Code)
	}
	return strings.Join(codes, " ")
}

func at(seconds float64) time.Duration { return time.Duration(math.Round(seconds * 1e9)) }

func click(seconds, x, y float64) Input {
	return Input{At: at(seconds), Kind: InputClick, Point: render.Point{X: x, Y: y}}
}

func nameOf(c color.RGBA) string {
	for name, known := range colours() {
		if c == known {
			return name
		}
	}
	return fmt.Sprintf("%02x%02x%02x", c.R, c.G, c.B)
}

// halves names the colours in the middle of the left and the right half.
func halves(picture *image.RGBA) string {
	return nameOf(picture.RGBAAt(50, 50)) + " " + nameOf(picture.RGBAAt(150, 50))
}

func (s *show) snapshot(seconds float64) *image.RGBA {
	s.t.Helper()
	picture, err := s.Snapshot(s.t.Context(), at(seconds))
	if err != nil {
		s.t.Fatal(err)
	}
	return picture
}

func (s *show) expectHalves(want map[float64]string) {
	s.t.Helper()
	for seconds, colours := range want {
		if got := halves(s.snapshot(seconds)); got != colours {
			s.t.Errorf("at %v s: got %s, want %s", seconds, got, colours)
		}
	}
}

// expectRows compares the "begin..end" of elements by id, with their pauses.
func (s *show) expectRows(want map[string]string) {
	s.t.Helper()
	timeline, err := s.Timeline(s.t.Context(), time.Minute)
	if err != nil {
		s.t.Fatal(err)
	}
	rows := map[string]string{}
	for _, in := range timeline.Intervals {
		row := fmt.Sprintf("%s %v..", rows[in.ID], in.Begin)
		if in.End != nil {
			row += fmt.Sprint(*in.End)
		}
		if len(in.Pauses) > 0 {
			row += fmt.Sprint(in.Pauses)
		}
		rows[in.ID] = strings.TrimSpace(row)
	}
	for id, spans := range want {
		if rows[id] != spans {
			s.t.Errorf("%s: got %q, want %q", id, rows[id], spans)
		}
	}
}

func (s *show) sound() []float32 {
	s.t.Helper()
	var mix []float32
	if err := s.Sound(s.t.Context(), time.Minute, func(piece []float32) error {
		mix = append(mix, piece...)
		return nil
	}); err != nil {
		s.t.Fatal(err)
	}
	return mix
}

// expectRamp compares the left channel, as a time of ramp.wav, at playing times.
func (s *show) expectRamp(want map[float64]float64) {
	s.t.Helper()
	mix := s.sound()
	for seconds, position := range want {
		if got := float64(mix[2*samplesIn(at(seconds))]) * rampScale; math.Abs(got-position) > 0.002 {
			s.t.Errorf("at %v s: heard %v, want %v", seconds, got, position)
		}
	}
}
