package timing

import (
	"maps"
	"time"

	"smilplay/player/internal/signage"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/wallclock"
)

// This file is the whole boundary between the time engine and the rules of signage
// playlists, and the only one that imports them. It decides nothing itself.
//
// The engine calls a hook, always as e.signage().name(...), at each point where a
// playlist may depart from SMIL. For an element with no rules, every hook gives
// SMIL's answer or does nothing, so a reader who follows the spec may pass over them.
// The rules ask their questions back through signageEngine.

// The engine stores these for the rules, and never looks inside.
type (
	signageRules = signage.Rules
	signageState = signage.State
)

// RunOptions tells one run of a plan from another.
type RunOptions struct {
	// Seed decides the order of shuffles.
	Seed int64
	// Loops is set when another run follows, so that a playlist with nothing to
	// play must idle before it ends.
	Loops bool
	// EarlierPasses is what the run before returned, so that shuffles and rotations go on.
	EarlierPasses PassCounts
}

// PassCounts counts the passes of each seq that picks its children. It never changes.
type PassCounts map[ID]int64

// SetRunOptions must be called, if at all, before the graph is first moved.
func (g *Graph) SetRunOptions(r RunOptions) { g.signageRun = r }

// PassCounts returns the passes of this run and those before it.
func (g *Graph) PassCounts() PassCounts {
	counts := PassCounts{}
	maps.Copy(counts, g.signageRun.EarlierPasses)
	for _, e := range g.tree.elements {
		if e != nil && e.node.signageRules.Picks() {
			counts[e.id] += e.signageState.Passes()
		}
	}
	return counts
}

// Hooks in making a plan.

func (p *Plan) hasSignageRules() bool { return signage.Applies(p.doc) }

// findSignageRules is called once the tree is known, before any attribute is resolved.
func (p *Plan) findSignageRules() {
	if !p.hasSignageRules() {
		return
	}
	tree := make([]signage.Node, len(p.nodes))
	for i := range p.nodes {
		n := &p.nodes[i]
		tree[i] = signage.Node{Parent: int(n.parent), Timed: n.timed, TimedLink: n.timedLink, Container: n.container}
	}
	for i, rules := range signage.Analyze(p.doc, tree) {
		n := &p.nodes[i]
		n.signageRules, n.container = rules, rules.PlaysAs(n.container)
	}
}

// applySignageRules is called once n's attributes have SMIL's defaults.
func (n *node) applySignageRules() {
	a := n.signageRules.Adjust(signage.Attributes{
		Dur: n.dur, RepeatDur: n.repeatDur, RepeatCount: n.repeatCount, Restart: n.restart, Fill: n.fill,
	})
	n.dur, n.repeatDur, n.repeatCount, n.restart, n.fill = a.Dur, a.RepeatDur, a.RepeatCount, a.Restart, a.Fill
	if a.BeginsWithParent {
		n.begin = zeroOffset()
	}
	if a.Conditional {
		n.dynamic, n.tiedToDocumentTime = true, true
	}
}

// keepSignageRulesForOnePass is called on the copy of a container that is played by itself.
func (n *node) keepSignageRulesForOnePass() { n.signageRules = n.signageRules.ForOnePass() }

// signageHooks are the hooks of one element as it plays.
type signageHooks struct{ e *element }

func (e *element) signage() signageHooks { return signageHooks{e} }

func (h signageHooks) rules() *signage.Rules { return &h.e.node.signageRules }
func (h signageHooks) id() signage.ID        { return signage.ID(h.e.id) }

// Hooks in finding an interval.

// reset is called when the parent schedules a pass.
func (h signageHooks) reset() { h.e.signageState.Reset() }

// beginInstance returns true, and the first begin from a time on, to replace the begin list.
func (h signageHooks) beginInstance(g *Graph, from Time) (Time, bool) {
	return h.rules().BeginInstance(signageEngine{g}, h.id(), from)
}

// wallclockInstance returns true, and the first time from a time on, to replace
// what a wallclock value gives.
func (h signageHooks) wallclockInstance(g *Graph, c condition, isEnd bool, from Time) (Time, bool) {
	q := signage.WallclockQuery{
		Value: c.value, IsEnd: isEnd, From: from,
		Active: h.e.phase == active, BeganAt: h.e.beganAt, ParentTime: beforeAll,
	}
	if parent := g.tree.parent(h.e); parent != nil {
		q.ParentTime = parent.pass.cursor
	}
	return h.rules().WallclockInstance(signageEngine{g}, h.id(), q)
}

// stepPassesSchedule reports whether a step of the wall clock passes a time that any
// wallclock value names.
func stepPassesSchedule(tree *elementTree, epoch, from, to time.Time) bool {
	for _, s := range tree.scopes {
		for _, value := range s.plan.wallclocks {
			if signage.StepPasses(value, epoch, from, to) {
				return true
			}
		}
	}
	return false
}

// expiry returns when a begin that came before the element's turn in a seq stops
// counting. By SMIL, that is at end.
func (h signageHooks) expiry(g *Graph, begin, end Time) Time {
	return h.rules().Expiry(signageEngine{g}, h.id(), begin, end)
}

// choosesInterval reports whether nextInterval replaces the spec's search.
func (h signageHooks) choosesInterval() bool { return h.rules().PlaysIfOpen() }

func (h signageHooks) nextInterval(g *Graph) (interval, bool) {
	e := h.e
	if e.hasPlayed || e.notBefore > e.implicitSyncbase { // It has had its turn.
		return interval{}, false
	}
	begin, end, ok := h.rules().OpenWindow(signageEngine{g}, h.id(), e.implicitSyncbase)
	if !ok {
		return interval{}, false
	}
	return interval{begin, g.plannedEnd(e, interval{begin, end})}, true
}

// Hooks in beginning and ending.

// mayBegin is called when the time of a dynamic element has come. By SMIL, its expr decides.
func (h signageHooks) mayBegin(g *Graph, exprHolds bool) bool {
	attempt := signage.Attempt{Begin: h.e.current.begin, ExprHolds: exprHolds, Deferred: h.e.deferredBegin.Definite()}
	return h.rules().MayBegin(&h.e.signageState, signageEngine{g}, h.id(), attempt)
}

// nextVisit returns true, and a time of the parent, to have visit called on an active element.
func (h signageHooks) nextVisit() (Time, bool) { return h.rules().NextTest(&h.e.signageState) }

func (h signageHooks) visit(g *Graph) {
	if end, shut := h.rules().Test(&h.e.signageState, signageEngine{g}, h.id(), g.exprHolds(h.e)); shut {
		h.e.forcedEnd = end
	}
}

// interruption is called when the element would begin while a sibling in its excl
// plays. By SMIL, the priorityClass decides.
func (h signageHooks) interruption(byClass smil.Interruption) smil.Interruption {
	return h.rules().Interruption(&h.e.signageState, byClass)
}

// stopped is called when a sibling in its excl has stopped the element.
func (h signageHooks) stopped(g *Graph, excl *element) {
	if h.rules().ReturnsAfterStop() {
		h.e.intervalSerial = g.newSerial()
		g.deferBegin(excl, h.e, beforePeers)
	}
}

// Hooks in working out durations.

// refreshContent is called before each begin and repeat.
func (h signageHooks) refreshContent() {
	if h.rules().RefreshesContent() && h.e.embedded == None {
		h.e.contentKnown = false
	}
}

// mediaDuration returns the implicit duration of content. By SMIL, it is the intrinsic one.
func (h signageHooks) mediaDuration(intrinsic Time) Time {
	if h.e.content.Missing && h.rules().WaitsForContent() {
		return Indefinite
	}
	return h.rules().MediaDuration(intrinsic, h.e.content.Discrete && h.e.content.Visible)
}

// passDuration returns the implicit duration of a container. By SMIL, it is byChildren.
func (h signageHooks) passDuration(g *Graph, byChildren Time) Time {
	return h.rules().PassDuration(byChildren, g.signageRun.Loops && h.e.id == g.root)
}

// Hooks in playing in real time.

// givesWay reports whether a media object ends when its content is missing. By SMIL, none does.
func (h signageHooks) givesWay() bool { return h.rules().GivesWay() }

// slipsAlone reports whether a media object can slip whatever its syncBehavior.
func (h signageHooks) slipsAlone() bool { return h.rules().SlipsAlone() }

// Hooks in repeating.

// repeatsAfterEmptyPass reports whether a pass of no length is followed by another.
func (h signageHooks) repeatsAfterEmptyPass() bool { return h.rules().Loops() }

// visitsEachPass reports whether each repeat of a leaf must be a milestone.
func (h signageHooks) visitsEachPass() bool {
	return !h.e.content.Missing && h.rules().RetriesMedia(h.e.content.Duration) && h.e.node.dur == Unresolved
}

// passScheduled is called before the children of a pass are scheduled.
func (h signageHooks) passScheduled(g *Graph) {
	if h.rules().Picks() {
		h.rules().Pick(&h.e.signageState, g.signageRun.Seed, g.signageRun.EarlierPasses[h.e.id])
	}
}

// passBegan is called as the clock of a pass starts.
func (h signageHooks) passBegan(g *Graph) {
	if h.rules().Picks() {
		h.e.signageState.CountPasses(1)
		g.tree.markIrregular(h.e)
	}
}

// pickedChildren returns true, and the positions of the children that this pass of
// a seq plays, to replace document order.
func (h signageHooks) pickedChildren() ([]int, bool) {
	return h.e.signageState.Picked(), h.rules().Picks()
}

// skipOldPasses is called between two passes of a loop that loopSkipper cannot skip.
func (h signageHooks) skipOldPasses(g *Graph) {
	c := h.e
	if !g.inPast || !h.rules().Loops() || c.period() <= 0 {
		return
	}
	present := min(g.tree.documentToParent(c, g.now), c.current.end)
	behind := min(c.clock.parentToActive(present), c.node.repeatDur).Minus(c.clock.passStart) / c.period()
	passes := h.rules().PassesToSkip(int64(behind))
	if passes == 0 {
		return
	}
	c.skipPasses(passes)
	for _, e := range g.tree.elements {
		if e != nil && e.node.signageRules.Picks() && g.tree.within(g.tree.at(e.id), c) {
			g.tree.at(e.id).signageState.CountPasses(passes)
		}
	}
}

// catchUpFactor multiplies the limit of the runawayGuard for milestones in the past.
func (h signageHooks) catchUpFactor() int { return h.rules().CatchUpFactor() }

// signageEngine is a Graph as the rules see it. It is one pointer, so that passing
// it as a signage.Engine allocates nothing.
type signageEngine struct{ g *Graph }

func (s signageEngine) element(id signage.ID) *element { return s.g.tree.at(ID(id)) }

func (s signageEngine) Now() Time              { return s.g.now }
func (s signageEngine) Clock() wallclock.Clock { return s.g.wallClock() }

func (s signageEngine) ToDocument(id signage.ID, t Time) Time {
	return s.g.tree.toDocument(s.g.tree.parent(s.element(id)), t)
}

func (s signageEngine) FromDocument(id signage.ID, t Time) Time {
	return s.g.tree.documentToParent(s.element(id), t)
}

func (s signageEngine) ExprHolds(id signage.ID, el *smil.Element) bool {
	return s.g.host.ExprHolds(s.element(id).scope.idOf(el))
}

func (s signageEngine) FirstBegin(id signage.ID, from Time) Time {
	return s.g.firstBegin(s.element(id), from)
}

func (s signageEngine) EndFor(id signage.ID, begin Time) (Time, bool) {
	return s.g.endFor(s.element(id), begin, false)
}

func (s signageEngine) ActiveEnd(id signage.ID, begin, end Time) Time {
	e := s.element(id)
	return e.activeEnd(s.g.newClock(e, begin, true), interval{begin, end})
}
