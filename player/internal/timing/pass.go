package timing

import "smilplay/player/internal/smil"

// pass is a container's state in one simple duration.
type pass struct {
	// serial is 0 while no child has state that counts.
	serial serial
	// cursor is the latest simple time at which something happened inside, and visit
	// the visit that last moved it.
	cursor Time
	visit  serial
	// beganAt is the document time at which the pass began.
	beganAt Time
	// scheduledEarly is set while the children are scheduled ahead of the begin.
	scheduledEarly bool
	// irregular is set when the next pass may differ from this one.
	irregular bool
	skipping  skipState

	// frozen is the child of a seq or excl that shows until the next one begins, or None.
	frozen ID
	// activeChild is the child of an excl that plays or is about to, or None.
	activeChild ID
	pauseQueue  pauseQueue
	// turn is that of the child of a seq that plays now or next, and lastEnd is when
	// the last child is expected to end.
	turn    int
	lastEnd Time
	// skippedTurns is never changed in place.
	skippedTurns []skippedTurns

	milestones milestoneQueue
	showing    []ID
	// held is what a presentation, or a frozen container of the 1998 draft, showed as it
	// ended and has since removed. It is never changed in place.
	held    []Sample
	text    TextProgress
	endsync endsyncState
	reverse reversePlay
	// presentation is set on a media object that plays one forwards.
	presentation *presentation
}

// schedulePass resets a container's children and schedules them.
func (g *Graph) schedulePass(c *element) {
	c.pass = pass{
		serial: g.newSerial(), frozen: None, activeChild: None, lastEnd: Unresolved,
		milestones: c.pass.milestones.emptied(), showing: c.pass.showing[:0],
	}
	if c.beginsBackwards() {
		return
	}
	if c.embedded != None {
		g.schedulePresentation(c, c.content.Embedded, c.content.Start, -TimeOf(c.node.source.Media.ClipBegin))
	}
	c.signage().passScheduled(g)
	if c.node.container == smil.Seq {
		g.scheduleTurn(c, 0, 0)
		return
	}
	for i := range c.node.children {
		g.reset(g.tree.child(c, i), c.pass.serial, 0)
	}
}

// beginPass starts the clock of a pass that has been scheduled.
func (g *Graph) beginPass(c *element) {
	c.pass.scheduledEarly, c.pass.visit, c.pass.beganAt = false, g.visit, g.milestoneTime
	c.signage().passBegan(g)
	if c.beginsBackwards() {
		g.playBackwards(c, c.ease(c.clock.simpleDur+min(c.clock.passStart, 0)))
		return
	}
	g.beginLinkTargets(c)
	if c.node.container != smil.Seq {
		for i := range c.node.children {
			g.deliverMissedBegins(g.tree.child(c, i))
		}
	}
}

// reset begins e's life-cycle in a pass of its parent (SMIL 3.0 §5.4.3,
// "Resetting element state").
func (g *Graph) reset(e *element, parentPass serial, implicitSyncbase Time) {
	e.lifecycle = lifecycle{
		parentPass: parentPass, implicitSyncbase: implicitSyncbase, notBefore: beforeAll, clock: activeClock{speed: 1},
		expectedEnd: Unresolved, forcedEnd: Unresolved, deferredBegin: Unresolved, due: never(),
		linkTimes: linkTimes{passedOver: Unresolved},
	}
	*g.tree.queueSlot(e.id) = 0
	e.signage().reset()
	e.clearEventTimes()
	e.ignored = !e.node.standalone && !g.passesTests(e)
	if parent := g.tree.parent(e); parent != nil && !e.ignored {
		parent.addToEndsync(e)
	}
	g.inheritBegin(e)
	g.updates.add(e)
}

// repeat ends a pass of c and begins the next (SMIL 3.0 §5.4.3, "The repeatCount,
// repeatDur, and repeat attributes").
func (g *Graph) repeat(c *element) {
	g.endPass(c, c.clock.simpleDur)
	clock := &c.clock
	clock.passStart = clock.passStart.Plus(c.passLength()).Plus(c.node.smil1.gap)
	clock.iteration++
	clock.lastSimpleDur = clock.simpleDur
	clock.emptyPasses++
	if clock.simpleDur > 0 {
		clock.emptyPasses = 0
	}
	if !g.skipLoop(c) {
		c.signage().skipOldPasses(g)
		g.beginNextPass(c)
	}
	if c.node.source.Kind == smil.StateAction {
		g.enter(c)
	}
	if !g.inPast {
		g.raiseTimingEvent(c, smil.RepeatEvent)
	}
}

// endPass ends and removes all of c's children at a simple time.
func (g *Graph) endPass(c *element, at Time) {
	g.catchUpLoopsIn(c, false)
	g.cutOffChildren(c, at)
	g.removeChildren(c)
}

func (g *Graph) beginNextPass(c *element) {
	c.signage().refreshContent()
	fresh := g.newClock(c, c.clock.origin, true)
	c.clock.simpleDur, c.clock.fixedDur = fresh.simpleDur, fresh.fixedDur
	g.schedulePass(c)
	g.beginPass(c)
}

// visitsEachPass reports whether each repeat of e is a milestone. The passes of
// most leaves are simply worked out from the time.
func (e *element) visitsEachPass() bool {
	return e.hasChildren() || e.clock.iteration > 0 || e.node.repeatsAreObserved() ||
		e.node.source.Kind == smil.StateAction || e.signage().visitsEachPass()
}
