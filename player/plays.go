package player

import (
	"slices"
	"time"

	"smilplay/media/redact"
	"smilplay/player/internal/stage"
)

// maxPlays bounds the plays that nobody has collected.
const maxPlays = 10_000

// Play is one showing of a media object.
type Play struct {
	Begin, End time.Time
	// Name is its logContentId or popName, and Src has no credentials.
	Name, ID, Element, Src, Region string
	Failed                         bool
}

// ledger notes what the frames of a kiosk have shown. Player.mu guards it.
type ledger struct {
	showing map[stage.Pass]Play
	done    []Play
	vacant  bool
	// occupied is the last playing time at which the planner saw a picture.
	occupied time.Duration
	exhibits []stage.Exhibit // scratch
}

// look returns the exhibits of s, which are valid until the next call.
func (w *ledger) look(s *stage.Stage) []stage.Exhibit {
	clear(w.exhibits)
	w.exhibits = s.AppendExhibits(w.exhibits[:0])
	return w.exhibits
}

func (w *ledger) see(exhibits []stage.Exhibit, now time.Time) {
	if w.showing == nil {
		w.showing = map[stage.Pass]Play{}
	}
	first := len(w.done)
	for pass, play := range w.showing {
		if !slices.ContainsFunc(exhibits, func(e stage.Exhibit) bool { return e.Pass == pass }) {
			play.End = now
			w.done = append(w.done, play)
			delete(w.showing, pass)
		}
	}
	slices.SortFunc(w.done[first:], func(a, b Play) int { return a.Begin.Compare(b.Begin) })
	w.done = w.done[max(0, len(w.done)-maxPlays):]
	for _, e := range exhibits {
		if _, known := w.showing[e.Pass]; !known {
			el := e.Element
			w.showing[e.Pass] = Play{
				Begin: now, Name: el.Media.LogName, ID: el.ID, Element: el.Name,
				Src: redact.Name(el.Media.Src), Region: el.Media.Region, Failed: e.Failed,
			}
		}
	}
}

// Plays returns the plays that have ended since the last call, of presentations
// opened with Options.Kiosk. Only what Frame has seen counts. Close ends them all.
func (p *Player) Plays() []Play {
	p.mu.Lock()
	defer p.mu.Unlock()
	plays := p.ledger.done
	p.ledger.done = nil
	return plays
}

func pictured(exhibits []stage.Exhibit) bool {
	return slices.ContainsFunc(exhibits, func(e stage.Exhibit) bool { return e.Visible })
}

// Vacant reports whether a kiosk's presentation has nothing to show. A gap of
// under two seconds does not count.
func (p *Player) Vacant() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.catchUp()
	w := &p.ledger
	w.vacant = p.live == nil || !pictured(w.look(p.live)) && (w.vacant || w.occupied <= p.live.Now())
	return w.vacant
}
