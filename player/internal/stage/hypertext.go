package stage

import (
	"cmp"
	"net/url"
	"slices"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// spots returns the areas of the links and named parts in p's media.
func (a *arrangement) spots(p *placed) (areas []render.Area) {
	act := p.actor
	if a.camera == nil || act.object == nil || p.inner().clip.Empty() {
		return nil
	}
	inner := p.inner()
	for _, spot := range act.object.Spots(p.view(a.camera.Scale)) {
		area, ok := a.spotArea(p, spot)
		if !ok {
			continue
		}
		for _, box := range spot.Boxes {
			area.Shape, area.Bounds, area.Clip = render.Rectangle, inner.rect(rectFrom(box)), inner.clip
			areas = append(areas, area)
		}
	}
	return areas
}

// spotArea says what a click on a spot does. The document's own links outrank
// those in its media: 9.5.1 and 9.8.1 of Linking.
func (a *arrangement) spotArea(p *placed, spot media.Spot) (render.Area, bool) {
	act := p.actor
	if i := slices.IndexFunc(a.actors, func(area actor) bool {
		return area.el.Kind == smil.Area && spot.ID != "" && area.el.Link.Fragment == spot.ID &&
			area.sc == act.sc && area.sc.graph.Parent(area.ID) == act.ID
	}); i >= 0 {
		return a.area(p, &a.actors[i]), true
	}
	area := render.Area{Owner: act.owner(), Clickable: true, Href: spot.Href, Title: spot.Title}
	if spot.Href == "" && spot.ID != "" && act.isPhrase() {
		area.Href = (&url.URL{Fragment: spot.ID}).String()
	}
	if area.Href == "" || act.sc.linkOf(act.ID) != timing.None && !act.isPhrase() {
		return area, false
	}
	u, err := inMedia(act.doc, act.el, area.Href)
	if err != nil {
		return area, false
	}
	// A click on the phrase that waits for the reader goes on, and does not start it again.
	if target := act.doc.Target(u); act.isPhrase() && (target == nil && spot.Href == "" || u.Fragment == act.highlight() && act.el.Timing.End != nil) {
		return area, false
	}
	if isWeb(u) {
		area.Title = cmp.Or(area.Title, media.Name(u))
	}
	return area, true
}

// inMedia resolves a reference that stands in the content of el.
func inMedia(doc *source.Document, el *smil.Element, href string) (*url.URL, error) {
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

// Click clicks an area of a shot.
func (s *Stage) Click(area render.Area) {
	s.click(area)
	s.Advance(s.now)
}

func (s *Stage) click(area render.Area) {
	sc, id := s.owned(area.Owner)
	if sc == nil || area.Href == "" {
		s.activate(area.Owner)
		return
	}
	doc, el := sc.locate(id)
	u, err := inMedia(doc, el, area.Href)
	if err != nil {
		return
	}
	if target := doc.Target(u); target != nil && doc == sc.doc {
		sc.graph.Link(target)
		s.seeked(sc)
		return
	}
	link := &smil.Link{Href: u.String()}
	switch u, destination, err := s.destination(doc, link); {
	case err != nil:
		s.catalog.Warn(doc, el, source.CodeBrokenLink, source.Describe(el, "a link in it: "+err.Error()))
	case destination == nil:
		s.effects = append(s.effects, Effect{Browse, u.String()})
	default:
		s.push(destination, u.Fragment, link)
	}
}

// ScrollsTo returns how far to scroll, if a click on an area only leads to
// another place in the same text.
func (shot *Shot) ScrollsTo(area render.Area) (Scroller, float64, bool) {
	u, err := url.Parse(area.Href)
	if err != nil || u.Fragment == "" || area.Href[0] != '#' {
		return Scroller{}, 0, false
	}
	for _, scroller := range shot.Scrollers {
		if scroller.Owner == area.Owner && scroller.locate != nil {
			y, found := scroller.locate(u.Fragment)
			return scroller, y, found
		}
	}
	return Scroller{}, 0, false
}

// Texts returns the scrollers whose content may have links.
func (shot *Shot) Texts() []Scroller {
	return slices.DeleteFunc(slices.Clone(shot.Scrollers), func(s Scroller) bool { return s.locate == nil })
}
