package signage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/smiltime"
)

// SMIL evaluates an expr only when its element is about to begin (SMIL 3.0
// §13.5.3). In a playlist, the expr of a child of an excl that has no begin is a
// gate: it is tested each second, and the child plays while it is true.

const testEvery = smiltime.Time(time.Second)

// hasGate reports whether the child of an excl has no begin, and a condition. The
// expr may be on something around it, such as its priorityClass.
func (it *item) hasGate() bool {
	if it.element.Timing.Begin != nil {
		return false
	}
	for el := it.element; el != it.parent.element; el = el.Parent {
		if el.Expr != "" && el.Parent.Kind != smil.Switch {
			return true
		}
	}
	return len(it.conditionalItems()) > 0
}

// conditionalItems returns the windows and the elements with an expr in a loop
// that holds nothing else. While none of them can play, the loop must make way for
// its siblings in the excl.
func (it *item) conditionalItems() (found []*smil.Element) {
	var collect func(*item) bool
	collect = func(c *item) bool {
		if isWindow(c.element) || c.element.Expr != "" {
			found = append(found, c.element)
			return true
		}
		return c.isTimeContainer() && c.allChildren(collect)
	}
	if it.element.Timing.Begin != nil || !it.endless || len(it.parent.children) < 2 || !it.allChildren(collect) {
		return nil
	}
	return found
}

// canPlayAnItem reports whether the gateItems leave the gate open.
func (r *Rules) canPlayAnItem(engine Engine, id ID) bool {
	return len(r.gateItems) == 0 || slices.ContainsFunc(r.gateItems, func(el *smil.Element) bool {
		if isWindow(el) {
			clock := engine.Clock()
			if !windowIsOpen(el, clock.Epoch, clock.At(engine.Now())) {
				return false
			}
		}
		return !el.Dynamic || engine.ExprHolds(id, el)
	})
}

// firstTest returns the first whole second of the parent, from a time on, that is not past.
func firstTest(engine Engine, id ID, from smiltime.Time) smiltime.Time {
	return max(from, present(engine, id), 0).Plus(testEvery-1) / testEvery * testEvery
}

// BeginInstance returns the first time from a time on at which the element tries
// to begin, or false where its begin list says so.
func (r *Rules) BeginInstance(engine Engine, id ID, from smiltime.Time) (smiltime.Time, bool) {
	if !r.gated {
		return 0, false
	}
	return firstTest(engine, id, from), true
}

// Attempt describes an element whose begin time has come.
type Attempt struct {
	Begin smiltime.Time
	// ExprHolds is the value of its expr, and of those around it within its time container.
	ExprHolds bool
	// Deferred is set when it comes from the pause queue of an excl.
	Deferred bool
}

// MayBegin reports whether an element with an expr or a gate begins. A gate lets
// it begin once each time that it opens.
func (r *Rules) MayBegin(s *State, engine Engine, id ID, a Attempt) bool {
	if !r.gated {
		return a.ExprHolds
	}
	wasOpen := s.gateOpen && !a.Deferred
	s.gateOpen = a.ExprHolds && r.canPlayAnItem(engine, id)
	s.nextTest = firstTest(engine, id, a.Begin+1)
	return s.gateOpen && !wasOpen
}

// NextTest returns when Test is next due for an active element, or false if it never is.
func (r *Rules) NextTest(s *State) (smiltime.Time, bool) { return s.nextTest, r.gated }

// Test tests the gate of an active element. If that has shut, it returns true and
// the time at which the element ends.
func (r *Rules) Test(s *State, engine Engine, id ID, exprHolds bool) (end smiltime.Time, shut bool) {
	end = s.nextTest
	s.gateOpen = exprHolds && r.canPlayAnItem(engine, id)
	s.nextTest = firstTest(engine, id, end+1)
	return end, !s.gateOpen
}
