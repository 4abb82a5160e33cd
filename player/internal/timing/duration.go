package timing

import (
	"math"

	"smilplay/player/internal/smil"
)

// newRun returns the state of an interval that begins at begin. Unless probe is
// set, a media duration that has not been asked for yet stays unresolved.
func (g *Graph) newRun(e *element, begin Time, probe bool) run {
	n := e.node
	r := run{zero: begin, speed: n.speed, reversed: Unresolved, stoppedAt: Unresolved, simple: n.dur, lastSimple: Unresolved}
	if probe && n.isMedia() && (!n.dynamic || e.phase == active) {
		g.probe(e)
	}
	byMedia := n.endsync == smil.EndSyncMedia || n.durMedia || !e.hasChildren()
	if n.dur == Unresolved && byMedia && e.embedded == None && (e.probed || !n.isMedia()) {
		r.simple = e.mediaDuration()
	}
	r.fixed = r.simple != Unresolved
	if probe && (n.backwards || n.eases()) {
		end, _ := g.endInstance(e, begin, false)
		g.manipulate(e, &r, end)
	}
	return r
}

// repeatEnd returns the active time at which the last pass ends, given the
// simple duration of the current one: "Intermediate Active Duration Computation".
func (e *element) repeatEnd(r run, simple Time) Time {
	n := e.node
	if n.loops && simple != 0 && !e.spent {
		return Indefinite
	}
	return e.countedEnd(r, simple)
}

// countedEnd is repeatEnd without what a loop adds in place of freezing.
func (e *element) countedEnd(r run, simple Time) Time {
	n := e.node
	simple = n.period(simple)
	switch {
	case r.reversed.Definite():
		return r.reversed
	case simple == 0 && !e.triesAgain(r) || e.spent || !n.repeats():
		return r.passStart.Plus(simple)
	case n.repeatCount == 0 || math.IsInf(n.repeatCount, 1):
		return min(n.repeatDur, Indefinite)
	}
	left, passes := n.repeatCount-float64(r.iteration), Unresolved
	switch {
	case left < 1 && r.lastSimple.Definite():
		passes = min(simple, n.period(r.lastSimple).Times(left))
	case left <= 1 || r.fixed:
		passes = simple.Plus(n.gap).Times(left).minus(n.gap)
	}
	return min(r.passStart.Plus(passes), n.repeatDur)
}

// triesAgain reports whether a pass of no length is followed by another. By the
// spec it never is, but where State decides, the next may have something to play.
func (e *element) triesAgain(r run) bool {
	const maxEmptyPasses = 256
	return e.node.retries || e.node.varies && !r.fixed && r.emptyPasses < maxEmptyPasses
}

// activeEnd is "Computing the active duration" for an interval with that begin
// and end instance time.
func (e *element) activeEnd(r run, span interval) Time {
	n := e.node
	if n.weightless {
		return span.begin
	}
	end := r.activeToParent(e.countedEnd(r, r.simple))
	least, most := e.resolve(n.min), e.resolve(n.max)
	if least > most {
		least, most = 0, Indefinite
	}
	if end = min(end, span.end); least > 0 {
		end = max(end, r.zero.Plus(least))
	}
	if most.Definite() {
		end = min(end, r.zero.Plus(most))
	}
	return end
}

func (e *element) resolve(b bound) Time {
	if b.media && e.probed && !e.content.Discrete {
		return e.content.Duration
	}
	return b.clock
}

// endOfInterval returns the end of e's current interval if its pass lasts simple.
func (g *Graph) endOfInterval(e *element, r run) Time {
	begin := e.current.begin
	limit, _ := g.endInstance(e, begin, e.played && e.previous.end == begin)
	end := min(e.activeEnd(r, interval{begin, limit}), e.forcedEnd)
	if e.phase == active && e.node.restart == smil.RestartAlways && !g.inSeq(e) {
		end = min(end, g.firstInstance(e, false, begin+1))
	}
	return end
}

// forecastEnd returns the end that dependents should reckon with.
func (g *Graph) forecastEnd(e *element) Time {
	if e.paused {
		r := e.run
		r.zero = r.zero.Plus(g.turnOf(e).minus(e.pausedAt))
		return g.endOfInterval(e, r)
	}
	if e.phase == deferred || !e.node.forecasts() || e.simple != Unresolved && e.fixed || e.phase == waiting && !e.primed || e.shadow != nil {
		return e.current.end
	}
	r := e.run
	if r.simple == Unresolved {
		r.simple = g.forecast(e)
	}
	r.fixed = true
	return g.endOfInterval(e, r)
}

// passLimit returns the simple time at which c cuts its children, if known.
func (c *element) passLimit() Time {
	if c.phase == idle || c.node.loops || c.paused {
		return c.simple
	}
	return min(c.simple, c.toLocal(c.current.end))
}
