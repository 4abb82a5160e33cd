package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// uses is which features a screen's documents have, of those that make the stage
// look at every milestone. Without them the graph may skip ahead.
type uses struct {
	bounds, focus, erase, windows bool
}

func (u *uses) add(doc *source.Document) {
	u.windows = u.windows || turnsWindows(doc)
	for _, el := range doc.Elements {
		u.addEvents(el.Timing.Begin)
		u.addEvents(el.Timing.End)
		u.erase = u.erase || el.Kind == smil.MediaObject && doc.Layout.Rendering(el).NeverErase
	}
}

func (u *uses) addEvents(values []smil.TimeValue) {
	for _, v := range values {
		u.bounds = u.bounds || v.Event == smil.InBoundsEvent || v.Event == smil.OutOfBoundsEvent
		u.windows = u.windows || v.Event == smil.TopLayoutOpenEvent || v.Event == smil.TopLayoutCloseEvent
		u.focus = u.focus || v.Event == smil.FocusInEvent || v.Event == smil.FocusOutEvent
	}
}

func (sc *screen) watched() bool {
	return sc.uses.erase || sc.uses.windows || sc.uses.bounds && sc.stage.pointer.Set || sc.uses.focus && sc.focus != timing.None
}

// nextLook returns the playing time that a walk must not pass, or Never.
func (s *Stage) nextLook() time.Duration {
	top := s.top()
	if len(top.guests) == 0 && !top.watched() {
		return Never
	}
	if s.pointer != s.lookedAt || top.uses.windows && top.windows == nil {
		return s.now
	}
	next := s.Next()
	if top.stirs {
		next = min(next, nextMultiple(s.now, boundsStep))
	}
	if next != Never && next-1 > s.now && slices.ContainsFunc(s.playing(), (*screen).mayLeaveRemnant) {
		return next - 1 // to see the last picture
	}
	return next
}

// walk moves the time on to stop, or to an earlier instant that needs a look.
func (s *Stage) walk(stop time.Duration) {
	alone := len(s.top().guests) == 0
	for _, sc := range s.playing() {
		if sc.held() {
			sc.origin += stop - s.now
		}
		sc.walking, sc.stopped = alone, false
		sc.graph.Advance(timing.TimeOf(stop - sc.origin))
		sc.walking = false
		s.rows.follow(sc, sc.playingTime)
		if alone && (sc.stopped || sc.graph.Ended()) {
			stop = min(stop, max(sc.playingTime(sc.graph.Now()), s.now))
		}
	}
	s.now = stop
}

// react does what this instant calls for, and reports whether a graph may have
// more to do in it.
func (s *Stage) react() bool {
	for _, sc := range s.playing() {
		if sc.uses.erase {
			sc.keepRemnants()
		}
		if sc.followLoaded() || sc.dropLostFocus() || sc.turnWindows() && s.takeTurn() {
			return true
		}
	}
	return s.dismissGuests() || s.crossBounds()
}

// tire spends the patience of a trial on work that no graph polls for.
func (s *Stage) tire(effort int) {
	const perPoll = 256
	if s.effort += effort; s.effort >= perPoll && s.patience > 0 {
		s.effort, s.patience = 0, s.patience-1
	}
}
