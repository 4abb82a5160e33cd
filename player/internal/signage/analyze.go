package signage

import (
	"math"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/smiltime"
)

// Node is an element's place in the tree of timed elements.
type Node struct {
	// Parent is the index of its time container, or -1 for the body.
	Parent int
	// Timed is false for what is transparent to timing, such as a switch.
	Timed bool
	// TimedLink is set on a timed a with content, which takes no turn in an excl.
	TimedLink bool
	// Container is how its children play: smil.Par, smil.Seq or smil.Excl.
	Container smil.Kind
}

// Applies reports whether any element of a document may have a rule.
func Applies(doc *smil.Document) bool {
	return doc.Playlist || slices.ContainsFunc(doc.Elements, func(el *smil.Element) bool {
		return hasPicking(el) || beginsBySeries(el)
	})
}

// Analyze returns the rules of a document's elements. Both nodes and the result
// go by the elements' indices.
func Analyze(doc *smil.Document, nodes []Node) []Rules {
	items := make([]item, len(nodes))
	for i, node := range nodes {
		it := &items[i]
		it.Node, it.element, it.inPlaylist = node, doc.Elements[i], doc.Playlist
		if node.Parent >= 0 {
			it.parent = &items[node.Parent]
			if node.Timed {
				it.parent.children = append(it.parent.children, it)
			}
		}
	}
	if doc.Playlist {
		for i := range slices.Backward(items) {
			items[i].markEndless()
			items[i].markSyncbases(items)
		}
	}
	rules := make([]Rules, len(items))
	for i := range items {
		it := &items[i]
		if it.Timed && doc.Playlist {
			it.applyConventions()
			if it.isMedia() {
				it.whenMissing = it.findWhenMissing()
			}
		}
		it.choices = it.groupChoices()
		rules[i] = it.Rules
	}
	return rules
}

// item is an element under analysis.
type item struct {
	Node
	Rules
	parent   *item
	children []*item

	// inLoop is set on an endless loop, and on what it brings round again.
	inLoop bool
	// endless is set on what is, or holds, a loop or an indefinite dur, and
	// endlessChildren counts such children.
	endless         bool
	endlessChildren int
	// onlyWindows is set when every child is a window around a list that comes to an end.
	onlyWindows bool
	// neverEnds is set on an excl with a child that may always begin later.
	neverEnds bool
	// isSyncbase is set if another element begins or ends by its times.
	isSyncbase bool
}

// markEndless must be called on children before their parent.
func (it *item) markEndless() {
	t := &it.element.Timing
	it.loops = math.IsInf(t.RepeatCount, 1) || math.IsInf(t.Repeat, 1) || t.RepeatCount == 0 && t.RepeatDur.Kind != smil.DurationAbsent
	it.endless = it.loops || t.Dur.Kind == smil.DurationIndefinite || t.Dur.Kind == smil.DurationAbsent && it.endlessChildren > 0
	if it.endless && it.parent != nil {
		it.parent.endlessChildren++
	}
}

// applyConventions must be called on a parent before its children.
func (it *item) applyConventions() {
	it.inLoop = it.loops
	if it.parent != nil {
		it.applyParent()
	}
	// As a seq, it would play each child at only one time of its series.
	if it.Container == smil.Seq && !it.inLoop && !hasPicking(it.element) &&
		it.allChildren(func(c *item) bool { return beginsBySeries(c.element) }) {
		it.Container, it.playsAsPar = smil.Par, true
	}
	it.onlyWindows = it.allChildren(func(c *item) bool {
		return isWindow(c.element) && !c.endless && (c.Container == smil.Seq || c.element.Timing.RepeatCount > 0)
	})
	it.neverEnds = it.Container == smil.Excl && slices.ContainsFunc(it.children, func(c *item) bool {
		return isScheduled(c.element) || c.hasGate()
	})
}

// applyParent sets the rules that depend on the element's time container.
func (it *item) applyParent() {
	parent, t := it.parent, &it.element.Timing
	it.inLoop = it.inLoop || parent.inLoop && !it.siblingsNeverEnd()
	switch parent.Container {
	case smil.Seq:
		it.slide = it.isMedia()
		it.loops = it.loops && it.isTimeContainer()
		it.playsIfOpen = parent.inLoop && isScheduled(it.element)
	case smil.Excl:
		it.gated, it.gateItems = it.hasGate(), it.conditionalItems()
		it.persistent = parent.inLoop && parent.neverEnds && !it.TimedLink && (t.Begin == nil || isWindow(it.element))
	default:
		it.playsIfOpen = parent.inLoop && parent.onlyWindows
	}
	// The excl never gets to its next pass, so the child repeats in its place.
	isList := it.Container == smil.Seq && t.Dur.Kind == smil.DurationAbsent
	if it.persistent && t.RepeatCount == 0 && t.Repeat == 0 && (t.Begin == nil || isList) {
		it.loops, it.inLoop = true, true
	}
	it.loops = it.loops && (it.isTimeContainer() || it.isMedia())
}

// siblingsNeverEnd reports whether the parent's pass goes on for ever whatever
// this element does, so that the parent's loop does not bring it round again.
func (it *item) siblingsNeverEnd() bool {
	parent := it.parent
	return parent.Container != smil.Seq && (parent.neverEnds || parent.endlessChildren > 1 || parent.endlessChildren == 1 && !it.endless)
}

func (it *item) allChildren(holds func(*item) bool) bool {
	return !slices.ContainsFunc(it.children, func(c *item) bool { return !holds(c) })
}

func (it *item) isTimeContainer() bool {
	kind := it.element.Kind
	return kind == smil.Par || kind == smil.Seq || kind == smil.Excl
}

func (it *item) isMedia() bool { return it.element.Kind == smil.MediaObject }

// PlaysAs returns how an element's children play, given how SMIL plays them.
func (r *Rules) PlaysAs(bySMIL smil.Kind) smil.Kind {
	if r.playsAsPar {
		return smil.Par
	}
	return bySMIL
}

// Attributes are the timing attributes that the rules may change.
type Attributes struct {
	// Dur is the explicit simple duration. It and RepeatDur are Unresolved when absent.
	Dur, RepeatDur smiltime.Time
	// RepeatCount is 0 when absent.
	RepeatCount float64
	Restart     smil.Restart
	Fill        smil.Fill
	// BeginsWithParent replaces the begin list with an offset of 0.
	BeginsWithParent bool
	// Conditional says that the element is tested as time goes by, so that its
	// times cannot be worked out ahead, nor a loop around it skipped.
	Conditional bool
}

// Adjust returns an element's attributes, given what SMIL's defaults made of them.
func (r *Rules) Adjust(a Attributes) Attributes {
	if !r.inPlaylist {
		return a
	}
	t := &r.element.Timing
	a.BeginsWithParent = t.Begin == nil // even in an excl
	if r.loops && a.RepeatCount == 0 && a.RepeatDur == smiltime.Unresolved {
		a.RepeatCount = math.Inf(1)
	}
	if r.loops && a.Dur < shortestPass {
		a.Dur = retryAfter
	}
	if r.gated {
		a.Conditional, a.Restart = true, smil.RestartWhenNotActive
		if t.Fill == smil.FillAuto {
			a.Fill = smil.FillRemove
		}
	}
	// SMIL would stretch one pass to the end of the window. Here the end only cuts it short.
	if (r.playsIfOpen || r.persistent && r.loops) && t.Dur.Kind == smil.DurationAbsent {
		a.Dur = smiltime.Unresolved
	}
	return a
}
