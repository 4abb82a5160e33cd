package timing

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// hasGate reports whether the child of an excl has no begin, and a condition.
func (p *Plan) hasGate(n *node) bool {
	for el := n.source; n.source.Timing.Begin == nil && index(el.Index) != n.parent; el = el.Parent {
		if el.Expr != "" && el.Parent.Kind != smil.Switch {
			return true
		}
	}
	return len(p.contingencies(n)) > 0
}

// contingencies returns the windows and the elements with an expr that are all
// there is to a loop in an excl. While none can play, the loop must make way.
func (p *Plan) contingencies(n *node) (found []index) {
	var covered func(i index) bool
	covered = func(i index) bool {
		c := &p.nodes[i]
		if c.isWindow() || c.source.Expr != "" {
			found = append(found, i)
			return true
		}
		return c.isTimeContainer() && !slices.ContainsFunc(c.children, func(i index) bool { return !covered(i) })
	}
	if n.source.Timing.Begin != nil || !n.endless || len(p.nodes[n.parent].children) < 2 ||
		slices.ContainsFunc(n.children, func(i index) bool { return !covered(i) }) {
		return nil
	}
	return found
}

func (g *Graph) passesGate(e *element) bool {
	return g.permits(e) && (len(e.node.contingent) == 0 || slices.ContainsFunc(e.node.contingent, func(i index) bool {
		n := &e.scope.plan.nodes[i]
		return (!n.isWindow() || g.inWindow(n)) && (!n.source.Dynamic || g.host.Permits(e.scope.id(i)))
	}))
}

// inWindow reports whether, by the wall clock, a begin of n has come since its last end.
func (g *Graph) inWindow(n *node) bool {
	now := g.WallClock()
	latest := func(list []condition) (last time.Time) {
		for _, c := range list {
			if c.kind != smil.TimeWallclock {
				continue
			}
			s := seriesOf(c.value.Wallclock, g.host.Epoch())
			if i := s.search(now.Add(1-c.value.Offset)) - 1; i >= s.first && s.at(i).Add(c.value.Offset).After(last) {
				last = s.at(i).Add(c.value.Offset)
			}
		}
		return last
	}
	begin := latest(n.begin)
	return !begin.IsZero() && !latest(n.end).After(begin)
}

// nextTest returns the first time from `from` on at which a gate is tested.
func (g *Graph) nextTest(e *element, from Time) Time {
	return max(from, g.present(e), 0).Plus(testEvery-1) / testEvery * testEvery
}

// opens reports whether the expr of a gated element has turned true.
func (g *Graph) opens(e *element) bool {
	was := e.open && !e.pinned.Definite()
	e.open, e.testAt = g.passesGate(e), g.nextTest(e, e.current.begin+1)
	return e.open && !was
}

// testGate ends an active element whose expr has turned false.
func (g *Graph) testGate(e *element) {
	if e.open = g.passesGate(e); !e.open {
		e.forcedEnd = e.testAt
	}
	e.testAt = g.nextTest(e, e.testAt+1)
}
