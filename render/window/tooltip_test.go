package window

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"smilplay/render"
)

func TestWrap(t *testing.T) {
	for text, want := range map[string]string{
		" a \n b ":              "a b",
		"one two three":         "one|two|three",
		"ab cd é":               "ab cd|é",
		"ééééééé":               "ééééé|éé",
		strings.Repeat("x", 99): "xxxxx|xxxxx|xxxxx|xxxxx|xxxxx|xxx…",
	} {
		if got := strings.Join(wrap(text, 5, utf8.RuneCountInString), "|"); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTooltipWaitsAndStaysInTheWindow(t *testing.T) {
	var tip tooltip
	v, start := view{density: 2}, time.Unix(1, 0)
	v.screen.X, v.screen.Y = 400, 300
	for _, step := range []struct {
		title string
		after time.Duration
		shown bool
	}{{"Next", 0, false}, {"Next", tooltipDelay, true}, {"Back", time.Second, false}, {"Back", time.Minute, true}, {"", time.Hour, false}} {
		tip.update(v, step.title, render.Point{X: 399, Y: 299}, start.Add(step.after))
		if (tip.picture != nil) != step.shown {
			t.Fatalf("%+v: shown is %v", step, !step.shown)
		}
		if step.shown {
			if end := tip.at.Add(tip.picture.Rect.Max); end.X > v.screen.X || end.Y > v.screen.Y {
				t.Errorf("%+v: ends at %v", step, end)
			}
		}
	}
}
