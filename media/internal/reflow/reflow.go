// Package reflow keeps the layouts of a text, so that they can be read while another is being made.
package reflow

import (
	"slices"
	"sync"
	"sync/atomic"
)

// maxKept allows for a text that is shown in several regions.
const maxKept = 8

// Layouts are the latest few layouts L of one text, by all that they depend on. The zero value is ready,
// and safe for concurrent use.
type Layouts[K comparable, L any] struct {
	making sync.Mutex
	// kept has the latest last. It is replaced, and never changed in place.
	kept atomic.Pointer[[]entry[K, L]]
}

type entry[K comparable, L any] struct {
	key    K
	layout *L
}

func (l *Layouts[K, L]) all() []entry[K, L] {
	if kept := l.kept.Load(); kept != nil {
		return *kept
	}
	return nil
}

// Nearest returns the layout for key and true, or else the latest, which may be nil. It never waits.
func (l *Layouts[K, L]) Nearest(key K) (layout *L, exact bool) {
	for _, e := range l.all() {
		layout = e.layout
		if e.key == key {
			return layout, true
		}
	}
	return layout, false
}

// Make returns the layout for key. If there is none it calls build, which returns nil if it is
// cancelled. One build runs at a time.
func (l *Layouts[K, L]) Make(key K, build func() *L) *L {
	l.making.Lock()
	defer l.making.Unlock()
	if layout, exact := l.Nearest(key); exact {
		return layout
	}
	layout := build()
	if layout != nil {
		kept := l.all()
		l.kept.Store(new(append(slices.Clone(kept[len(kept)/maxKept:]), entry[K, L]{key, layout})))
	}
	return layout
}
