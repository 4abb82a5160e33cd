package timing

import (
	"slices"
	"sort"
)

// A container that plays backwards (SMIL 3.0 §14.3.4, "Handling negative speeds on
// time containers") shows what a forward run of it shows at the same simple time.
// That run is a graph of its own, made anew for each segment between two of its
// milestones. It takes no input, so the children do not respond to events.

// forwardPass describes one forward pass of a container. It never changes.
type forwardPass struct {
	duration Time
	// milestones are the simple times at which something happens, from 0 on.
	milestones []Time
	departures departures
}

const maxForwardMilestones = 4096

// reversePlay is the state of a container while it plays backwards.
type reversePlay struct {
	// forward is the state of the forward run at the milestone numbered segment. It
	// never changes, and is nil unless the container plays backwards.
	forward *elementTree
	segment int
	// reported lists the descendants that have been reported as playing.
	reported []ID
}

func (r *reversePlay) playing() bool { return r.forward != nil }

// beginsBackwards reports whether c's children play backwards from the start of a pass.
func (c *element) beginsBackwards() bool {
	return c.node.backwards && !c.node.autoReverse && c.hasChildren()
}

// standaloneGraph returns a graph in which c is the body, and plays one plain pass.
func (g *Graph) standaloneGraph(c *element) *Graph {
	n := *c.node
	n.attributes = attributes{
		begin: zeroOffset(), dur: n.dur, durMedia: n.durMedia, repeatDur: Unresolved, max: bound{clock: Indefinite},
		endsync: n.endsync, manipulations: manipulations{speed: 1},
	}
	n.parent, n.inSeq, n.inExcl, n.standalone = noIndex, false, false, true
	n.dynamic, n.needsEnd, n.schedulesEarly = false, false, false
	n.keepSignageRulesForOnePass()
	alone := &Graph{host: silentHost{g.host}, root: c.id, tree: g.tree.blank()}
	alone.tree.outer = &g.tree
	alone.tree.elements[c.id] = &element{id: c.id, parentID: None, node: &n, scope: c.scope, embedded: None}
	return alone
}

// forwardPassOf plays a pass of c by itself, unless that has been done.
func (g *Graph) forwardPassOf(c *element) *forwardPass {
	if c.forwardPass != nil {
		return c.forwardPass
	}
	pass, alone := &forwardPass{duration: Unresolved, departures: departures{}}, g.standaloneGraph(c)
	alone.departures = pass.departures
	for at := Time(0); at.Definite() && len(pass.milestones) < maxForwardMilestones; at = alone.Next() {
		alone.Advance(at)
		if alone.Ended() {
			pass.duration = alone.now
			pass.departures.noteHidden(&alone.tree, alone.body(), alone.now)
			break
		}
		pass.milestones = append(pass.milestones, at)
	}
	c.forwardPass = pass
	return pass
}

// playBackwards makes c play backwards from a simple time.
func (g *Graph) playBackwards(c *element, from Time) {
	g.endPass(c, from)
	c.pass.serial = 0
	milestones := g.forwardPassOf(c).milestones
	g.showSegment(c, sort.Search(len(milestones), func(i int) bool { return milestones[i] >= from })-1)
}

// showSegment shows what follows a milestone of the forward pass, or nothing for -1.
func (g *Graph) showSegment(c *element, segment int) {
	alone := g.standaloneGraph(c)
	if segment >= 0 {
		alone.Advance(c.forwardPass.milestones[segment])
	}
	alone.tree.outer, alone.host = nil, nil // Copies of g share it, and must not keep g alive.
	c.pass.reverse.forward, c.pass.reverse.segment = &alone.tree, segment
	g.reportReversedChildren(c)
}

// reverseMilestone returns when autoReverse next turns c round, or c leaves a segment.
func (c *element) reverseMilestone() milestone {
	r, clock := &c.pass.reverse, &c.clock
	switch {
	case r.playing() && r.segment > 0:
		back := c.passLength() - c.unease(c.forwardPass.milestones[r.segment])
		return milestone{clock.activeToParent(clock.passStart.Plus(back)), rankRepeat, doPreviousSegment}
	case !r.playing() && c.node.autoReverse && clock.simpleDur > 0 && c.hasChildren():
		return milestone{clock.activeToParent(clock.passStart.Plus(clock.simpleDur)), rankRepeat, doAutoReverse}
	}
	return never()
}

// reportReversedChildren raises the begins and ends of what plays backwards in c.
func (g *Graph) reportReversedChildren(c *element) {
	r := &c.pass.reverse
	var playing []ID
	if r.playing() && r.segment >= 0 && c.playing && !c.beginUnreported {
		playing = appendPlaying(nil, r.forward, r.forward.at(c.id))
	}
	for _, id := range r.reported {
		if !slices.Contains(playing, id) {
			g.reportRemoval(g.tree.at(id))
		}
	}
	for _, id := range playing {
		if e := g.tree.at(id); e.reported != reportedPlaying {
			e.beganAt = g.observedTime()
			g.reportBegin(e)
		}
	}
	r.reported = playing
}

// appendPlaying appends the descendants of c that play.
func appendPlaying(dst []ID, tree *elementTree, c *element) []ID {
	for _, id := range c.pass.showing {
		if e := tree.at(id); e.playing {
			dst = appendPlaying(append(dst, id), tree, e)
		}
	}
	return append(dst, c.pass.reverse.reported...)
}

// appendReversedSamples appends what shows inside c at a moment of its simple time.
func (c *element) appendReversedSamples(dst []Sample, m moment) []Sample {
	r := &c.pass.reverse
	if r.segment < 0 {
		return dst
	}
	end := c.clock.simpleDur
	if milestones := c.forwardPass.milestones; r.segment+1 < len(milestones) {
		end = min(end, milestones[r.segment+1])
	}
	m.at = min(m.at, end-1)
	first := len(dst)
	for _, id := range r.forward.at(c.id).pass.showing {
		dst = appendSamples(dst, r.forward, r.forward.at(id), m)
	}
	c.forwardPass.fillInBackwards(dst[first:], r.forward, m)
	for i := first; i < len(dst); i++ {
		dst[i].Since += c.beganAt
	}
	return dst
}

// endBackwardPass removes c's children, if they play backwards.
func (g *Graph) endBackwardPass(c *element) {
	if !c.pass.reverse.playing() {
		return
	}
	if g.milestoneTime == g.now {
		g.lastPicture = c.appendReversedSamples(g.lastPicture, moment{at: c.pass.cursor})
	}
	c.pass.reverse.forward = nil
	g.reportReversedChildren(c)
}
