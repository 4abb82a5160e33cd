package player

import (
	"slices"
	"sync"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/clock"
	"smilplay/player/internal/stage"
)

// sharedState is all that a Player's methods and its planner share. The methods leave
// requests here, and the planner leaves the stages that result.
//
// Its methods need mu to be held.
type sharedState struct {
	clock *clock.Clock
	// changed wakes the window, wake the planner and resumed the monitor.
	changed, wake, resumed chan struct{}
	// framed is signalled by each frame.
	framed chan struct{}

	mu sync.Mutex
	// live follows the clock, and is nil while nothing plays. It only goes where the
	// planner has been, so it finds everything opened and never waits.
	live *stage.Stage
	// upcoming are in order of time. Each takes live's place when the clock reaches it.
	upcoming []*stage.Stage
	// effects are those of earlier live stages, which the planner has yet to carry out.
	effects  []stage.Effect
	requests requests
	// replans counts the plans that requests have led to.
	replans int
	// arrivals counts the times that content has come late.
	arrivals int
	stalls   stalls
	// owned holds the presentations that the player has yet to close.
	owned []*Presentation

	// loading is set from a Load until its first picture.
	loading bool
	// starved is set while the clock stands although it should run.
	starved bool
	paused  bool

	// pointer and scale are the window's latest. framedAt is the playing time of its last frame.
	pointer  stage.Pointer
	scale    float64
	framedAt time.Duration
	// aimed is set when the pointer has moved or gone down on something clickable, until the planner has seen that.
	aimed bool
	// clockShift is that of the presentation opened last.
	clockShift time.Duration
	// pictureUntil is the last playing time at which the planner saw a picture.
	pictureUntil time.Duration
}

func newSharedState(c *clock.Clock) *sharedState {
	return &sharedState{
		clock: c, scale: 1,
		changed: make(chan struct{}, 1), wake: make(chan struct{}, 1), resumed: make(chan struct{}, 1),
		framed: make(chan struct{}, 1),
	}
}

// catchUp brings the live stage to the time being heard.
func (s *sharedState) catchUp() {
	now := s.clock.Now()
	for len(s.upcoming) > 0 && s.upcoming[0].Now() <= now {
		if s.live != nil {
			s.live.Advance(s.upcoming[0].Now())
			s.effects = append(s.effects, s.live.TakeEffects()...)
		}
		s.live, s.upcoming = s.upcoming[0], s.upcoming[1:]
		s.live.SetRole(stage.Live)
	}
	if s.live != nil {
		s.live.Advance(now)
	}
}

// present returns the live stage at the time being heard, or nil.
func (s *sharedState) present() *stage.Stage {
	s.catchUp()
	return s.live
}

// latest returns the stage that has had all input so far, or nil.
func (s *sharedState) latest() *stage.Stage {
	if n := len(s.upcoming); n > 0 {
		return s.upcoming[n-1]
	}
	return s.live
}

// idle reports whether nothing plays or is about to.
func (s *sharedState) idle() bool { return s.latest() == nil && !s.requests.busy }

func (s *sharedState) ended() bool {
	if s.live == nil || len(s.upcoming) > 0 || s.requests.busy {
		return false
	}
	_, ended := s.live.End()
	return ended && !s.live.Sender().Busy()
}

// position returns where the document is, or where a seek is taking it.
func (s *sharedState) position() time.Duration {
	live := s.present()
	switch {
	case s.requests.seekTarget != nil:
		return *s.requests.seekTarget
	case live == nil:
		return 0
	}
	return live.Position()
}

func (s *sharedState) setPaused(paused bool) {
	if s.paused && !paused {
		notify.Send(s.resumed)
	}
	s.paused, s.starved = paused, false
	s.clock.SetPaused(paused)
	notify.Send(s.wake)
	notify.Send(s.changed)
}

// movePointer has the planner follow the pointer.
func (s *sharedState) movePointer(to stage.Pointer) {
	if to != s.pointer {
		s.pointer = to
		notify.Send(s.wake)
	}
}

// request has the planner apply a change to the stage.
func (s *sharedState) request(u urgency, c change) {
	if s.paused {
		u = atOnce // No sound is playing that a seamless change would wait for.
	}
	s.requests.add(u, c)
	notify.Send(s.wake)
}

// requestFirst is request for a seamless change that comes before those that wait.
func (s *sharedState) requestFirst(c change) {
	later, endsWithSeek := s.requests.changes, s.requests.endsWithSeek
	s.requests.changes = nil
	s.request(seamless, c)
	s.requests.changes, s.requests.endsWithSeek = append(s.requests.changes, later...), endsWithSeek
}

// input requests what the user did. Only following a link breaks the sound off.
func (s *sharedState) input(followsLink bool, c change) {
	if !followsLink {
		s.request(seamless, c)
		return
	}
	s.request(atOnce, c)
	s.setPaused(false)
}

func (s *sharedState) seekTo(position time.Duration) {
	const century = 100 * 365 * 24 * time.Hour
	s.requests.seekTo(min(max(position, 0), century))
	notify.Send(s.wake)
}

func (s *sharedState) load(next loadRequest) {
	if next.presentation != nil {
		s.owned = append(s.owned, next.presentation)
	}
	s.requests.setLoad(next)
	if !s.requests.load.keepsPosition {
		s.loading = next.presentation != nil
	}
	notify.Send(s.wake)
	notify.Send(s.changed)
}

func (s *sharedState) enqueue(presentation *Presentation) {
	s.owned, s.requests.successor = append(s.owned, presentation), presentation
	notify.Send(s.wake)
}

// publish hands the outcome of requests to the frame loop, in place of the upcoming
// stages that it overtakes.
func (s *sharedState) publish(next *stage.Stage, u urgency) {
	s.upcoming = slices.DeleteFunc(s.upcoming, func(old *stage.Stage) bool { return u == atOnce || old.Now() > next.Now() })
	s.upcoming = append(s.upcoming, next)
	s.replans++
	s.requests.published()
	s.loading = s.loading && s.requests.load != nil
	s.catchUp()
}

// livePresentation returns the presentation that the live stage plays, or nil.
func (s *sharedState) livePresentation() *Presentation {
	live := s.present()
	for _, presentation := range s.owned {
		if live != nil && presentation.catalog == live.Catalog() {
			return presentation
		}
	}
	return nil
}

// timeOfDay returns the time for a play's begin or end. Unlike a stage's wall clock, it goes on while playing
// stands. It keeps its monotonic reading, so a play's length is right even if the clock is set meanwhile.
func (s *sharedState) timeOfDay() time.Time { return time.Now().Add(s.clockShift) }
