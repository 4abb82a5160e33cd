package stage

import "smilplay/player/internal/timing"

func (sc *screen) Overlaps(a, b timing.ID) bool {
	_, under := sc.locate(a)
	_, over := sc.locate(b)
	return under.Media.Region == over.Media.Region
}
