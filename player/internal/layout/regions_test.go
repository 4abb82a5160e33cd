package layout

import (
	"slices"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

const nestedRegions = root200x100 + `<region xml:id="p" left="100" top="20" width="80"><region xml:id="c" left="25%" top="10" height="50%"/></region>` +
	`<region xml:id="q" width="120"/>`

func TestBoxesCountFromTheParent(t *testing.T) {
	f := parse(t, nestedRegions, `<img region="c" left="50%" top="5"/>`)
	canvas, wider := f.Canvas(nil), f.animate("p", func(r *smil.Region) { r.Box.Width = px(90) })
	if box, parent := f.RegionBox(canvas, f.Regions("c")[0], wider); box != rect(22.5, 10, 67.5, 40) || parent != (render.Point{X: 90, Y: 80}) {
		t.Errorf("the region is %v in %v", box, parent)
	}
	if box, parent := f.MediaBox(canvas, f.media()[0], Overrides{}); box != rect(30, 5, 30, 35) || parent != (render.Point{X: 60, Y: 40}) {
		t.Errorf("the sub-region is %v in %v", box, parent)
	}
}

func outlines(f fixture, o Overrides) (all []Outline) {
	f.EachRegion(f.Canvas(nil), o, func(outline Outline) { all = append(all, outline) })
	return all
}

func TestEachRegion(t *testing.T) {
	want := []Outline{{"p", rect(100, 20, 80, 80)}, {"c", rect(120, 30, 60, 40)}, {"q", rect(0, 0, 120, 100)}}
	if got := outlines(parse(t, nestedRegions, ""), Overrides{}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOverlapAndSameRegion(t *testing.T) {
	for _, c := range []struct {
		layout, media string
		overlap, same bool
	}{
		{nestedRegions, `<img region="p"/><img region="q"/>`, true, false},
		{nestedRegions, `<img region="c"/><img region="q"/>`, false, false},
		{nestedRegions, `<img region="q"/><img region="q"/>`, true, true},
		{nestedRegions, `<img region="q" height="50"/><img region="q" top="50"/>`, false, true},
		{twoWindows, `<img region="a"/><img region="b"/>`, false, false},
	} {
		f := parse(t, c.layout, c.media)
		a, b := f.media()[0], f.media()[1]
		if overlap, same := f.Overlap(f.Canvas(nil), a, b), f.SameRegion(a, b); overlap != c.overlap || same != c.same {
			t.Errorf("%s: got overlap %v and same %v, want %v and %v", c.media, overlap, same, c.overlap, c.same)
		}
	}
}

func TestHasRegion(t *testing.T) {
	f := parse(t, `<region xml:id="id" regionName="name"/><region xml:id="off" systemCaptions="on"/>`, "")
	for name, want := range map[string]bool{"id": true, "name": true, "off": false, "other": false, "": false} {
		if got := f.HasRegion(name); got != want {
			t.Errorf("%q: got %v, want %v", name, got, want)
		}
	}
}

func TestOffsetsThatCrossLeaveNoWidth(t *testing.T) {
	f := parse(t, root200x100+`<region xml:id="r" left="150" right="150"/>`, "")
	if box, _ := f.RegionBox(f.Canvas(nil), f.Regions("r")[0], Overrides{}); box != rect(150, 0, 0, 100) {
		t.Errorf("got %v", box)
	}
}
