package smil

import (
	"image/color"
	"testing"
)

func TestAppearance(t *testing.T) {
	for _, c := range []struct {
		attributes, diagnostics string
		want                    Appearance
	}{
		{`regPoint="center" regAlign="topMid" mediaAlign="bottomLeft"`, "", Appearance{RegPoint: "center", RegAlign: TopMid, MediaAlign: BottomLeft}},
		{`regPoint="none"`, "E:dangling-id", Appearance{RegPoint: "none"}},
		{`soundLevel="50%" soundAlign="left"`, "", Appearance{SoundLevel: Some(0.5), SoundAlign: Some(-1)}},
		{`soundLevel="+20dB"`, "", Appearance{SoundLevel: Some(10.0)}},
		{`soundLevel="999dB"`, "", Appearance{SoundLevel: Some(1000.0)}},
		{`soundLevel="-1%" mediaOpacity="x" panZoom="1,2,-3"`, "E:bad-value E:bad-value E:bad-value", Appearance{}},
		{`mediaOpacity="25%" mediaBackgroundOpacity="2"`, "W:loose-value", Appearance{MediaOpacity: Some(0.25), MediaBackgroundOpacity: Some(1.0)}},
		{`panZoom="1, 2 3"`, "", Appearance{PanZoom: Some([4]Length{px(1), px(2), px(3), {100, Percent}})}},
		{`chromaKey="ff0000"`, "W:loose-value", Appearance{ChromaKey: Some(color.NRGBA{R: 255, A: 255})}},
	} {
		if got := parse(t, body(`<img id="x" src="a" `+c.attributes+`/>`), c.diagnostics).IDs["x"].Media.Appearance; got != c.want {
			t.Errorf("%s:\ngot  %+v\nwant %+v", c.attributes, got, c.want)
		}
	}
}

func TestAlignShares(t *testing.T) {
	for align, want := range map[Align][2]float64{NoAlign: {0, 0}, TopRight: {1, 0}, MidLeft: {0, 0.5}, BottomMid: {0.5, 1}} {
		if x, y := align.Shares(); [2]float64{x, y} != want {
			t.Errorf("%d: got %v, %v; want %v", align, x, y, want)
		}
	}
}

func TestInheritedBackground(t *testing.T) {
	const inherit = `backgroundColor="inherit" backgroundImage="inherit" backgroundRepeat="inherit"`
	l := parse(t, `<smil xmlns="http://www.w3.org/ns/SMIL"><head><layout>
		<region `+inherit+`><region `+inherit+`/></region>
		<root-layout backgroundColor="blue" backgroundImage="url('a.png')" backgroundRepeat="repeatX" xml:base="in/"/>
		<topLayout id="w" open="whenActive" width="9"><region `+inherit+`/></topLayout>
		<regPoint id="p" left="50%" regAlign="center"/></layout></head></smil>`, "").Layouts[0]
	for _, r := range l.Regions[:2] {
		if r.BackgroundColor.B != 255 || r.BackgroundImage.Media.Src != "in/a.png" || r.NoRepeatX || !r.NoRepeatY {
			t.Errorf("got %+v", r)
		}
	}
	if r := l.Regions[2]; r.BackgroundColor.A != 0 || r.Window.ID != "w" || !r.Window.OpenWhenActive || r.Window.Width != px(9) {
		t.Errorf("got %+v in %+v", r, r.Window)
	}
	if want := (RegPoint{ID: "p", Box: Box{Left: Length{50, Percent}}, RegAlign: Center}); *l.RegPoints[0] != want {
		t.Errorf("got %+v", l.RegPoints[0])
	}
}
