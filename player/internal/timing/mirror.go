package timing

import (
	"slices"
	"sort"
)

// A container that plays backwards shows what a forward run of it shows at the
// same simple time. That run is a graph of its own, made anew for each stretch
// between two of its milestones. It takes no input.

// rehearsal is one forward pass of a container. It never changes.
type rehearsal struct {
	duration Time
	// milestones are the simple times at which something happens, from 0 on.
	milestones []Time
}

const maxRehearsedMilestones = 4096

// mirror is the state of a container while it plays backwards.
type mirror struct {
	// shadow has been advanced to the milestone numbered stretch, and then never changes.
	shadow  *Graph
	stretch int
	// mirrored are the descendants that have been reported as playing.
	mirrored []ID
}

// alone returns a graph in which c is the body, and plays one plain pass.
func (g *Graph) alone(c *element) *Graph {
	n := *c.node
	n.attributes = attributes{
		begin: []condition{{}}, dur: n.dur, durMedia: n.durMedia, repeatDur: Unresolved, max: bound{clock: Indefinite},
		endsync: n.endsync, manipulations: manipulations{speed: 1},
	}
	n.parent, n.dynamic, n.unconditional = noIndex, false, true
	n.needsEnd, n.primes, n.conventions = false, false, conventions{}
	shadow := &Graph{host: silentHost{g.host}, root: c.id, outer: g, scopes: g.scopes, elements: make([]*element, len(g.elements))}
	shadow.elements[c.id] = &element{id: c.id, parentID: None, node: &n, scope: c.scope, embedded: None}
	return shadow
}

func (g *Graph) rehearse(c *element) *rehearsal {
	if c.rehearsal != nil {
		return c.rehearsal
	}
	r, shadow := &rehearsal{duration: Unresolved}, g.alone(c)
	for at := Time(0); at.Definite() && len(r.milestones) < maxRehearsedMilestones; at = shadow.Next() {
		if shadow.Advance(at); shadow.Ended() {
			r.duration = shadow.now
			break
		}
		r.milestones = append(r.milestones, at)
	}
	c.rehearsal = r
	return r
}

// turn makes c play backwards from a simple time.
func (g *Graph) turn(c *element, from Time) {
	g.rouseBelow(c)
	g.cutChildren(c, from)
	g.hideChildren(c)
	c.stamp = 0
	milestones := g.rehearse(c).milestones
	g.showStretch(c, sort.Search(len(milestones), func(i int) bool { return milestones[i] >= from })-1)
}

func (g *Graph) showStretch(c *element, stretch int) {
	c.shadow, c.stretch = g.alone(c), stretch
	if stretch >= 0 {
		c.shadow.Advance(c.rehearsal.milestones[stretch])
	}
	c.shadow.outer, c.shadow.host = nil, nil
	g.reportMirrored(c)
}

// mirrorMilestone returns when c next turns, or leaves a stretch.
func (c *element) mirrorMilestone() milestone {
	switch {
	case c.shadow != nil && c.stretch > 0:
		back := c.node.period(c.simple) - c.unease(c.rehearsal.milestones[c.stretch])
		return milestone{c.activeToParent(c.passStart.Plus(back)), rankRepeat, doStepBack}
	case c.shadow == nil && c.node.autoReverse && c.simple > 0 && c.hasChildren():
		return milestone{c.activeToParent(c.passStart.Plus(c.simple)), rankRepeat, doTurn}
	}
	return never()
}

// reportMirrored raises the begins and ends of what plays in c's shadow.
func (g *Graph) reportMirrored(c *element) {
	var playing []ID
	if c.shadow != nil && c.stretch >= 0 && c.playing && !c.quiet {
		playing = c.shadow.playingIn(nil, c.shadow.at(c.id))
	}
	for _, id := range c.mirrored {
		if !slices.Contains(playing, id) {
			g.reportRemoval(g.at(id))
		}
	}
	for _, id := range playing {
		if e := g.at(id); e.row != rowPlaying {
			e.since = g.observed()
			g.reportBegin(e)
		}
	}
	c.mirrored = playing
}

func (g *Graph) playingIn(dst []ID, c *element) []ID {
	for _, id := range c.showing {
		if e := g.at(id); e.playing {
			dst = g.playingIn(append(dst, id), e)
		}
	}
	return append(dst, c.mirrored...)
}

// sampleShadow appends what shows inside c at a moment of its simple time.
func (c *element) sampleShadow(dst []Sample, m moment) []Sample {
	if c.stretch < 0 {
		return dst
	}
	end := c.simple
	if milestones := c.rehearsal.milestones; c.stretch+1 < len(milestones) {
		end = min(end, milestones[c.stretch+1])
	}
	m.at = min(m.at, end-1)
	first := len(dst)
	for _, id := range c.shadow.at(c.id).showing {
		dst = c.shadow.sampleTree(dst, c.shadow.at(id), m)
	}
	for i := first; i < len(dst); i++ {
		dst[i].Since += c.since
	}
	return dst
}

// dropShadow ends a backward pass.
func (g *Graph) dropShadow(c *element) {
	if c.shadow == nil {
		return
	}
	if g.instant == g.now {
		g.gone = c.sampleShadow(g.gone, moment{at: c.cursor})
	}
	c.shadow = nil
	g.reportMirrored(c)
}
