package timing

import (
	"math"
	"slices"

	"smilplay/player/internal/smil"
)

// smil1Rules are what SMIL 3.0's attributes cannot say of SMIL 1.0 and its 1998 draft.
type smil1Rules struct {
	// applies is set on every element of such a document.
	applies bool
	// freezesStillsOnly is the draft's default fill: continuous media are removed.
	freezesStillsOnly bool
	// holdsLastPicture is the draft's fill="freeze" on a container.
	holdsLastPicture bool
	// draft is set on every element of a document in the 1998 draft.
	draft bool
	// loopsWhileFrozen repeats the element for as long as it would be frozen.
	loopsWhileFrozen bool
	// endsAtBegin is set on a loop that does not lengthen its parent. Its interval
	// is empty, and all its playing is done while it is frozen.
	endsAtBegin bool
	// gap comes between passes, since repeat also repeats the begin offset.
	gap Time
}

// translateSMIL1 puts repeat and the draft's fill into SMIL 3.0's terms. Later
// versions still accept repeat (SMIL 3.0 §5.4.3, "SMIL 1.0 repeat (deprecated)").
func (n *node) translateSMIL1(version smil.Version) {
	t := &n.source.Timing
	n.smil1.applies = version <= smil.SMIL10
	n.smil1.draft = version == smil.Draft1998
	n.smil1.freezesStillsOnly = n.smil1.draft && t.Fill == smil.FillAuto
	n.smil1.holdsLastPicture = n.smil1.draft && t.Fill == smil.FillFreeze && n.isTimeContainer()
	if t.Repeat != 0 && t.Repeat != 1 && !n.repeats() {
		n.translateRepeat(t.Repeat)
	}
	if n.fill == smil.FillLoop {
		n.smil1.loopsWhileFrozen, n.fill = true, smil.FillFreeze
	}
}

// translateRepeat turns a seq of copies, each with the element's begin and end,
// into the passes of one interval.
func (n *node) translateRepeat(count float64) {
	n.repeatCount = count
	if n.smil1.applies && math.IsInf(count, 1) {
		if len(n.end) == 0 {
			n.smil1.loopsWhileFrozen, n.smil1.endsAtBegin, n.fill = true, true, smil.FillFreeze
		}
		return
	}
	delay, delayed := soleOffset(n.begin)
	n.smil1.gap = max(delay, 0)
	if end, ok := soleOffset(n.end); ok && delayed && end > delay {
		n.dur, n.end = min(n.dur, end.Minus(delay)), nil
	}
}

// childrenPlayWhileFrozen reports whether e's children go on after its desired
// end, as the loops and anchors of SMIL 1.0 do until their parent's effective end.
func (e *element) childrenPlayWhileFrozen() bool {
	n := e.node
	return n.smil1.applies && e.clockRunning && n.fill == smil.FillFreeze && !e.pass.milestones.empty() &&
		e.embedded == None && (n.isMedia() || n.dur == Unresolved)
}

// cutOffAllButLoops is cutOffChildren, but spares anchors and what loops while frozen.
func (g *Graph) cutOffAllButLoops(c *element, at Time) {
	for _, id := range slices.Clone(c.pass.milestones.ids) {
		if child := g.tree.at(id); child.phase != idle && child.node.source.Kind != smil.Area {
			child.ignored = true
			g.cutOff(c, child, at)
		}
	}
}

// isUntimedStill reports whether SMIL 1.0's endsync="first" overlooks e, as in
// figure 6.2 b of the 1998 draft. In later versions, such a child ends the par.
func (e *element) isUntimedStill() bool {
	return e.node.smil1.applies && e.node.isMedia() && e.node.dur == Unresolved && e.contentKnown &&
		e.content.Duration == 0 && e.embedded == None
}

// endIsUnknown reports whether the 1998 draft knows no end for e, whose interval has just
// ended (§6.2, "End Time"). A picture that has failed has an end, so that nothing waits on it.
func (e *element) endIsUnknown() bool {
	n := e.node
	switch {
	case !n.smil1.draft || len(n.end) > 0:
		return false
	case n.smil1.endsAtBegin:
		return true
	case n.isTimeContainer():
		return n.dur == Unresolved && e.pass.endsync.onlyUnknownEnds()
	}
	return e.isUntimedStill() && e.content.Visible
}

// waitsForOutsideEnd reports whether c is a par of the 1998 draft that only the user can
// end: no child has a known end, and no par around it gives it one (§6.2, "End Time").
func (c *element) waitsForOutsideEnd() bool {
	if c.node.source.Kind != smil.Par || !c.pass.endsync.onlyUnknownEnds() {
		return false
	}
	nodes := c.scope.plan.nodes
	for n := c.node; n.parent != noIndex; n = &nodes[n.parent] {
		switch parent := &nodes[n.parent]; {
		case parent.container == smil.Par:
			return false
		case n.position < len(parent.children)-1:
			return true
		}
	}
	return true
}

// endsWithKnownEnds reports whether c is a par of the 1998 draft in which a child has had a known
// end. Children that only wait for the user then end with it (§6.2, "Begin/End Time of Children").
func (c *element) endsWithKnownEnds() bool {
	return c.node.smil1.draft && c.node.source.Kind == smil.Par && c.node.endsync == smil.EndSyncLast && c.pass.endsync.knownEnd
}

// childrenOnlyWait reports whether each child of c that is not over is a container that
// waits for an outside end, or is held up by one that does.
func (c *element) childrenOnlyWait(tree *elementTree) bool {
	for _, id := range c.pass.milestones.ids {
		switch e := tree.at(id); {
		case e.phase == idle:
		case e.phase != active || !e.node.isTimeContainer() || e.clock.simpleDur != Unresolved || len(e.node.end) > 0:
			return false
		case e.pass.endsync.scheduled == 0:
			if !e.waitsForOutsideEnd() {
				return false
			}
		case e.pass.endsync.decided || e.endsWithKnownEnds() || !e.childrenOnlyWait(tree):
			return false
		}
	}
	return true
}

// endsInEmptyLoop reports whether ending the body would leave its last child, a
// loop, nothing to play. SMIL 1.0 leaves that child's end to the player, and ours
// then runs for ever.
func endsInEmptyLoop(tree *elementTree, body *element) bool {
	if body.pass.frozen == None {
		return false
	}
	last := tree.at(body.pass.frozen)
	return last.previous.begin == last.previous.end && holdsPlayingLoop(tree, last)
}

func holdsPlayingLoop(tree *elementTree, e *element) bool {
	for _, id := range e.pass.milestones.ids {
		if holdsPlayingLoop(tree, tree.at(id)) {
			return true
		}
	}
	return e.node.smil1.loopsWhileFrozen && e.playing
}
