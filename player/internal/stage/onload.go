package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// load is a link with actuate="onLoad" that has begun.
type load struct {
	id timing.ID
	at timing.Time
}

// traversal is a link that followed itself at a playing time.
type traversal struct {
	link *smil.Element
	at   time.Duration
}

func (sc *screen) Began(id timing.ID) {
	el := sc.graph.Element(id)
	loads := el.Link != nil && el.Link.OnLoad && el.Link.Href != ""
	switch {
	case loads:
		// Those of earlier instants were passed over by a seek.
		if len(sc.loads) > 0 && sc.loads[0].at != sc.graph.Now() {
			sc.loads = nil
		}
		sc.loads = append(slices.Clip(sc.loads), load{id, sc.graph.Now()})
	case el.Kind == smil.Prefetch && sc.stage.prefetch != nil:
		sc.stage.prefetch(sc.locate(id))
	case sc.uses.erase && isVisual(el):
		sc.reuseRegion(id)
	}
	if sc.walking && (loads || sc.watched()) {
		sc.stopped = true
		sc.graph.Stop()
	}
}

// followLoaded follows the next onLoad link of this instant, if there is one.
func (sc *screen) followLoaded() bool {
	for len(sc.loads) > 0 {
		next := sc.loads[0]
		sc.loads = sc.loads[1:]
		if next.at == sc.graph.Now() && sc.mayLoad(next.id) {
			sc.follow(next.id, false)
			return true
		}
	}
	return false
}

// mayLoad keeps links that lead to each other from holding time up.
func (sc *screen) mayLoad(id timing.ID) bool {
	const window, allowance, effort = 100 * time.Millisecond, 64, 32
	s := sc.stage
	if len(s.traversals) > 0 && s.now-s.traversals[0].at > window {
		s.traversals = nil
	}
	this := traversal{sc.graph.Element(id), s.now}
	if slices.Contains(s.traversals, this) {
		return false
	}
	if len(s.traversals) == allowance {
		doc, el := sc.locate(id)
		s.catalog.Warn(doc, el, source.CodeRunaway, source.Describe(el, "links loop too fast to follow"))
		return false
	}
	s.traversals = append(slices.Clip(s.traversals), this)
	s.tire(effort)
	return true
}
