package stage

import (
	"fmt"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

func (sc *screen) Content(id timing.ID, measure bool) timing.Content {
	s := sc.stage
	doc, el := sc.locate(id)
	if el.Kind == smil.Prefetch {
		return timing.Content{Discrete: true} // nothing waits for the fetch
	}
	markers := s.markers(doc, el)
	if el.Media.Brush.Set {
		return timing.Content{Discrete: true, Visible: true, Marker: markers}
	}
	if !measure && !source.MayBePresentation(el) {
		return timing.Content{Marker: markers}
	}
	switch item := s.use(doc, el, max(s.now, sc.playingTime(sc.graph.Now()))); {
	case item.Object != nil:
		info := item.Object.Info()
		return timing.Content{Duration: s.clipOf(doc, el, item.Object).length, Discrete: isDiscrete(info), Visible: info.Visible, Marker: markers}
	case item.Document == nil:
	case sc.mayEmbed(id, item.Document):
		sc.uses.add(item.Document)
		return timing.Content{Embedded: item.Document.Plan, Marker: markers}
	}
	return timing.Content{Discrete: true}
}

// mayEmbed reports whether a media object may play inner, and tells the user if not.
func (sc *screen) mayEmbed(id timing.ID, inner *source.Document) bool {
	doc, el := sc.locate(id)
	depth := 0
	for outer := id; outer != timing.None; outer = sc.graph.Embedder(outer) {
		if depth++; sc.graph.PlanOf(outer) == inner.Plan {
			sc.stage.catalog.EmbedsItself(doc, el)
			return false
		}
	}
	var limit string
	switch {
	case depth > source.MaxEmbedding:
		limit = fmt.Sprintf("%d presentations inside each other", source.MaxEmbedding)
	case !sc.graph.HasRoom(id, inner.Plan):
		limit = fmt.Sprintf("%d embedded presentations, or %d elements in them", timing.MaxEmbedded, timing.MaxEmbeddedElements)
	default:
		return true
	}
	sc.stage.catalog.Warn(doc, el, smil.CodeLimit, source.Describe(el, "not played: it is past the limit of "+limit))
	return false
}
