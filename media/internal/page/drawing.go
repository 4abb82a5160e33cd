package page

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/reflow"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

const (
	// maxCached is how many strips are kept, for a page shown in several regions.
	maxCached = 4
	// maxSide bounds a strip. A larger one is drawn coarser.
	maxSide = 8192
)

// Drawing shows a Document. It is a track.Drawing, a track.Reflowing and a track.Hypertext.
type Drawing struct {
	document *Document
	fonts    *typeset.Fonts
	open     OpenImage
	loading  sync.Mutex // Only Load takes it.
	loaded   atomic.Pointer[loaded]
}

type loaded struct {
	content *content
	layouts reflow.Layouts[layoutKey, layout]

	// mu guards the rest. It is not held while a long page is laid out.
	mu     sync.Mutex
	shaped shapedParagraphs
	strips []*strip // The latest used is last.
	spots  spotsInView
	// scaled has the pictures of the last strip, at the size they were drawn.
	scaled map[scaledKey]image.Image
}

type strip struct {
	stripKey
	track.Picture
	// marked is the highlight that Picture.Mark shows.
	marked typeset.Tag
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

// Load decodes the pictures. A missing picture is no error.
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
		s = &loaded{content: c, shaped: shapedParagraphs{setter: typeset.NewSetter(d.fonts)}}
		if !c.long {
			s.layOut(ctx, track.View{}) // This reads its fonts, which a frame must not wait for.
		}
		d.loaded.Store(s)
	}
	return s.content.bytes + stripAllowance, nil
}

// Unload implements track.Drawing.
func (d *Drawing) Unload() { d.loaded.Store(nil) }

// LaidOut implements track.Reflowing.
func (d *Drawing) LaidOut(view track.View) bool {
	s := d.loaded.Load()
	if s == nil || !s.content.long {
		return true
	}
	_, exact := s.layouts.Nearest(s.content.layoutKeyFor(view))
	return exact
}

// LayOut implements track.Reflowing.
func (d *Drawing) LayOut(ctx context.Context, view track.View) {
	if s := d.loaded.Load(); s != nil {
		s.layOut(ctx, view)
	}
}

func (s *loaded) layOut(ctx context.Context, view track.View) *layout {
	key := s.content.layoutKeyFor(view)
	return s.layouts.Make(key, func() *layout { return s.content.layOut(ctx, key) })
}

// withLayout calls use, under the lock, with the layout that a view is shown with, if there is one.
func (d *Drawing) withLayout(view track.View, use func(*loaded, *layout)) {
	s := d.loaded.Load()
	if s == nil {
		return
	}
	l, exact := s.layouts.Nearest(s.content.layoutKeyFor(view))
	if !exact && !s.content.long {
		l = s.layOut(context.Background(), view)
	}
	if l != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		use(s, l)
	}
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
		if l.visible(view).Empty() {
			return
		}
		key := stripKey{l.layoutKey, view.Scale, view.Backdrop, view.Reading, s.content.ids[view.Highlight]}
		if !(key.scale > 0) {
			key.scale = 1
		}
		var mark typeset.Tag
		if view.Reading && view.MarkApart {
			mark, key.highlight = key.highlight, 0
		}
		st := s.stripFor(l, key, view)
		if st.marked != mark {
			key.highlight, st.marked = mark, mark
			st.Mark, st.MarkAt = s.paintMark(l, key, st.Covers)
		}
		picture = st.Picture
	})
	return picture
}

// stripFor returns a kept strip that takes in what a view sees, or else paints and keeps one.
func (s *loaded) stripFor(l *layout, key stripKey, view track.View) *strip {
	covers := l.visible(view)
	if i := slices.IndexFunc(s.strips, func(st *strip) bool { return st.stripKey == key && covers.In(st.Covers) }); i >= 0 {
		st := s.strips[i]
		s.strips = append(slices.Delete(s.strips, i, i+1), st)
		return st
	}
	if view.Reading || covers.Min.Y > 0 { // It scrolls.
		spare := covers.Dy() / 3
		covers.Min.Y, covers.Max.Y = max(covers.Min.Y-spare, 0), min(covers.Max.Y+spare, l.size(view.Box).Y)
	}
	st := &strip{stripKey: key, Picture: track.Picture{Image: s.paintStrip(l, key, covers), Covers: covers}}
	s.strips = append(slices.Delete(s.strips, 0, len(s.strips)/maxCached), st)
	return st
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

// Spots implements track.Hypertext. The caller must not change them.
func (d *Drawing) Spots(view track.View) (spots []track.Spot) {
	d.withLayout(view, func(s *loaded, l *layout) { spots = s.spotsIn(l, l.visible(view)) })
	return spots
}

// Locate implements track.Hypertext.
func (d *Drawing) Locate(view track.View, id string) (bounds image.Rectangle, ok bool) {
	d.withLayout(view, func(s *loaded, l *layout) {
		if tag := s.content.ids[id]; tag != 0 && l.layoutKey == s.content.layoutKeyFor(view) {
			bounds = s.boundsOf(l, tag)
		}
	})
	return bounds, !bounds.Empty()
}

func devicePixels(size image.Point, scale float64) image.Point {
	side := func(n int) int { return int(min(max(math.Round(float64(n)*scale), 1), maxSide)) }
	return image.Pt(side(size.X), side(size.Y))
}
