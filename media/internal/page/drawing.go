package page

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

const (
	// maxCached is how many layouts and strips are kept, for a page shown in several regions.
	maxCached = 4
	// maxSide bounds a strip. A larger one is drawn coarser.
	maxSide = 8192
)

// Drawing shows a Document. It is a track.Drawing and a track.Hypertext.
type Drawing struct {
	document *Document
	fonts    *typeset.Fonts
	open     OpenImage
	loading  sync.Mutex // Only Load takes it.
	loaded   atomic.Pointer[loaded]
}

type loaded struct {
	mu      sync.Mutex
	content *content
	layouts []*layout // The latest used is last, as in strips.
	strips  []strip
	// scaled has the pictures of the last strip, at the size they were drawn.
	scaled map[scaledKey]image.Image
}

type strip struct {
	stripKey
	track.Picture
}

// stripKey is all that a strip depends on, apart from what it covers.
type stripKey struct {
	layoutKey
	scale     float64
	backdrop  color.NRGBA
	reading   bool
	highlight typeset.Tag
}

// New returns a Drawing of a document, which flows into the width of View.Box.
func New(document *Document, fonts *typeset.Fonts, open OpenImage) *Drawing {
	return &Drawing{document: document, fonts: fonts, open: open}
}

// Info implements track.Drawing.
func (d *Drawing) Info() track.Info { return track.Info{Visible: true, Flows: true} }

// Load shapes the text and decodes the pictures. A missing picture is no error.
func (d *Drawing) Load(ctx context.Context) (int64, error) {
	const stripAllowance = 4 << 20
	d.loading.Lock()
	defer d.loading.Unlock()
	s := d.loaded.Load()
	if s == nil {
		c, err := load(ctx, d.document, d.fonts, d.open)
		if err != nil {
			return 0, err
		}
		s = &loaded{content: c}
		d.loaded.Store(s)
	}
	return s.content.bytes + stripAllowance, nil
}

// Unload implements track.Drawing.
func (d *Drawing) Unload() { d.loaded.Store(nil) }

// withLayout calls use, under the lock, with the layout for a view, unless nothing is loaded.
func (d *Drawing) withLayout(view track.View, use func(*loaded, *layout)) {
	s := d.loaded.Load()
	if s == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	want := s.content.layoutKeyFor(view)
	use(s, cached(&s.layouts, func(l *layout) bool { return l.layoutKey == want }, func() *layout { return s.content.layOut(want) }))
}

// cached returns the kept value that fits, or else builds and keeps one.
func cached[T any](kept *[]T, fits func(T) bool, build func() T) (value T) {
	if i := slices.IndexFunc(*kept, fits); i >= 0 {
		value = (*kept)[i]
		*kept = slices.Delete(*kept, i, i+1)
	} else {
		value = build()
		*kept = slices.Delete(*kept, 0, len(*kept)/maxCached)
	}
	*kept = append(*kept, value)
	return value
}

// Size implements track.Drawing.
func (d *Drawing) Size(view track.View) image.Point {
	size := view.Box
	d.withLayout(view, func(_ *loaded, l *layout) { size = l.size(view.Box) })
	return size
}

// Draw returns a strip of the page that takes in View.Visible.
func (d *Drawing) Draw(view track.View) (picture track.Picture) {
	d.withLayout(view, func(s *loaded, l *layout) {
		seen := l.visible(view)
		if seen.Empty() {
			return
		}
		want := stripKey{l.layoutKey, view.Scale, view.Backdrop, view.Reading, s.content.ids[view.Highlight]}
		if !(want.scale > 0) {
			want.scale = 1
		}
		picture = cached(&s.strips, func(st strip) bool { return st.stripKey == want && seen.In(st.Covers) }, func() strip {
			covers := seen
			if view.Reading || seen.Min.Y > 0 { // It scrolls.
				spare := seen.Dy() / 3
				covers.Min.Y, covers.Max.Y = max(seen.Min.Y-spare, 0), min(seen.Max.Y+spare, l.size(view.Box).Y)
			}
			return strip{want, track.Picture{Image: s.paint(l, want, covers), Covers: covers}}
		}).Picture
	})
	return picture
}

func (l *layout) visible(view track.View) image.Rectangle {
	all := image.Rectangle{Max: l.size(view.Box)}
	if !view.Visible.Empty() {
		return all.Intersect(view.Visible)
	}
	if view.Box.Y > 0 {
		all.Max.Y = view.Box.Y
	}
	return all
}

// Spots implements track.Hypertext. The caller must not change their boxes.
func (d *Drawing) Spots(view track.View) (spots []track.Spot) {
	d.withLayout(view, func(s *loaded, l *layout) {
		seen := l.visible(view)
		for i := range l.places {
			if !l.places[i].bounds.Overlaps(seen) {
				continue
			}
			if part := &s.content.Parts[i]; part.ID != "" || part.Href != "" {
				spots = append(spots, track.Spot{ID: part.ID, Href: part.Href, Title: part.Title, Boxes: l.places[i].boxes})
			}
		}
	})
	return spots
}

// Locate implements track.Hypertext.
func (d *Drawing) Locate(view track.View, id string) (bounds image.Rectangle, ok bool) {
	d.withLayout(view, func(s *loaded, l *layout) {
		if tag := s.content.ids[id]; tag != 0 {
			bounds = l.places[tag-1].bounds
		}
	})
	return bounds, !bounds.Empty()
}

func devicePixels(size image.Point, scale float64) image.Point {
	side := func(n int) int { return int(min(max(math.Round(float64(n)*scale), 1), maxSide)) }
	return image.Pt(side(size.X), side(size.Y))
}
