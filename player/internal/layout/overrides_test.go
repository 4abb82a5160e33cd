package layout

import (
	"image/color"
	"testing"

	"smilplay/player/internal/smil"
)

func TestAnimatedRegions(t *testing.T) {
	f := parse(t, root200x100+`<region xml:id="p" width="100"><region regionName="a" width="50%"/></region><region xml:id="q" regionName="b" left="150"/>`,
		`<img region="a"/><img region="b"/>`)
	for _, c := range []struct {
		name, region string
		change       func(*smil.Region)
		want         string
	}{
		{"nothing", "p", func(*smil.Region) {}, "0@0,0,50,100 1@150,0,50,100"},
		{"a child follows, unrounded", "p", func(r *smil.Region) { r.Box.Width = px(75) }, "0@0,0,37.5,100 1@150,0,50,100"},
		{"z-index", "b", func(r *smil.Region) { r.ZIndex = -1 }, "1@150,0,50,100 0@0,0,50,100"},
		{"colour", "b", func(r *smil.Region) { r.BackgroundColor = color.NRGBA{R: 255, A: 255} }, "0@0,0,50,100 ff0000@150,0,50,100 1@150,0,50,100"},
		{"regionName", "b", func(r *smil.Region) { r.Name = "a" }, "0@0,0,50,100 0@150,0,50,100 1@0,0,200,100"},
	} {
		if got := describe(f.arrange(f.animate(c.region, c.change))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAnimatedRootLayout(t *testing.T) {
	f := parse(t, root200x100+`<region xml:id="r" left="25%"/>`, `<img region="r"/>`)
	animated := *f.Root()
	animated.Width, animated.Height, animated.BackgroundColor = px(90), px(500), smil.Some(color.NRGBA{B: 255, A: 255})
	o := Overrides{Windows: map[*smil.RootLayout]*smil.RootLayout{f.Root(): &animated}}
	if got, want := hex(f.BackgroundWith(o))+" "+describe(f.arrange(o)), "0000ff 0@22.5,0,67.5,100"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnimationMovesAnItemWithNoRegion(t *testing.T) {
	f := parse(t, root200x100, `<img left="10"/>`)
	items := f.items()
	items[0].Animated = true
	if got, want := describe(f.Arrange(f.Canvas(nil), items, Overrides{})), "0@10,0,190,100"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOnlyMovementStopsRounding(t *testing.T) {
	f := parse(t, root200x100+`<region xml:id="r" width="45" height="20" mediaAlign="center"/>`, `<img region="r"/>`)
	for wantX, change := range map[float64]func(*smil.Region){
		3:   func(r *smil.Region) { r.ZIndex = 1 },
		3.5: func(r *smil.Region) { r.Box.Left = px(1) },
	} {
		if got := f.onlyItem(t, f.animate("r", change)).Target; got != rect(wantX, 0, 40, 20) {
			t.Errorf("got %v, want it at x = %v", got, wantX)
		}
	}
}
