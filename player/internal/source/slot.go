package source

import (
	"sync/atomic"
	"time"

	"smilplay/player/internal/smil"
)

// Slot is where the item of an element is kept. Through it the content can be replaced
// while the presentation plays. Slots can be compared.
type Slot struct{ item *atomic.Pointer[Item] }

// Slot returns that of a media object of d.
func (d *Document) Slot(el *smil.Element) Slot {
	if d.Elements[el.Index].Template != nil {
		return d.BackgroundSlot(el)
	}
	if d.bookContent != nil {
		return Slot{&d.items[d.bookContent.first[el.Index]]}
	}
	return Slot{&d.items[el.Index]}
}

// BackgroundSlot returns that of a backgroundImage of d, which goes by its src.
func (d *Document) BackgroundSlot(el *smil.Element) Slot { return Slot{d.itemsBySrc.slot(el.Media)} }

// Item returns the content that has been opened, or nil.
func (s Slot) Item() *Item { return s.item.Load() }

// Set makes item the content at all playing times, if that is still old. No stage may be using old.
func (s Slot) Set(old, item *Item) { s.item.CompareAndSwap(old, item) }

// Replace makes item the content from a playing time on, if that is still old.
func (s Slot) Replace(old, item *Item, from time.Duration) {
	const needed = 5 * time.Second
	previous := *old
	// A stage that is a little behind may still need the one before. A longer chain would never be freed.
	if previous.previous != nil && from-old.from < needed {
		beforeThat := *previous.previous
		beforeThat.previous = nil
		previous.previous = &beforeThat
	} else {
		previous.previous = nil
	}
	item.previous, item.from = &previous, from
	s.Set(old, item)
}

// AsOf returns item, or the one that it replaced if that applies at the playing time now.
// A clip plays to its end in the content that it had when it began.
func (item *Item) AsOf(began, now time.Duration) *Item {
	old := item.previous
	if old != nil && old.Object != nil && old.Object.Info().Duration > 0 {
		now = began
	}
	if old != nil && now < item.from {
		return old.AsOf(began, now)
	}
	return item
}

// From returns the playing time at which item takes over from the one before, or 0.
func (item *Item) From() time.Duration { return item.from }
