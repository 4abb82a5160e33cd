package stage

import (
	"maps"
	"slices"

	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// linkReplay lets a link backwards leave the State as it is. The graph gets to the
// link's target by playing again from the start, and on the way each expr must come
// out as it did the first time. So that replay has a model of its own, which is
// thrown away when the target is reached.
type linkReplay struct {
	// saved is the real model, during such a replay.
	saved *model
	// arrivals are those of earlier links, oldest first. A replay repeats them.
	arrivals []arrival
	// justArrived is set until the latest arrival has been added to them.
	justArrived bool
}

// arrival is the document time that a link backwards led to, with the data that it
// brought from later.
type arrival struct {
	at   timing.Time
	data map[timing.ID]state.Data
}

// Rewound starts the State afresh, for a graph that plays again from the start.
func (pb *playback) Rewound(byLink bool) {
	saved := pb.model
	pb.model = model{}
	if byLink {
		pb.model.replay = linkReplay{saved: &saved, arrivals: saved.replay.arrivals}
	}
}

// SeekEnded brings the real State back, if the graph was rewound by a link.
func (pb *playback) SeekEnded() {
	if replayed := pb.model; replayed.replay.saved != nil {
		pb.model = replayed.replay.saved.clone()
		pb.model.filled, pb.model.replay.justArrived = replayed.filled, true
	}
}

// applyArrivals must be called before the data are used. It notes an arrival that
// has just happened, and during a replay repeats those that are due.
func (m *model) applyArrivals(now timing.Time) {
	r := &m.replay
	if r.justArrived {
		earlier := slices.DeleteFunc(slices.Clone(r.arrivals), func(a arrival) bool { return a.at >= now })
		r.arrivals, r.justArrived = append(earlier, arrival{now, maps.Clone(m.data)}), false
	}
	for r.saved != nil && len(r.arrivals) > 0 && r.arrivals[0].at <= now {
		m.data, r.arrivals = maps.Clone(r.arrivals[0].data), r.arrivals[1:]
	}
}
