package stage

import (
	"math"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// CopyForForecast returns the graph of a copy that only finds out when elements will go.
// The copy has its own State, sends nothing, and stops at a send whose reply matters.
func (pb *playback) CopyForForecast() *timing.Graph {
	s := pb.stage
	c := s.cloneWith(s.ctx, []*playback{pb})
	c.forecasts, c.prefetch, c.budget.polls, c.realTime.Role = true, nil, math.MaxInt, Ahead
	if s.realTime.Role == Live {
		c.realTime.Role = Live
	}
	return c.main().graph
}

// leavesUnopened reports whether a forecast must do without the content of a media object.
// It may not hold up a frame, nor decide in the planner's place that an item is late.
func (pb *playback) leavesUnopened(doc *source.Document, el *smil.Element) bool {
	s := pb.stage
	if !s.forecasts || !s.inRealTime() {
		return false
	}
	item := doc.Slot(el).Item()
	return (item == nil || item.Opening()) && (s.realTime.Role == Live || pb.opensInBackground(doc, el))
}
