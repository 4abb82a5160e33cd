package stage

import "smilplay/player/internal/timing"

func (sc *screen) Began(timing.ID) {}
