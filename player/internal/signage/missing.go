package signage

import (
	"slices"

	"smilplay/player/internal/smil"
)

// This file says what a media object does, as a playlist plays in real time, while its
// content is missing: still opening, failed or stalled.

// whenMissing is what such an object does.
type whenMissing uint8

const (
	// waits is for one that holds nothing up. It stays active, and begins once its
	// content has come. Outside playlists, content is missing only while it opens, and waits.
	waits whenMissing = iota
	// givesWay is for one that something else would follow. It ends at once.
	givesWay
	// keepsDur is for one that only the end of the document follows. It keeps an
	// explicit duration and otherwise has none, as a failed object does by SMIL.
	keepsDur
)

// findWhenMissing must be called after applyConventions on all that is around the object.
func (it *item) findWhenMissing() whenMissing {
	if it.endless {
		return waits // Its author meant nothing to follow.
	}
	for at := it; at.parent != nil; at = at.parent {
		switch parent := at.parent; {
		case at.siblingsNeverEnd() && parent.Container != smil.Excl:
			if it.isSyncbase {
				return keepsDur
			}
			return waits
		case parent.loops, parent.Container == smil.Excl:
			return givesWay
		case parent.Container == smil.Seq && len(parent.children) > 1 && at != parent.children[len(parent.children)-1]:
			return givesWay
		case parent.Container == smil.Seq && len(parent.children) > 1 && parent.parent == nil:
			return givesWay // The last item of the body, which the first follows.
		}
	}
	return keepsDur
}

// markSyncbases marks the items whose times a begin or an end of it refers to.
func (it *item) markSyncbases(items []item) {
	for _, v := range slices.Concat(it.element.Timing.Begin, it.element.Timing.End) {
		if v.Base != nil && v.Base.Index < len(items) {
			items[v.Base.Index].isSyncbase = true
		}
	}
}

// GivesWay reports whether a media object ends at once when its content is missing.
func (r *Rules) GivesWay() bool { return r.whenMissing == givesWay }

// WaitsForContent reports whether a media object has no end of its own while its content is missing.
func (r *Rules) WaitsForContent() bool { return r.whenMissing == waits }

// SlipsAlone reports whether a media object that falls behind lags by itself, whatever
// its syncBehavior, so that the other zones of a screen keep time.
func (r *Rules) SlipsAlone() bool { return r.inPlaylist }
