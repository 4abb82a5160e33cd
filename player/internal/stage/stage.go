package stage

import (
	"context"
	"image"
	"math"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/submission"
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
	// Script is input to perform on the way, in order of time.
	Script []Input
	// Record keeps the rows of a timeline.
	Record bool
	// Sender carries out the send elements. Stages that share one send nothing twice.
	// With none, the stage and its copies have their own.
	Sender *submission.Sender
	// Prefetch, if set, is told of each prefetch that begins, by the copies of the
	// stage that are not Ahead. It must not wait.
	Prefetch func(*source.Document, *smil.Element)
	RealTime RealTime
}

// Stage is a presentation as it plays. It is not safe for concurrent use, not even
// by methods that only look. They may wait for documents and media that its catalog
// has not opened yet.
//
// Copies share the slices and maps that Clone does not copy, so those are replaced
// and never changed in place.
type Stage struct {
	ctx     context.Context
	catalog *source.Catalog

	// These come from the Settings. script holds what has yet to be performed.
	loop     bool
	epoch    time.Time
	seed     int64
	script   []Input
	sender   *submission.Sender
	prefetch func(*source.Document, *smil.Element)
	realTime RealTime

	// now is the playing time, which never goes back.
	now time.Duration
	// started is set once New has returned.
	started bool
	budget  budget
	// forecasts is set on a copy that only finds out when elements will go.
	forecasts bool

	// history holds the documents to go back to, and last the main playback.
	history []*playback
	// lastSerial is that of the playback that was opened last.
	lastSerial int
	// shuffles is how far a document's shuffled playlists had come when it last began again.
	shuffles map[*timing.Plan]timing.PassCounts
	// traversals are the onLoad links that were followed lately.
	traversals []traversal

	// checkedPointer is where the pointer was for the latest bounds events.
	pointer, checkedPointer Pointer
	rounds                  eventRounds
	// beforeInput holds the gains from before the latest input.
	beforeInput gainsAt

	// skipUntil holds the playing times up to which content that failed to decode is passed over.
	skipUntil map[*media.Object]time.Duration
	// lateSendsWait is set until lateSends have been started.
	lateSends     []lateSend
	lateSendsWait bool
	replyDue      time.Duration

	effects []Effect
	// rows is nil unless the stage records.
	rows    *rowRecorder
	buffers buffers
}

// New returns a stage at playing time 0. Its waiting ends with ctx, after which it
// plays no further.
func New(ctx context.Context, catalog *source.Catalog, doc *source.Document, settings Settings) *Stage {
	s := newEmpty(ctx, catalog, settings)
	if doc.Playlist {
		// A schedule keeps to the wall clock, wherever in the playlist playing starts.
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

// newEmpty returns a stage with no document. Every stage is made here, or is a copy.
func newEmpty(ctx context.Context, catalog *source.Catalog, settings Settings) *Stage {
	s := &Stage{
		ctx: ctx, catalog: catalog, budget: budget{polls: unlimited},
		loop: settings.Loop, epoch: settings.Epoch, seed: settings.Seed, script: settings.Script, prefetch: settings.Prefetch,
		sender: settings.Sender, realTime: settings.RealTime, replyDue: Never,
	}
	if s.sender == nil {
		s.sender = submission.NewSender(catalog)
	}
	if settings.Record {
		s.rows = &rowRecorder{}
	}
	return s
}

// detached returns an empty stage with the same catalog, on which a playback can
// run without any effect on s.
func (s *Stage) detached() *Stage {
	detached := newEmpty(s.ctx, s.catalog, Settings{Sender: s.sender})
	detached.budget.polls = math.MaxInt // As a dry run, it sends nothing.
	return detached
}

// Clone returns an independent copy, whose waiting ends with ctx. It records nothing.
// For concurrent use, Clone counts as a change to s.
func (s *Stage) Clone(ctx context.Context) *Stage { return s.cloneWith(ctx, s.history) }

// cloneWith is Clone for a copy that has only part of the history.
func (s *Stage) cloneWith(ctx context.Context, history []*playback) *Stage {
	c := *s
	c.ctx, c.effects, c.rows, c.buffers = ctx, nil, nil, buffers{}
	if s.inRealTime() {
		c.realTime.Role = Ahead
	}
	c.history = clonePlaybacks(history, &c)
	return &c
}

// main returns the playback that has the canvas.
func (s *Stage) main() *playback { return s.history[len(s.history)-1] }

// playing returns the main playback and then those in its regions.
func (s *Stage) playing() []*playback {
	if main := s.main(); len(main.inRegions) > 0 {
		return append([]*playback{main}, main.inRegions...)
	}
	return s.history[len(s.history)-1:]
}

// Now returns the playing time.
func (s *Stage) Now() time.Duration { return s.now }

// Document returns the document that is playing.
func (s *Stage) Document() *source.Document { return s.main().doc }

// Position returns the time in that document.
func (s *Stage) Position() time.Duration { return s.main().graph.Now().Duration() }

// Canvas returns the size of that document's canvas.
func (s *Stage) Canvas() image.Point { return s.catalog.Canvas(s.ctx, s.Document()) }

// Catalog returns where the stage's documents and media come from.
func (s *Stage) Catalog() *source.Catalog { return s.catalog }

// Kiosk reports whether the stage plays on an unattended screen.
func (s *Stage) Kiosk() bool { return s.catalog.Kiosk }
