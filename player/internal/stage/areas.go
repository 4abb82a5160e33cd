package stage

import (
	"cmp"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// areas returns what takes the pointer, back to front.
func (a *arrangement) areas() []render.Area {
	var areas []render.Area
	anchors := a.anchors()
	for i := range a.placed {
		p := &a.placed[i]
		if p.actor == nil {
			continue
		}
		if !p.closing {
			areas = append(areas, a.area(p, p.actor))
		}
		if p.closing || p.actor.embedded == nil {
			for _, anchor := range anchors[p.actor.ID] {
				areas = append(areas, a.area(p, anchor))
			}
		}
	}
	return areas
}

// anchors returns the areas that are active, back to front, by their media object.
func (a *arrangement) anchors() map[timing.ID][]*actor {
	var anchors []*actor
	for i := range a.actors {
		if a.actors[i].el.Kind == smil.Area {
			anchors = append(anchors, &a.actors[i])
		}
	}
	if len(anchors) == 0 {
		return nil
	}
	graph := a.stage.top().graph
	byMedia := map[timing.ID][]*actor{}
	for _, anchor := range anchors {
		parent := graph.Parent(anchor.ID)
		byMedia[parent] = append(byMedia[parent], anchor)
	}
	for _, siblings := range byMedia {
		slices.SortFunc(siblings, compareAnchors)
	}
	return byMedia
}

// compareAnchors puts the first in the document on top, as HTML does. The 1998
// draft stacks anchors as it does channels.
func compareAnchors(x, y *actor) int {
	if x.doc.Version == smil.Draft1998 {
		return cmp.Or(cmp.Compare(x.el.Link.ZIndex, y.el.Link.ZIndex), cmp.Compare(x.Since, y.Since), cmp.Compare(x.ID, y.ID))
	}
	return cmp.Compare(y.ID, x.ID)
}

func (a *arrangement) area(p *placed, owner *actor) render.Area {
	sc := a.stage.top()
	area := p.Area(owner.el.Link)
	area.Bounds, area.Clip = p.into.rect(area.Bounds), p.into.clipped(area.Clip)
	for i, point := range area.Points {
		area.Points[i] = p.into.point(point)
	}
	area.Owner = sc.owner(owner.ID)
	if id := sc.linkOf(owner.ID); id != timing.None {
		link := sc.graph.Element(id)
		area.Clickable, area.Title = true, cmp.Or(link.Title, owner.el.Title)
	} else if sc.doc.Bare {
		area.Clickable, area.Title = true, "Back"
	}
	return area
}

// linkOf returns the a or area that a click on an element follows, or None. A
// link of the containing document outranks an embedded one: 9.5.1 of Linking.
func (sc *screen) linkOf(id timing.ID) timing.ID {
	if embedder := sc.graph.Embedder(id); embedder != timing.None {
		if outer := sc.linkOf(embedder); outer != timing.None {
			return outer
		}
	}
	for el := sc.graph.Element(id); el != nil; el = el.Parent {
		if el.Link != nil && el.Link.Href != "" {
			return sc.graph.Beside(id, el)
		}
	}
	return timing.None
}
