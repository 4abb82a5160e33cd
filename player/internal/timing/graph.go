package timing

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/wallclock"
)

// Graph is one run of a Plan. It is not safe for concurrent use, and even the
// methods that only ask something may change it.
type Graph struct {
	host Host
	tree elementTree
	// root is the outermost body, or a container that is played by itself.
	root       ID
	lastSerial serial
	// outer is set while the root is that of an embedded presentation which follows a link.
	outer *enclosing

	// now is the document time. milestoneTime is that of the milestone being
	// visited, which is earlier while an element that began in the past catches up.
	now, milestoneTime Time
	// visit marks the containers around the milestone being visited.
	visit serial
	// inPast is set while the milestone being visited is not seen to happen, and so
	// raises no event.
	inPast   bool
	linkSeek linkSeek
	// replaying is set while a link seeks backwards.
	replaying bool
	// seekEnd is where a seek ends. The host is not told what begins before it.
	seekEnd Time
	// inUserEvent is set while an event from outside is delivered.
	inUserEvent bool
	// stopping is set from Stop until Advance returns.
	stopping bool

	updates     updateQueue
	history     inputHistory
	loops       loopSkipper
	turnSkipper turnSkipper
	// Catching up with the past has a higher limit, so it is counted apart.
	runaway, runawayInPast runawayGuard
	changes                changeLog
	lateBegins             lateBegins
	lastPicture            lastPicture
	transitionFills        transitionFills
	clockCorrections       wallclock.Corrections
	signageRun             RunOptions
	// forecast is nil until it is needed, and departures unless this graph is played for them.
	forecast   *forecast
	departures departures
}

// NewGraph returns a graph just before time 0: call Advance before Samples.
func NewGraph(plan *Plan, host Host) *Graph {
	return &Graph{host: host, tree: newElementTree(plan)}
}

// Clone returns an independent copy that asks host. The two share each element
// until one of them uses it, so Clone counts as a change to g, and a Host's methods
// must not call it.
func (g *Graph) Clone(host Host) *Graph {
	c := *g
	c.host, c.tree, c.updates = host, g.tree.clone(), updateQueue{}
	c.history, c.loops, c.changes = g.history.clone(), g.loops.clone(), g.changes.clone()
	c.lateBegins, c.lastPicture = slices.Clone(g.lateBegins), slices.Clone(g.lastPicture)
	c.transitionFills, c.forecast, c.departures = slices.Clone(g.transitionFills), nil, nil
	return &c
}

// Element returns the markup of an element.
func (g *Graph) Element(id ID) *smil.Element { return g.tree.scopeOf(id).node(id).source }

// Has reports whether id names an element.
func (g *Graph) Has(id ID) bool { return id >= 0 && int(id) < len(g.tree.elements) }

// Parent returns an element's time container, or None.
func (g *Graph) Parent(id ID) ID { return g.tree.at(id).parentID }

// Now returns the document time, which stops at the end.
func (g *Graph) Now() Time {
	if g.outer != nil {
		return g.outer.graph.Now()
	}
	return g.now
}

// Ended reports whether the body has ended for good.
func (g *Graph) Ended() bool {
	body := g.body()
	return body.phase == idle && (body.hasPlayed || !body.node.hasUnscheduledBegin())
}

// Next returns the document time of the next milestone, or Unresolved.
func (g *Graph) Next() Time {
	next := min(g.body().due.at, g.history.nextTime())
	if g.Ended() || !next.Definite() {
		return Unresolved
	}
	return max(next, g.now)
}

// body returns the outermost body, and schedules it on first use.
func (g *Graph) body() *element {
	body := g.tree.at(g.root)
	if body.parentPass == 0 {
		g.reset(body, g.newSerial(), 0)
		g.propagate()
	}
	return body
}

// stepsPerPoll is how often a long walk asks the host whether it is interrupted.
const stepsPerPoll = 4096

// Advance visits every milestone up to and including to. The result does not
// depend on how the way there is divided into calls.
func (g *Graph) Advance(to Time) {
	g.loops.target = to
	for steps := 1; g.step(to); steps++ {
		if steps%stepsPerPoll == 0 && g.host.Interrupted() {
			to = g.now
			break
		}
		if g.stopping {
			to, g.loops.target = g.now, g.now
		}
	}
	g.stopping = false
	if !g.Ended() {
		g.moveTo(to)
	}
	g.catchUpLoops(anyLoop)
	g.visit = g.newSerial()
}

// Stop makes Advance return at the end of the present instant. Only the
// Host's Enter and Began may call it.
func (g *Graph) Stop() {
	if g.outer != nil {
		g.outer.graph.Stop()
	} else {
		g.stopping = true
	}
}

// step does the next thing that is due by to, and reports whether there was one.
func (g *Graph) step(to Time) bool {
	body := g.body()
	next, present := body.due, max(g.now, g.linkSeek.to)
	ended := g.Ended()
	if ended {
		next, present = never(), g.now
	}
	inputFirst := !ended && g.history.precedes(milestone{at: max(next.at, g.now)}, g.dueBy)
	if inputFirst {
		next = milestone{at: g.history.nextTime(), rank: rankBegin}
	}
	switch {
	case len(g.lateBegins) > 0 && present <= to && (next.at > present || !g.linkSeek.open && !next.before(milestone{at: present, rank: rankBegin})):
		g.moveTo(present)
		g.reportLateBegins()
	case next.at > to || !next.at.Definite():
		return false
	case inputFirst:
		g.moveTo(next.at)
		g.applyInput(g.history.takeNext())
	default:
		g.moveTo(next.at)
		g.milestoneTime, g.inPast = next.at, next.at < present || g.linkSeek.open
		g.visitMilestone(body)
		g.inPast = false
	}
	return true
}

// moveTo begins a visit at a document time. The time never goes back.
func (g *Graph) moveTo(t Time) {
	if t > g.now {
		g.now = t
		g.lastPicture.clear()
		g.history.endInstant()
		g.linkSeek.open = g.linkSeek.open && t <= g.linkSeek.to
	}
	g.milestoneTime, g.visit = g.now, g.newSerial()
}

func (g *Graph) newSerial() serial {
	g.lastSerial++
	return g.lastSerial
}
