package timing

import "smilplay/player/internal/smil"

// Plan is the timing of a document, ready to run. It never changes, so any
// number of graphs and goroutines may share it.
type Plan struct {
	doc *smil.Document
	// nodes has an entry for each of the document's elements, timed or not.
	nodes []node
	// listeners wait for the events that no timed element raises.
	listeners   []arc
	independent []index
	wallclocks  []*smil.TimeValue
	// fadesScreen is set when a transOut takes with it all that ends with it.
	fadesScreen bool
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
	// aside is set on a timed a with content. It stands beside that content, and
	// takes no turn in a seq or an excl.
	aside   bool
	class   class
	masters []index
	// dynamic is set when an expr or a template applies each time it begins, and
	// chooses when one decides a switch among its children.
	dynamic, chooses bool
	// varies is set when State may make one pass differ from the next.
	varies bool
	// unconditional is set on the root of a rehearsal, which just plays.
	unconditional bool

	// onWallclock is set when a begin or end is a wallclock value.
	onWallclock bool
	// cards are the positions of the children that a seq picks from.
	cards [][]int

	conventions
	attributes
	dependencies
}

// NewPlan works out the timing of doc.
func NewPlan(doc *smil.Document) *Plan {
	p := &Plan{doc: doc, nodes: make([]node, len(doc.Elements))}
	for _, el := range doc.Elements {
		p.place(el)
	}
	if doc.Playlist {
		p.markEndless()
	}
	for i := range p.nodes {
		switch n := &p.nodes[i]; {
		case n.timed && doc.Playlist:
			p.lowerPlaylist(n)
			p.lower(n)
			n.settlePlaylist()
		case n.timed:
			p.lower(n)
		}
		p.markCards(&p.nodes[i])
	}
	p.linkConditions()
	p.markRemovals()
	p.markForesight()
	p.markOpenEnds()
	p.markMasters(doc.Body)
	return p
}

// place hangs el under its nearest timed ancestor.
func (p *Plan) place(el *smil.Element) {
	n := &p.nodes[el.Index]
	n.source, n.parent, n.order = el, noIndex, smil.Par
	switch el.Kind {
	case smil.Switch, smil.PriorityClass:
	case smil.A:
		t := &el.Timing
		n.timed = el.Link.OnLoad || t.Begin != nil || t.End != nil || t.Dur.Kind != smil.DurationAbsent
		n.aside = n.timed && len(el.Children) > 0
	case smil.Seq, smil.Excl:
		n.timed, n.order = true, el.Kind
	default:
		n.timed = true
	}
	n.order, n.dynamic = el.Timing.Container.Or(n.order), el.Dynamic
	if el.Parent == nil {
		return
	}
	if above := &p.nodes[el.Parent.Index]; above.holdsChildren() {
		n.parent = index(el.Parent.Index)
	} else {
		n.parent, n.dynamic = above.parent, n.dynamic || above.dynamic
	}
	parent := &p.nodes[n.parent]
	parent.chooses = parent.chooses || el.Dynamic && el.Parent.Kind == smil.Switch
	for i := n.parent; (el.Dynamic || el.Kind == smil.StateAction) && i != noIndex && !p.nodes[i].varies; i = p.nodes[i].parent {
		p.nodes[i].varies = true
	}
	if parent.order == smil.Excl {
		n.class = p.classOf(n)
	}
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

func (n *node) holdsChildren() bool { return n.timed && !n.aside }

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
