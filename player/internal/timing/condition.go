package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// condition is one value of a begin or end list (SMIL 3.0 §5.4.3, "Timing
// attribute value grammars").
type condition struct {
	kind   smil.TimeKind
	offset Time
	value  *smil.TimeValue
	// base is the syncbase or the event base.
	base index
	// common is the nearest time container around both the base and the element.
	common index
}

// conditionRef names an entry of an element's begin or end list.
type conditionRef struct {
	isEnd bool
	entry int32
}

func zeroOffset() []condition { return []condition{{kind: smil.TimeOffset}} }

// conditions resolves a begin or end list. A base that is not timed, such as a
// switch, gives one condition for each timed element in it.
func (p *Plan) conditions(n *node, values []smil.TimeValue) []condition {
	if values != nil && len(values) == 0 {
		return []condition{{kind: smil.TimeIndefinite}}
	}
	var list []condition
	for i := range values {
		v := &values[i]
		c := condition{kind: v.Kind, offset: TimeOf(v.Offset), value: v}
		if v.Base == nil {
			list = append(list, c)
			continue
		}
		bases := p.timedIn(v.Base)
		if v.Base.Kind == smil.A && v.Kind == smil.TimeEvent && v.Event >= smil.ActivateEvent {
			bases = []index{index(v.Base.Index)} // A link takes the user's events itself.
		}
		// A descendant is an illegal syncbase (SMIL 3.0 §5.4.3, "Syncbase values").
		if c.isSyncbase() && isDescendant(v.Base, n.source) || len(bases) == 0 {
			list = append(list, condition{kind: smil.TimeIndefinite})
			continue
		}
		for _, c.base = range bases {
			c.common = p.commonAncestor(n.parent, p.nodes[c.base].parent)
			list = append(list, c)
		}
	}
	return list
}

func isDescendant(el, ancestor *smil.Element) bool {
	for above := el.Parent; above != nil; above = above.Parent {
		if above == ancestor {
			return true
		}
	}
	return false
}

func (c condition) isSyncbase() bool {
	return c.kind == smil.TimeSyncBegin || c.kind == smil.TimeSyncEnd || c.kind == smil.TimeMarker
}

// marksEachPass reports whether the condition is a tevEvent (SMIL 3.0 §8.3.2).
func (c condition) marksEachPass() bool { return c.kind == smil.TimeMarker && c.value.EachPass }

// isScheduled reports whether the condition gives its times with no other element.
func (c condition) isScheduled() bool {
	return c.kind == smil.TimeOffset || c.kind == smil.TimeWallclock
}

// soleOffset returns the offset of a list that holds nothing else.
func soleOffset(list []condition) (Time, bool) {
	if len(list) == 1 && list[0].kind == smil.TimeOffset && list[0].offset.Definite() {
		return list[0].offset, true
	}
	return 0, false
}

func (n *node) list(isEnd bool) []condition {
	if isEnd {
		return n.end
	}
	return n.begin
}

func (n *node) condition(ref conditionRef) condition { return n.list(ref.isEnd)[ref.entry] }

// hasUnscheduledBegin reports whether a begin may yet come from another element or the user.
func (n *node) hasUnscheduledBegin() bool {
	return slices.ContainsFunc(n.begin, func(c condition) bool { return !c.isScheduled() })
}
