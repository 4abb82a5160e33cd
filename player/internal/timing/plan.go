package timing

import (
	"sync"
	"sync/atomic"

	"smilplay/player/internal/smil"
)

// Plan is the timing of a document, ready to run. What it says never changes, so any
// number of graphs and goroutines may share it.
type Plan struct {
	doc *smil.Document
	// nodes has an entry for each of the document's elements, timed or not.
	nodes []node
	// measuredNodes returns them as they are when the end of the body is needed before it comes.
	measuredNodes func() []node
	// plain says of each whether a long walk may leave it out: see turn_skipper.go.
	plain []bool
	// turnLengths and checkpoints are what its graphs have found out for each other. A length is 0 until then.
	turnLengths []atomic.Int64
	checkpoints *checkpoints
	// listeners wait for the events that no timed element raises.
	listeners []arc
	// independent lists the elements with syncBehavior="independent".
	independent []index
	wallclocks  []*smil.TimeValue
	// screenTransOut is the longest transOut that applies to all that goes with its element.
	screenTransOut Time
}

// index is an element's place in its document.
type index int32

const noIndex index = -1

// node is what never changes about an element's timing.
type node struct {
	source *smil.Element
	// timed is false for what is transparent to timing, such as a and switch.
	timed bool
	// container is how the children play: smil.Par, smil.Seq or smil.Excl.
	container smil.Kind
	parent    index
	children  []index
	position  int // among the parent's children
	depth     int
	// timedLink is set on a timed a with content. It is a sibling of that content,
	// and takes no turn in a seq or an excl.
	timedLink bool
	// inSeq and inExcl are set on the children that take turns in those containers.
	inSeq, inExcl bool
	class         priorityClass
	// syncMasters are the elements whose clock this container may follow.
	syncMasters []index

	// dynamic is set when an expr or a template applies each time it begins, and
	// hasDynamicSwitch when one decides a switch among its children.
	dynamic, hasDynamicSwitch bool
	// choosesLate is set on a switch that chooses when a child would begin.
	choosesLate bool
	// earliestOffset is the least begin of such a switch's candidates, if each is one offset.
	earliestOffset Time
	// passesVary is set when State may make one pass differ from the next.
	passesVary bool
	// standalone is set on a container that is played by itself, with no conditions.
	standalone bool
	// usesWallclock is set when a begin or end is a wallclock value.
	usesWallclock bool

	signageRules signageRules
	attributes
	dependencies
}

// NewPlan works out the timing of doc.
func NewPlan(doc *smil.Document) *Plan {
	p := newPlan(doc, false)
	p.measuredNodes = sync.OnceValue(func() []node { return newPlan(doc, true).nodes })
	return p
}

func newPlan(doc *smil.Document, needsEnd bool) *Plan {
	p := &Plan{doc: doc, nodes: make([]node, len(doc.Elements)), screenTransOut: findScreenTransOut(doc)}
	// Writing to new memory before anything reads it halves the page faults, which are most of the time here.
	for i := range p.nodes {
		p.nodes[i].parent = noIndex
	}
	for _, el := range doc.Elements {
		p.addNode(el)
	}
	p.findSignageRules()
	for i := range p.nodes {
		if n := &p.nodes[i]; n.timed {
			p.resolveAttributes(n)
			n.applySignageRules()
		}
	}
	p.markLateSwitches()
	p.linkConditions()
	body := &p.nodes[doc.Body.Index]
	body.needsEnd = body.needsEnd || needsEnd
	p.markLookahead()
	p.markOpenEnds()
	p.markSyncMasters(doc.Body)
	p.markPlain()
	p.turnLengths, p.checkpoints = make([]atomic.Int64, len(p.nodes)), new(checkpoints)
	return p
}

// addNode puts el under its nearest timed ancestor.
func (p *Plan) addNode(el *smil.Element) {
	n := &p.nodes[el.Index]
	n.source, n.container = el, smil.Par
	switch el.Kind {
	case smil.Switch, smil.PriorityClass:
	case smil.A:
		t := &el.Timing
		n.timed = el.Link.OnLoad || t.Begin != nil || t.End != nil || t.Dur.Kind != smil.DurationAbsent
		n.timedLink = n.timed && len(el.Children) > 0
	case smil.Seq, smil.Excl:
		n.timed, n.container = true, el.Kind
	default:
		n.timed = true
	}
	n.container, n.dynamic = el.Timing.Container.Or(n.container), el.Dynamic
	if el.Parent == nil {
		return
	}
	if above := &p.nodes[el.Parent.Index]; above.holdsChildren() {
		n.parent = index(el.Parent.Index)
	} else {
		n.parent, n.dynamic = above.parent, n.dynamic || above.dynamic
	}
	parent := &p.nodes[n.parent]
	parent.hasDynamicSwitch = parent.hasDynamicSwitch || el.Dynamic && el.Parent.Kind == smil.Switch
	if el.Dynamic || el.Kind == smil.StateAction {
		for i := n.parent; i != noIndex && !p.nodes[i].passesVary; i = p.nodes[i].parent {
			p.nodes[i].passesVary = true
		}
	}
	if parent.container == smil.Excl {
		n.class = p.priorityClassOf(n)
	}
	n.depth = parent.depth + 1
	if n.timed {
		n.position = len(parent.children)
		parent.children = append(parent.children, index(el.Index))
	}
}

// timedIn returns el if it is timed, and else the timed elements that it stands for.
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

func (p *Plan) commonAncestor(a, b index) index {
	for a != b {
		if a == noIndex || b == noIndex {
			return noIndex
		}
		if p.nodes[a].depth < p.nodes[b].depth {
			a, b = b, a
		}
		a = p.nodes[a].parent
	}
	return a
}

func (n *node) isTimeContainer() bool {
	kind := n.source.Kind
	return kind == smil.Par || kind == smil.Seq || kind == smil.Excl
}

func (n *node) holdsChildren() bool { return n.timed && !n.timedLink }

func (n *node) isMedia() bool { return n.source.Kind == smil.MediaObject }
