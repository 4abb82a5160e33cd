package source

import (
	"net/url"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// Reference is an element's mention of content that is outside its document.
type Reference struct {
	Document *Document
	Element  *smil.Element
	// URL has no fragment.
	URL *url.URL
	Slot
}

// References returns those of d, less the ones that test attributes rule out and the
// ones that a template decides.
func (d *Document) References() (all []Reference) {
	add := func(el *smil.Element, slot Slot) {
		if u, err := d.Resolve(el.Media.Src); err == nil && u.Scheme != "data" {
			all = append(all, Reference{d, el, uri.WithoutFragment(u), slot})
		}
	}
	for _, el := range d.Elements {
		if el.Media != nil && el.Media.Src != "" && !el.Template.Covers("src") && d.mayPlay(el) {
			add(el, d.Slot(el))
		}
	}
	for _, el := range d.BackgroundImages() {
		add(el, d.BackgroundSlot(el))
	}
	return all
}
