package smil

import (
	"image"
	"image/color"
	"time"

	"smilplay/render"
)

// Transitions are the transIn and transOut of a media object, after their
// fallback lists. A transitionFilter has the one that its mode says.
type Transitions struct {
	In, Out *Transition
}

// Effect is a family of transitions.
type Effect uint8

// The families. NoEffect is also audioFade's, which changes no picture.
const (
	NoEffect Effect = iota
	Wipe
	PushWipe
	SlideWipe
	Crossfade
	ColorFade // fadeToColor and fadeFromColor
)

// Transition holds the attributes of a transition or transitionFilter.
type Transition struct {
	Effect Effect
	// Audio is set for audioFade and audioVisualFade.
	Audio bool
	Shape render.WipeShape
	// Heading is the way that a push or slide moves, one pixel along an axis.
	Heading image.Point

	Dur                        time.Duration
	StartProgress, EndProgress float64
	Reverse                    bool
	FadeColor                  color.NRGBA
	// Screen is scope="screen".
	Screen bool

	HorzRepeat, VertRepeat int
	BorderWidth            int
	BorderColor            color.NRGBA
	// Blend is borderColor="blend".
	Blend bool
}

func defaultTransition() *Transition {
	black := color.NRGBA{A: 0xff}
	return &Transition{Dur: time.Second, EndProgress: 1, FadeColor: black, BorderColor: black, HorzRepeat: 1, VertRepeat: 1}
}

// setType looks up the taxonomy (SMIL 3.0 §11.5). With an unknown subtype, t gets the
// type's default.
func (t *Transition) setType(kind, subtype string) (knownKind, knownSubtype bool) {
	switch kind {
	case "audioFade":
		t.Audio = true
		return true, subtype == "fade"
	case "fade", "audioVisualFade":
		t.Effect, t.Audio = Crossfade, kind != "fade"
		if subtype == "fadeToColor" || subtype == "fadeFromColor" {
			t.Effect = ColorFade
		}
		return true, subtype == "crossfade" || t.Effect == ColorFade
	case "pushWipe", "slideWipe":
		t.Effect = SlideWipe
		if kind == "pushWipe" {
			t.Effect = PushWipe
		}
		headings := map[string]image.Point{"fromLeft": {X: 1}, "fromRight": {X: -1}, "fromTop": {Y: 1}, "fromBottom": {Y: -1}}
		t.Heading, knownSubtype = headings[subtype]
		if !knownSubtype {
			t.Heading = headings["fromLeft"]
		}
		return true, knownSubtype
	}
	t.Shape, knownKind, knownSubtype = render.FindWipe(kind, subtype)
	if knownKind {
		t.Effect = Wipe
	}
	return knownKind, knownSubtype
}
