package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// A loop that nothing depends on plays every pass alike. On a long walk it
// sleeps through them, and is woken to play only the part of the last one.

type sleepState uint8

const (
	awake sleepState = iota
	asleep
	asleepLate // catching up with a begin in the past, or under a link's seek
)

// fallAsleep puts c to sleep between two passes, if whole passes lie ahead.
func (g *Graph) fallAsleep(c *element) bool {
	until, state := g.target, asleep
	switch {
	case g.late:
		until, state = max(g.now, g.skipUntil), asleepLate
	case g.recording || c.node.raises&(1<<smil.RepeatEvent) != 0:
		return false
	}
	length := g.instant - c.passSince
	if c.disturbed || c.simple == 0 || c.node.backwards || c.node.autoReverse || c.node.source.Kind == smil.StateAction ||
		len(c.node.crossing) > 0 || until.minus(g.instant) < length.Times(2) {
		return false
	}
	fixed := c.fixed
	if c.fixed = true; c.lastWholePass() <= c.passStart {
		c.fixed = fixed
		return false
	}
	c.sleep, c.stamp = state, 0
	g.sleepers = append(g.sleepers, c.id)
	return true
}

// lastWholePass returns the active time at which a sleeping loop must wake, so
// that it comes to its own end in the ordinary way.
func (c *element) lastWholePass() Time {
	period := c.simple + c.node.gap
	left := c.repeatEnd(c.run, c.simple).minus(c.passStart)
	if !left.Definite() {
		return Unresolved
	}
	return c.passStart + ((left+c.node.gap)/period-1)*period
}

// disturb notes that the passes around e may not be like the next ones.
func (g *Graph) disturb(e *element) {
	for ; e != nil; e = g.parent(e) {
		e.disturbed = true
	}
}

// wakeWhere brings sleeping loops up to and including the present.
func (g *Graph) wakeWhere(matches func(*element) bool) {
	g.wakeEach(matches, rankLast)
	g.settle()
}

// rouse brings the loops in e up to the present, at which e is about to stop.
func (g *Graph) rouse(e *element) {
	g.wakeEach(func(c *element) bool { return g.within(c, e) }, rankClose)
}

func (g *Graph) rouseBelow(e *element) {
	g.wakeEach(func(c *element) bool { return c != e && g.within(c, e) }, rankClose)
}

func (g *Graph) wakeEach(matches func(*element) bool, through rank) {
	for {
		i := slices.IndexFunc(g.sleepers, func(id ID) bool { return matches(g.at(id)) })
		if i < 0 {
			return
		}
		c := g.at(g.sleepers[i])
		g.sleepers = slices.Delete(g.sleepers, i, i+1)
		g.wake(c, through)
	}
}

// wake moves c to the pass it is in by now, and plays that pass so far.
func (g *Graph) wake(c *element, through rank) {
	parent := g.parent(c)
	now := g.localNow(parent)
	if c.phase == active && !c.node.loops {
		now = min(now, c.current.end)
	}
	period := c.simple + c.node.gap
	elapsed := min(c.parentToActive(now).minus(c.passStart), c.repeatEnd(c.run, c.simple).minus(c.passStart))
	passes := max(elapsed, 0) / period
	if through < rankRepeat && passes > 0 && elapsed%period == 0 {
		passes--
	}
	c.passStart += passes * period
	c.iteration += int64(passes)
	limit := milestone{at: c.ease(min(elapsed-passes*period, c.simple)), rank: through + 1}

	outer := *g
	g.waking++
	g.late, g.instant = c.sleep == asleepLate, g.toDocument(c, 0)
	g.target, g.revisionQueue = g.toDocument(c, limit.at), revisionQueue{}
	g.nextPass(c)
	g.touch(c)
	g.settle()
	for len(c.agenda) > 0 && g.at(c.agenda[0]).due.before(limit) {
		child := g.at(c.agenda[0])
		g.visit = g.newStamp()
		c.cursor, c.visit = max(c.cursor, child.due.at), g.visit
		g.instant = g.toDocument(c, c.cursor)
		g.visitMilestone(child)
	}
	g.waking--
	c.disturbed = c.disturbed || g.late
	g.late, g.instant, g.visit = outer.late, outer.instant, outer.visit
	g.target, g.revisionQueue = outer.target, outer.revisionQueue
}
