package stage

import (
	"maps"

	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// savedState is what a link backwards takes with it. The graph gets to the link's target
// by playing again from the start, and only there is this State brought back.
type savedState struct {
	data  state.Data
	sends map[timing.ID]int
}

// IsSavedState makes it a timing.SavedState.
func (savedState) IsSavedState() {}

// Embedding starts the windows and the data model of an embedded document afresh (SMIL 3.0 §13.6.3).
func (pb *playback) Embedding(body timing.ID) {
	pb.forgetWindows(pb.graph.Embedder(body))
	delete(pb.model.data, body)
	if len(pb.model.sends) > 0 {
		put(&pb.model.earlierSends, body, maps.Clone(pb.model.sends))
	} else {
		delete(pb.model.earlierSends, body)
	}
}

// Rewound takes the State of a document back to its start.
func (pb *playback) Rewound(body timing.ID) {
	if pb.graph.Embedder(body) == timing.None {
		pb.model = model{}
		return
	}
	delete(pb.model.data, body)
	pb.model.sends = maps.Clone(pb.model.earlierSends[body])
}

// SaveState returns the State of a document as it is now.
func (pb *playback) SaveState(body timing.ID) timing.SavedState {
	return savedState{pb.dataOf(body), maps.Clone(pb.model.sends)}
}

// RestoreState brings back what SaveState returned. A send that runs after it is a new occasion.
func (pb *playback) RestoreState(body timing.ID, saved timing.SavedState) {
	s, ok := saved.(savedState)
	if !ok {
		return
	}
	put(&pb.model.data, body, s.data)
	for id, count := range s.sends {
		put(&pb.model.sends, id, max(count, pb.model.sends[id]))
	}
}
