package source

import (
	"net/url"
	"sync/atomic"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// Reference is an element's mention of content that is outside its document. Through it
// that content can be replaced while the presentation plays.
type Reference struct {
	Document *Document
	Element  *smil.Element
	// URL has no fragment.
	URL  *url.URL
	slot *atomic.Pointer[Item]
}

// References returns those of d, less the ones that test attributes rule out and the
// ones that a template decides.
func (d *Document) References() (all []Reference) {
	add := func(el *smil.Element, slot *atomic.Pointer[Item]) {
		if u, err := d.Resolve(el.Media.Src); err == nil && u.Scheme != "data" {
			all = append(all, Reference{d, el, uri.WithoutFragment(u), slot})
		}
	}
	for _, el := range d.Elements {
		if el.Media != nil && el.Media.Src != "" && !el.Template.Covers("src") && d.mayPlay(el) {
			add(el, d.slot(el))
		}
	}
	for _, el := range d.BackgroundImages() {
		add(el, d.itemsBySrc.slot(el.Media))
	}
	return all
}

// Item returns the content that has been opened for r, or nil.
func (r Reference) Item() *Item { return r.slot.Load() }

// Set makes item the content at all playing times, if that is still old. No stage may be using old.
func (r Reference) Set(old, item *Item) { r.slot.CompareAndSwap(old, item) }

// Replace makes item the content from a playing time on, if that is still old.
func (r Reference) Replace(old, item *Item, from time.Duration) {
	previous := *old
	previous.previous = nil // Two are enough, and a chain would never be freed.
	item.previous, item.from = &previous, from
	r.Set(old, item)
}

// AsOf returns item, or the one that it replaced if that applies at the playing time now.
// A clip plays to its end in the content that it had when it began.
func (item *Item) AsOf(began, now time.Duration) *Item {
	old := item.previous
	if old != nil && old.Object != nil && old.Object.Info().Duration > 0 {
		now = began
	}
	if old != nil && now < item.from {
		return old
	}
	return item
}
