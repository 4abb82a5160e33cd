package compose

import (
	"time"

	"smilplay/player/internal/animate"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// transition is a transition that is under way on a media object.
type transition struct {
	*smil.Transition
	progress float64
	// out is set if the media object is going, not coming.
	out bool
}

// shown returns how much of the media object the transition lets through.
func (t transition) shown() float64 {
	if t.out {
		return 1 - t.progress
	}
	return t.progress
}

// findTransitions gives each media object the transitions that apply to it now.
func findTransitions(elements []Element) {
	for i := range elements {
		e := &elements[i]
		switch {
		case e.Markup.Transitions == nil:
		case e.Markup.Kind == smil.MediaObject:
			e.findInAndOut(elements)
		case e.Markup.Animation != nil && e.Markup.Animation.Target != nil:
			e.applyFilter(elements)
		}
	}
}

// applyFilter gives the transition of e, a transitionFilter, to its target (SMIL 3.0 §11.7.1).
func (e *Element) applyFilter(elements []Element) {
	el := e.Markup
	t := transition{el.Transitions.In, min(max(animate.Number(el.Animation, e.Sample), 0), 1), el.Transitions.In == nil}
	if t.out {
		t.Transition = el.Transitions.Out
	}
	if target := findElement(elements, e.playback, e.playback.Graph.IDOf(e.ID, el.Animation.Target)); target != nil {
		target.transitions = append(target.transitions, t)
	}
}

// findInAndOut applies e's transIn and transOut (SMIL 3.0 §11.6.3). One that does
// not fit into the time for which e shows is left out, and the transIn goes first.
func (e *Element) findInAndOut(elements []Element) {
	in, out := e.Markup.Transitions.In, e.Markup.Transitions.Out
	room := e.Age.Plus(e.Left)
	if in != nil && timing.TimeOf(in.Dur) <= room {
		room = room.Plus(timing.TimeOf(-in.Dur))
		if e.Age < timing.TimeOf(in.Dur) {
			e.addTransition(transitionAt(in, e.Age, false), elements)
		}
	}
	if out == nil || out.Dur == 0 || timing.TimeOf(out.Dur) > room || !e.Left.Definite() {
		return
	}
	if elapsed := timing.TimeOf(out.Dur) - e.Left; elapsed >= 0 {
		e.addTransition(transitionAt(out, elapsed, true), elements)
	} else {
		e.untilTransOut = (-elapsed).Times(1 / max(e.Rate, 1)).Duration()
	}
}

func transitionAt(t *smil.Transition, elapsed timing.Time, out bool) transition {
	part := min(max(float64(elapsed)/float64(t.Dur), 0), 1)
	return transition{t, t.StartProgress + part*(t.EndProgress-t.StartProgress), out}
}

// addTransition applies t to e. With scope="screen" (SMIL 3.0 §11.6.7) it also
// applies to the media objects that come or go with e and have none of their own.
func (e *Element) addTransition(t transition, elements []Element) {
	e.transitions = append(e.transitions, t)
	if !t.Screen {
		return
	}
	for i := range elements {
		other := &elements[i]
		together := !t.out && other.Since == e.Since || t.out && other.Left == e.Left
		hasNone := other.Markup.Transitions == nil && len(other.transitions) == 0
		if other.playback == e.playback && other.Document == e.Document && other.Markup.Kind == smil.MediaObject && together && hasNone {
			other.transitions = append(other.transitions, t)
		}
	}
}

// fade returns the gain that audio transitions give e (SMIL 3.0 §11.6.6), and
// whether it is changing or is about to.
func (e *Element) fade() (gain float64, changing bool) {
	// The begin of a transOut is no milestone. This is longer than the stretch that
	// is cued at once, so no cue runs past it unnoticed.
	const soon = time.Second
	gain, changing = 1, e.untilTransOut > 0 && e.untilTransOut < soon && e.Markup.Transitions.Out.Audio
	for _, t := range e.transitions {
		if t.Audio {
			gain, changing = gain*t.shown(), true
		}
	}
	return gain, changing
}
