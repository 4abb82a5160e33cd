// Package stage is a presentation as it plays: the documents that links have
// opened, their time graphs, and the picture and sound that these give.
//
// A Stage has no clock and no goroutine. Given the same input it always does the
// same, so a copy can run ahead to see what is coming.
package stage

import (
	"context"
	"image"
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// Never is a playing time that is not reached.
const Never = time.Duration(timing.Indefinite)

// Settings say how a Stage starts and goes on.
type Settings struct {
	// Fragment is the id to start at, and Start how far after it.
	Fragment string
	Start    time.Duration
	Loop     bool
	// Epoch is the wall clock at playing time 0.
	Epoch time.Time
	// Seed decides the order of shuffled playlists.
	Seed int64
	// Script is in order of time.
	Script []Input
	// Record keeps the rows of a timeline.
	Record bool
	// Prefetch, if set, is told of each prefetch that begins, by every copy of
	// the stage. It must not wait.
	Prefetch func(*source.Document, *smil.Element)
}

// Stage is not safe for concurrent use. Its methods wait for documents and
// media that its catalog has not opened yet.
type Stage struct {
	ctx     context.Context
	catalog *source.Catalog
	loop    bool
	epoch   time.Time
	seed    int64
	// dealt is how far the shuffles of a document had come when it last began again. Copies share it.
	dealt    map[*timing.Plan]timing.Deals
	script   []Input
	prefetch func(*source.Document, *smil.Element)

	// now is the playing time, which never goes back.
	now time.Duration
	// started is set once New has returned.
	started bool
	// screens is the history of links; the last one plays.
	screens []*screen
	opened  int
	effects []Effect
	rows    *recorder
	// patience is how many more polls a walk may take, or negative for any number.
	patience int
	effort   int

	// lookedAt is where the pointer was for the latest bounds events.
	pointer, lookedAt Pointer
	// heard is the sound from before the latest input.
	heard levels
	// turns counts the rounds of bounds and window events at the playing time crossedAt.
	crossedAt time.Duration
	turns     int
	// traversals are the latest onLoad links.
	traversals []traversal

	// samples and exhibited are scratch.
	samples   []timing.Sample
	exhibited []actor
}

// New returns a stage at playing time 0.
func New(ctx context.Context, catalog *source.Catalog, doc *source.Document, settings Settings) *Stage {
	s := &Stage{ctx: ctx, catalog: catalog, loop: settings.Loop, epoch: settings.Epoch, seed: settings.Seed, script: settings.Script, prefetch: settings.Prefetch, patience: -1}
	if settings.Record {
		s.rows = &recorder{}
	}
	if doc.Playlist { // its schedule keeps to the clock, wherever it starts
		s.epoch = s.epoch.Add(-settings.Start)
	}
	s.open(doc, settings.Fragment)
	s.epoch = settings.Epoch
	if settings.Start > 0 {
		s.SeekBy(settings.Start)
	}
	s.Advance(0)
	s.started = true
	return s
}

// Clone returns an independent copy, whose waiting ends with ctx. It records nothing.
// As for concurrent use, it counts as a change to s.
func (s *Stage) Clone(ctx context.Context) *Stage {
	c := *s
	c.ctx, c.effects, c.rows, c.samples, c.exhibited = ctx, nil, nil, nil, nil
	c.screens = slices.Clone(s.screens)
	for i, sc := range c.screens {
		c.screens[i] = sc.clone(&c)
	}
	return &c
}

func (s *Stage) top() *screen { return s.screens[len(s.screens)-1] }

// Now returns the playing time.
func (s *Stage) Now() time.Duration { return s.now }

// Document returns the document that is playing.
func (s *Stage) Document() *source.Document { return s.top().doc }

// Canvas returns the size of that document's canvas.
func (s *Stage) Canvas() image.Point { return s.catalog.Canvas(s.ctx, s.Document()) }

// End returns the playing time at which the presentation ended, if it has.
func (s *Stage) End() (time.Duration, bool) {
	sc := s.top()
	visited := slices.ContainsFunc(sc.guests, func(g *screen) bool { return !g.lingers() })
	return max(sc.playingTime(sc.graph.Now()), sc.lastVisit), sc.graph.Ended() && !visited
}

// Next returns the playing time of the next milestone or scripted input, or Never.
func (s *Stage) Next() time.Duration {
	next := Never
	for _, sc := range s.playing() {
		next = min(next, sc.next())
	}
	if len(s.script) > 0 {
		next = min(next, max(s.script[0].At, s.now))
	}
	return next
}

// Advance plays on to a playing time. After the end only the time moves.
func (s *Stage) Advance(to time.Duration) {
	to = max(to, s.now)
	for !s.interrupted() {
		stop := min(to, s.nextLook())
		if len(s.script) > 0 {
			stop = min(stop, s.script[0].At)
		}
		s.walk(max(stop, s.now))
		s.tire(1)
		if s.react() {
			continue
		}
		switch _, ended := s.End(); {
		case ended && s.goOnAfter():
		case ended:
			s.now, s.script = to, nil
			return
		case len(s.script) > 0 && s.script[0].At <= s.now:
			in := s.script[0]
			s.script = s.script[1:]
			s.perform(in)
		case s.now == to:
			return
		}
	}
}

// goOnAfter returns to the source of a link, or loops, and reports whether it did.
func (s *Stage) goOnAfter() bool {
	sc := s.top()
	switch {
	case sc.returns && len(s.screens) > 1:
		s.Back()
	case s.loop && (sc.graph.Now() > 0 || len(s.screens) > 1):
		s.reopen(0)
	default:
		return false
	}
	return true
}

// reopen begins a document of the history again, in place of it and all after it.
func (s *Stage) reopen(i int) {
	old := s.screens[i]
	s.dealt = map[*timing.Plan]timing.Deals{old.doc.Plan: old.graph.Dealt()}
	s.leave(s.top())
	s.screens = slices.Clip(s.screens[:i])
	sc := s.open(old.doc, "")
	sc.returns, sc.level = old.returns, old.level
}

// SeekBy moves the document that is playing forwards or backwards.
func (s *Stage) SeekBy(d time.Duration) {
	sc := s.top()
	to := sc.graph.Now().Plus(timing.TimeOf(d))
	sc.seekWindows(to)
	sc.graph.Seek(to)
	s.seeked(sc)
}

// seeked is jumped for a graph that may have passed over something.
func (s *Stage) seeked(sc *screen) {
	sc.lastVisit = 0
	sc.recoverRemnants()
	sc.recoverWindows()
	s.jumped(sc)
}

// jumped ties a graph that has been seeked to the playing time again.
func (s *Stage) jumped(sc *screen) {
	sc.origin = s.now - sc.graph.Now().Duration()
	s.rows.follow(sc, func(timing.Time) time.Duration { return s.now })
}

// Rebase says that what is playing now does so at another playing time.
func (s *Stage) Rebase(now time.Duration) {
	for _, sc := range s.playing() {
		sc.origin += now - s.now
	}
	s.top().lastVisit = min(s.top().lastVisit, now)
	s.epoch, s.now = s.epoch.Add(s.now-now), now
}

// Length returns the playing time at which the presentation will end with no
// input but its script, or Never.
func (s *Stage) Length() time.Duration {
	const century = 100 * 365 * 24 * time.Hour
	trial := s.Clone(s.ctx)
	trial.patience = s.endurance()
	for _, sc := range trial.screens {
		sc.graph.Record(false)
	}
	trial.Advance(century)
	if end, ended := trial.End(); ended {
		return end
	}
	return Never
}

// endurance is the patience after which a walk to the end counts as endless.
func (s *Stage) endurance() int { return 100 + len(s.Document().Elements)/200 }

func (s *Stage) interrupted() bool { return s.patience == 0 || s.ctx.Err() != nil }
