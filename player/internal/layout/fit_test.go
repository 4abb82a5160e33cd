package layout

import (
	"image"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

func TestFit(t *testing.T) {
	for _, c := range []struct {
		name    string
		fit     smil.Fit
		centred bool
		w, h    int
		want    render.Rect
	}{
		{"hidden", smil.FitHidden, false, 100, 50, rect(10, 20, 100, 50)},
		{"fill", smil.FitFill, false, 100, 50, rect(10, 20, 60, 60)},
		{"meet wide", smil.FitMeet, false, 100, 50, rect(10, 20, 60, 30)},
		{"meet tall and small", smil.FitMeet, false, 5, 10, rect(10, 20, 30, 60)},
		{"meetBest shrinks", smil.FitMeetBest, false, 100, 50, rect(10, 20, 60, 30)},
		{"meetBest never grows", smil.FitMeetBest, false, 5, 10, rect(10, 20, 5, 10)},
		{"meetBest shrinks what is only too tall", smil.FitMeetBest, false, 20, 120, rect(10, 20, 10, 60)},
		{"slice wide", smil.FitSlice, false, 100, 50, rect(10, 20, 120, 60)},
		{"slice tall", smil.FitSlice, false, 5, 10, rect(10, 20, 60, 120)},
		{"draft meet wide", smil.FitMeet, true, 100, 50, rect(10, 35, 60, 30)},
		{"draft meet tall", smil.FitMeet, true, 5, 10, rect(25, 20, 30, 60)},
		{"draft slice", smil.FitSlice, true, 100, 50, rect(10, 20, 120, 60)},
		{"draft hidden", smil.FitHidden, true, 5, 10, rect(10, 20, 5, 10)},
	} {
		region := smil.Region{Box: box(10, 20, 60, 60), Fit: c.fit, Centred: c.centred}
		if got := placeIn(t, region, picture("r", c.w, c.h)).Target; got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestChannelWithNoSizeTakesThePictures(t *testing.T) {
	region := smil.Region{Box: smil.Box{Left: px(20), Top: px(50)}, Fit: smil.FitMeet, Centred: true}
	if got := placeIn(t, region, picture("r", 30, 10)).Target; got != rect(20, 50, 30, 10) {
		t.Errorf("got %v", got)
	}
}

func TestFlowingContentIsNotScaled(t *testing.T) {
	region := smil.Region{Box: box(10, 20, 60, 40), Fit: smil.FitMeet, Centred: true}
	text := picture("r", 0, 0)
	text.Flows = true
	if p := placeIn(t, region, text); p.Target != rect(10, 20, 60, 40) {
		t.Errorf("unmeasured: got %+v", p)
	}
	text.Measure = func(box image.Point) image.Point { return image.Pt(box.X, 300) }
	if p := placeIn(t, region, text); p.Target != rect(10, 20, 60, 300) || p.Box != image.Pt(60, 40) || p.Size != image.Pt(60, 300) {
		t.Errorf("measured: got %+v", p)
	}
}

func TestRegistrationPoints(t *testing.T) {
	// The picture is 40x20, and the region 100x80 at 10,10.
	const points = `<regPoint xml:id="p" left="20" top="25%" regAlign="center"/><regPoint xml:id="far" right="10" bottom="20"/>` +
		`<regPoint xml:id="off" left="5" systemCaptions="on"/><regPoint xml:id="p" left="99"/>`
	for _, c := range []struct {
		region, media string
		want          render.Rect
	}{
		{``, `regPoint="center"`, rect(60, 50, 40, 20)},
		{``, `regAlign="bottomMid"`, rect(-10, -10, 40, 20)},
		{``, `mediaAlign="bottomRight"`, rect(70, 70, 40, 20)},
		{``, `mediaAlign="bottomRight" regAlign="topRight"`, rect(70, 90, 40, 20)},
		{``, `mediaAlign="bottomRight" regPoint="center"`, rect(20, 30, 40, 20)},
		{`mediaAlign="center"`, ``, rect(40, 40, 40, 20)},
		{`regPoint="p"`, `mediaAlign="topRight"`, rect(70, 10, 40, 20)},
		{``, `regPoint="p"`, rect(10, 20, 40, 20)},
		{``, `regPoint="p" regAlign="topLeft"`, rect(30, 30, 40, 20)},
		{``, `regPoint="far" regAlign="bottomRight"`, rect(60, 50, 40, 20)},
		{``, `regPoint="off"`, rect(10, 10, 40, 20)},
		{`fit="fill"`, `regPoint="p"`, rect(10, 10, 40, 40)},
		{`fit="fill"`, `regPoint="p" regAlign="topLeft"`, rect(30, 30, 80, 60)},
		{`fit="fill"`, `regPoint="far" regAlign="bottomRight"`, rect(10, 10, 90, 60)},
		{`fit="slice"`, `regPoint="p"`, rect(-90, -30, 240, 120)},
		{`fit="fill"`, `fit="meet" mediaAlign="center"`, rect(10, 25, 100, 50)},
		{``, `left="20" regPoint="center"`, rect(70, 50, 40, 20)},
	} {
		layout := root200x100 + points + `<region xml:id="r" left="10" top="10" width="100" height="80" ` + c.region + `/>`
		if got := parse(t, layout, `<img region="r" `+c.media+`/>`).onlyItem(t, Overrides{}).Target; got != c.want {
			t.Errorf("region %s, media %s: got %v, want %v", c.region, c.media, got, c.want)
		}
	}
}

func TestPanZoom(t *testing.T) {
	// The picture is 40x20, and the region 100x100.
	for _, c := range []struct {
		region, media string
		target, clip  render.Rect
	}{
		{`fit="fill"`, `panZoom="20,5,20,10"`, rect(-100, -50, 200, 200), rect(0, 0, 100, 100)},
		{`fit="meet" panZoom="50%,50%,50%,50%"`, ``, rect(-100, -50, 200, 100), rect(0, 0, 100, 50)},
		{`panZoom="0,0,1,1"`, `panZoom="10,5,20,10"`, rect(-10, -5, 40, 20), rect(0, 0, 20, 10)},
	} {
		layout := root200x100 + `<region xml:id="r" width="100" ` + c.region + `/>`
		if p := parse(t, layout, `<img region="r" `+c.media+`/>`).onlyItem(t, Overrides{}); p.Target != c.target || p.Clip != c.clip {
			t.Errorf("region %s, media %s: got %v clipped to %v, want %v and %v", c.region, c.media, p.Target, p.Clip, c.target, c.clip)
		}
	}
}

func TestTargetAndClip(t *testing.T) {
	brush, emptyView := picture("r", 0, 0), picture("r", 5, 5)
	brush.Fills = true
	emptyView.Element.Media.PanZoom = smil.Some([4]smil.Length{px(0), px(0), px(0), px(5)})
	small := box(10, 20, 60, 60)
	for _, c := range []struct {
		name         string
		region       smil.Region
		item         Item
		target, clip render.Rect
	}{
		{"a brush has its region's size", smil.Region{Box: box(10, 20, 60.5, 30)}, brush, rect(10, 20, 60.5, 30), rect(10, 20, 60.5, 30)},
		{"cover is centred", smil.Region{Box: small, Fit: smil.FitCover}, picture("r", 100, 50), rect(-20, 20, 120, 60), rect(10, 20, 60, 60)},
		{"a region grows as far as the canvas", smil.Region{Box: small, Grows: true}, picture("r", 90, 300), rect(10, 20, 90, 300), rect(10, 20, 90, 80)},
		{"an unscaled picture is on whole pixels", smil.Region{Box: small, Appearance: smil.Appearance{MediaAlign: smil.Center}},
			picture("r", 5, 5), rect(38, 48, 5, 5), rect(10, 20, 60, 60)},
		{"an empty panZoom shows nothing", smil.Region{Box: small}, emptyView, render.Rect{}, render.Rect{}},
	} {
		if p := placeIn(t, c.region, c.item); p.Target != c.target || p.Clip != c.clip {
			t.Errorf("%s: got %v clipped to %v, want %v and %v", c.name, p.Target, p.Clip, c.target, c.clip)
		}
	}
}
