package kiosk

import (
	"sync"
	"time"

	"smilplay/player"
)

// maxCovers bounds the covers that are remembered for a play that has yet to end.
const maxCovers = 100

// covers are the times at which the fallback hid a stalled playlist, whose player cannot
// know of that. The zero value is ready, and safe for concurrent use.
type covers struct {
	mu   sync.Mutex
	list []cover
}

// cover has a zero end while it lasts.
type cover struct{ begin, end time.Time }

// set begins a cover, or ends the last one.
func (c *covers) set(covered bool, wall time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if covered {
		c.list = append(c.list[max(0, len(c.list)+1-maxCovers):], cover{begin: wall})
	} else if n := len(c.list); n > 0 {
		c.list[n-1].end = wall
	}
}

// without returns the parts of plays that were not covered.
func (c *covers) without(plays []player.Play) (seen []player.Play) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, play := range plays {
		seen = c.appendUncovered(seen, play)
	}
	return seen
}

func (c *covers) appendUncovered(seen []player.Play, play player.Play) []player.Play {
	for _, cover := range c.list {
		lasts := cover.end.IsZero()
		if play.Failed || !play.End.After(cover.begin) || !lasts && !play.Begin.Before(cover.end) {
			continue
		}
		if before := play; play.Begin.Before(cover.begin) {
			before.End = cover.begin
			seen = append(seen, before)
		}
		if lasts || !play.End.After(cover.end) {
			return seen
		}
		play.Begin = cover.end
	}
	return append(seen, play)
}
