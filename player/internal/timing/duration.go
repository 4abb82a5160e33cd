package timing

import (
	"smilplay/player/internal/smil"
)

// newClock returns the clock of an interval that begins at begin, with its simple
// duration (SMIL 3.0 §5.4.5, "Defining the simple duration"). Unless measure is
// set, a media duration that has not been asked for yet stays unresolved.
func (g *Graph) newClock(e *element, begin Time, measure bool) activeClock {
	n := e.node
	clock := activeClock{
		origin: begin, speed: n.speed, simpleDur: n.dur,
		reversedDur: Unresolved, stoppedAt: Unresolved, lastSimpleDur: Unresolved,
	}
	if measure && n.isMedia() && (!n.dynamic || e.phase == active) {
		g.askForContent(e)
	}
	byMedia := n.endsync == smil.EndSyncMedia || n.durMedia || !e.hasChildren()
	if n.dur == Unresolved && byMedia && e.embedded == None && (e.contentKnown || !n.isMedia()) {
		clock.simpleDur = e.signage().mediaDuration(e.content.Duration)
	}
	clock.fixedDur = clock.simpleDur != Unresolved
	if measure && (n.backwards || n.eases()) {
		g.applyManipulations(e, &clock)
	}
	return clock
}

// askForContent asks the host about a media object, unless it has answered already.
func (g *Graph) askForContent(e *element) {
	if e.contentKnown {
		return
	}
	n := e.node
	e.contentKnown = true
	e.content = g.host.Content(e.id, n.dur == Unresolved || n.min.media || n.max.media || n.needsMarkers)
	if e.content.Embedded != nil {
		e.embedded = g.tree.embed(e.id, e.content.Embedded)
	}
}

// passLength returns the active time that e's current pass takes.
func (e *element) passLength() Time { return e.node.withReturn(e.clock.simpleDur) }

// playingDuration returns the active time at which e's last pass ends. For a
// SMIL 1.0 loop, that lies beyond the active end.
func (e *element) playingDuration() Time {
	if e.node.smil1.loopsWhileFrozen && e.clock.simpleDur != 0 && !e.ranAway {
		return Indefinite
	}
	return e.intermediateActiveDuration(&e.clock)
}

// intermediateActiveDuration is SMIL 3.0 §5.4.5, "Intermediate Active Duration
// Computation". It counts on from the current pass, as earlier ones may have differed.
func (e *element) intermediateActiveDuration(clock *activeClock) Time {
	n := e.node
	length := n.withReturn(clock.simpleDur)
	switch {
	case clock.reversedDur.Definite():
		return clock.reversedDur
	case length == 0 && !e.repeatsAfterEmptyPass(clock) || e.ranAway || !n.repeats():
		return clock.passStart.Plus(length)
	case n.repeatsUncounted():
		return min(n.repeatDur, Indefinite)
	}
	left, rest := n.repeatCount-float64(clock.iteration), Unresolved
	switch {
	case left < 1 && clock.lastSimpleDur.Definite():
		rest = min(length, n.withReturn(clock.lastSimpleDur).Times(left))
	case left <= 1 || clock.fixedDur:
		rest = length.Plus(n.smil1.gap).Times(left).Minus(n.smil1.gap)
	}
	return min(clock.passStart.Plus(rest), n.repeatDur)
}

// repeatsAfterEmptyPass reports whether a pass of no length is followed by another.
// By the spec it never is, but where State decides, the next may have something to play.
func (e *element) repeatsAfterEmptyPass(clock *activeClock) bool {
	const maxEmptyPasses = 256
	return e.node.passesVary && !clock.fixedDur && clock.emptyPasses < maxEmptyPasses || e.signage().repeatsAfterEmptyPass()
}

// activeEnd is SMIL 3.0 §5.4.5, "Active duration algorithm", for an interval with
// that begin and end instance time.
func (e *element) activeEnd(clock activeClock, instances interval) Time {
	n := e.node
	if n.smil1.endsAtBegin {
		return instances.begin
	}
	end := min(clock.activeToParent(e.intermediateActiveDuration(&clock)), instances.end)
	least, most := e.activeBounds()
	// While it is paused the clock has no origin, but a min that was met before stays met.
	if least > 0 && (!e.paused || e.clock.activeToParent(least) > e.pausedAt) {
		end = max(end, clock.activeToParent(least))
	}
	if most.Definite() {
		end = min(end, clock.activeToParent(most))
	}
	return end
}

// activeBounds returns min and max, which are in active time and so scale with speed (SMIL
// 3.0 §14.3.1). If they conflict, both are ignored (§5.4.3, "The min and max attributes").
func (e *element) activeBounds() (least, most Time) {
	least, most = e.bounds()
	if least > most {
		return 0, Indefinite
	}
	return least, most
}

// bounds returns e's min and max.
func (e *element) bounds() (least, most Time) {
	n := e.node
	least, most = n.min.clock, n.max.clock
	if !n.min.media && !n.max.media || !e.contentKnown || e.content.Discrete {
		return least, most
	}
	mediaLeast, mediaMost := e.content.Duration, e.content.Duration
	if e.embedded != None {
		mediaLeast, mediaMost = e.embeddedBounds()
	}
	if n.min.media {
		least = mediaLeast
	}
	if n.max.media {
		most = mediaMost
	}
	return least, most
}

// plannedEnd is activeEnd for an interval that has not begun. It measures media
// only if something relies on the end.
func (g *Graph) plannedEnd(e *element, instances interval) Time {
	return e.activeEnd(g.newClock(e, instances.begin, e.node.needsEnd), instances)
}

// currentEnd returns the end of e's current interval by a clock. With
// restart="always", the next begin time ends it (SMIL 3.0 §5.4.5, "Interaction
// with restart semantics").
func (g *Graph) currentEnd(e *element, clock activeClock) Time {
	begin := e.current.begin
	instance, _ := g.endFor(e, begin, e.hasPlayed && e.previous.end == begin)
	end := min(e.activeEnd(clock, interval{begin, instance}), e.forcedEnd)
	if e.phase == active && e.restartsWhileActive() {
		end = min(end, g.firstBegin(e, begin+1))
	}
	return end
}

func (e *element) restartsWhileActive() bool {
	return e.node.restart == smil.RestartAlways && !e.node.inSeq
}

// beginsAgain reports whether e has a begin time for an interval after its current one.
func (g *Graph) beginsAgain(e *element) bool {
	if e.node.restart == smil.RestartNever || !e.current.begin.Definite() {
		return false
	}
	from := e.current.begin + 1
	if !e.restartsWhileActive() {
		from = max(from, e.expectedEnd)
	}
	return from.Definite() && g.firstBegin(e, from).Definite()
}

// predictEnd returns the end that dependents should reckon with. For a paused
// element, it counts the pause that is expected (SMIL 3.0 §5.4.5, "Paused elements
// and the active duration").
func (g *Graph) predictEnd(e *element) Time {
	if e.paused {
		clock := e.clock
		clock.origin = clock.origin.Plus(expectedTurn(&g.tree, e).Minus(e.pausedAt))
		return g.currentEnd(e, clock)
	}
	switch {
	case !e.predictsDuration(), e.clock.simpleDur != Unresolved && e.clock.fixedDur:
		return e.current.end
	case e.phase == deferred, e.phase == waiting && !e.pass.scheduledEarly, e.pass.reverse.playing():
		return e.current.end // Its children have no schedule to go by.
	}
	clock := e.clock
	if clock.simpleDur == Unresolved {
		clock.simpleDur = g.predictImplicitDuration(e)
	}
	clock.fixedDur = true
	return g.currentEnd(e, clock)
}

// cutOffTime returns the simple time at which c cuts its children off, if that is
// known (SMIL 3.0 §5.4.5, "Time container constraints on child durations").
func (c *element) cutOffTime() Time {
	if c.phase == idle || c.node.smil1.loopsWhileFrozen || c.paused {
		return c.clock.simpleDur
	}
	return min(c.clock.simpleDur, c.toLocal(c.current.end))
}
