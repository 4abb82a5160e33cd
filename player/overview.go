package player

import "time"

// State is what a Player is doing.
type State uint8

// The states.
const (
	Idle    State = iota // nothing has been loaded
	Loading              // until the first picture
	Playing              // or paused
	Buffering
	Ended
)

// Status is where a Player is.
type Status struct {
	State State
	// Position is the time in the document that is playing, or where a seek is going.
	Position time.Duration
	// Address is that document's path or URL, which a link may have changed.
	Address   string
	CanGoBack bool
	// WallClock is what its schedules take the time of day to be.
	WallClock time.Time
}

// Outline is how the document that is playing goes, given the input so far.
type Outline struct {
	// Length is that of the document or, if it is Endless, of what Intervals cover.
	Length  time.Duration
	Endless bool
	// Interactive is set when what the user does may change it.
	Interactive bool
	Chapters    []Chapter
	// Intervals are in document time.
	Intervals []Interval
}

// Chapter is a titled or identified part of a document.
type Chapter struct {
	At    time.Duration
	Title string
}

// Description is what a document says of itself or of one of its elements.
type Description struct {
	// Element is a name such as "img", and empty for the document.
	Element                                           string
	Title, Author, Copyright, Abstract, Alt, Longdesc string
}

// Choices are the preferences that a document asks about.
type Choices struct {
	Languages                    []string
	Bitrates                     []int64
	Captions, AudioDesc, Overdub bool
	CustomTests                  []CustomTest
}

// CustomTest is a test that the author lets the user set.
type CustomTest struct {
	ID, Title string
	Default   bool
}
