package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

type inputKind uint8

const (
	inputBegin           inputKind = iota // A link resolves a begin.
	inputBeginWithParent                  // The same, at the instant when the parent begins.
	inputEnd                              // A link ends what stands in its way, or an item gives way.
	inputLinkSeek                         // A link seeks forward, to amount.
	inputLinkSeekEnd                      // That seek has come to its target.
	inputState                            // A link has come back to here with state.
	inputLinkInside                       // The presentation of a media object follows a link to target.
	inputSlip                             // An element has fallen behind by amount.
	inputContent                          // The content of a media object has arrived.
	inputNavigate                         // A media object goes on with plan, from target if that is set.
	inputNavigateBack                     // It goes back to the document before.
	inputEvent                            // An event is raised on id, or on no element.
)

// input is something that came from outside the schedule, at a document time.
type input struct {
	at     Time
	kind   inputKind
	id     ID
	amount Time
	plan   *Plan
	target *smil.Element
	state  SavedState
	event  smil.Event
	name   string
	// beginsOnly is set on an event that lies ahead after a link has seeked back.
	beginsOnly bool
	// cutShort is set on the seek of a link once its end has been moved back to amount.
	cutShort bool
	// before is what was due next, for input that came partway through its instant.
	before dueAction
}

// inputHistory remembers a graph's input. A backward seek builds the graph anew
// from its plan, and feeds it the same input.
type inputHistory struct {
	past []input
	// ahead is the input that has yet to be given again after a backward seek.
	ahead []input
	// beginWithParent lists the targets of this instant's inputBeginWithParent.
	beginWithParent []ID
}

// maxHistory bounds the history. A seek behind it plays without the oldest input.
const maxHistory = 4096

func (h *inputHistory) clone() inputHistory {
	return inputHistory{slices.Clone(h.past), slices.Clone(h.ahead), slices.Clone(h.beginWithParent)}
}

func (h *inputHistory) add(in input, now Time) {
	in.at = now
	if len(h.past) == maxHistory {
		h.past = slices.Delete(h.past, 0, maxHistory/4)
	}
	h.past = append(h.past, in)
}

// noteBeginWithParent keeps input of that kind at hand until the instant ends, since
// the parent may not have begun yet.
func (h *inputHistory) noteBeginWithParent(in input) {
	if in.kind == inputBeginWithParent {
		h.beginWithParent = append(h.beginWithParent, in.id)
	}
}

// endInstant is called when the document time moves on.
func (h *inputHistory) endInstant() { h.beginWithParent = h.beginWithParent[:0] }

// nextTime returns the time of the next input that lies ahead, or Unresolved.
func (h *inputHistory) nextTime() Time {
	if len(h.ahead) == 0 {
		return Unresolved
	}
	return h.ahead[0].at
}

// precedes reports whether input that lies ahead comes before a milestone. It comes
// after those of its own instant, unless it must be there when they happen. due tells
// what happens next by a time.
func (h *inputHistory) precedes(next milestone, due func(by Time) dueAction) bool {
	if len(h.ahead) == 0 {
		return false
	}
	in := &h.ahead[0]
	return in.at < next.at || in.at == next.at && in.kind == inputBeginWithParent ||
		in.at == next.at && in.before != dueAction{} && in.before == due(in.at)
}

// nextEnds reports whether the next input that lies ahead ends an element.
func (h *inputHistory) nextEnds(id ID) bool {
	return len(h.ahead) > 0 && h.ahead[0].kind == inputEnd && h.ahead[0].id == id
}

// takeNext removes the next input that lies ahead. There must be one.
func (h *inputHistory) takeNext() input {
	in := h.ahead[0]
	h.ahead = h.ahead[1:]
	return in
}

// rewound returns the history of a graph that plays again from the start, with the
// input up to a time ahead of it. After a link's seek, so is the later input, for
// keepOnlyBegins to sort out.
func (h *inputHistory) rewound(to Time, byLink bool) inputHistory {
	var ahead []input
	for _, in := range slices.Concat(h.past, h.ahead) {
		if in.kind == inputLinkSeek && in.amount > to {
			in.amount, in.cutShort = to, true
		}
		if in.at <= to || byLink {
			ahead = append(ahead, in)
		}
	}
	return inputHistory{ahead: ahead}
}

// keepOnlyBegins is called where a link back arrives. Resolved begins survive its seek, and
// resolved ends do not (SMIL 3.0 §5.4.5, "Hyperlinks and timing").
func (h *inputHistory) keepOnlyBegins() {
	h.ahead = slices.DeleteFunc(h.ahead, func(in input) bool {
		return in.kind != inputBegin && in.kind != inputBeginWithParent && in.kind != inputEvent
	})
	for i := range h.ahead {
		h.ahead[i].beginsOnly, h.ahead[i].before = true, dueAction{}
	}
}

// dropLinkSeeks takes the seeks of links out of the input that lies ahead.
func (h *inputHistory) dropLinkSeeks() {
	h.ahead = slices.DeleteFunc(h.ahead, func(in input) bool { return in.kind == inputLinkSeek || in.kind == inputLinkSeekEnd })
}

// endLinkSeek notes where the latest seek of a link from a time has ended, which
// was not known when it began.
func (h *inputHistory) endLinkSeek(from, to Time) {
	for i, in := range slices.Backward(h.past) {
		if in.kind == inputLinkSeek && in.at == from {
			h.past[i].amount = to
			return
		}
	}
}
