package stage

import (
	"cmp"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// areas fills an empty buffer with what takes the pointer, back to front.
func (a *arrangement) areas(areas []render.Area) []render.Area {
	focused := a.stage.Focused()
	a.outlines(func(p *placed, act *actor) {
		if act == nil {
			if len(areas) > 0 {
				areas = append(areas, render.Area{Bounds: p.into.rect(p.Target), Clip: p.into.clipped(p.Clip), Owner: NoOwner})
			}
		} else if p.actor.rendering.Sensitivity <= 1 && !act.isOnlyTarget() {
			area := a.area(p, act)
			area.Focused = area.Owner == focused
			if areas = append(areas, area); act == p.actor {
				areas = append(areas, a.spots(p)...)
			}
		}
	})
	return areas
}

// outlines visits the media objects and their areas, back to front. With no
// actor it visits the backgrounds that keep the pointer from what is behind
// them, as SMIL 2.0 has it.
func (a *arrangement) outlines(visit func(*placed, *actor)) {
	a.findAnchors()
	for i := range a.placed {
		p := &a.placed[i]
		if p.shields {
			visit(p, nil)
		}
		if p.actor == nil || p.actor.guest != nil || p.actor.Disabled {
			continue
		}
		if !p.closing {
			visit(p, p.actor)
		}
		if p.closing || p.actor.embedded == nil {
			owner := p.actor.owner()
			i, _ := slices.BinarySearchFunc(a.anchors, owner, func(x anchor, owner int) int { return cmp.Compare(x.media, owner) })
			for ; i < len(a.anchors) && a.anchors[i].media == owner; i++ {
				visit(p, a.anchors[i].actor)
			}
		}
	}
}

// isOnlyTarget reports whether a is an area that does nothing with a click,
// and so must not hide those that do.
func (a *actor) isOnlyTarget() bool {
	if a.el.Kind != smil.Area || a.el.Link.Href != "" || a.el.Link.NoHref || a.el.Title != "" {
		return false
	}
	return !slices.ContainsFunc([]smil.Event{smil.ActivateEvent, smil.FocusInEvent, smil.FocusOutEvent},
		func(event smil.Event) bool { return a.sc.graph.Listens(a.ID, event) })
}

// anchor is an area that is active, with the owner of its media object.
type anchor struct {
	*actor
	media int
}

// findAnchors lists the anchors by media object, and then back to front. Those with
// a fragment get their outline from the media: see spots.
func (a *arrangement) findAnchors() {
	a.anchors = emptied(a.anchors)
	for i := range a.actors {
		if act := &a.actors[i]; act.el.Kind == smil.Area && act.el.Link.Fragment == "" {
			a.anchors = append(a.anchors, anchor{act, act.sc.owner(act.sc.graph.Parent(act.ID))})
		}
	}
	slices.SortFunc(a.anchors, func(x, y anchor) int { return cmp.Or(cmp.Compare(x.media, y.media), compareAnchors(x.actor, y.actor)) })
}

// compareAnchors puts the first in the document on top, as HTML does. The 1998
// draft stacks anchors as it does channels.
func compareAnchors(x, y *actor) int {
	if x.doc.Version == smil.Draft1998 {
		return cmp.Or(cmp.Compare(x.el.Link.ZIndex, y.el.Link.ZIndex), cmp.Compare(x.Since, y.Since), cmp.Compare(x.ID, y.ID))
	}
	return cmp.Compare(y.ID, x.ID)
}

// outline returns the shape of p's media object, or of an area in it.
func (p *placed) outline(act *actor) render.Area {
	area := p.Area(act.el.Link)
	area.Bounds, area.Clip = p.into.rect(area.Bounds), p.into.clipped(area.Clip)
	for i, point := range area.Points {
		area.Points[i] = p.into.point(point)
	}
	return area
}

// needsMask reports whether p's picture decides where it takes the pointer.
func (p *placed) needsMask() bool {
	if p.actor == nil || p.actor.object == nil {
		return false
	}
	sensitivity := p.actor.rendering.Sensitivity
	return sensitivity > smil.Opaque && sensitivity <= 1 && !p.inner().clip.Empty()
}

func (a *arrangement) area(p *placed, act *actor) render.Area {
	sc, area := act.sc, p.outline(act)
	area.Owner = act.owner()
	if p.actor.isBrush() {
		p.mask = render.Layer{Color: p.actor.el.Media.Brush.Value, Target: area.Clip, Opacity: 1}
	}
	if p.actor.isBrush() || p.needsMask() {
		area.MinAlpha, area.Mask = float64(p.actor.rendering.Sensitivity), p.mask
		area.Mask.Opacity *= p.Opacity
	}
	if id := sc.linkOf(act.ID); id != timing.None {
		area.Clickable, area.Title = true, cmp.Or(sc.graph.Element(id).Title, act.el.Title)
	} else if sc.leadsBack() {
		area.Clickable, area.Title = true, "Back"
	}
	var buffer [8]int
	area.Clickable = area.Clickable || sc.waits || slices.ContainsFunc(a.stage.appendReceivers(buffer[:0], area.Owner), func(owner int) bool {
		_, id := a.stage.owned(owner)
		return sc.graph.Listens(id, smil.ActivateEvent)
	})
	return area
}

// withLinks appends to ids an element and the sensitive a elements around it.
func (sc *screen) withLinks(ids []timing.ID, id timing.ID) []timing.ID {
	ids = append(ids, id)
	for el := sc.graph.Element(id).Parent; el != nil; el = el.Parent {
		if el.Kind == smil.A && sc.sensitive(sc.graph.Beside(id, el)) {
			ids = append(ids, sc.graph.Beside(id, el))
		}
	}
	return ids
}

// sensitive reports whether a link's own timing, if it is an a with any, lets it be followed.
func (sc *screen) sensitive(link timing.ID) bool {
	el := sc.graph.Element(link)
	t := &el.Timing
	return el.Kind != smil.A || t.Begin == nil && t.End == nil && t.Dur.Kind == smil.DurationAbsent || sc.shows(link)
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
		if el.Link != nil && el.Link.NoHref {
			break
		}
		if el.Link != nil && el.Link.Href != "" && sc.sensitive(sc.graph.Beside(id, el)) {
			return sc.graph.Beside(id, el)
		}
	}
	return timing.None
}
