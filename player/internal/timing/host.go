package timing

import (
	"time"

	"smilplay/player/internal/smil"
)

// Host answers what a Graph cannot know. Its methods may ask the Graph which
// element an ID names, but must not move it.
type Host interface {
	// Accepts reports whether an element's test attributes pass.
	Accepts(id ID) bool
	// Decodable reports whether a switch may choose a media object.
	Decodable(id ID) bool
	// Content describes a media object. Unless measure is set, only Embedded and
	// Start are looked at.
	Content(id ID, measure bool) Content
	// Overlaps reports whether a transition on b plays over a, in the same document.
	Overlaps(a, b ID) bool
	// ExprHolds evaluates the expr of an element that is about to begin, or that a
	// switch is about to choose.
	ExprHolds(id ID) bool
	// Enter is called as an element begins, before its Content is asked for, and
	// even where a seek passes over it. It may call Graph.RaiseStateChange.
	Enter(id ID)
	// Began is called when an element is seen to begin. It may call Graph.Stop.
	Began(id ID)
	// Embedding is called before each playing of the embedded document with that body.
	Embedding(body ID)
	// Rewound is called before the document with that body plays again from its start, to
	// seek backwards.
	Rewound(body ID)
	// SaveState returns the State of the document with that body, for a link to take back in
	// time. RestoreState is called where the link arrives, and whenever a seek passes there.
	SaveState(body ID) SavedState
	RestoreState(body ID, saved SavedState)
	// Epoch returns the wall clock at document time 0, in the local time zone.
	Epoch() time.Time
	// Runaway reports an element that was stopped for looping too fast.
	Runaway(id ID)
	// Interrupted is polled during long walks, which then return early.
	Interrupted() bool
}

// SavedState is a Host's own record of SMIL State. It must never change.
type SavedState interface{ IsSavedState() }

// Content is what timing needs to know of a media object.
type Content struct {
	// Duration is the clipped length: 0 for discrete media and for failures.
	Duration Time
	Discrete bool
	Visible  bool
	// Final is set when the host would always give the same Duration, and no Embedded.
	Final bool
	// Missing is set on content that may yet come. See Graph.ContentArrived.
	Missing bool
	// Marker returns the simple time of a named point in the media, or Unresolved.
	// It may be nil.
	Marker func(name string) Time
	// Embedded is set when the object is a presentation, and Start when that starts at an element.
	Embedded *Plan
	Start    *smil.Element
}

// silentHost is the host of a graph that only looks ahead, and must change nothing.
type silentHost struct{ Host }

func (silentHost) Enter(ID)                    {}
func (silentHost) Began(ID)                    {}
func (silentHost) Embedding(ID)                {}
func (silentHost) Rewound(ID)                  {}
func (silentHost) RestoreState(ID, SavedState) {}
