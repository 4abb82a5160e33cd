package layout

import (
	"image"
	"math"
	"testing"

	"smilplay/player/internal/smil"
)

func TestCanvas(t *testing.T) {
	type boxes = []smil.Box
	var auto smil.Length
	for _, c := range []struct {
		name          string
		width, height smil.Length
		regions       boxes // the picture is in the last
		picture, want image.Point
		needs         bool
	}{
		{"root-layout", px(120), px(80), boxes{box(0, 0, 500, 500)}, image.Pt(9, 9), image.Pt(120, 80), false},
		{"regions", auto, auto, boxes{box(10, 0, 50, 90), box(0, 5, 20, 95), {}}, image.Pt(900, 900), image.Pt(60, 100), false},
		{"pixels after a percentage", auto, auto, boxes{{Left: pct(70), Width: px(30), Bottom: px(5), Height: px(10)}}, image.Point{}, image.Pt(100, 15), false},
		{"a division's error adds no pixel", auto, auto, boxes{{Left: pct(90), Width: px(10), Height: px(10)}}, image.Point{}, image.Pt(100, 10), false},
		{"an ignored right needs no room", auto, auto, boxes{{Left: px(5), Width: px(10), Right: px(50), Height: px(10)}}, image.Point{}, image.Pt(15, 10), false},
		{"a region off any canvas", auto, auto, boxes{box(0, 0, 40, 20), {Left: pct(100), Width: px(10)}}, image.Point{}, image.Pt(40, 20), false},
		{"picture", auto, auto, nil, image.Pt(100, 50), image.Pt(100, 50), true},
		{"picture at an offset", auto, auto, boxes{{Left: px(20), Top: px(30)}}, image.Pt(100, 50), image.Pt(120, 80), true},
		{"picture in a share", auto, auto, boxes{{Left: pct(50), Width: pct(25)}}, image.Pt(100, 50), image.Pt(400, 50), true},
		{"picture below a banner", auto, auto, boxes{box(0, 0, 40, 20), {Top: px(20)}}, image.Pt(100, 50), image.Pt(100, 70), true},
		{"text below a banner", auto, auto, boxes{box(0, 0, 40, 20), {Top: px(20)}}, image.Point{}, image.Pt(40, 480), true},
		{"text far down", auto, auto, boxes{{Top: px(500)}}, image.Point{}, image.Pt(640, 980), true},
		{"width alone", px(300), auto, nil, image.Pt(100, 50), image.Pt(300, 50), true},
		{"height alone", auto, px(300), nil, image.Point{}, image.Pt(640, 300), true},
		{"unusable root-layout", pct(100), px(0), nil, image.Point{}, image.Pt(640, 480), true},
		{"tiny", px(1e-9), px(0.5), nil, image.Point{}, image.Pt(1, 1), false},
		{"too wide", px(1e12), px(100), nil, image.Point{}, image.Pt(16384, 100), false},
		{"too large", px(math.Inf(1)), px(1e9), nil, image.Point{}, image.Pt(8192, 8192), false},
	} {
		var regions []*smil.Region
		for _, b := range c.regions {
			regions = append(regions, &smil.Region{Box: b})
		}
		if len(regions) > 0 {
			regions[len(regions)-1].ID = "r"
		}
		l := build(smil.RootLayout{Width: c.width, Height: c.height}, regions...)
		got := l.Canvas([]PictureSize{{picture("r", 0, 0).Element, c.picture}})
		if got != c.want || l.NeedsPictures() != c.needs {
			t.Errorf("%s: got %v, needs pictures %v; want %v, %v", c.name, got, l.NeedsPictures(), c.want, c.needs)
		}
	}
}

func TestCanvasAroundAPicture(t *testing.T) {
	for regions, want := range map[string]image.Point{
		`<region xml:id="r" width="50%" fit="scroll"/>`:     {200, 50},
		`<region xml:id="r" width="50%" fit="meet"/>`:       {100, 50},
		`<region><region xml:id="r" width="900"/></region>`: {640, 480},
	} {
		f := parse(t, regions, `<img region="r"/>`)
		if got := f.Canvas([]PictureSize{{f.media()[0], image.Pt(100, 50)}}); got != want {
			t.Errorf("%s: got %v, want %v", regions, got, want)
		}
	}
}
