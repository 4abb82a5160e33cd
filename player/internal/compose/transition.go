package compose

import (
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
	// seen and heard say what it applies to. Sound and picture may go at different times.
	seen, heard bool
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
	t := transition{Transition: el.Transitions.In, progress: min(max(animate.Number(el.Animation, e.Sample), 0), 1), seen: true}
	if t.Transition == nil {
		t.Transition, t.out = el.Transitions.Out, true
	}
	t.heard = t.Audio
	if target := findElement(elements, e.playback, e.playback.Graph.IDOf(e.ID, el.Animation.Target)); target != nil {
		target.transitions = append(target.transitions, t)
	}
}

// findInAndOut applies e's transIn and transOut (SMIL 3.0 §11.6.3). One that does
// not fit into the time for which e shows is left out, and the transIn goes first.
func (e *Element) findInAndOut(elements []Element) {
	in, out := e.Markup.Transitions.In, e.Markup.Transitions.Out
	var taken timing.Time
	if in != nil && timing.TimeOf(in.Dur) <= e.Age.Plus(e.Left) {
		taken = timing.TimeOf(in.Dur)
		if e.Age < taken {
			e.addTransition(transition{Transition: in, progress: progressAt(in, e.Age), seen: true, heard: in.Audio}, elements)
		}
	}
	if out == nil || out.Dur == 0 {
		return
	}
	add := func(left timing.Time, seen, heard bool) {
		if elapsed := timing.TimeOf(out.Dur) - left; left.Definite() && elapsed >= 0 && e.Age-elapsed >= taken {
			e.addTransition(transition{Transition: out, progress: progressAt(out, elapsed), out: true, seen: seen, heard: heard}, elements)
		}
	}
	together := out.Audio && e.SoundLeft == e.Left
	add(e.Left, true, together)
	if out.Audio && !together {
		add(e.SoundLeft, false, true)
	}
}

func progressAt(t *smil.Transition, elapsed timing.Time) float64 {
	part := min(max(float64(elapsed)/float64(t.Dur), 0), 1)
	return t.StartProgress + part*(t.EndProgress-t.StartProgress)
}

// addTransition applies t to e. With scope="screen" (SMIL 3.0 §11.6.7) it also
// applies to the media objects that come or go with e and have none of their own.
func (e *Element) addTransition(t transition, elements []Element) {
	e.transitions = append(e.transitions, t)
	if !t.Screen || !t.seen {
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
// whether it is changing.
func (e *Element) fade() (gain float64, changing bool) {
	gain = 1
	for _, t := range e.transitions {
		if t.heard {
			gain, changing = gain*t.shown(), true
		}
	}
	return gain, changing
}

// untilFade returns for how long no audio transition begins on e, milestones aside.
func (e *Element) untilFade() timing.Time {
	t := e.Markup.Transitions
	if t == nil || e.UntilTransition == 0 || (t.In == nil || !t.In.Audio) && (t.Out == nil || !t.Out.Audio) {
		return timing.Unresolved
	}
	return e.UntilTransition
}
