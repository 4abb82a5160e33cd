package stage

import (
	"maps"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// filledRegions maps the regions of one document that have templates to their filled copies.
// It is replaced, and never changed in place.
type filledRegions = map[*smil.Region]*smil.Region

// fillRegions fills in the templates of regions for an element that begins. SMIL 3.0 §13.8.2
// does so when their element becomes active, which a region never does by itself. So all are
// filled in when the document begins, and again those that a media object begins in.
func (pb *playback) fillRegions(id timing.ID) {
	doc, body := pb.documentOf(id), pb.graph.Body(id)
	templated := doc.Layout.Templated()
	if len(templated) == 0 || id != body && pb.graph.Element(id).Kind != smil.MediaObject {
		return
	}
	filled := filledRegions{}
	maps.Copy(filled, pb.model.regions[body])
	for _, region := range templated {
		if id == body || region.Markup.Template.Covers("regionName") || playsWithin(doc.Layout.Regions(pb.markup(id).Media.Region), region) {
			filled[region] = doc.FillRegion(region, pb.exprContext(id))
		}
	}
	put(&pb.model.regions, body, filled)
}

// playsWithin reports whether one of some regions is outer, or is nested in it.
func playsWithin(regions []*smil.Region, outer *smil.Region) bool {
	return slices.ContainsFunc(regions, func(r *smil.Region) bool {
		for r != nil && r != outer {
			r = r.Parent
		}
		return r != nil
	})
}

// FilledRegions returns the regions with templates of the document that embedder plays.
func (pb *playback) FilledRegions(embedder timing.ID) map[*smil.Region]*smil.Region {
	if len(pb.model.regions) == 0 {
		return nil
	}
	if embedder == timing.None {
		return pb.model.regions[timing.ID(pb.doc.Body.Index)]
	}
	return pb.model.regions[pb.graph.Embedded(embedder)]
}
