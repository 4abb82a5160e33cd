package stage

import "time"

// SetWallClock says that the wall clock at the present playing time is now.
func (s *Stage) SetWallClock(now time.Time) { s.epoch = now.Add(-s.now) }
