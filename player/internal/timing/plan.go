package timing

import "smilplay/player/internal/smil"

// Plan is the timing of a document, ready to run. It never changes, so any
// number of graphs and goroutines may share it.
type Plan struct {
	doc *smil.Document
	// nodes has an entry for each of the document's elements, timed or not.
	nodes []node
}

// index is an element's place in its document.
type index int32

const noIndex index = -1

// node is what never changes about an element's timing.
type node struct {
	source *smil.Element
	timed  bool // false for what is transparent to timing, such as a and switch
	// order is how the children play: smil.Par, smil.Seq or smil.Excl.
	order    smil.Kind
	parent   index
	children []index
	position int // among the parent's children
	depth    int

	attributes
	dependencies
}

// NewPlan works out the timing of doc.
func NewPlan(doc *smil.Document) *Plan {
	p := &Plan{doc: doc, nodes: make([]node, len(doc.Elements))}
	for _, el := range doc.Elements {
		p.place(el)
	}
	for i := range p.nodes {
		if n := &p.nodes[i]; n.timed {
			p.lower(n)
		}
	}
	p.linkConditions()
	p.markForesight()
	p.markOpenEnds()
	return p
}

// place hangs el under its nearest timed ancestor.
func (p *Plan) place(el *smil.Element) {
	n := &p.nodes[el.Index]
	n.source, n.parent, n.order = el, noIndex, smil.Par
	switch el.Kind {
	case smil.A, smil.Switch, smil.PriorityClass:
	case smil.Seq, smil.Excl:
		n.timed, n.order = true, el.Kind
	default:
		n.timed = true
	}
	if el.Parent == nil {
		return
	}
	if above := &p.nodes[el.Parent.Index]; above.timed {
		n.parent = index(el.Parent.Index)
	} else {
		n.parent = above.parent
	}
	parent := &p.nodes[n.parent]
	n.depth = parent.depth + 1
	if n.timed {
		n.position = len(parent.children)
		parent.children = append(parent.children, index(el.Index))
	}
}

// timedIn returns el if it is timed, and else the timed elements it stands for.
func (p *Plan) timedIn(el *smil.Element) []index {
	if p.nodes[el.Index].timed {
		return []index{index(el.Index)}
	}
	var found []index
	for _, child := range el.Children {
		found = append(found, p.timedIn(child)...)
	}
	return found
}

func (n *node) isTimeContainer() bool {
	kind := n.source.Kind
	return kind == smil.Par || kind == smil.Seq || kind == smil.Excl
}

func (n *node) isMedia() bool { return n.source.Kind == smil.MediaObject }

// markOpenEnds finds the elements that may never end by themselves.
func (p *Plan) markOpenEnds() {
	for i := len(p.nodes) - 1; i >= 0; i-- {
		n := &p.nodes[i]
		if !n.timed {
			continue
		}
		endless := n.dur == Indefinite || n.repeatsForEver() || n.endsync == smil.EndSyncAll
		n.openEnded = !n.weightless && (n.openEnded && n.dur == Unresolved || endless) && !n.hasFixedLimit()
		if n.openEnded && n.parent != noIndex {
			p.nodes[n.parent].openEnded = true
		}
	}
}
