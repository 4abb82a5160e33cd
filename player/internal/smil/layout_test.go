package smil

import (
	"image/color"
	"reflect"
	"testing"
)

func px(value float64) Length { return Length{value, Pixels} }

func TestParseColor(t *testing.T) {
	for text, want := range map[string]color.NRGBA{
		"#036": {0, 0x33, 0x66, 255}, "#FF8000": {255, 128, 0, 255}, "ff8000": {255, 128, 0, 255},
		"rgb(1, 2,300)": {1, 2, 255, 255}, "RGB(100%,50%,-1%)": {255, 128, 0, 255},
		"Green": {0, 128, 0, 255}, "tomato": {255, 99, 71, 255}, "ButtonFace": {192, 192, 192, 255}, "transparent": {},
	} {
		if got, err := parseColor(text); got != want || err != nil {
			t.Errorf("%q: got %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "#12345", "#ggg", "rgb(1,2)", "rgb(1,2,3", "rgb(a,b,c)", "#f808", "#ff800080", "rgba(1,2,3,1)", "rgb(1 2 3)", "rgb(1e1,2,3)", "hsl(0,0%,0%)", "blurry"} {
		if got, err := parseColor(text); err == nil {
			t.Errorf("%q: got %v, want an error", text, got)
		}
	}
}

func TestRegions(t *testing.T) {
	for _, c := range []struct {
		source, diagnostics string
		want                Region
	}{
		{`<region id="r" left="-5" top="10%" width="20px" height="auto" z-index="3"/>`, "", Region{ID: "r", Box: Box{Left: px(-5), Top: Length{10, Percent}, Width: px(20)}, ZIndex: 3}},
		{`<region regionName="n" right="1" bottom="2" fit="meetbest"/>`, "W:loose-value", Region{ID: "n", Name: "n", Box: Box{Right: px(1), Bottom: px(2)}, Fit: FitMeetBest}},
		{`<region id="r" width="-1" height="NaN" fit="none"/>`, "E:bad-value E:bad-value E:bad-value", Region{ID: "r"}},
		{`<channel id="c"/>`, "", Region{ID: "c", Fit: FitMeet, Centred: true}},
		{`<channel scale="auto"/>`, "", Region{Fit: FitScroll, Centred: true}},
		{`<channel scale="visible"/>`, "", Region{Centred: true, Grows: true}},
	} {
		got := *parse(t, head("<layout>"+c.source+"</layout>"), c.diagnostics).Layouts[0].Regions[0]
		got.Pos = (Pos{})
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", c.source, got, c.want)
		}
	}
}

func TestColorSuggestions(t *testing.T) {
	for text, want := range map[string]string{"gren": `; did you mean "green"?`, "#red": "", "rgb(red)": ""} {
		_, err := (&value{text: text}).color()
		if err == nil || err.Error() != errNotColor.Error()+want {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
