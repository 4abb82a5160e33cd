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

// spotAreas appends the areas of the links and named parts inside p's content.
func (c *Composition) spotAreas(areas []render.Area, p *placed) []render.Area {
	e := p.element
	if e.Object == nil || !p.isVisible() {
		return areas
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
	isPhrase := e.isPhrase()
	if !isPhrase && (spot.Href == "" || e.playback.Host.LinkOf(e.ID) != timing.None) {
		return render.Area{}, false
	}
	link := c.composer.links.of(e, spot)
	// A click on the phrase that waits for the reader must end it, not begin it again.
	waiting := isPhrase && e.Markup.Timing.End != nil && link.fragment == e.highlight()
	area := render.Area{Owner: e.Owner, Clickable: true, Href: link.href, Title: cmp.Or(spot.Title, link.title)}
	return area, link.href != "" && !waiting
}

// spotLinks keeps where the spots of the last frame lead. A page may show a thousand, and resolving one may
// look at the disk. The zero value is ready.
type spotLinks struct{ current, last map[spotKey]spotLink }

type spotKey struct {
	doc      *source.Document
	object   *media.Object
	id, href string
}

// spotLink has no href if the spot leads nowhere.
type spotLink struct{ href, fragment, title string }

func (l *spotLinks) startFrame() {
	clear(l.last)
	l.current, l.last = l.last, l.current
}

func (l *spotLinks) of(e *Element, spot media.Spot) spotLink {
	key := spotKey{e.Document, e.Object, spot.ID, spot.Href}
	link, known := l.last[key]
	if !known {
		link = linkOf(e, spot)
	}
	if l.current == nil {
		l.current = map[spotKey]spotLink{}
	}
	l.current[key] = link
	return link
}

// linkOf resolves a link, or else takes the spot for a phrase.
func linkOf(e *Element, spot media.Spot) spotLink {
	href := cmp.Or(spot.Href, (&url.URL{Fragment: spot.ID}).String())
	u, err := ResolveInMedia(e.Document, e.Markup, href)
	if err != nil || spot.Href == "" && e.Document.Target(u) == nil {
		return spotLink{}
	}
	link := spotLink{href: href, fragment: u.Fragment}
	if uri.IsWeb(u) {
		link.title = media.Name(u)
	}
	return link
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
