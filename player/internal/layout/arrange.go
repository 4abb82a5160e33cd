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
}

// Placement is where an item or a region's background goes on the canvas.
type Placement struct {
	// Item is an index into the items arranged, or -1 for a background.
	Item int
	// Color is a background's colour.
	Color color.NRGBA
	// Box is the room for flowing content.
	Box image.Point
	// Size is the content's own size.
	Size image.Point
	// Target is where the whole content lands. It may exceed Clip.
	Target render.Rect
	// Clip is the part of the region that lies on the canvas.
	Clip render.Rect
	// Backdrop is the opaque colour that the backgrounds make behind the
	// middle of what shows of an item.
	Backdrop color.NRGBA
	// Overflow is how far fit=scroll can scroll. Item.Scroll is clamped to it.
	Overflow render.Point

	scrolled render.Point // Item.Scroll, clamped
}

// Arrange places the regions' backgrounds and the items, back to front. What
// cannot show is left out: transparent backgrounds, items with no size, and
// regions that are empty or off the canvas.
func (l *Layout) Arrange(canvas image.Point, items []Item, _ Overrides) []Placement {
	bounds := render.Rect{W: float64(canvas.X), H: float64(canvas.Y)}
	stack := l.stack(items)
	placements := make([]Placement, 0, len(stack))
	for _, e := range stack {
		frame := resolveBox(e.region.Box, bounds)
		clip := frame.Intersect(bounds)
		if clip.Empty() {
			continue
		}
		if e.item == background {
			placements = append(placements, Placement{Item: background, Color: e.region.BackgroundColor, Target: frame, Clip: clip})
			continue
		}
		p := place(items[e.item], e.region, frame, clip)
		if e.region.Grows {
			p.Clip = p.Target.Intersect(bounds)
		}
		p.Item = e.item
		p.Backdrop = backdrop(l.Background(), placements, p.visible())
		placements = append(placements, p)
	}
	return placements
}

// visible returns the part of the content that shows.
func (p Placement) visible() render.Rect { return p.Target.Intersect(p.Clip) }

// background stands for a region's background where an item's index is expected.
const background = -1

// entry is an item or a background in the stacking order.
type entry struct {
	region *smil.Region
	item   int
}

// stack orders by z-index, then begin, then place in the document. A region's
// background lies just behind its hindmost item. An idle region's lies behind
// all media of its level, since the region last made active is in front.
func (l *Layout) stack(items []Item) []entry {
	media := l.stackItems(items)
	hindmost := make(map[*smil.Region]int)
	for _, e := range slices.Backward(media) {
		hindmost[e.region] = e.item
	}
	stack := make([]entry, 0, len(media))
	for _, r := range l.regions {
		if _, active := hindmost[r]; !active && r.BackgroundColor.A > 0 {
			stack = append(stack, entry{r, background})
		}
	}
	for _, e := range media {
		if hindmost[e.region] == e.item && e.region.BackgroundColor.A > 0 {
			stack = append(stack, entry{e.region, background})
		}
		stack = append(stack, e)
	}
	slices.SortStableFunc(stack, func(a, b entry) int { return cmp.Compare(a.region.ZIndex, b.region.ZIndex) })
	return stack
}

// stackItems orders the visual items as if all were of one level.
func (l *Layout) stackItems(items []Item) []entry {
	media := make([]entry, 0, len(items))
	for i, item := range items {
		if item.Flows || item.Fills || hasArea(item.Size) {
			media = append(media, entry{l.regionOf(item.Element), i})
		}
	}
	slices.SortStableFunc(media, func(a, b entry) int {
		x, y := &items[a.item], &items[b.item]
		return cmp.Or(cmp.Compare(x.Begin, y.Begin), cmp.Compare(x.Element.Index, y.Element.Index))
	})
	return media
}
