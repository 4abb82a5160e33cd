package layout

import (
	"image"
	"slices"
	"strings"
	"testing"

	"smilplay/player/internal/smil"
)

const twoWindows = `<topLayout title="One" width="100" height="80" backgroundColor="#f00"><region xml:id="a"/></topLayout>` +
	`<topLayout xml:id="two"><region xml:id="b" left="10" width="50" height="40"/></topLayout>`

func TestWindowsAreTiled(t *testing.T) {
	f := parse(t, twoWindows, `<img region="b"/><img region="a"/>`)
	const first = "484a52@4,4,100,24 ×@80,4,24,24 One@10,7,70,18 ff0000@4,28,100,80 1@4,28,100,80"
	const second = "484a52@108,4,60,24 ×@144,4,24,24 two@114,7,30,18 000000@108,28,60,40 0@118,28,50,40"
	if got := describe(f.arrange(Overrides{})); got != first+" "+second {
		t.Errorf("got %s, want %s %s", got, first, second)
	}
	if f.Title() != "One" || hex(f.Background()) != "202024" || f.NeedsPictures() {
		t.Errorf("got %q on %v, and needs pictures is %v", f.Title(), f.Background(), f.NeedsPictures())
	}
	closed := Overrides{Closed: map[*smil.TopLayout]bool{f.TopLayouts()[0]: true}}
	if got := describe(f.arrange(closed)); got != second {
		t.Errorf("with the first closed: got %s, want %s", got, second)
	}
	if got := outlines(f, closed); !slices.Equal(got, []Outline{{"b", rect(118, 28, 50, 40)}}) {
		t.Errorf("with the first closed, the regions are %v", got)
	}
	if _, parent := f.RegionBox(f.Canvas(nil), f.Regions("b")[0], Overrides{}); parent.X != 60 || parent.Y != 40 {
		t.Errorf("the second window is %v", parent)
	}
}

func TestCanvasOfWindows(t *testing.T) {
	const window = `<topLayout width="160" height="62"/>`
	const rootRegion = `<region xml:id="r" width="20" height="10"/>`
	for _, c := range []struct {
		name, layout, media string
		want                image.Point
	}{
		{"one window is the canvas", window, ``, image.Pt(160, 62)},
		{"one whose test fails is left out", window + `<topLayout systemCaptions="on"/>`, ``, image.Pt(160, 62)},
		{"side by side", twoWindows, ``, image.Pt(172, 112)},
		{"four make a grid", strings.Repeat(window, 4), ``, image.Pt(332, 184)},
		{"wide ones are stacked", strings.Repeat(`<topLayout width="400" height="50"/>`, 2), ``, image.Pt(408, 160)},
		{"a root-layout with a size is a window", `<root-layout width="20" height="10"/>` + window, ``, image.Pt(192, 94)},
		{"one with no height is not", `<root-layout width="20"/>` + window, ``, image.Pt(160, 62)},
		{"a picture needs the root window", rootRegion + window, `<img region="r"/>`, image.Pt(192, 94)},
		{"sound does not", rootRegion + window, `<audio region="r"/>`, image.Pt(160, 62)},
	} {
		if got := parse(t, c.layout, c.media).Canvas(nil); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestClosingTheOnlyWindowLeavesBlack(t *testing.T) {
	f := parse(t, `<topLayout width="9" height="9" backgroundColor="#f00" backgroundOpacity="50%"/>`, `<img/>`)
	closed := Overrides{Closed: map[*smil.TopLayout]bool{f.TopLayouts()[0]: true}}
	if got := hex(f.Background()); got != "ff000080" {
		t.Errorf("open: got %s", got)
	}
	if got, left := hex(f.BackgroundWith(closed)), describe(f.arrange(closed)); got != "000000" || left != "" {
		t.Errorf("closed: got %s with %q", got, left)
	}
}

func TestUses(t *testing.T) {
	for media, want := range map[string][2]bool{
		`<img region="a"/>`:   {true, false},
		`<audio region="b"/>`: {false, true},
		`<img/>`:              {true, false},
		`<audio/>`:            {false, false},
	} {
		f := parse(t, twoWindows, media)
		e, windows := f.media()[0], f.TopLayouts()
		if got := [2]bool{f.PlaysIn(e, windows[0]), f.PlaysIn(e, windows[1])}; got != want {
			t.Errorf("%s: got %v, want %v", media, got, want)
		}
	}
}

func TestBackgroundImageOfTheOnlyWindow(t *testing.T) {
	f := parse(t, `<root-layout width="200" height="100" backgroundImage="a.png"/>`, `<img/>`)
	if got, want := describe(f.arrange(Overrides{})), "image@0,0,200,100 0@0,0,200,100"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
