package timing

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// Host answers what a Graph cannot know. Its methods may ask the Graph which
// element an ID names, but must not move it.
type Host interface {
	// Accepts reports whether an element's test attributes pass.
	Accepts(id ID) bool
	// Decodable reports whether a switch may choose a media object.
	Decodable(id ID) bool
	// Content describes a media object. Unless measure is set, only Embedded is
	// looked at.
	Content(id ID, measure bool) Content
	// Overlaps reports whether a transition on b plays over a, in the same document.
	Overlaps(a, b ID) bool
	// Permits evaluates the expr of an element that is about to begin, or that a
	// switch is about to choose.
	Permits(id ID) bool
	// Enter is called as an element begins, before its Content is asked for, and
	// even where a seek passes over it. It may Post events.
	Enter(id ID)
	// Began is called when an element is seen to begin. It may Stop the graph.
	Began(id ID)
	// Rewound is called before the graph plays again from time 0 to seek
	// backwards, and Landed when that seek, which may be a link's, is over.
	Rewound(byLink bool)
	Landed()
	// Epoch returns the wall clock at document time 0, in the local time zone.
	Epoch() time.Time
	// Runaway reports an element that was stopped for looping too fast.
	Runaway(id ID)
	// Interrupted is polled during long walks, which then return early.
	Interrupted() bool
}

// Content is what timing needs to know of a media object.
type Content struct {
	// Duration is the clipped length: 0 for discrete media and for failures.
	Duration Time
	Discrete bool
	Visible  bool
	// Marker returns the simple time of a named point in the media, or Unresolved.
	// It may be nil.
	Marker func(name string) Time
	// Embedded is set when the object is a presentation.
	Embedded *Plan
}

// Graph is one run of a Plan. It is not safe for concurrent use.
type Graph struct {
	host Host
	// root is the body, and outer the graph that a rehearsal is made for.
	root   ID
	outer  *Graph
	scopes []*scope
	// elements may be shared with copies. Only what at returns may be changed, or
	// compared by address.
	elements []*element
	lease    *lease
	stamps   stamp

	// now is the document time. instant is the time of the milestone being
	// visited, which is earlier while an element that began in the past catches up.
	now, instant Time
	// skipUntil is where the seek of a link ends. Before it, no events are raised.
	skipUntil Time
	// target is how far the current walk goes, when loops may be skipped.
	target Time
	// visit marks the containers around the milestone being visited.
	visit stamp
	// late is set while the milestone being visited is not seen to happen.
	late bool
	// inputting is set while input is applied, and stopping after Stop.
	inputting, stopping bool
	// passedUntil is where a seek lands. The host is not told what begins before.
	passedUntil Time
	// waking counts the nested loops being brought up to date.
	waking int

	revisionQueue
	unannounced []ID
	sleepers    []ID
	// inTransition is what fill="transition" has frozen.
	inTransition []ID
	// gone is what was removed at this instant.
	gone  []Sample
	burst burst

	setting Round
	// corrections is shared by copies, and so never changed in place.
	corrections []correction

	history
	recording bool
	changes   []Change
}

// NewGraph returns a graph just before time 0: call Advance before Samples.
func NewGraph(plan *Plan, host Host) *Graph {
	g := &Graph{host: host, scopes: []*scope{{plan: plan, embedder: None}}}
	g.elements = make([]*element, len(plan.nodes))
	return g
}

// Clone returns an independent copy that asks host. The two share each element
// until one of them uses it, so Clone counts as a change to g, and a Host's methods
// must not call it.
func (g *Graph) Clone(host Host) *Graph {
	c := *g
	c.host = host
	c.scopes = slices.Clip(g.scopes)
	c.elements = slices.Clone(g.elements)
	g.lease, c.lease = new(lease), new(lease)
	c.revisionQueue = revisionQueue{}
	c.unannounced, c.sleepers = slices.Clone(g.unannounced), slices.Clone(g.sleepers)
	c.inTransition = slices.Clone(g.inTransition)
	c.gone, c.changes = slices.Clone(g.gone), slices.Clone(g.changes)
	c.history = g.cloneHistory()
	return &c
}

// Element returns the markup of an element.
func (g *Graph) Element(id ID) *smil.Element {
	s := g.scopeOf(id)
	return s.plan.nodes[id-s.first].source
}

// Has reports whether id names an element.
func (g *Graph) Has(id ID) bool { return id >= 0 && int(id) < len(g.elements) }

// Parent returns an element's time container, or None.
func (g *Graph) Parent(id ID) ID { return g.at(id).parentID }

// Now returns the document time, which stops at the end.
func (g *Graph) Now() Time { return g.now }

// Ended reports whether the body has ended for good.
func (g *Graph) Ended() bool {
	body := g.body()
	return body.phase == idle && (body.played || !body.node.awaitsInput())
}

// Next returns the document time of the next milestone, or Unresolved.
func (g *Graph) Next() Time {
	next := g.body().due.at
	if len(g.pending) > 0 {
		next = min(next, g.pending[0].at)
	}
	if g.Ended() || !next.Definite() {
		return Unresolved
	}
	return max(next, g.now)
}

// body returns the outermost body, and schedules it on first use.
func (g *Graph) body() *element {
	body := g.at(g.root)
	if body.armedIn == 0 {
		g.arm(body, g.newStamp(), 0)
		g.settle()
	}
	return body
}

// Advance visits every milestone up to and including to. The result does not
// depend on how the way there is divided into calls.
func (g *Graph) Advance(to Time) {
	g.target = to
	for steps := 1; g.tick(to); steps++ {
		if steps%4096 == 0 && g.host.Interrupted() {
			to = g.now
			break
		}
		if g.stopping {
			to, g.target = g.now, g.now
		}
	}
	g.stopping = false
	if !g.Ended() {
		g.moveTo(to)
	}
	g.wakeWhere(func(*element) bool { return true })
	g.visit = g.newStamp()
}

func (g *Graph) moveTo(t Time) {
	if t > g.now {
		g.now, g.gone = t, g.gone[:0]
		g.summons = g.summons[:0]
	}
	g.instant, g.visit = g.now, g.newStamp()
}

// tick does the next thing that is due by to, and reports whether there was one.
func (g *Graph) tick(to Time) bool {
	body := g.body()
	next, present := body.due, max(g.now, g.skipUntil)
	if g.Ended() {
		next, present = never(), g.now
	}
	inputFirst := !g.Ended() && g.inputPrecedes(next)
	if inputFirst {
		next = milestone{at: g.pending[0].at, rank: rankBegin}
	}
	switch {
	case len(g.unannounced) > 0 && present <= to && !next.before(milestone{at: present, rank: rankBegin}):
		g.moveTo(present)
		g.announce()
	case next.at > to || !next.at.Definite():
		return false
	case inputFirst:
		g.moveTo(next.at)
		g.replayInput()
	default:
		g.moveTo(next.at)
		g.instant, g.late = next.at, next.at < present
		g.visitMilestone(body)
		g.late = false
	}
	return true
}
