package signage

import (
	"time"

	"smilplay/player/internal/timing/smiltime"
)

const (
	// slideDuration is how long a still with no dur lasts in a seq.
	slideDuration = smiltime.Time(5 * time.Second)
	// A pass of a loop that is shorter than shortestPass has had nothing to play.
	// It lasts retryAfter instead, so that the loop idles and does not spin.
	shortestPass = smiltime.Time(time.Millisecond)
	retryAfter   = smiltime.Time(250 * time.Millisecond)
)

// Loops reports whether the element is an endless loop, which repeats even after
// a pass of no length.
func (r *Rules) Loops() bool { return r.loops }

// MediaDuration returns the implicit duration of content with an intrinsic one.
// A still is content that is both discrete and visible.
func (r *Rules) MediaDuration(intrinsic smiltime.Time, still bool) smiltime.Time {
	switch {
	case still && r.slide:
		return slideDuration
	case still && r.loops:
		return smiltime.Indefinite
	case r.RetriesMedia(intrinsic):
		return retryAfter
	}
	return intrinsic
}

// RetriesMedia reports whether the element loops over content that has nothing to
// play. Each pass then asks for the content again, since it may have arrived.
func (r *Rules) RetriesMedia(intrinsic smiltime.Time) bool {
	return r.loops && intrinsic < shortestPass
}

// RefreshesContent reports whether content is asked for again at each begin and
// repeat. A playlist's media are replaced as it plays.
func (r *Rules) RefreshesContent() bool { return r.inPlaylist }

// PassDuration returns how long a pass of a container lasts, given when its
// children end it. playsAgain is set for the body of a document that the player loops.
func (r *Rules) PassDuration(byChildren smiltime.Time, playsAgain bool) smiltime.Time {
	if byChildren < shortestPass && (r.loops || playsAgain && r.inPlaylist) {
		return retryAfter
	}
	return byChildren
}

// PassesToSkip returns how many passes a loop that began long ago leaves out, of
// those that it is behind. The passes are taken to be equally long, which is only
// an estimate where an expr or a shuffle makes them differ.
func (r *Rules) PassesToSkip(behind int64) int64 {
	const mostReplayed = 64
	if !r.loops || behind <= mostReplayed {
		return 0
	}
	return behind - 1
}

// CatchUpFactor multiplies how much may happen at once, while catching up with a
// begin in the past, before a loop counts as running away. A schedule may have
// hours to catch up with.
func (r *Rules) CatchUpFactor() int {
	if r.inPlaylist {
		return 50
	}
	return 1
}
