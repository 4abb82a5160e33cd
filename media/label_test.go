package media

import (
	"image"
	"image/color"
	"strings"
	"testing"
)

func TestLabelSizes(t *testing.T) {
	var typesetter Typesetter
	size := func(l Label) image.Point {
		l.Size = 20
		return typesetter.Typeset(l).Rect.Size()
	}
	const text = "little wills"
	plain := size(Label{Text: text})
	for name, c := range map[string]struct {
		label Label
		holds func(image.Point) bool
	}{
		"room to spare": {Label{Text: text, Width: 1000}, func(p image.Point) bool { return p == plain }},
		"controls":      {Label{Text: text + "\r\x1b"}, func(p image.Point) bool { return p == plain }},
		"wrapped":       {Label{Text: text, Width: plain.X - 5}, func(p image.Point) bool { return p.X < plain.X && p.Y > plain.Y }},
		"two lines":     {Label{Text: text + "\na"}, func(p image.Point) bool { return p.X == plain.X && p.Y > plain.Y }},
		"bold":          {Label{Text: text, Bold: true}, func(p image.Point) bool { return p.X > plain.X }},
		"mono":          {Label{Text: text, Mono: true}, func(p image.Point) bool { return p.X > plain.X }},
		"empty":         {Label{}, func(p image.Point) bool { return p.X > 0 && p.Y == plain.Y }},
		"huge":          {Label{Text: strings.Repeat("w", 1<<20)}, func(p image.Point) bool { return p.X == maxLabelSide }},
	} {
		if got := size(c.label); !c.holds(got) {
			t.Errorf("%s: %v, where the plain text is %v", name, got, plain)
		}
	}
}

func TestLabelColor(t *testing.T) {
	picture := new(Typesetter).Typeset(Label{Text: "█", Size: 20, Color: color.NRGBA{R: 255, A: 255}})
	if got := picture.RGBAAt(picture.Rect.Dx()/2, picture.Rect.Dy()/2); got != (color.RGBA{R: 255, A: 255}) {
		t.Errorf("the middle of a red block is %v", got)
	}
}
