package timing

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// This file lets a long walk leave out children of a seq, such as the words of a talking book.
//
// An element is plain if it just plays once, its length follows from its media, and nothing depends
// on it. When a plain child of a seq ends, and nothing else is due before the walk's target, the
// lengths of the plain children after it are added up instead of played. They get no state. Only a link
// needs to know of them later, so the seq notes where they began.

// minSkippedTurn keeps a loop that runs too fast from going unnoticed.
const minSkippedTurn = Time(time.Millisecond)

// turnSkipper is what a graph keeps for this.
type turnSkipper struct {
	// sought is the element that the forward seek of a link walks to, or 0.
	sought ID
	// measured counts the turns that have been looked at, as steps are counted for Host.Interrupted.
	measured int
	// provisional counts the answers of the host that may yet change.
	provisional int
}

// skippedTurns are the turns of a seq from from up to until, which began at a document time.
type skippedTurns struct {
	from, until int
	beganAt     Time
}

// markPlain finds the plain elements.
func (p *Plan) markPlain() {
	p.plain = make([]bool, len(p.nodes))
	if p.hasSignageRules() {
		return
	}
	for i := len(p.nodes) - 1; i >= 0; i-- {
		n := &p.nodes[i]
		p.plain[i] = n.playsOnce() && n.standsAlone() && p.hasPlainContent(n)
	}
}

// playsOnce reports whether n plays one pass from its implicit syncbase, and shows no longer than its parent lets it.
func (n *node) playsOnce() bool {
	offset, scheduled := soleOffset(n.begin)
	return scheduled && offset == 0 && len(n.end) == 0 && n.dur != Indefinite && !n.durMedia && !n.repeats() &&
		n.min == bound{} && n.max == bound{clock: Indefinite} && n.manipulations == manipulations{speed: 1} &&
		(n.fill == smil.FillRemove || n.fill == smil.FillFreeze) && !n.smil1.draft && !n.smil1.loopsWhileFrozen
}

// standsAlone reports whether n plays whatever else happens, and nothing else goes by it.
func (n *node) standsAlone() bool {
	el := n.source
	return el.Parent != nil && index(el.Parent.Index) == n.parent && el.Tests == nil && !n.dynamic && el.Transitions == nil &&
		len(n.dependents) == 0 && len(n.listeners) == 0 && !n.needsEnd &&
		!el.Timing.SyncMaster && el.Timing.SyncBehavior != smil.SyncIndependent
}

func (p *Plan) hasPlainContent(n *node) bool {
	if n.isMedia() {
		return len(n.source.Children) == 0
	}
	if n.source.Kind != smil.Par && n.source.Kind != smil.Seq || n.endsync != smil.EndSyncLast || n.container != n.source.Kind {
		return false
	}
	// A dur must not cut off what begins later, since a link to that would find it never began.
	mayCutOff := n.dur != Unresolved
	if len(n.children) == 0 || mayCutOff && (n.container == smil.Seq || n.dur == 0) {
		return false
	}
	return !slices.ContainsFunc(n.children, func(i index) bool { return !p.plain[i] || mayCutOff && !p.nodes[i].isMedia() })
}

// plainLength returns the length of a plain element of the outermost document. It returns Unresolved if that
// is limit or more, or if the element or its content is not plain. It measures only media that begin before limit.
func (g *Graph) plainLength(i index, limit Time) (length Time) {
	plan := g.tree.outermost()
	n := &plan.nodes[i]
	switch {
	case !plan.plain[i] || n.dur != Unresolved && n.dur >= limit:
		return Unresolved
	case n.isMedia():
		content := g.host.Content(ID(i), n.dur == Unresolved)
		if !content.Final {
			g.turnSkipper.provisional++
		}
		if content.Embedded != nil || content.Missing {
			return Unresolved
		}
		length = content.Duration
	case n.container == smil.Seq:
		for turn := 0; turn < len(n.children) && length < limit; turn++ {
			length = length.Plus(g.turnLength(n.children[turn], limit-length))
		}
	default:
		for _, child := range n.children {
			length = max(length, g.plainLength(child, limit))
		}
	}
	switch {
	case n.dur != Unresolved && length != Unresolved:
		return n.dur
	case length >= limit:
		return Unresolved
	}
	return length
}

// turnLength is plainLength for the child of a seq.
func (g *Graph) turnLength(i index, limit Time) Time {
	g.turnSkipper.measured++
	if g.turnSkipper.measured%stepsPerPoll == 0 && g.host.Interrupted() {
		return Unresolved
	}
	known := &g.tree.outermost().turnLengths[i]
	length, provisional := Time(known.Load()), g.turnSkipper.provisional
	if length == 0 {
		length = g.plainLength(i, limit)
	}
	if length < minSkippedTurn || length >= limit {
		return Unresolved
	}
	if provisional == g.turnSkipper.provisional {
		known.Store(int64(length))
	}
	return length
}

// skipTurns is called as a turn of a seq ends, at a simple time. It passes over the turns that
// can be left out, and returns when they end. The last that could be is played, so that all that shows
// after it is as it would have been.
func (g *Graph) skipTurns(seq *element, at Time) Time {
	if !g.maySkipTurns(seq) {
		return at
	}
	limit, children := g.undisturbedUntil(seq)-g.now, seq.node.children
	from := seq.pass.turn + 1
	until, total, last := from, Time(0), Time(0)
	for ; until < len(children) && !g.holdsLinkTarget(children, until); until++ {
		length := g.turnLength(children[until], limit-total)
		if length == Unresolved {
			break
		}
		total, last = total+length, length
	}
	if until-1 <= from {
		return at
	}
	seq.pass.skippedTurns = append(slices.Clip(seq.pass.skippedTurns), skippedTurns{from, until - 1, g.now})
	seq.pass.turn = until - 2
	return at + total - last
}

// maySkipTurns reports whether a plain child of a seq has ended just now, on a walk that goes on.
func (g *Graph) maySkipTurns(seq *element) bool {
	outermost := seq.scope.embedder == None && g.root == 0
	atPresent := g.milestoneTime == g.now && g.loops.replaying == 0
	if g.loops.target <= g.now || !outermost || !atPresent || g.changes.recording || len(g.transitionFills) > 0 {
		return false
	}
	child := g.tree.childInTurn(seq, seq.pass.turn)
	return seq.scope.plan.plain[child.id] && seq.pass.turn >= seq.node.lookahead &&
		child.hasPlayed && child.previous.end == g.tree.documentToParent(child, g.now)
}

// undisturbedUntil returns the document time before which nothing happens but the turns of a seq, and
// the walk goes on.
func (g *Graph) undisturbedUntil(seq *element) Time {
	until := min(g.loops.target, g.history.nextTime())
	for e, inner := seq, g.tree.childInTurn(seq, seq.pass.turn); e != nil; e, inner = g.tree.parent(e), e {
		if e.node.manipulations != (manipulations{speed: 1}) || !e.playing || e.paused || g.linkMayEnd(e) {
			return g.now
		}
		until = min(until, g.tree.toDocument(g.tree.parent(e), g.ownMilestone(e).at))
		// In a heap, the first that is not inner is among the first three.
		for _, id := range e.pass.milestones.ids[:min(3, len(e.pass.milestones.ids))] {
			if id != inner.id {
				until = min(until, g.tree.toDocument(e, g.tree.elements[id].due.at))
			}
		}
	}
	return until
}

// linkMayEnd reports whether a link that is seeking may end e at any step, as something that stands in its way.
func (g *Graph) linkMayEnd(e *element) bool {
	return g.turnSkipper.sought != 0 && e.node.openEnded && !g.tree.within(g.tree.at(g.turnSkipper.sought), e)
}

// holdsLinkTarget reports whether the element that a link is seeking lies in a child of a seq.
func (g *Graph) holdsLinkTarget(children []index, turn int) bool {
	sought := index(g.turnSkipper.sought)
	if sought == 0 || sought < children[turn] {
		return false
	}
	nodes, i := g.tree.outermost().nodes, sought
	for int(i) < len(nodes) && i > children[turn] && (turn+1 == len(children) || i < children[turn+1]) {
		i = nodes[i].parent
	}
	return i == children[turn]
}

// skippedBegin returns the document time at which a link's target began, if it has been left out.
func (g *Graph) skippedBegin(path linkPath) (Time, bool) {
	for depth := 1; depth < len(path); depth++ {
		e := g.tree.at(path[depth][0])
		seq := g.tree.parent(e)
		if !g.tree.inCurrentPass(seq) {
			break
		}
		for _, run := range seq.pass.skippedTurns {
			if e.node.position < run.from || e.node.position >= run.until {
				continue
			}
			at := run.beganAt.Plus(g.lengthOfTurns(seq.node.children[run.from:e.node.position]))
			for _, ids := range path[depth+1:] {
				if n := e.scope.node(ids[0]); n.inSeq {
					at = at.Plus(g.lengthOfTurns(e.scope.plan.nodes[n.parent].children[:n.position]))
				}
			}
			return at, at.Definite()
		}
	}
	return 0, false
}

func (g *Graph) lengthOfTurns(children []index) (length Time) {
	for _, child := range children {
		length = length.Plus(g.turnLength(child, Indefinite))
	}
	return length
}
