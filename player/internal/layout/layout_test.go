package layout

import (
	"image"
	"image/color"
	"math"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

func TestFirstLayoutThatPassesApplies(t *testing.T) {
	fails, white := &smil.Tests{}, color.NRGBA{255, 255, 255, 255}
	l := New(&smil.Document{Layouts: []*smil.Layout{
		{Tests: fails, Root: smil.RootLayout{Title: "first"}},
		{Root: smil.RootLayout{Title: "second", BackgroundColor: smil.Some(white)}, Regions: []*smil.Region{
			{ID: "r", Tests: fails, Box: box(1, 1, 900, 900)},
			{ID: "r", Box: box(2, 2, 50, 50)},
			{ID: "r", Box: box(3, 3, 10, 10)},
		}},
		{Root: smil.RootLayout{Title: "third"}},
	}}, func(t *smil.Tests) bool { return t != fails })
	if l.Title() != "second" || l.Background() != white {
		t.Errorf("got %q on %v", l.Title(), l.Background())
	}
	if got := l.Arrange(l.Canvas(nil), []Item{picture("r", 5, 5)}, Overrides{})[0].Clip; got != rect(2, 2, 50, 50) {
		t.Errorf("got region %v", got)
	}
}

func TestDefaultRegion(t *testing.T) {
	for name, l := range map[string]*Layout{
		"no layout":     New(&smil.Document{}, nil),
		"other regions": build(smil.RootLayout{}, &smil.Region{Box: box(5, 5, 9, 9)}, &smil.Region{ID: "r", Box: box(5, 5, 9, 9)}),
	} {
		for _, region := range []string{"", "unknown"} {
			p := l.Arrange(image.Pt(200, 100), []Item{picture(region, 30, 20)}, Overrides{})[0]
			if p.Target != rect(0, 0, 30, 20) || p.Clip != rect(0, 0, 200, 100) || p.Backdrop != black() {
				t.Errorf("%s, region %q: got %+v", name, region, p)
			}
		}
	}
}

func TestRegionPosition(t *testing.T) {
	for _, c := range []struct {
		name string
		box  smil.Box
		want render.Rect
	}{
		{"offsets alone", smil.Box{Left: px(20), Top: pct(10)}, rect(20, 10, 180, 90)},
		{"between offsets", smil.Box{Left: px(20), Right: pct(10), Bottom: px(5)}, rect(20, 0, 160, 95)},
		{"from the far edges", smil.Box{Right: px(10), Width: pct(25), Bottom: px(0), Height: px(30)}, rect(140, 70, 50, 30)},
		{"over-constrained", smil.Box{Left: px(5), Width: px(10), Right: px(5)}, rect(5, 0, 10, 100)},
		{"percentages meet on pixels", smil.Box{Left: pct(33.3), Width: pct(33.3)}, rect(67, 0, 66, 100)},
		{"not a number", box(math.NaN(), 0, 50, 50), rect(0, 0, 50, 50)},
		{"off the edge", box(-10, 90, 50, 50), rect(-10, 90, 50, 50)},
	} {
		p := placeIn(t, smil.Region{Box: c.box, Fit: smil.FitFill}, picture("r", 1, 1))
		if p.Target != c.want || p.Clip != c.want.Intersect(rect(0, 0, 200, 100)) {
			t.Errorf("%s: got %v clipped to %v, want %v", c.name, p.Target, p.Clip, c.want)
		}
	}
}

func TestWhichRegionsShowAnItem(t *testing.T) {
	for _, c := range []struct{ name, regions, want string }{
		{"every region with the name", `<region regionName="r" width="10"/><region regionName="r" left="20" width="10"/>`, "0@0,0,10,100 0@20,0,10,100"},
		{"a name before an id", `<region xml:id="r" width="10"/><region regionName="r" width="20"/>`, "0@0,0,20,100"},
		{"the first in a switch", `<switch><region regionName="r" width="5" systemCaptions="on"/><region regionName="r" width="10"/>` +
			`<region regionName="r" width="20"/></switch>`, "0@0,0,10,100"},
		{"a region goes with its parent", `<region systemCaptions="on"><region xml:id="r" width="10"/></region>`, "0@0,0,200,100"},
		{"a region goes with its window", `<topLayout systemCaptions="on"><region xml:id="r" width="10"/></topLayout>`, "0@0,0,200,100"},
	} {
		if got := describe(parse(t, root200x100+c.regions, `<img region="r"/>`).arrange(Overrides{})); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestDocumentTitleComesBeforeTheWindows(t *testing.T) {
	doc := &smil.Document{Title: "document", Layouts: []*smil.Layout{{Root: smil.RootLayout{Title: "window"}}}}
	if got := New(doc, nil).Title(); got != "document" {
		t.Errorf("got %q", got)
	}
}
