package stage

import (
	"time"

	"smilplay/player/internal/timing"
)

// maxReplayedMilestones bounds the work of finding what a seek has passed over.
const maxReplayedMilestones = 20_000

// SeekBy moves the document that is playing forwards or backwards. The playing time
// stays as it is.
func (s *Stage) SeekBy(d time.Duration) {
	main := s.main()
	to := main.graph.Now().Plus(timing.TimeOf(d))
	main.seekUpdatingWindows(to)
	main.graph.Seek(to)
	main.afterSeek()
}

// afterSeek must be called when a seek or a link has moved the graph. It works out
// what shows because of the stretch that was not played.
func (pb *playback) afterSeek() {
	pb.regionClosedAt = 0
	pb.recoverUnerased()
	pb.recoverWindows()
	pb.noteActive()
	pb.alignToNow()
}

// alignToNow makes the graph's present time play at the present playing time.
func (pb *playback) alignToNow() {
	s := pb.stage
	pb.origin = s.now - pb.graph.Now().Duration()
	s.rows.record(pb, func(timing.Time) time.Duration { return s.now })
}

// cloneForReplay returns a copy that can be played again from the start without
// any effect on the stage.
func (pb *playback) cloneForReplay() *playback {
	replay := pb.clone(pb.stage.detached())
	replay.graph.Record(false)
	return replay
}

// Rebase says that what is playing now does so at another playing time.
func (s *Stage) Rebase(now time.Duration) {
	for _, pb := range s.playing() {
		pb.origin += now - s.now
	}
	s.main().regionClosedAt = min(s.main().regionClosedAt, now)
	s.epoch, s.now = s.epoch.Add(s.now-now), now
}

// Epoch returns the wall clock when the document began.
func (pb *playback) Epoch() time.Time { return pb.epoch }

// WallClock returns what the presentation takes the time of day to be.
func (s *Stage) WallClock() time.Time { return s.main().graph.WallClock() }

// SetWallClock says that the wall clock at the present playing time is now. It is
// cheap, and should be called every second or so, because a pause, a seek or a link
// also puts a document out of step with the clock.
//
// Schedules shift, and nothing restarts. But if the clock has stepped by more than
// a few seconds over the begin or end of a schedule, the document begins again, as
// if the player had just started.
func (s *Stage) SetWallClock(now time.Time) {
	now = now.Round(0).In(s.epoch.Location()) // A monotonic reading would hide the step.
	s.epoch = now.Add(-s.now)
	followed := s.main().graph.SetWallClock(now)
	if !followed {
		s.restart(len(s.history) - 1)
	}
	s.settle()
}

// longDocument is how many elements a document has in which a far seek may be noticed.
const longDocument = 10_000

// HasSlowSeeks reports whether the document that is playing is worth PrepareSeeks.
func (s *Stage) HasSlowSeeks() bool {
	doc := s.Document()
	return !s.Kiosk() && !doc.Playlist && (doc.ReadAlong != nil || len(doc.Elements) >= longDocument)
}

// PrepareSeeks does now what would make far seeks in the document slow, for every stage that plays it. It
// leaves alone a document that would need a server for that. s must come from CloneForDryRun, and is of no
// use afterwards.
func (s *Stage) PrepareSeeks() {
	if s.Document().IsLocal() {
		s.catalog.OpenForSeeking(s.ctx, s.Document())
		s.main().graph.PrepareSeeks()
	}
}
