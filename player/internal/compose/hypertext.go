package compose

import (
	"cmp"
	"net/url"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
	"smilplay/render"
)

// spotAreas returns the areas of the links and named parts inside p's content.
func (c *Composition) spotAreas(p *placed) (areas []render.Area) {
	e := p.element
	if e.Object == nil || !p.isVisible() {
		return nil
	}
	content := p.content()
	for _, spot := range e.Object.Spots(p.view(c.composer.Scale)) {
		area, ok := c.spotArea(p, spot)
		if !ok {
			continue
		}
		for _, box := range spot.Boxes {
			area.Shape, area.Bounds, area.Clip = render.Rectangle, content.rect(render.RectOf(box)), content.clip
			areas = append(areas, area)
		}
	}
	return areas
}

// spotArea says what a click on a spot does, if anything. The document's own links
// outrank those inside its media (SMIL 3.0 §9.5.1), except on the page of a talking
// book, where a click on a phrase goes to that phrase.
func (c *Composition) spotArea(p *placed, spot media.Spot) (render.Area, bool) {
	e := p.element
	if area := c.areaWithFragment(e, spot.ID); area != nil {
		return p.area(area), true
	}
	area := render.Area{Owner: e.Owner, Clickable: true, Href: spot.Href, Title: spot.Title}
	if spot.Href == "" && spot.ID != "" && e.isPhrase() {
		area.Href = (&url.URL{Fragment: spot.ID}).String()
	}
	if area.Href == "" || e.playback.Host.LinkOf(e.ID) != timing.None && !e.isPhrase() {
		return area, false
	}
	u, err := ResolveInMedia(e.Document, e.Markup, area.Href)
	if err != nil {
		return area, false
	}
	if e.isPhrase() {
		unspoken := spot.Href == "" && e.Document.Target(u) == nil
		// A click on the phrase that waits for the reader must end it, not begin it again.
		waiting := u.Fragment == e.highlight() && e.Markup.Timing.End != nil
		if unspoken || waiting {
			return area, false
		}
	}
	if uri.IsWeb(u) {
		area.Title = cmp.Or(area.Title, media.Name(u))
	}
	return area, true
}

// areaWithFragment returns the active area of a media object whose fragment
// attribute names a part of its content (SMIL 3.0 §9.8.1), or nil.
func (c *Composition) areaWithFragment(object *Element, fragment string) *Element {
	for i := 0; fragment != "" && i < len(c.elements); i++ {
		e := &c.elements[i]
		if e.Markup.Kind == smil.Area && e.Markup.Link.Fragment == fragment &&
			e.playback == object.playback && e.playback.Graph.Parent(e.ID) == object.ID {
			return e
		}
	}
	return nil
}

// ResolveInMedia resolves a reference that stands in the content of el, such as the
// Href of an area. It fails if that content may not read what it names.
func ResolveInMedia(doc *source.Document, el *smil.Element, href string) (*url.URL, error) {
	base, err := doc.Resolve(el.Media.Src)
	if err != nil || base.Scheme == "data" {
		return doc.Resolve(href)
	}
	u, err := base.Parse(href)
	if err != nil {
		return nil, err
	}
	return u, media.MayRead(base, u)
}
