package stage

import (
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
	default:
		s.catalog.EmbedsItself(doc, el)
	}
	return timing.Content{Discrete: true}
}

func (sc *screen) mayEmbed(id timing.ID, doc *source.Document) bool {
	for depth := 0; id != timing.None; id = sc.graph.Embedder(id) {
		if depth++; depth > maxEmbedding || sc.graph.PlanOf(id) == doc.Plan {
			return false
		}
	}
	return true
}
