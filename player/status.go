package player

import (
	"cmp"
	"path/filepath"
	"time"
)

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

// Status returns where the player is.
func (p *Player) Status() Status {
	shared := p.shared
	shared.mu.Lock()
	defer shared.mu.Unlock()
	status := Status{State: Playing, Position: shared.position()}
	switch {
	case shared.loading:
		return Status{State: Loading}
	case shared.live == nil:
		return Status{}
	case shared.ended():
		status.State = Ended
	case shared.starved:
		status.State = Buffering
	}
	status.Address, status.CanGoBack = shared.live.Document().Address(), shared.live.CanGoBack()
	status.WallClock = shared.live.WallClock()
	return status
}

// Ended reports whether the presentation has played to its end.
func (p *Player) Ended() bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	return p.shared.ended()
}

// Title returns the title of the document that is playing, or else its file name.
func (p *Player) Title() string {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.live == nil {
		return ""
	}
	doc := p.shared.live.Document()
	return cmp.Or(doc.Layout.Title(), filepath.Base(doc.Name))
}
