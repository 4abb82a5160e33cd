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

// playRecorder notes what the frames of a kiosk have shown. shared.mu guards it.
type playRecorder struct {
	showing map[stage.Pass]Play
	done    []Play
	// vacant is what Vacant last said.
	vacant bool
	active []stage.ActiveMedia // scratch
}

// activeIn returns what plays in s, which are valid until the next call.
func (r *playRecorder) activeIn(s *stage.Stage) []stage.ActiveMedia {
	clear(r.active)
	r.active = s.AppendActiveMedia(r.active[:0])
	return r.active
}

// record ends the plays that are not among active, and begins those that are new.
func (r *playRecorder) record(active []stage.ActiveMedia, now time.Time) {
	if r.showing == nil {
		r.showing = map[stage.Pass]Play{}
	}
	first := len(r.done)
	for pass, play := range r.showing {
		if !slices.ContainsFunc(active, func(e stage.ActiveMedia) bool { return e.Pass == pass }) {
			play.End = now
			r.done = append(r.done, play)
			delete(r.showing, pass)
		}
	}
	slices.SortFunc(r.done[first:], func(a, b Play) int { return a.Begin.Compare(b.Begin) })
	r.done = r.done[max(0, len(r.done)-maxPlays):]
	for _, e := range active {
		if _, known := r.showing[e.Pass]; !known {
			el := e.Element
			r.showing[e.Pass] = Play{
				Begin: now, Name: el.Media.LogName, ID: el.ID, Element: el.Name,
				Src: redact.Name(el.Media.Src), Region: el.Media.Region, Failed: e.Failed,
			}
		}
	}
}

// Plays returns the plays that have ended since the last call, of presentations
// opened with Options.Kiosk. Only what Frame has seen counts. Close ends them all.
func (p *Player) Plays() []Play {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	plays := p.plays.done
	p.plays.done = nil
	return plays
}

func hasPicture(active []stage.ActiveMedia) bool {
	return slices.ContainsFunc(active, func(e stage.ActiveMedia) bool { return e.Visible })
}

// Vacant reports whether a kiosk's presentation has nothing to show. A gap of
// under two seconds does not count.
func (p *Player) Vacant() bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	live, r := p.shared.present(), &p.plays
	r.vacant = live == nil || !hasPicture(r.activeIn(live)) && (r.vacant || p.shared.pictureUntil <= live.Now())
	return r.vacant
}
