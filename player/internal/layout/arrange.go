package layout

import (
	"cmp"
	"image"
	"image/color"
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Item is a media object that is showing.
type Item struct {
	// Element must not be nil.
	Element *smil.Element
	// Begin breaks ties of z-index: the later is in front.
	Begin time.Duration
	// Size is the natural size of content that does not flow.
	Size image.Point
	// Flows marks content such as text, which is set in its box and never scaled.
	Flows bool
	// Fills marks content, such as a brush, that has exactly its region's size.
	Fills bool
	// Measure returns the size that flowing content has in box. Without it,
	// the content is as large as the box.
	Measure func(box image.Point) image.Point
	// Scroll is how far the user has scrolled, for fit=scroll.
	Scroll render.Point
	// Animated marks an item whose sub-region an animation has changed.
	Animated bool
}

// Placement is where an item or a region's background goes on the canvas.
type Placement struct {
	// Item is an index into the items arranged, or -1 for a background.
	Item int
	// Color is a background's colour. For an item it is the item's own
	// backgroundColor, which fills Frame.
	Color color.NRGBA
	// Decor is a background's image or title, or nil.
	Decor *Decor
	// Frame is the visible part of an item's region or sub-region.
	Frame render.Rect
	// Opacity is an item's mediaOpacity, and Key its chromaKey or nil.
	Opacity float64
	Key     *ChromaKey
	// Box is the room for flowing content.
	Box image.Point
	// Size is the content's own size.
	Size image.Point
	// Target is where the whole content lands. It may exceed Clip.
	Target render.Rect
	// Clip is the part of the region in which the content may show.
	Clip render.Rect
	// Backdrop is the opaque colour that the backgrounds make behind the middle
	// of the item's visible part. Text can choose a readable colour from it.
	Backdrop color.NRGBA
	// Overflow is how far fit=scroll can scroll. Item.Scroll is clamped to it.
	Overflow render.Point

	scrolled render.Point // Item.Scroll, clamped
}

// Decor is a background's image, or the title or the close button of a window.
type Decor struct {
	smil.Background
	Title string
	// Closes is set on a close button, whose sign is its Title. It is an index into TopLayouts.
	Closes smil.Optional[int]
}

// ChromaKey gives an opacity to the colours that are within Tolerance of Color.
type ChromaKey struct {
	Color, Tolerance color.NRGBA
	Opacity          float64
}

// visible returns the part of the content that shows.
func (p Placement) visible() render.Rect { return p.Target.Intersect(p.Clip) }

// arranger holds the state of one Arrange.
type arranger struct {
	layout      *Layout
	scratch     *Buffers
	canvas      image.Point
	items       []Item
	overrides   Overrides
	canvasColor color.NRGBA
}

// Buffers holds the buffers that ArrangeIn reuses, so that a frame allocates
// nothing. The zero value is ready. Only one goroutine may use it at a time.
type Buffers struct {
	order      []int
	active     []activity
	entries    []stackEntry
	placements []Placement
	decors     []Decor
	keys       []ChromaKey
}

// appendAndPoint appends v to a buffer and returns its address there, which saves an allocation.
func appendAndPoint[T any](buffer *[]T, v T) *T {
	*buffer = append(*buffer, v)
	return &(*buffer)[len(*buffer)-1]
}

// Arrange places the backgrounds and the items, back to front, an item once for
// each of its regions. What cannot show is left out: transparent backgrounds,
// items with no size, closed windows, and regions that are empty or out of sight.
func (l *Layout) Arrange(canvas image.Point, items []Item, o Overrides) []Placement {
	return l.ArrangeIn(new(Buffers), canvas, items, o)
}

// ArrangeIn is Arrange with a result that is valid until s is used again.
func (l *Layout) ArrangeIn(s *Buffers, canvas image.Point, items []Item, o Overrides) []Placement {
	a := arranger{layout: l, scratch: s, canvas: canvas, items: items, overrides: o, canvasColor: l.BackgroundWith(o)}
	s.entries = a.stack()
	s.placements = slices.Grow(s.placements[:0], len(s.entries))
	s.decors, s.keys = s.decors[:0], s.keys[:0]
	for i, w := range l.windows {
		if !o.Closed[w.top] {
			a.addWindow(i)
			a.addContext(windowContext(i), l.windowFrame(i, canvas, o))
		}
	}
	return s.placements
}

// addContext places everything in a stacking context, back to front. The
// context's own window or region is at outer.
func (a *arranger) addContext(context int, outer frame) {
	first, _ := slices.BinarySearchFunc(a.scratch.entries, context, func(e stackEntry, c int) int { return cmp.Compare(e.context, c) })
	for _, e := range a.scratch.entries[first:] {
		if e.context != context {
			return
		}
		// An item in a region with children is stacked inside that region, which is at outer.
		f, written := outer, a.layout.nodes[e.node].Region
		r := a.overrides.region(written)
		if e.node != context {
			f = outer.inner(r.Box, r != written && r.Box != written.Box)
		}
		switch {
		case f.clip.Empty():
		case e.item >= 0:
			a.addItem(e, r, f, outer.clip)
		default:
			a.addBackground(f, r.BackgroundColor, &r.Background)
			if e.item == group {
				a.addContext(e.node, f)
			}
		}
	}
}

func (a *arranger) addBackground(f frame, c color.NRGBA, b *smil.Background) {
	p := Placement{Item: background, Color: withOpacity(c, b.BackgroundOpacity.Or(1)), Target: f.rect, Clip: f.clip}
	if b.BackgroundImage != nil {
		p.Decor = appendAndPoint(&a.scratch.decors, Decor{Background: *b})
	}
	if p.Color.A > 0 || p.Decor != nil {
		a.scratch.placements = append(a.scratch.placements, p)
	}
}

// addItem places an item in the region r, which is at f. A region that grows
// to hold its picture stops at bounds.
func (a *arranger) addItem(e stackEntry, r *smil.Region, f frame, bounds render.Rect) {
	item := &a.items[e.item]
	m := mediaOf(item.Element)
	// Sub-region attributes need a region (SMIL 3.0 §7.7.2). Animation moves an item that has none all the same.
	if item.Animated || e.node != defaultRegion && m.Box != (smil.Box{}) {
		f = f.inner(m.Box, item.Animated)
		if f.clip.Empty() {
			return
		}
	}
	p := a.layout.place(item, r, f)
	if r.Grows {
		p.Clip = p.Target.Intersect(bounds)
	}
	// The media object's opacity attributes override its region's (SMIL 3.0 §4.7.2).
	p.Item, p.Opacity = e.item, clamp(cmp.Or(m.MediaOpacity, r.MediaOpacity).Or(1), 0, 1)
	p.Color = withOpacity(m.BackgroundColor.Value, m.BackgroundOpacity.Or(1)*cmp.Or(m.MediaBackgroundOpacity, r.MediaBackgroundOpacity).Or(1))
	if key := cmp.Or(m.ChromaKey, r.ChromaKey); key.Set {
		p.Key = appendAndPoint(&a.scratch.keys, ChromaKey{
			Color: key.Value, Tolerance: cmp.Or(m.ChromaKeyTolerance, r.ChromaKeyTolerance).Value,
			Opacity: clamp(cmp.Or(m.ChromaKeyOpacity, r.ChromaKeyOpacity).Value, 0, 1),
		})
	}
	p.Backdrop = over(p.Color, backdrop(a.canvasColor, a.scratch.placements, p.visible()))
	a.scratch.placements = append(a.scratch.placements, p)
}

func mediaOf(e *smil.Element) *smil.Media {
	if e.Media == nil {
		return &smil.Media{}
	}
	return e.Media
}
