package compose

import (
	"cmp"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// areas fills an empty buffer with what takes the pointer, back to front.
func (c *Composition) areas(areas []render.Area, focused int) []render.Area {
	c.eachShape(func(p *placed, e *Element) {
		switch {
		case p.isCloseButton():
			areas = append(areas, p.closeButtonArea())
		case e == nil:
			if len(areas) > 0 { // Otherwise the background has nothing to hide.
				areas = append(areas, render.Area{Bounds: p.target(), Clip: p.clip(), Owner: NoOwner})
			}
		case p.element.isSensitive() && !e.isOnlyLinkTarget():
			area := p.area(e)
			area.Focused = area.Owner == focused
			areas = append(areas, area)
			if e == p.element {
				areas = c.spotAreas(areas, p)
			}
		}
	})
	return areas
}

// OwnersAt returns the media objects and areas of an arranged composition that
// hold a point, back to front. Those that others cover count too, as they do for
// an inBoundsEvent (SMIL 3.0 §17.4.6).
func (c *Composition) OwnersAt(point render.Point) (owners []int) {
	c.eachShape(func(p *placed, e *Element) {
		if e == nil {
			return
		}
		if shape := p.shape(e); shape.Contains(point) {
			owners = append(owners, e.Owner)
		}
	})
	return owners
}

// eachShape visits the media objects and their area elements, back to front, each
// with the place of the media object. It also visits the backgrounds that block
// the pointer and the close buttons, with a nil element.
func (c *Composition) eachShape(visit func(*placed, *Element)) {
	c.findAnchors()
	for i := range c.placed {
		p := &c.placed[i]
		if p.blocksPointer || p.isCloseButton() {
			visit(p, nil)
		}
		e := p.element
		if e == nil || e.IsPlaceholder() || e.Disabled {
			continue
		}
		if !p.closing {
			visit(p, e)
		}
		if p.closing || e.Embedded == nil {
			j, _ := slices.BinarySearchFunc(c.anchors, e.Owner, func(a anchor, owner int) int { return cmp.Compare(a.mediaOwner, owner) })
			for ; j < len(c.anchors) && c.anchors[j].mediaOwner == e.Owner; j++ {
				visit(p, c.anchors[j].area)
			}
		}
	}
}

// isSensitive reports whether any part of a media object can take the pointer,
// which none does with sensitivity="transparent" (SMIL 3.0 §4.6.2).
func (e *Element) isSensitive() bool { return e.rendering.Sensitivity <= 1 }

// isOnlyLinkTarget reports whether e is an area that does nothing with the pointer,
// and is there only for links to lead to. It must not hide the areas that do.
func (e *Element) isOnlyLinkTarget() bool {
	if el := e.Markup; el.Kind != smil.Area || el.Link.Href != "" || el.Link.NoHref || el.Title != "" {
		return false
	}
	return !slices.ContainsFunc([]smil.Event{smil.ActivateEvent, smil.FocusInEvent, smil.FocusOutEvent},
		func(event smil.Event) bool { return e.playback.Graph.Listens(e.ID, event) })
}

// anchor is an active area element, with the owner of its media object.
type anchor struct {
	area       *Element
	mediaOwner int
}

// findAnchors lists the anchors by media object, and then back to front. It leaves
// out those with a fragment, whose shape comes from the media: see spotAreas.
func (c *Composition) findAnchors() {
	c.anchors = emptied(c.anchors)
	for i := range c.elements {
		if e := &c.elements[i]; e.Markup.Kind == smil.Area && e.Markup.Link.Fragment == "" {
			c.anchors = append(c.anchors, anchor{e, Owner(e.playback.Serial, e.playback.Graph.Parent(e.ID))})
		}
	}
	slices.SortFunc(c.anchors, func(a, b anchor) int {
		return cmp.Or(cmp.Compare(a.mediaOwner, b.mediaOwner), compareStacking(a.area, b.area))
	})
}

// compareStacking orders the areas of one media object back to front. The first in
// the document is in front (SMIL 3.0 §9.7.2), except in the 1998 draft of SMIL 1.0,
// which stacks anchors as it does channels.
func compareStacking(a, b *Element) int {
	if a.Document.Version == smil.Draft1998 {
		return cmp.Or(cmp.Compare(a.Markup.Link.ZIndex, b.Markup.Link.ZIndex), cmp.Compare(a.Since, b.Since), cmp.Compare(a.ID, b.ID))
	}
	return cmp.Compare(b.ID, a.ID)
}

// shape returns the outline of e, which is p's media object or an area in it.
func (p *placed) shape(e *Element) render.Area {
	area := p.Area(e.Markup.Link)
	area.Bounds, area.Clip = p.toCanvas.rect(area.Bounds), p.toCanvas.clipped(area.Clip)
	for i, point := range area.Points {
		area.Points[i] = p.toCanvas.point(point)
	}
	return area
}

// needsMask reports whether the opacity of p's picture decides where it takes the pointer.
func (p *placed) needsMask() bool {
	e := p.element
	return e != nil && e.Object != nil && e.rendering.Sensitivity > smil.Opaque && e.isSensitive() && p.isVisible()
}

// area returns the shape of e, with what a click on it does.
func (p *placed) area(e *Element) render.Area {
	pb, area := e.playback, p.shape(e)
	area.Owner = e.Owner
	if p.element.IsBrush() {
		p.mask = render.Layer{Color: p.element.Markup.Media.Brush.Value, Target: area.Clip, Opacity: 1}
	}
	if p.element.IsBrush() || p.needsMask() {
		area.MinAlpha, area.Mask = float64(p.element.rendering.Sensitivity), p.mask
		area.Mask.Opacity *= p.Opacity
	}
	switch link := pb.Host.LinkOf(e.ID); {
	case link != timing.None:
		area.Clickable, area.Title = true, cmp.Or(pb.Graph.Element(link).Title, e.Markup.Title)
	case pb.LeadsBack:
		area.Clickable, area.Title = true, "Back"
	default:
		area.Clickable = pb.Host.AwaitsClick(e.ID)
	}
	return area
}
