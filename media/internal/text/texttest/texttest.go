// Package texttest has what the tests of the timed text readers share.
package texttest

import (
	"image"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// Shown returns the text at each second before the script's end, with | between
// seconds and / between lines.
func Shown(s *text.Script) string {
	var seconds []string
	for at := time.Duration(0); at < s.Duration; at += time.Second {
		var lines []string
		for _, p := range s.Paragraphs(at) {
			var line strings.Builder
			for _, run := range p.Runs {
				line.WriteString(run.Text)
			}
			lines = append(lines, line.String())
		}
		seconds = append(seconds, strings.Join(lines, "/"))
	}
	return strings.Join(seconds, "|")
}

// Find returns the first piece that holds a word.
func Find(t *testing.T, s *text.Script, word string) text.Piece {
	t.Helper()
	for _, p := range s.Pieces {
		if strings.Contains(p.Text, word) {
			return p
		}
	}
	t.Fatalf("no piece holds %q", word)
	return text.Piece{}
}

// Load returns a script's Drawing, loaded.
func Load(t *testing.T, fonts *typeset.Fonts, s *text.Script) track.Drawing {
	t.Helper()
	d, err := text.NewTimed(t.Context(), fonts, s)
	if err == nil {
		_, err = d.Load(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// Fuzz checks that whatever read accepts can be drawn.
func Fuzz(f *testing.F, read func([]byte, string) (*text.Script, error), seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	fonts := new(typeset.Fonts)
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := read(data, "")
		if err != nil {
			return
		}
		if s.Duration < 0 {
			t.Fatalf("the duration is %v", s.Duration)
		}
		d := Load(t, fonts, s)
		for _, at := range []time.Duration{0, s.Duration / 2, s.Duration} {
			view := track.View{At: at, Box: image.Pt(60, 40), Visible: image.Rect(0, 0, 60, 40), Scale: 0.5}
			if p := d.Draw(view); p.Holds < 0 {
				t.Fatalf("the picture at %v holds for %v", at, p.Holds)
			}
		}
	})
}
