package stage

import (
	"maps"
	"slices"

	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// links is what lets a link backwards leave the State as it is. The graph gets
// to the target by playing again from the start, and must take the same turns
// as before, so that replay has a model of its own, which is then thrown away.
type links struct {
	// kept is the real model, during such a replay.
	kept *model
	// landings are the earlier links that a replay has to retrace, oldest first.
	landings []landing
	// landed is set until the time of the latest landing is known.
	landed bool
}

// landing is a document time from which the State was one brought back from later.
type landing struct {
	at   timing.Time
	data map[timing.ID]state.Data
}

func (sc *screen) Rewound(byLink bool) {
	kept := sc.model
	if sc.model = (model{}); byLink {
		sc.model.kept, sc.model.landings = &kept, kept.landings
	}
}

func (sc *screen) Landed() {
	if replay := sc.model; replay.kept != nil {
		sc.model = replay.kept.clone()
		sc.model.filled, sc.model.landed = replay.filled, true
	}
}

// retrace is called before each decision, to note a landing or to repeat one.
func (m *model) retrace(now timing.Time) {
	if m.landed {
		earlier := slices.DeleteFunc(slices.Clone(m.landings), func(l landing) bool { return l.at >= now })
		m.landings, m.landed = append(earlier, landing{now, maps.Clone(m.data)}), false
	}
	for m.kept != nil && len(m.landings) > 0 && m.landings[0].at <= now {
		m.data, m.landings = maps.Clone(m.landings[0].data), m.landings[1:]
	}
}
