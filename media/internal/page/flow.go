package page

import (
	"context"
	"image/color"
	"math"
	"slices"

	"smilplay/media/internal/typeset"
)

// item is something placed on the page: a paragraph, or else a box.
type item struct {
	typeset.Area
	text *lines
	// under is the author's background behind the item, or nil.
	under color.Color
	frame *Frame
	part  typeset.Tag
}

// lines is a paragraph that has been broken into lines, but not shaped.
type lines struct {
	box    *Box
	breaks []typeset.Break
	// width is what it was broken at, or zero.
	width float64
	typeset.Extent
}

// flow places boxes one below another.
type flow struct {
	*content
	// ctx ends the placing early, which leaves the flow of no use.
	ctx context.Context
	// breaks is memory for the lines of one paragraph after another.
	breaks []typeset.Break
	// spacingScale scales margins and padding, which a small region has no room for.
	spacingScale float64
	items        []item
	y            float64
	// pendingMargin is the margin owed before what comes next. Adjoining margins collapse.
	pendingMargin float64
	// atTop drops that margin, at the top of a page or cell.
	atTop bool
	// starts holds y after each call of applyMargin. The first one inside a box is its top.
	starts []float64
}

// column is the room that a box has.
type column struct {
	x, width float64
	under    color.Color
}

func (f *flow) applyMargin() {
	if !f.atTop {
		f.y += f.pendingMargin
	}
	f.pendingMargin, f.atTop = 0, false
	f.starts = append(f.starts, f.y)
}

func (f *flow) place(b *Box, in column) {
	if f.ctx.Err() != nil {
		return
	}
	if b.Paragraph != nil {
		f.applyMargin()
		text := f.wrap(b, max(math.Round(in.width*8)/8, 1))
		f.items = append(f.items, item{Area: typeset.Area{X: in.x, Y: f.y, Width: in.width, Height: text.Height}, text: text, under: in.under})
		f.y += text.Height
		return
	}
	outer := f.borderColumn(b, in)
	f.pendingMargin = max(f.pendingMargin, b.Margin[Top]*f.spacingScale)
	index, start := len(f.items), len(f.starts)
	f.items = append(f.items, item{frame: &b.Frame, part: b.Part, under: in.under})
	f.inside(b, outer)
	top := f.y + f.pendingMargin
	if start < len(f.starts) {
		top = f.starts[start]
		f.y = max(f.y, top+b.Height)
	}
	f.items[index].Area = typeset.Area{X: outer.x, Y: top, Width: outer.width, Height: max(f.y-top, 0)}
	f.pendingMargin = max(f.pendingMargin, b.Margin[Bottom]*f.spacingScale)
}

func (f *flow) wrap(b *Box, width float64) *lines {
	text := &lines{box: b, width: width}
	f.breaks, text.Extent = f.breaker.Break(f.breaks[:0], f.paragraphOf(b), width)
	text.breaks = slices.Clone(f.breaks)
	return text
}

// borderColumn returns the part of a column that a box takes, border included.
func (f *flow) borderColumn(b *Box, in column) column {
	in = in.inset(b.Margin[Left]*f.spacingScale, b.Margin[Right]*f.spacingScale)
	width := in.width
	switch {
	case b.Width != Length{}:
		width = b.Width.of(in.width)
		if b.Table != nil {
			width = max(width, f.widths[b].least)
		}
	case b.Table != nil:
		width = f.widths[b].most
	}
	if b.MaxWidth != (Length{}) {
		width = min(width, b.MaxWidth.of(in.width))
	}
	width = min(width, in.width)
	return column{in.x + (in.width-width)*b.Align.Share(b.RightToLeft), width, in.under}
}

// inset takes room off the sides, but never more than most of it.
func (c column) inset(left, right float64) column {
	if most := c.width * 0.6; left+right > most {
		left, right = left*most/(left+right), right*most/(left+right)
	}
	return column{c.x + left, c.width - left - right, c.under}
}

// inside places a box's border, padding and content.
func (f *flow) inside(b *Box, outer column) {
	edge := b.Border
	for side := range edge {
		edge[side] += b.Padding[side] * f.spacingScale
	}
	in := outer.inset(edge[Left], edge[Right])
	if b.Background != nil {
		in.under = over(b.Background, in.under)
	}
	if edge[Top] > 0 || b.Table != nil || b.Height > 0 {
		f.applyMargin()
		f.y += edge[Top]
	}
	first := len(f.items)
	if b.Table != nil {
		f.table(b, in)
	}
	for _, child := range b.Children {
		f.place(child, in)
	}
	if b.Marker != nil {
		f.marker(b, outer, first)
	}
	if edge[Bottom] > 0 {
		f.applyMargin()
		f.y += edge[Bottom]
	}
}

// marker hangs a list item's marker beside its first line.
func (f *flow) marker(b *Box, beside column, first int) {
	const gap = 6
	text := f.wrap(b.Marker, 0)
	at := typeset.Area{X: max(beside.x-text.Width-gap, 0), Width: text.Width, Height: text.Height}
	if b.RightToLeft {
		at.X = beside.x + beside.width + gap
	}
	for first < len(f.items) && f.items[first].text == nil {
		first++
	}
	if first < len(f.items) {
		at.Y = f.items[first].Y + f.items[first].text.Baseline - text.Baseline
	} else {
		f.applyMargin()
		at.Y = f.y
		f.y += text.Height
	}
	f.items = append(f.items, item{Area: at, text: text, under: beside.under})
}
