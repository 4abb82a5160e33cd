package signage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/smiltime"
)

// isWindow reports whether an element both begins and ends by the wall clock.
func isWindow(el *smil.Element) bool {
	return slices.ContainsFunc(el.Timing.Begin, isWallclock) && slices.ContainsFunc(el.Timing.End, isWallclock)
}

func isScheduled(el *smil.Element) bool { return isWindow(el) || beginsBySeries(el) }

// windowIsOpen reports whether a begin of a window has come since its last end.
func windowIsOpen(el *smil.Element, epoch, now time.Time) bool {
	latest := func(values []smil.TimeValue) (last time.Time) {
		for _, v := range values {
			if !isWallclock(v) {
				continue
			}
			s := seriesOf(v.Wallclock, epoch)
			if n := s.searchAfter(now, v.Offset) - 1; n >= s.first && s.at(n).Add(v.Offset).After(last) {
				last = s.at(n).Add(v.Offset)
			}
		}
		return last
	}
	begin := latest(el.Timing.Begin)
	return !begin.IsZero() && !latest(el.Timing.End).After(begin)
}

// WallclockQuery asks for the first instance time that a wallclock value gives
// from a time on.
type WallclockQuery struct {
	Value *smil.TimeValue
	IsEnd bool
	From  smiltime.Time
	// Active is set while the element is active. BeganAt is then the document time at
	// which it began, and ParentTime the latest time at which something happened in
	// its parent.
	Active              bool
	BeganAt, ParentTime smiltime.Time
}

// WallclockInstance answers a query, or returns false where SMIL's rule applies.
// Of the begins of a series that are past, only the latest counts, however long
// ago the series started.
func (r *Rules) WallclockInstance(engine Engine, id ID, q WallclockQuery) (smiltime.Time, bool) {
	repeats, closing := q.Value.Wallclock.Repeats(), q.IsEnd && q.Active && r.inPlaylist
	if !repeats && !closing {
		return 0, false
	}
	clock, offset, from := engine.Clock(), smiltime.Of(q.Value.Offset), q.From
	if q.IsEnd && repeats {
		from = from.Plus(1) // An end closes the window before, not the one that opens with it.
	}
	since := engine.ToDocument(id, from.Minus(offset))
	if closing { // A pause of the parent must not carry a window past its end.
		since = min(since, q.BeganAt.Minus(offset)+1)
	}
	if !since.Definite() {
		return smiltime.Unresolved, true
	}
	s := seriesOf(q.Value.Wallclock, clock.Epoch)
	n := s.first
	if q.IsEnd || since > -smiltime.Limit/2 {
		n = s.search(clock.FirstUnreached(since))
	}
	if !q.IsEnd {
		n = max(n, s.search(clock.FirstUnreached(engine.Now().Minus(offset)+1))-1)
	}
	if n > s.last {
		return smiltime.Unresolved, true
	}
	at := engine.FromDocument(id, clock.DocumentTime(s.at(n))).Plus(offset)
	if closing {
		at = max(at, q.ParentTime)
	}
	return max(at, from), true
}

// Expiry returns when a begin time that came before the element's turn stops
// counting, given the end instance time that goes with it. A time of a series that
// has no end counts for as long as the element would have played.
func (r *Rules) Expiry(engine Engine, id ID, begin, end smiltime.Time) smiltime.Time {
	if r.element != nil && r.element.Timing.End == nil && beginsBySeries(r.element) {
		return engine.ActiveEnd(id, begin, end)
	}
	return end
}

// PlaysIfOpen reports whether the element has at most one interval in each pass
// of its parent, which OpenWindow gives.
func (r *Rules) PlaysIfOpen() bool { return r.playsIfOpen }

// OpenWindow returns the begin, and the end instance time, of an element whose
// turn comes at a time. It returns false if no window of the element is open.
func (r *Rules) OpenWindow(engine Engine, id ID, turn smiltime.Time) (begin, end smiltime.Time, ok bool) {
	// What catches up with the past goes by the window that is open now.
	now := max(turn, present(engine, id))
	for opens := engine.FirstBegin(id, -smiltime.Limit); opens <= now; opens = engine.FirstBegin(id, opens+1) {
		end, ok = engine.EndFor(id, opens)
		begin = max(opens, turn)
		if closes := r.Expiry(engine, id, opens, end); ok && closes > begin {
			return begin, end, true
		}
	}
	return 0, 0, false
}
