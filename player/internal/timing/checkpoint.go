package timing

import (
	"slices"
	"sync"

	"smilplay/player/internal/smil"
)

// checkpoints are copies of a graph that has played with no input, at times along a long document. A seek
// goes on from one instead of from the start. They serve where turns cannot be skipped, as in a par of
// many children. The zero value has none, and is safe for concurrent use.
type checkpoints struct {
	// mu is also held while one is copied, which counts as a change to it.
	mu     sync.Mutex
	graphs []*Graph // in order of time
}

const (
	// maxCheckpoints bounds their memory, since each holds the elements that have changed since the one before.
	maxCheckpoints = 9
	// minCheckpointGap is how many instants a seek can walk over before a checkpoint would be worth having.
	minCheckpointGap = 10_000
)

// PrepareSeeks does the work that lets every graph of the same plan seek quickly. It takes about as long as
// a walk through the document, and leaves g of no use.
func (g *Graph) PrepareSeeks() {
	plan, walked := g.tree.outermost(), 0
	for i := range plan.nodes {
		if !plan.plain[i] {
			walked++
		} else if n := &plan.nodes[i]; n.inSeq && !plan.plain[n.parent] {
			g.turnLength(index(i), Indefinite)
		}
	}
	if walked >= minCheckpointGap {
		g.makeCheckpoints(max(walked/(maxCheckpoints-1), minCheckpointGap))
	}
}

// makeCheckpoints plays from the start, and keeps a copy after every so many instants.
func (g *Graph) makeCheckpoints(gap int) {
	plan := g.tree.outermost()
	if !plan.playsAlike() {
		return
	}
	g.history = inputHistory{}
	g.rewind(0, false)
	g.Advance(0)
	// An embedded presentation leaves something in the host, which a checkpoint would not.
	for made := 0; made < maxCheckpoints && len(g.tree.scopes) == 1 && !g.Ended() && !g.host.Interrupted(); made++ {
		plan.checkpoints.add(g.Clone(nil))
		for range gap {
			if !g.Next().Definite() {
				return
			}
			g.Advance(g.Next())
		}
	}
}

// playsAlike reports whether every run of the plan is the same until its first input.
func (p *Plan) playsAlike() bool {
	// Content.Marker may not outlast the host that gave it.
	return len(p.wallclocks) == 0 && !p.hasSignageRules() && !slices.ContainsFunc(p.nodes, func(n node) bool {
		return n.source.Dynamic || n.source.Kind == smil.StateAction || n.needsMarkers
	})
}

// add keeps g, unless an earlier walk has come as far.
func (c *checkpoints) add(g *Graph) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if n := len(c.graphs); n == 0 || g.now > c.graphs[n-1].now {
		c.graphs = append(c.graphs, g)
	}
}

// latest returns a copy of the last whose time lies from from up to before, or nil.
func (c *checkpoints) latest(from, before Time, host Host) *Graph {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, g := range slices.Backward(c.graphs) {
		if g.now >= from && g.now < before {
			return g.Clone(host)
		}
	}
	return nil
}

// skipToCheckpoint moves a graph that has had no input to the last checkpoint before a time, and before the
// input that lies ahead.
func (g *Graph) skipToCheckpoint(before Time) {
	if len(g.history.past) > 0 || len(g.tree.scopes) > 1 || g.root != 0 {
		return
	}
	from := g.now + 1
	if g.tree.elements[0] == nil || g.tree.elements[0].parentPass == 0 { // It is still before time 0.
		from = 0
	}
	c := g.tree.outermost().checkpoints.latest(from, min(before, g.history.nextTime()), g.host)
	if c == nil {
		return
	}
	c.history, c.changes, c.seekEnd, c.lastSerial = g.history, g.changes, g.seekEnd, max(c.lastSerial, g.lastSerial)
	c.clockCorrections, c.signageRun = g.clockCorrections, g.signageRun
	*g = *c
}
