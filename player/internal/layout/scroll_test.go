package layout

import (
	"slices"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

func TestScroll(t *testing.T) {
	for _, c := range []struct {
		name   string
		fit    smil.Fit
		scroll render.Point
		target render.Rect
		bars   []ScrollBar
	}{
		{"hidden stays put", smil.FitHidden, render.Point{Y: 9}, rect(10, 20, 50, 120), nil},
		{"no overflow", smil.FitScroll, render.Point{X: 9, Y: 9}, rect(10, 20, 60, 60), nil},
		{"halfway down", smil.FitScroll, render.Point{X: 9, Y: 30}, rect(10, -10, 50, 120),
			[]ScrollBar{{rect(64, 20, 6, 60), rect(64, 35, 6, 30), true}}},
		{"long content keeps a thumb", smil.FitScroll, render.Point{}, rect(10, 20, 9000, 10),
			[]ScrollBar{{rect(10, 74, 60, 6), rect(10, 74, 16, 6), false}}},
		{"past both ends", smil.FitScroll, render.Point{X: 999, Y: -5}, rect(-50, 20, 120, 120),
			[]ScrollBar{{rect(64, 20, 6, 54), rect(64, 20, 6, 27), true}, {rect(10, 74, 54, 6), rect(37, 74, 27, 6), false}}},
	} {
		item := picture("r", int(c.target.W), int(c.target.H))
		item.Scroll = c.scroll
		p := placeIn(t, smil.Region{Box: box(10, 20, 60, 60), Fit: c.fit}, item)
		if p.Target != c.target || !slices.Equal(p.ScrollBars(), c.bars) {
			t.Errorf("%s: got %v with %v, want %v with %v", c.name, p.Target, p.ScrollBars(), c.target, c.bars)
		}
	}
}

func TestScrollInARegionOffTheCanvas(t *testing.T) {
	for _, c := range []struct {
		name   string
		top    float64
		height int
		wantY  float64
	}{
		{"the end comes into view", 80, 100, 0},
		{"what fits keeps its place", -10, 30, -10},
	} {
		item := picture("r", 10, c.height)
		item.Scroll.Y = 999
		p := placeIn(t, smil.Region{Box: box(0, c.top, 60, 60), Fit: smil.FitScroll}, item)
		if p.Target.Y != c.wantY {
			t.Errorf("%s: got %v, want y %v", c.name, p.Target, c.wantY)
		}
	}
}

func TestOverflowWithFitOnTheMediaObject(t *testing.T) {
	// The picture is 40x20. Less than half a pixel does not count.
	f := parse(t, root200x100+`<region xml:id="r" width="39.75" height="15"/>`, `<img region="r" fit="scroll"/>`)
	if got := f.onlyItem(t, Overrides{}).Overflow; got != (render.Point{Y: 5}) {
		t.Errorf("got %v", got)
	}
}
