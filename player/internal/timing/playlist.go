package timing

import (
	"math"
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

const (
	slideDuration = Time(5 * time.Second)
	// A pass of a loop that is shorter than leastPass has had nothing to play.
	leastPass, retryAfter = Time(time.Millisecond), Time(250 * time.Millisecond)
	testEvery             = Time(time.Second)
)

// conventions are what a playlist adds to an element's attributes.
type conventions struct {
	// retries is set on an endless loop, and looped also on what it brings round again.
	looped, retries bool
	// endless is set on what is, or holds, a loop or an indefinite dur, and
	// endlessChildren counts such children.
	endless         bool
	endlessChildren int
	// byTurns is set when every child is a window around a list that comes to an
	// end, and neverEnds on an excl with a child that may always begin later.
	byTurns, neverEnds bool
	// slide is a media object that lasts slideDuration if it is a still.
	slide bool
	// perPass is a scheduled item of a loop. It plays if its window is open when
	// its turn comes, and is else passed over.
	perPass bool
	// gated is a child of an excl that plays while its expr is true.
	gated bool
	// contingent, unless empty, also shuts the gate while none of them can play.
	contingent []index
	// standing is a child of a looping excl whose pass never ends. It comes back
	// after it is stopped or refused, as it would with the next pass.
	standing bool
}

func (p *Plan) markEndless() {
	for i := len(p.nodes) - 1; i >= 0; i-- {
		n := &p.nodes[i]
		t := &n.source.Timing
		n.retries = math.IsInf(t.RepeatCount, 1) || math.IsInf(t.Repeat, 1) || t.RepeatCount == 0 && t.RepeatDur.Kind != smil.DurationAbsent
		n.endless = n.retries || t.Dur.Kind == smil.DurationIndefinite || t.Dur.Kind == smil.DurationAbsent && n.endlessChildren > 0
		if n.endless && n.parent != noIndex {
			p.nodes[n.parent].endlessChildren++
		}
	}
}

// lowerPlaylist is called on parents before their children, ahead of lower.
func (p *Plan) lowerPlaylist(n *node) {
	t := &n.source.Timing
	if n.looped = n.retries; n.parent != noIndex {
		p.placeInPlaylist(n, &p.nodes[n.parent])
	}
	if n.order == smil.Seq && !n.looped && t.Picking == (smil.Picking{}) && p.all(n, (*node).recurs) {
		n.order = smil.Par // a seq would play each window only once
	}
	p.survey(n)
}

// survey notes what the children of n need to know of each other.
func (p *Plan) survey(n *node) {
	n.byTurns = p.all(n, func(c *node) bool {
		return c.isWindow() && !c.endless && (c.order == smil.Seq || c.source.Timing.RepeatCount > 0)
	})
	n.neverEnds = n.order == smil.Excl && !p.all(n, func(c *node) bool { return !c.recurs() && !c.isWindow() && !p.hasGate(c) })
}

func (p *Plan) placeInPlaylist(n, parent *node) {
	t := &n.source.Timing
	heldUp := parent.order != smil.Seq && (parent.neverEnds || parent.endlessChildren > 1 || parent.endlessChildren == 1 && !n.endless)
	n.looped = n.looped || parent.looped && !heldUp
	switch parent.order {
	case smil.Seq:
		n.slide = n.isMedia()
		n.retries = n.retries && n.isTimeContainer()
		n.perPass = parent.looped && (n.isWindow() || n.recurs())
	case smil.Excl:
		n.gated, n.contingent = p.hasGate(n), p.contingencies(n)
		n.dynamic = n.dynamic || n.gated
		n.standing = parent.looped && parent.neverEnds && !n.aside && (t.Begin == nil || n.isWindow())
	default:
		n.perPass = parent.looped && parent.byTurns
	}
	if n.standing && t.RepeatCount == 0 && t.Repeat == 0 && (t.Begin == nil || n.order == smil.Seq && t.Dur.Kind == smil.DurationAbsent) {
		n.retries, n.looped = true, true
	}
	n.retries = n.retries && (n.isTimeContainer() || n.isMedia())
}

// settlePlaylist is the part of lowerPlaylist that comes after lower.
func (n *node) settlePlaylist() {
	t := &n.source.Timing
	if t.Begin == nil {
		n.begin = []condition{{kind: smil.TimeOffset}}
	}
	if n.retries && !n.repeats() {
		n.repeatCount = math.Inf(1)
	}
	if n.retries && n.dur < leastPass {
		n.dur = retryAfter
	}
	if n.gated {
		if n.restart = smil.RestartWhenNotActive; t.Fill == smil.FillAuto {
			n.fill = smil.FillRemove
		}
	}
	if (n.perPass || n.standing && n.retries) && t.Dur.Kind == smil.DurationAbsent {
		n.dur = Unresolved // the end of its window only cuts it short
	}
}

func (p *Plan) all(n *node, holds func(*node) bool) bool {
	return !slices.ContainsFunc(n.children, func(i index) bool { return !holds(&p.nodes[i]) })
}

func (n *node) recurs() bool { return slices.ContainsFunc(n.source.Timing.Begin, isSeries) }

func (n *node) isWindow() bool {
	t := &n.source.Timing
	return slices.ContainsFunc(t.Begin, isWallclock) && slices.ContainsFunc(t.End, isWallclock)
}

// mediaDuration returns the implicit duration of e's content.
func (e *element) mediaDuration() Time {
	still := e.content.Discrete && e.content.Visible
	switch {
	case still && e.node.slide:
		return slideDuration
	case still && e.node.retries:
		return Indefinite
	case e.node.retries && e.content.Duration < leastPass:
		return retryAfter
	}
	return e.content.Duration
}

// idles reports whether a pass of c with nothing to play waits before it ends.
func (g *Graph) idles(c *element) bool {
	return c.node.retries || g.setting.Loops && c.id == g.root && c.scope.plan.doc.Playlist
}

// renew has the host asked again about content that may have changed, or arrived.
func (e *element) renew() {
	if e.scope.plan.doc.Playlist && e.embedded == None {
		e.probed = false
	}
}

// openInterval returns the interval of a perPass element, if its window is open.
func (g *Graph) openInterval(e *element) (interval, bool) {
	for from := -horizon; !e.played && e.notBefore <= e.origin; {
		begin := g.firstInstance(e, false, from)
		// What catches up with the past goes by the window that is open now.
		if begin > max(e.origin, g.present(e)) {
			break
		}
		limit, ok := g.endInstance(e, begin, false)
		closes, start := limit, max(begin, e.origin)
		if len(e.node.end) == 0 {
			closes = e.activeEnd(g.newRun(e, begin, true), interval{begin, limit})
		}
		if ok && closes > start {
			return interval{start, e.activeEnd(g.newRun(e, start, e.node.needsEnd), interval{start, limit})}, true
		}
		from = begin + 1
	}
	return interval{}, false
}

// present returns the document time in the time of e's parent, even while that catches up.
func (g *Graph) present(e *element) Time { return g.fromAncestor(None, g.parent(e), g.now) }

// skipAhead takes a loop that began long ago to near the present, reckoning its
// passes as long as the last. It is for those that vary, and so cannot sleep.
func (g *Graph) skipAhead(c *element) {
	const mostReplayed = 64
	period := c.node.period(c.simple).Plus(c.node.gap)
	if !g.late || !c.node.retries || period <= 0 {
		return
	}
	until := min(c.parentToActive(min(g.present(c), c.current.end)), c.node.repeatDur)
	passes := until.minus(c.passStart) / period
	if passes <= mostReplayed {
		return
	}
	c.passStart, c.iteration = c.passStart+(passes-1)*period, c.iteration+int64(passes-1)
	for _, e := range g.elements {
		if e != nil && e.node.picks() && g.within(g.at(e.id), c) {
			g.at(e.id).deals += int64(passes - 1)
		}
	}
}
