package signage

import (
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/smiltime"
	"smilplay/player/internal/timing/wallclock"
)

// Rules are the signage rules that apply to one element. The zero value has none.
type Rules struct {
	element *smil.Element
	// inPlaylist is set on every element of a playlist. Series and picking are the
	// only rules that also apply in other documents.
	inPlaylist bool
	// playsAsPar is set on a seq whose children each wait for a series.
	playsAsPar bool
	// loops is set on an endless loop. It goes on even when it has nothing to play.
	loops bool
	// slide is set on a media object in a seq.
	slide bool
	// playsIfOpen is set on a scheduled item of a loop. It plays once if its window
	// is open when its turn comes, and is else passed over.
	playsIfOpen bool
	// gated is set on a child of an excl that plays while its expr is true.
	gated bool
	// persistent is set on a child of a looping excl whose pass never ends. It comes
	// back after it is stopped or refused, as it would with the next pass.
	persistent  bool // whenMissing is what a media object does without its content.
	whenMissing whenMissing

	// gateItems, unless it is empty, also shuts the gate while none of them can play.
	gateItems []*smil.Element
	// choices are what a seq picks from. Each is the positions of one child's timed
	// elements, since a switch or a link may hold several.
	choices [][]int
}

// ForOnePass returns the rules of a container that is played alone for one pass,
// away from its parent and its own repeats.
func (r *Rules) ForOnePass() Rules {
	return Rules{element: r.element, inPlaylist: r.inPlaylist, choices: r.choices}
}

// State is what the rules remember of one element. A plain copy is independent
// of the original.
type State struct {
	// gateOpen is what the last test of the gate gave, and nextTest is when the next
	// is due, in the parent's simple time.
	gateOpen bool
	nextTest smiltime.Time
	// picked is the positions of the children that this pass of a seq plays. It is
	// never changed in place.
	picked []int
	// passes counts the passes of a seq that picks.
	passes int64
}

// Reset forgets what belongs to one pass of the element's parent. The count of
// passes goes on, so that a rotation does.
func (s *State) Reset() { *s = State{passes: s.passes} }

// ID names an element to the Engine. The rules only hand it back.
type ID int32

// Engine is what the rules may ask of the time engine. Times are in the simple
// time of the element's parent, unless they are called document times.
type Engine interface {
	// Now returns the document time, and Clock its relation to the wall clock.
	Now() smiltime.Time
	Clock() wallclock.Clock
	// ToDocument and FromDocument convert to and from document time.
	ToDocument(id ID, t smiltime.Time) smiltime.Time
	FromDocument(id ID, t smiltime.Time) smiltime.Time
	// ExprHolds evaluates the expr of el, which is in the same document as id.
	ExprHolds(id ID, el *smil.Element) bool
	// FirstBegin returns the first begin instance time from a time on, or Unresolved.
	FirstBegin(id ID, from smiltime.Time) smiltime.Time
	// EndFor returns the end instance time that goes with a begin. It returns false
	// if every end lies before that begin.
	EndFor(id ID, begin smiltime.Time) (smiltime.Time, bool)
	// ActiveEnd returns the active end that a begin and an end instance time give.
	// It measures the element's media if it must.
	ActiveEnd(id ID, begin, end smiltime.Time) smiltime.Time
}

// present returns the document's present in the time of an element's parent. That
// is later than the parent's own present while it catches up with a begin in the past.
func present(engine Engine, id ID) smiltime.Time { return engine.FromDocument(id, engine.Now()) }
