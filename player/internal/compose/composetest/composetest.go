// Package composetest opens small presentations for the tests of compose and stage.
// [Open] is the one place where those tests build a catalog.
package composetest

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/source"
	"smilplay/player/internal/state"
	"smilplay/player/internal/uri"
)

// Files maps file names to content.
type Files map[string]string

// Document returns a SMIL 3.0 document.
func Document(head, body string) string {
	return `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><head>` + head + `</head><body>` + body + `</body></smil>`
}

// Layout is a canvas of 200x100 with the regions l and r side by side.
const Layout = `<layout><root-layout width="200" height="100"/><region id="l" width="100"/><region id="r" left="100"/></layout>`

// Seconds converts a number of seconds.
func Seconds(s float64) time.Duration { return time.Duration(math.Round(s * 1e9)) }

// Presentation is an opened main.smil.
type Presentation struct {
	Catalog  *source.Catalog
	Document *source.Document
	// Dir is the folder of its files.
	Dir string

	mu       sync.Mutex
	problems []problem.Problem
}

// Open writes files to a temporary folder and loads main.smil, offline, for a user
// who reads German and then English. The documents may also name red.png, white.png
// and black.png, which are 100x100, and sound.wav, which lasts 4 s and has the
// marker "two" at 2 s.
func Open(t testing.TB, files Files) *Presentation {
	t.Helper()
	p := &Presentation{Dir: t.TempDir()}
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	write := func(name string, data []byte) { must(os.WriteFile(filepath.Join(p.Dir, name), data, 0o644)) }
	for name, c := range map[string]color.Color{"red.png": color.RGBA{R: 0xff, A: 0xff}, "white.png": color.White, "black.png": color.Black} {
		picture := image.NewRGBA(image.Rect(0, 0, 100, 100))
		draw.Draw(picture, picture.Rect, image.NewUniform(c), image.Point{}, draw.Src)
		var b bytes.Buffer
		must(png.Encode(&b, picture))
		write(name, b.Bytes())
	}
	write("sound.wav", sound())
	for name, text := range files {
		write(name, []byte(text))
	}

	library := media.NewLibrary(media.Options{Offline: true})
	t.Cleanup(func() { _ = library.Close() })
	p.Catalog = source.NewCatalog(source.Options{Library: library, System: &state.System{Languages: []string{"de", "en"}, AllowStateFiles: true}}, func(found problem.Problem) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.problems = append(p.problems, found)
	})
	u, name, err := uri.Locate(filepath.Join(p.Dir, "main.smil"))
	must(err)
	p.Document, err = p.Catalog.Load(t.Context(), u, name)
	must(err)
	return p
}

// Codes returns the codes of the problems reported so far, with spaces between them.
func (p *Presentation) Codes() string {
	var codes []string
	for _, problem := range p.Problems() {
		codes = append(codes, string(problem.Code))
	}
	return strings.Join(codes, " ")
}

// Problems returns what has been reported so far.
func (p *Presentation) Problems() []problem.Problem {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.problems)
}

// sound returns a WAV file of silence, in 8-bit mono.
func sound() []byte {
	const rate = 8000
	words := func(values ...uint32) (b []byte) {
		for _, v := range values {
			b = binary.LittleEndian.AppendUint32(b, v)
		}
		return b
	}
	chunk := func(name string, parts ...[]byte) []byte {
		data := bytes.Join(parts, nil)
		return bytes.Join([][]byte{[]byte(name), words(uint32(len(data))), data}, nil)
	}
	return chunk("RIFF", []byte("WAVE"),
		chunk("fmt ", words(1|1<<16, rate, rate, 1|8<<16)),
		chunk("data", bytes.Repeat([]byte{0x80}, 4*rate)),
		chunk("cue ", words(1, 7, 0), []byte("data"), words(0, 0, 2*rate)),
		chunk("LIST", []byte("adtl"), chunk("labl", words(7), []byte("two\x00"))))
}
