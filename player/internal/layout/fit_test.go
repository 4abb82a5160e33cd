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
