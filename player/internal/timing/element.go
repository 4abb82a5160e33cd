package timing

import "slices"

// ID names an element in a Graph. The elements of the outermost document have
// their index in it; those of embedded documents follow.
type ID int32

// None is the ID of no element.
const None ID = -1

// stamp tells one pass of one container from every other.
type stamp uint64

// phase is where an element stands with its current interval.
type phase uint8

const (
	idle phase = iota // it has none
	waiting
	deferred // it waits in the queue of an excl
	active
)

// interval is in the parent's simple time.
type interval struct {
	begin, end Time
}

// lease marks the elements that a Graph has to itself. It has a size so that each
// has an address of its own.
type lease byte

// element is an element's state in one Graph.
type element struct {
	id, parentID ID
	node         *node
	scope        *scope
	lease        *lease

	content Content
	probed  bool
	// embedded is the body of the presentation that this media object plays.
	embedded ID
	// instances holds the instance times that are not plain offsets.
	instances []instance
	rehearsal *rehearsal
	// deals counts the passes of a seq that picks.
	deals     int64
	dirty     bool
	revisions revisionCount

	life
}

// life is what is reset when the parent begins a pass.
type life struct {
	armedIn  stamp
	rejected bool
	// origin is the implicit syncbase: the predecessor's end in a seq.
	origin Time
	chosen ID // of a switch
	// place is the turn that it has in a seq.
	place int
	// open is what the expr of a gated element last gave, and testAt when it is next tested.
	open   bool
	testAt Time

	phase             phase
	current, previous interval
	played            bool
	serial            stamp // of the current interval
	// expectedEnd is current.end with the forecast of an implicit duration in it.
	expectedEnd Time
	forcedEnd   Time
	// notBefore passes over the begin times that were called off.
	notBefore Time
	// pinned is the begin that an excl gives a deferred child, and deadline the
	// end instance time that it had.
	pinned, deadline Time
	// excused is set once the parent's endsync has stopped waiting for it.
	excused bool
	// transiting is set until its transIn ends.
	transiting bool
	paused     bool
	pausedAt   Time
	// spent is set on an element that was stopped for running away.
	spent bool

	// since and firstSince are the document times at which the latest and the
	// first interval were seen to begin.
	since, firstSince Time
	// playing is set while the element's content moves, and ticking while its
	// children's time does. They differ only for frozen SMIL 1.0 elements.
	playing, ticking bool
	// shown is set from the begin to the end of the fill period.
	shown bool
	// quiet is set on an interval that began in the past and is not yet announced.
	quiet bool
	row   rowState

	run
	pass
	published frame

	due                   milestone
	agendaSlot, shownSlot int // one more than the place in the parent's list
}

// run is an element's progress through one interval.
type run struct {
	// zero is the parent time at which active time is 0: the begin plus any slip.
	zero Time
	// slipped is how much of that is due to stalls.
	slipped Time
	speed   float64
	// easeOver is the simple duration that accelerate and decelerate apply to, or 0.
	easeOver Time
	// reversed is the active duration of an element that plays backwards.
	reversed Time
	// stoppedAt is the parent time at which the content froze.
	stoppedAt Time
	iteration int64
	// emptyPasses counts the passes of no length just before this one.
	emptyPasses int
	passStart   Time // in active time
	// simple is the simple duration of this pass, and lastSimple of the one before.
	simple, lastSimple Time
	// fixed is set when every pass is as long as this one.
	fixed bool
}

// pass is a container's state in one simple duration.
type pass struct {
	stamp stamp
	// primed is set while the children are scheduled ahead of the begin.
	primed bool
	// cursor is the latest simple time at which something happened inside.
	cursor Time
	visit  stamp
	// passSince is the document time at which the pass began.
	passSince Time
	// disturbed is set when the next pass may differ from this one.
	disturbed bool
	sleep     sleepState

	// hand is what a seq has picked. It never changes.
	hand    []int
	agenda  []ID // a heap of the children with something still to come
	showing []ID
	// frozen is the child of a seq or excl that shows until the next one begins.
	frozen ID
	// held is what a presentation showed as it ended, and has since removed.
	held []Sample

	tally
	exclusion
	mirror
}

func (e *element) clone(owner *lease) *element {
	c := *e
	c.lease = owner
	c.instances = slices.Clone(e.instances)
	c.agenda = slices.Clone(e.agenda)
	c.showing = slices.Clone(e.showing)
	c.queue = slices.Clone(e.queue)
	return &c
}

func (e *element) hasChildren() bool {
	return e.node.isTimeContainer() || len(e.node.children) > 0 || e.embedded != None
}

// isBody reports whether e is the root of a document, embedded or not.
func (e *element) isBody() bool { return e.node.parent == noIndex }

// at returns an element, whose state is made or copied when it is first needed.
func (g *Graph) at(id ID) *element {
	if e := g.elements[id]; e != nil {
		if e.lease != g.lease {
			e = e.clone(g.lease)
			g.elements[id] = e
		}
		return e
	}
	s := g.scopeOf(id)
	n := &s.plan.nodes[id-s.first]
	e := &element{id: id, parentID: s.id(n.parent), node: n, scope: s, lease: g.lease, embedded: None}
	g.elements[id] = e
	return e
}

// parent returns e's time container, or nil for the outermost body.
func (g *Graph) parent(e *element) *element {
	if e.parentID == None {
		return nil
	}
	return g.at(e.parentID)
}

func (g *Graph) child(c *element, position int) *element {
	return g.at(c.scope.id(c.node.children[position]))
}

// armed reports whether e's state belongs to the latest pass of every ancestor.
func (g *Graph) armed(e *element) bool {
	for parent := g.parent(e); parent != nil; e, parent = parent, g.parent(parent) {
		if e.armedIn == 0 || e.armedIn != parent.stamp {
			return false
		}
	}
	return true
}

// live reports whether e may still get or change an interval.
func (g *Graph) live(e *element) bool {
	parent := g.parent(e)
	return g.armed(e) && (parent == nil || parent.ticking || parent.primed)
}

// within reports whether e is ancestor or lies inside it.
func (g *Graph) within(e, ancestor *element) bool {
	for e != nil && e != ancestor {
		e = g.parent(e)
	}
	return e != nil
}

func (g *Graph) newStamp() stamp {
	g.stamps++
	return g.stamps
}
