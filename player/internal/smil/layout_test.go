package smil

import (
	"image/color"
	"reflect"
	"slices"
	"testing"
)

func px(value float64) Length { return Length{value, Pixels} }

func TestParseColor(t *testing.T) {
	for text, want := range map[string]color.NRGBA{
		"#036": {0, 0x33, 0x66, 255}, "#FF8000": {255, 128, 0, 255}, "ff8000": {255, 128, 0, 255},
		"rgb(1, 2,300)": {1, 2, 255, 255}, "RGB(100%,50%,-1%)": {255, 128, 0, 255},
		"Green": {0, 128, 0, 255}, "tomato": {255, 99, 71, 255}, "ButtonFace": {192, 192, 192, 255}, "transparent": {},
	} {
		if got, err := ParseColor(text); got != want || err != nil {
			t.Errorf("%q: got %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "#12345", "#ggg", "rgb(1,2)", "rgb(1,2,3", "rgb(a,b,c)", "blurry"} {
		if got, err := ParseColor(text); err == nil {
			t.Errorf("%q: got %v, want an error", text, got)
		}
	}
}

func TestRegions(t *testing.T) {
	for _, c := range []struct {
		source, diagnostics string
		want                Region
	}{
		{`<region left="-5" top="10%" width="20px" height="auto" z-index="3"/>`, "", Region{Box: Box{Left: px(-5), Top: Length{10, Percent}, Width: px(20)}, ZIndex: 3}},
		{`<region regionName="n" right="1" bottom="2" fit="meetbest"/>`, "W:loose-value", Region{ID: "n", Name: "n", Box: Box{Right: px(1), Bottom: px(2)}, Fit: FitMeetBest}},
		{`<region width="-1" height="NaN" fit="none"/>`, "E:bad-value E:bad-value E:bad-value", Region{}},
		{`<channel id="c"/>`, "", Region{ID: "c", Fit: FitMeet, Centred: true}},
		{`<channel scale="auto"/>`, "", Region{Fit: FitScroll, Centred: true}},
		{`<channel scale="visible"/>`, "", Region{Centred: true, Grows: true}},
	} {
		got := *parse(t, head("<layout>"+c.source+"</layout>"), c.diagnostics).Layouts[0].Regions[0]
		if got.Pos = (Pos{}); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", c.source, got, c.want)
		}
	}
}

const cssDocument = `<smil><head><switch><layout type="text/css" system-bitrate="1"><![CDATA[
 @import "other.css"; @media print { img { top: 99px } }
 smil { width: 2in; background: url(x.png) navy }
 #c { left: 3px } /* more specific, though earlier */
 [region="r"], [region='s'] { position: absolute; top: 20px; left: 10%; z-index: 2 !important }
 video { top: 1px; width: 50px }
]]></layout><layout><region id="r" top="7"/></layout></switch></head>
<body><img id="a" src="a" region="r"/><video id="b" src="b"/><video id="c" src="c" region="r"/></body></smil>`

func TestCSSLayout(t *testing.T) {
	doc := parse(t, cssDocument, "")
	if l := doc.Layouts[0]; l.Root.Width != px(192) || l.Root.BackgroundColor.Value.B != 128 || l.Tests == nil {
		t.Errorf("got %+v", l)
	}
	for _, c := range []struct {
		layout int
		id     string
		want   Box
	}{
		{0, "a", Box{Top: px(20), Left: Length{10, Percent}}},
		{0, "b", Box{Top: px(1), Width: px(50)}},
		{0, "c", Box{Top: px(20), Left: px(3), Width: px(50)}},
		{1, "a", Box{Top: px(7)}},
		{1, "c", Box{Top: px(7)}},
	} {
		regions := doc.Layouts[c.layout].Regions
		i := slices.IndexFunc(regions, func(r *Region) bool { return r.ID == doc.IDs[c.id].Media.Region })
		if i < 0 {
			t.Errorf("%s has no region in layout %d", c.id, c.layout)
		} else if regions[i].Box != c.want {
			t.Errorf("%s in layout %d: got %+v, want %+v", c.id, c.layout, regions[i].Box, c.want)
		}
	}
}
