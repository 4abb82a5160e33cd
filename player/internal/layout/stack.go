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

// stackEntry is an item, a background or a group in the stacking order.
type stackEntry struct {
	// context is the stacking context: a node's index, or a windowContext.
	context int
	// level is the z-index.
	level int
	// rank is the place in order of begin, from 1. An inactive region has 0.
	rank       int
	node, item int
}

// activity sums up the items that show in a region.
type activity struct {
	// firstRank and lowestLevel are the least among the items in the region itself.
	firstRank, lowestLevel int
	// lastRank is the highest in it or its descendants, or 0 if it is inactive.
	lastRank int
}

// stack orders each stacking context by z-index, then begin, then document order
// (SMIL 3.0 §7.4.2).
//
// A region's background lies just behind its hindmost item. The region most
// recently made active is in front (SMIL 3.0 §7.7.2), so an inactive region's
// background lies behind all media of its level. A region with children is
// stacked as one group, by the latest item in it.
func (a *arranger) stack() []stackEntry {
	stack := slices.Grow(a.scratch.entries[:0], len(a.items)+len(a.layout.nodes))
	a.scratch.active = slices.Grow(a.scratch.active[:0], len(a.layout.nodes))
	active := a.scratch.active[:len(a.layout.nodes)]
	clear(active)
	for rank, item := range a.inOrderOfBegin() {
		for _, i := range a.layout.nodesOf(a.items[item].Element, a.overrides) {
			e := a.itemEntry(i, item, rank+1)
			if active[i].firstRank == 0 {
				active[i].firstRank, active[i].lowestLevel = e.rank, e.level
			}
			active[i].lowestLevel = min(active[i].lowestLevel, e.level)
			for ; i != none; i = a.layout.nodes[i].parent {
				active[i].lastRank = e.rank
			}
			stack = append(stack, e)
		}
	}
	for i, n := range a.layout.nodes {
		r, shown := a.overrides.region(n.Region), active[i]
		switch {
		case r.WhenActive && shown.lastRank == 0:
		case n.hasChildren:
			stack = append(stack, stackEntry{n.context(), r.ZIndex, shown.lastRank, i, group})
		case r.BackgroundColor.A == 0 && r.BackgroundImage == nil:
		case shown.lastRank == 0:
			stack = append(stack, stackEntry{n.context(), r.ZIndex, 0, i, background})
		default:
			stack = append(stack, stackEntry{n.context(), min(r.ZIndex, shown.lowestLevel), shown.firstRank, i, background})
		}
	}
	slices.SortFunc(stack, compareStackEntries)
	return stack
}

func compareStackEntries(x, y stackEntry) int {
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

// windowContext numbers the stacking context of a window. It is negative, so that it is no node's index.
func windowContext(window int) int { return ^window }

// context returns the stacking context that the region is in.
func (n node) context() int {
	if n.parent == none {
		return windowContext(n.window)
	}
	return n.parent
}

// itemEntry stacks an item at its region's z-index, unless it has its own (SMIL
// 3.0 §7.10.2). Child regions are in front of their parent's media (§7.7.2), but
// an item with its own z-index is stacked among them.
func (a *arranger) itemEntry(i, item, rank int) stackEntry {
	n, own := a.layout.nodes[i], mediaOf(a.items[item].Element).ZIndex
	if n.hasChildren {
		return stackEntry{i, own.Or(math.MinInt), rank, i, item}
	}
	return stackEntry{n.context(), own.Or(a.overrides.region(n.Region).ZIndex), rank, i, item}
}

// inOrderOfBegin returns the indexes of the visual items, by begin and then document order.
func (a *arranger) inOrderOfBegin() []int {
	a.scratch.order = slices.Grow(a.scratch.order[:0], len(a.items))
	order := a.scratch.order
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
