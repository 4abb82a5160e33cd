package player

import (
	"slices"
	"time"

	"smilplay/media/redact"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/stage"
)

const (
	// maxPlays bounds the plays that nobody has collected.
	maxPlays = 10_000
	// skipInterval is how often at most an item is noted as skipped. A loop with nothing
	// else to play comes round four times a second.
	skipInterval = 10 * time.Second
	// minPlay is the least that must be left of a play that ended in a stall.
	minPlay = 100 * time.Millisecond
)

// Play is a stretch of time in which a media object reached the screen or the speaker.
// If it is Failed, the object had its turn then, and reached neither.
type Play struct {
	Begin, End time.Time
	// Name is its logContentId or popName, and Src has no credentials.
	Name, ID, Element, Src, Region string
	Failed                         bool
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

// output is what reaches the public at one moment.
type output struct {
	// wall and now are that moment, on the wall clock and in playing time.
	wall time.Time
	now  time.Duration
	// active are the media objects whose turn it is, and shown the owners with pixels on the canvas.
	active  []stage.ActiveMedia
	shown   []int
	audible bool
	stalls  *stalls
}

func (o *output) reaches(m *stage.ActiveMedia) bool {
	return !m.Failed && o.stalls.standingFor(m.Owner, o.now) == 0 && (slices.Contains(o.shown, m.Owner) || m.Sounding && o.audible)
}

// holds reports whether an owner's last picture stays after its turn, in place of one that is late.
func (o *output) holds(owner int) bool {
	return slices.Contains(o.shown, owner) && !slices.ContainsFunc(o.active, func(m stage.ActiveMedia) bool { return m.Owner == owner })
}

// playRecorder makes plays of the frames of a kiosk. The zero value is ready to use.
type playRecorder struct {
	turns map[stage.Pass]turn
	done  []Play
	// skippedAt is when each item was last noted as skipped.
	skippedAt map[*smil.Element]time.Time
}

// turn is one pass of a media object that has yet to end.
type turn struct {
	// play began when the turn did, or when the object last began to reach the public.
	play  Play
	owner int
	// reaching is set while the object does that, and played once it has a play to its name.
	reaching, played bool
}

// record begins and ends plays, by what differs from the frame before.
func (r *playRecorder) record(o *output) {
	if r.turns == nil {
		r.turns = map[stage.Pass]turn{}
	}
	first := len(r.done)
	for pass, t := range r.turns {
		isActive := slices.ContainsFunc(o.active, func(m stage.ActiveMedia) bool { return m.Pass == pass })
		if isActive || t.reaching && o.holds(t.owner) {
			continue
		}
		r.stop(&t, o)
		if !t.played {
			t.play.End, t.play.Failed = o.wall, true
			r.done = append(r.done, t.play)
		}
		delete(r.turns, pass)
	}
	for i := range o.active {
		m := &o.active[i]
		t, known := r.turns[m.Pass]
		if !known {
			t = turn{play: playOf(m.Element, o.wall), owner: m.Owner}
		}
		if !o.reaches(m) {
			r.stop(&t, o)
		} else if !t.reaching {
			t.reaching, t.play.Begin = true, o.wall
		}
		r.turns[m.Pass] = t
	}
	slices.SortFunc(r.done[first:], func(a, b Play) int { return a.Begin.Compare(b.Begin) })
	r.dropSurplus()
}

// stop ends the play of a turn that was reaching the public. A stall is noticed late, so
// its time is taken off.
func (r *playRecorder) stop(t *turn, o *output) {
	if !t.reaching {
		return
	}
	t.reaching = false
	play, stood := t.play, o.stalls.standingFor(t.owner, o.now)
	play.End = o.wall.Add(-stood)
	if stood == 0 || play.End.Sub(play.Begin) >= minPlay {
		r.done, t.played = append(r.done, play), true
	}
}

// skipped notes an item that gave way before any frame could have shown it.
func (r *playRecorder) skipped(el *smil.Element, wall time.Time) {
	if wall.Sub(r.skippedAt[el]).Abs() < skipInterval {
		return
	}
	if r.skippedAt == nil || len(r.skippedAt) >= maxPlays {
		r.skippedAt = map[*smil.Element]time.Time{}
	}
	r.skippedAt[el] = wall
	play := playOf(el, wall)
	play.End, play.Failed = wall, true
	r.done = append(r.done, play)
	r.dropSurplus()
}

func (r *playRecorder) dropSurplus() { r.done = r.done[max(0, len(r.done)-maxPlays):] }

func playOf(el *smil.Element, begin time.Time) Play {
	return Play{Begin: begin, Name: el.Media.LogName, ID: el.ID, Element: el.Name, Src: redact.Name(el.Media.Src), Region: el.Media.Region}
}
