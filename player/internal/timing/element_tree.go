package timing

import (
	"slices"
	"sort"

	"smilplay/player/internal/smil"
)

// elementTree holds the state of a graph's elements, those of embedded documents
// included. An element's state is made when it is first needed, and copies of a
// tree share it until one of them uses it.
type elementTree struct {
	scopes []*scope
	// elements may be shared with copies, and has nil for what was never needed.
	// Only what at returns may be changed, or compared by address.
	elements []*element
	// queueSlots are one more than each element's place in its parent's milestones, so that 0 means none.
	// They are not in the elements, so that reordering a long queue copies none. Use queueSlot.
	queueSlots []int32
	owner      *ownerToken
	// outer is set on the tree of a container that is played by itself. It gives
	// out the IDs, since the host knows only those.
	outer *elementTree
}

// ownerToken marks the elements that a tree has to itself. It has a size so that
// each token has an address of its own.
type ownerToken byte

// scope is one use of a plan in a graph. It never changes.
type scope struct {
	plan *Plan
	// nodes are the plan's, or those in which its length is worked out ahead.
	nodes []node
	first ID
	// embedder is the media object that plays the plan, or None for the outermost.
	embedder ID
}

// id returns an element of the scope. What lies above its body is the embedder.
func (s *scope) id(i index) ID {
	if i == noIndex {
		return s.embedder
	}
	return s.first + ID(i)
}

func (s *scope) idOf(el *smil.Element) ID { return s.id(index(el.Index)) }

func (s *scope) node(id ID) *node { return &s.nodes[id-s.first] }

func newElementTree(plan *Plan) elementTree {
	return elementTree{scopes: []*scope{{plan: plan, nodes: plan.nodes, embedder: None}}, elements: make([]*element, len(plan.nodes))}
}

// clone returns a copy. It changes t, which no longer has any element to itself.
func (t *elementTree) clone() elementTree {
	t.owner = new(ownerToken)
	return elementTree{slices.Clip(t.scopes), slices.Clone(t.elements), slices.Clone(t.queueSlots), new(ownerToken), t.outer}
}

// blank returns a tree with the same IDs, in which no element has state.
func (t *elementTree) blank() elementTree {
	return elementTree{scopes: slices.Clip(t.scopes), elements: make([]*element, len(t.elements))}
}

// outermost returns the plan of the document that the graph was made for.
func (t *elementTree) outermost() *Plan { return t.scopes[0].plan }

func (t *elementTree) scopeOf(id ID) *scope {
	return t.scopes[sort.Search(len(t.scopes), func(i int) bool { return t.scopes[i].first > id })-1]
}

// at returns an element that the tree has to itself.
func (t *elementTree) at(id ID) *element {
	if e := t.elements[id]; e != nil {
		if e.owner != t.owner {
			e = e.clone(t.owner)
			t.elements[id] = e
		}
		return e
	}
	s := t.scopeOf(id)
	n := s.node(id)
	e := &element{id: id, parentID: s.id(n.parent), node: n, scope: s, owner: t.owner, embedded: None}
	t.elements[id] = e
	return e
}

// queueSlot returns an element's entry in queueSlots. It is valid until another presentation is embedded.
func (t *elementTree) queueSlot(id ID) *int32 {
	if len(t.queueSlots) < len(t.elements) {
		t.queueSlots = append(t.queueSlots, make([]int32, len(t.elements)-len(t.queueSlots))...)
	}
	return &t.queueSlots[id]
}

// parent returns e's time container, or nil for the outermost body.
func (t *elementTree) parent(e *element) *element {
	if e.parentID == None {
		return nil
	}
	return t.at(e.parentID)
}

func (t *elementTree) child(c *element, position int) *element {
	return t.at(c.scope.id(c.node.children[position]))
}

// within reports whether e is ancestor or lies inside it.
func (t *elementTree) within(e, ancestor *element) bool {
	for e != nil && e != ancestor {
		e = t.parent(e)
	}
	return e != nil
}

// isInside reports whether a scope is top, or is embedded in it at any depth.
func (t *elementTree) isInside(s, top *scope) bool {
	for s != top && s.embedder != None {
		s = t.scopeOf(s.embedder)
	}
	return s == top
}

// passOf returns the serial of a container's pass, or 0 for None.
func (t *elementTree) passOf(id ID) serial {
	if id == None {
		return 0
	}
	return t.at(id).pass.serial
}

// inCurrentPass reports whether e's state belongs to the latest pass of every ancestor.
func (t *elementTree) inCurrentPass(e *element) bool {
	for parent := t.parent(e); parent != nil; e, parent = parent, t.parent(parent) {
		if e.parentPass == 0 || e.parentPass != parent.pass.serial {
			return false
		}
	}
	return true
}

// isSchedulable reports whether e may still get or change an interval.
func (t *elementTree) isSchedulable(e *element) bool {
	parent := t.parent(e)
	return t.inCurrentPass(e) && (parent == nil || parent.clockRunning || parent.pass.scheduledEarly)
}

// isPaused reports whether e or an ancestor is paused.
func (t *elementTree) isPaused(e *element) bool {
	for e != nil && !e.paused {
		e = t.parent(e)
	}
	return e != nil
}

// The most presentations that one graph embeds, and the most elements in them all.
const (
	MaxEmbedded         = 10_000
	MaxEmbeddedElements = 2_000_000
)

func (t *elementTree) hasRoom(embedder ID, plan *Plan) bool {
	if t.outer != nil {
		return t.outer.hasRoom(embedder, plan)
	}
	embedded := len(t.elements) - len(t.outermost().nodes)
	return len(t.scopes) <= MaxEmbedded && embedded+len(plan.nodes) <= MaxEmbeddedElements || t.findEmbedded(embedder, plan) != None
}

// findEmbedded returns the body that plan has been given under a media object, or None.
func (t *elementTree) findEmbedded(embedder ID, plan *Plan) ID {
	for _, s := range slices.Backward(t.scopes) {
		if s.embedder == embedder && s.plan == plan {
			return s.first
		}
		if s.first <= embedder { // What an element embeds comes after it.
			break
		}
	}
	return None
}

// embed makes room for a plan under a media object, and returns its body. IDs
// are never reused, so they keep their meaning when the graph is rewound.
func (t *elementTree) embed(embedder ID, plan *Plan) ID {
	if t.outer != nil {
		first := t.outer.embed(embedder, plan)
		t.scopes = t.outer.scopes
		t.elements = append(t.elements, make([]*element, len(t.outer.elements)-len(t.elements))...)
		return first
	}
	if first := t.findEmbedded(embedder, plan); first != None {
		return first
	}
	first, nodes := ID(len(t.elements)), plan.nodes
	if t.scopeOf(embedder).node(embedder).needsMediaLength() {
		nodes = plan.measuredNodes()
	}
	t.scopes = append(t.scopes, &scope{plan, nodes, first, embedder})
	t.elements = append(t.elements, make([]*element, len(plan.nodes))...)
	return first
}
