package smil

import (
	"image"
	"image/color"
	"testing"
)

func TestTransitionAttributes(t *testing.T) {
	for _, c := range []struct {
		attributes, diagnostics string
		change                  func(*Transition)
	}{
		{`type="fade"`, "", func(w *Transition) { w.Effect = Crossfade }},
		{`type="audioFade" subtype="fade" dur="2s"`, "", func(w *Transition) { w.Audio, w.Dur = true, 2*second }},
		{`type="audioVisualFade" subtype="fadeToColor" fadeColor="red"`, "", func(w *Transition) {
			w.Effect, w.Audio, w.FadeColor = ColorFade, true, color.NRGBA{R: 255, A: 255}
		}},
		{`type="pushWipe" subtype="fromBottom" direction="reverse" scope="screen"`, "", func(w *Transition) {
			w.Effect, w.Heading, w.Reverse, w.Screen = PushWipe, image.Pt(0, -1), true, true
		}},
		{`type="slideWipe" subtype="sideways"`, "E:bad-value", func(w *Transition) { w.Effect, w.Heading = SlideWipe, image.Pt(1, 0) }},
		{`type="fade" startProgress=".25" endProgress=".5" horzRepeat="2" vertRepeat="3" borderWidth="4" borderColor="blend"`, "", func(w *Transition) {
			w.Effect, w.StartProgress, w.EndProgress = Crossfade, 0.25, 0.5
			w.HorzRepeat, w.VertRepeat, w.BorderWidth, w.Blend = 2, 3, 4, true
		}},
		{`type="fade" startProgress=".5" endProgress=".25"`, "E:bad-value", func(w *Transition) { w.Effect, w.StartProgress = Crossfade, 0.5 }},
		{`type="fade" startProgress="2" horzRepeat="0" borderColor="none"`, "E:bad-value E:bad-value E:bad-value", func(w *Transition) { w.Effect = Crossfade }},
	} {
		doc := parse(t, `<smil><head><transition id="t" `+c.attributes+`/></head><body><img id="x" src="a" transIn="t"/></body></smil>`, c.diagnostics)
		want := defaultTransition()
		c.change(want)
		if got := doc.IDs["x"].Transitions; *got.In != *want || got.Out != nil {
			t.Errorf("%s:\ngot  %+v\nwant %+v", c.attributes, *got.In, *want)
		}
	}
}

func TestTransitionFallback(t *testing.T) {
	const classes = `<transition id="noType" type="x:y"/><transition id="noSubtype" type="barWipe" subtype="x:y"/>
		<transition id="fade" type="fade"/><transition id="push" type="pushWipe"/>`
	for list, want := range map[string]Effect{"fade;push": Crossfade, "noType; noSubtype; push": PushWipe, "noType;noSubtype": Wipe} {
		doc := parse(t, `<smil><head>`+classes+`</head><body><img id="x" src="a" transOut="`+list+`"/></body></smil>`, "")
		if got := doc.IDs["x"].Transitions.Out.Effect; got != want {
			t.Errorf("%s: got %v, want %v", list, got, want)
		}
	}
}

func TestTransitionFilterMode(t *testing.T) {
	for mode, out := range map[string]bool{"in": false, "out": true} {
		e := parse(t, body(`<img src="a"><transitionFilter id="x" type="fade" mode="`+mode+`"/></img>`), "").IDs["x"]
		if got := e.Transitions; (got.Out != nil) != out || (got.In != nil) == out || e.Animation.Attribute != AnimateProgress {
			t.Errorf("%s: got %+v and %+v", mode, got, e.Animation)
		}
	}
}
