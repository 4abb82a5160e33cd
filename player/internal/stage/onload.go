package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// pendingLink is a link with actuate="onLoad" (SMIL 3.0 §9.6) that has begun. It is
// followed afterwards, because a graph must not be moved while it calls its host.
type pendingLink struct {
	id timing.ID
	at timing.Time
}

// traversal is a link that followed itself at a playing time.
type traversal struct {
	link *smil.Element
	// id tells apart the uses of a document that is embedded more than once.
	id timing.ID
	at time.Duration
}

func (pb *playback) addPendingLink(id timing.ID) {
	pb.pendingLinks = append(slices.Clip(pb.pendingLinks), pendingLink{id, pb.graph.Now()})
}

func (pb *playback) hasPendingLink() bool { return len(pb.pendingLinks) > 0 }

// dropSkippedLinks forgets the pending links of an earlier instant, which a seek
// has passed over.
func (pb *playback) dropSkippedLinks() {
	if pb.hasPendingLink() && pb.pendingLinks[0].at != pb.graph.Now() {
		pb.pendingLinks = nil
	}
}

// followPendingLink follows the next pending link of this instant, and reports
// whether there was one.
func (pb *playback) followPendingLink() bool {
	for pb.hasPendingLink() {
		link := pb.pendingLinks[0]
		pb.pendingLinks = pb.pendingLinks[1:]
		if link.at == pb.graph.Now() && pb.admitTraversal(link.id) {
			pb.follow(link.id, false)
			return true
		}
	}
	return false
}

// admitTraversal reports whether a pending link may be followed, and if so counts
// it. Links that lead to each other must not hold time up, so each is followed once
// in an instant, and only so many in a period.
func (pb *playback) admitTraversal(id timing.ID) bool {
	const period, maxPerPeriod, work = 100 * time.Millisecond, 64, 32
	s := pb.stage
	if len(s.traversals) > 0 && s.now-s.traversals[0].at > period {
		s.traversals = nil
	}
	this := traversal{pb.graph.Element(id), id, s.now}
	if slices.Contains(s.traversals, this) {
		return false
	}
	if len(s.traversals) == maxPerPeriod {
		pb.warn(id, problem.RunawayLoop, "links loop too fast to follow")
		return false
	}
	s.traversals = append(slices.Clip(s.traversals), this)
	s.budget.spend(work)
	return true
}
