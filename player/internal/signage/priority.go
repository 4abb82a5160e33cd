package signage

import "smilplay/player/internal/smil"

// Interruption returns what happens when the element begins while a sibling in its
// excl plays, given what the sibling's priorityClass says. SMIL forgets a begin
// that is refused. Here a persistent element waits for its turn, and a gate
// counts as shut, so that its next test tries again.
func (r *Rules) Interruption(s *State, byClass smil.Interruption) smil.Interruption {
	if byClass != smil.Never {
		return byClass
	}
	if r.persistent {
		return smil.Defer
	}
	s.gateOpen = false
	return smil.Never
}

// ReturnsAfterStop reports whether the element, when a sibling in its excl stops
// it, waits in the pause queue to begin anew.
func (r *Rules) ReturnsAfterStop() bool { return r.persistent }
