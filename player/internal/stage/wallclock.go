package stage

import "time"

// SetWallClock says that the wall clock at the present playing time is now. It
// is cheap, and should be called every second or so: a pause, a seek and a link
// also part a document from the clock. Schedules shift, and nothing restarts,
// unless the clock has stepped by more than a few seconds over the begin or end
// of one. Then the document begins again, as if the player had just started.
func (s *Stage) SetWallClock(now time.Time) {
	now = now.Round(0).In(s.epoch.Location()) // a monotonic reading would hide the step
	s.epoch = now.Add(-s.now)
	if !s.top().graph.SetWallClock(now) {
		s.reopen(len(s.screens) - 1)
	}
	s.Advance(s.now)
}
