package layout

import (
	"cmp"
	"math"
	"slices"
)

// Where an item's index is expected, background stands for a region's
// background, and group for a region with all that is nested in it.
const (
	background = -1
	group      = -2
)

// entry is an item, a background or a group in the stacking order.
type entry struct {
	// context is the stacking context: a node, or the complement of a window's index.
	context int
	level   int
	// rank is the place in order of begin, from 1. An idle region has 0.
	rank       int
	node, item int
}

// activity is what shows in a region.
type activity struct {
	// first is the lowest rank in the region itself, and lowest the lowest level.
	first, lowest int
	// last is the highest rank in it or below it, or 0 if it is idle.
	last int
}

// stack orders each stacking context by z-index, then begin, then place in the
// document. A region's background lies just behind its hindmost item. An idle
// region's lies behind all media of its level, since the region last made
// active is in front. A region with children moves as one, with its latest item.
func (a *arranger) stack() []entry {
	stack := slices.Grow(a.entries[:0], len(a.items)+len(a.nodes))
	a.active = slices.Grow(a.active[:0], len(a.nodes))
	active := a.active[:len(a.nodes)]
	clear(active)
	for rank, item := range a.inOrderOfBegin() {
		for _, i := range a.nodesOf(a.items[item].Element, a.o) {
			e := a.itemEntry(i, item, rank+1)
			if active[i].first == 0 {
				active[i].first, active[i].lowest = e.rank, e.level
			}
			active[i].lowest = min(active[i].lowest, e.level)
			for ; i != none; i = a.nodes[i].parent {
				active[i].last = e.rank
			}
			stack = append(stack, e)
		}
	}
	for i, n := range a.nodes {
		r, use := a.o.region(n.Region), active[i]
		switch {
		case r.WhenActive && use.last == 0:
		case n.hasChildren:
			stack = append(stack, entry{n.context(), r.ZIndex, use.last, i, group})
		case r.BackgroundColor.A == 0 && r.BackgroundImage == nil:
		case use.last == 0:
			stack = append(stack, entry{n.context(), r.ZIndex, 0, i, background})
		default:
			stack = append(stack, entry{n.context(), min(r.ZIndex, use.lowest), use.first, i, background})
		}
	}
	slices.SortFunc(stack, compareEntries)
	return stack
}

func compareEntries(x, y entry) int {
	switch {
	case x.context != y.context:
		return x.context - y.context
	case x.level != y.level:
		return cmp.Compare(x.level, y.level)
	case x.rank != y.rank:
		return x.rank - y.rank
	case x.node != y.node:
		return x.node - y.node
	}
	return x.item - y.item
}

func (n node) context() int {
	if n.parent == none {
		return ^n.window
	}
	return n.parent
}

// itemEntry stacks an item at its region's z-index, unless it has its own. In a
// region with children it is behind those, or with its own z-index among them.
func (a *arranger) itemEntry(i, item, rank int) entry {
	n, own := a.nodes[i], mediaOf(a.items[item].Element).ZIndex
	if n.hasChildren {
		return entry{i, own.Or(math.MinInt), rank, i, item}
	}
	return entry{n.context(), own.Or(a.o.region(n.Region).ZIndex), rank, i, item}
}

// inOrderOfBegin returns the indexes of the visual items.
func (a *arranger) inOrderOfBegin() []int {
	a.order = slices.Grow(a.order[:0], len(a.items))
	order := a.order
	for i, item := range a.items {
		if item.Flows || item.Fills || hasArea(item.Size) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int {
		x, y := &a.items[i], &a.items[j]
		return cmp.Or(cmp.Compare(x.Begin, y.Begin), cmp.Compare(x.Element.Index, y.Element.Index))
	})
	return order
}
