package typeset

import (
	"image/color"
	"testing"
)

func TestParseColor(t *testing.T) {
	for text, want := range map[string]color.NRGBA{
		" Navy ": {0, 0, 128, 255}, "#f80": {255, 136, 0, 255}, "#f808": {255, 136, 0, 136}, "FF8000": {255, 128, 0, 255},
		"transparent": {}, "rgb(300, 50%, -1)": {255, 128, 0, 255}, "rgba(1 2 3 / .2)": {1, 2, 3, 51}, "hsl(120deg,100%,25%)": {0, 128, 0, 255},
	} {
		if got, ok := ParseColor(text); !ok || got != want {
			t.Errorf("%q: got %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "#12", "#12345", "bad", "hidden", "rgb(1,2)", "rgb(1,2,3", "rgb(nan,0,0)", "url(1,2,3)"} {
		if got, ok := ParseColor(text); ok {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
