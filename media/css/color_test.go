package css

import (
	"fmt"
	"image/color"
	"testing"
)

func TestSystemColor(t *testing.T) {
	for name, want := range map[string]color.NRGBA{
		"WindowText": {0, 0, 0, 255}, "window": {255, 255, 255, 255}, "ButtonFace": {192, 192, 192, 255},
		"GrayText": {128, 128, 128, 255}, "ThreeDLightShadow": {223, 223, 223, 255}, "ActiveCaption": {153, 180, 209, 255},
		"Highlight": {51, 102, 204, 255}, "InfoBackground": {255, 255, 225, 255}, "red": {},
	} {
		if got, ok := SystemColor(name); got != want || ok != (want.A > 0) {
			t.Errorf("%q: got %v, %v; want %v", name, got, ok, want)
		}
	}
}

func FuzzParseColor(f *testing.F) {
	for _, seed := range []string{"navy", "#f808", "rgba(1 2 3 / .2)", "hsl(-30deg,100%,25%)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, _ := ParseColor(text)
		hex := fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
		if again, ok := ParseColor(hex); !ok || again != c {
			t.Errorf("%q is %v, but %s is %v", text, c, hex, again)
		}
	})
}

func TestParseColor(t *testing.T) {
	for text, want := range map[string]color.NRGBA{
		" Navy ": {0, 0, 128, 255}, "#f80": {255, 136, 0, 255}, "#f808": {255, 136, 0, 136}, "FF8000": {255, 128, 0, 255},
		"transparent": {}, "rgb(300, 50%, -1)": {255, 128, 0, 255}, "rgba(1 2 3 / .2)": {1, 2, 3, 51}, "hsl(120deg,100%,25%)": {0, 128, 0, 255},
		"hsl(0,200%,25%)": {128, 0, 0, 255}, "hsl(-120,100%,50%)": {0, 0, 255, 255}, "rgb(1,\r\n2,3)": {1, 2, 3, 255},
	} {
		if got, ok := ParseColor(text); !ok || got != want {
			t.Errorf("%q: got %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "#12", "#12345", "bad", "hidden", "highlight", "rgb(1,2,3,4,5)", "rgb(1,2)", "rgb(1,2,3", "rgb(nan,0,0)", "url(1,2,3)"} {
		if got, ok := ParseColor(text); ok {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
