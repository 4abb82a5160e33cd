package stage

import (
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

func (sc *screen) Content(id timing.ID, measure bool) timing.Content {
	s := sc.stage
	doc, el := sc.locate(id)
	if el.Media.Brush.Set {
		return timing.Content{Discrete: true, Visible: true}
	}
	if !measure && !source.MayBePresentation(el) {
		return timing.Content{}
	}
	switch item := s.catalog.Use(s.ctx, doc, el); {
	case item.Object != nil:
		info := item.Object.Info()
		return timing.Content{Duration: clipLength(el.Media, info), Discrete: isDiscrete(info), Visible: info.Visible}
	case item.Document == nil:
	case sc.mayEmbed(id, item.Document):
		return timing.Content{Embedded: item.Document.Plan}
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
