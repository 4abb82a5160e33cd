package page

import "smilplay/media/internal/typeset"

// widths are the least that a box needs so that no word is broken, and the most
// that it can use.
type widths struct{ least, most float64 }

// measure returns the widths of a box, without its margins.
func (c *content) measure(b *Box) widths {
	w, known := c.widths[b]
	if known {
		return w
	}
	switch {
	case b.Paragraph != nil:
		const rounding = 0.5 // Wrapping rounds the width.
		w.least, w.most = c.breaker.Widths(c.paragraphOf(b))
		w = widths{w.least + rounding, w.most + rounding}
	case b.Table != nil:
		gaps := b.Table.Spacing * float64(b.Table.Columns+1)
		w = widths{gaps, gaps}
		for _, col := range c.columns(b.Table, 0) {
			w = widths{w.least + col.least, w.most + col.most}
		}
	}
	for _, child := range b.Children {
		inner, margin := c.measure(child), child.Margin.across()
		w = widths{max(w.least, inner.least+margin), max(w.most, inner.most+margin)}
	}
	edges := b.Border.across() + b.Padding.across()
	w = widths{w.least + edges, w.most + edges}
	if b.Width.Pixels > 0 {
		w.most = max(w.least, b.Width.Pixels)
	}
	c.widths[b] = w
	return w
}

type tableColumn struct {
	widths
	// fixed says that the author gave the width.
	fixed bool
}

// columns returns what each column asks for. Shares are of room, unless it is zero.
func (c *content) columns(t *Table, room float64) []tableColumn {
	columns := make([]tableColumn, t.Columns)
	asked := make([]float64, t.Columns)
	var spanning []Cell
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			if cell.Columns > 1 {
				spanning = append(spanning, cell)
				continue
			}
			col, w := &columns[cell.Column], c.measure(cell.Box)
			col.widths = widths{max(col.least, w.least), max(col.most, w.most)}
			asked[cell.Column] = max(asked[cell.Column], cell.Box.Width.of(room))
		}
	}
	for i, width := range asked {
		if width > 0 {
			columns[i].most, columns[i].fixed = max(columns[i].least, width), true
		}
	}
	for _, cell := range spanning {
		covered, n := columns[cell.Column:][:cell.Columns], float64(cell.Columns)
		missing := c.measure(cell.Box)
		for _, col := range covered {
			missing = widths{missing.least - col.least, missing.most - col.most}
		}
		for i := range covered {
			covered[i].least += max(missing.least, 0) / n
			covered[i].most = max(covered[i].most+max(missing.most, 0)/n, covered[i].least)
		}
	}
	return columns
}

// divideWidth divides room among columns as the automatic layout of CSS 2.1, 17.5.2.2
// does, except that words are broken before the table overflows.
func divideWidth(columns []tableColumn, room float64) []float64 {
	var least, most, free float64
	for _, col := range columns {
		least, most = least+col.least, most+col.most
		if !col.fixed {
			free += col.most
		}
	}
	result := make([]float64, len(columns))
	for i, col := range columns {
		switch {
		case most <= 0:
			result[i] = room / float64(len(columns))
		case room < least:
			result[i] = col.least * room / least
		case room < most:
			result[i] = col.least + (col.most-col.least)*(room-least)/(most-least)
		case free <= 0:
			result[i] = col.most * room / most
		case col.fixed:
			result[i] = col.most
		default:
			result[i] = col.most + (room-most)*col.most/free
		}
	}
	return result
}

// placedCell is a cell whose items, its own box first, wait for its last row.
type placedCell struct {
	from, to      int
	verticalAlign float64
}

func (f *flow) table(b *Box, in column) {
	t := b.Table
	room := max(in.width-t.Spacing*float64(t.Columns+1), 0)
	edges := []float64{t.Spacing}
	for i, width := range divideWidth(f.columns(t, room), room) {
		edges = append(edges, edges[i]+width+t.Spacing)
	}
	ending := make([][]placedCell, len(t.Rows))
	bottom := f.y
	for r, row := range t.Rows {
		top, index := bottom+t.Spacing, len(f.items)
		f.items = append(f.items, item{part: row.Part})
		for _, cell := range row.Cells {
			x, width := edges[cell.Column], max(edges[cell.Column+cell.Columns]-edges[cell.Column]-t.Spacing, 0)
			if b.RightToLeft {
				x = in.width - x - width
			}
			last := min(r+cell.Rows, len(t.Rows)) - 1
			ending[last] = append(ending[last], f.cell(cell, column{in.x + x, width, in.under}, top))
		}
		bottom = f.endRow(ending[r], max(top, bottom))
		f.items[index].Area = typeset.Area{X: in.x, Y: top, Width: in.width, Height: bottom - top}
	}
	f.y, f.pendingMargin, f.atTop = bottom+t.Spacing, 0, false
}

func (f *flow) cell(cell Cell, in column, top float64) placedCell {
	from, b := len(f.items), cell.Box
	f.items = append(f.items, item{frame: &b.Frame, part: b.Part, under: in.under})
	f.y, f.pendingMargin, f.atTop = top+b.Border[Top]+b.Padding[Top]*f.spacingScale, 0, true
	// The margins of what is in a cell are dropped at its top and bottom.
	bare := *b
	bare.Border[Top], bare.Padding[Top], bare.Border[Bottom], bare.Padding[Bottom], bare.Height = 0, 0, 0, 0, 0
	f.inside(&bare, in)
	height := f.y + b.Border[Bottom] + b.Padding[Bottom]*f.spacingScale - top
	f.items[from].Area = typeset.Area{X: in.x, Y: top, Width: in.width, Height: height}
	return placedCell{from, len(f.items), cell.VerticalAlign}
}

// endRow stretches the cells that end in a row to its bottom, which it returns.
func (f *flow) endRow(cells []placedCell, bottom float64) float64 {
	for _, cell := range cells {
		box := &f.items[cell.from]
		bottom = max(bottom, box.Y+max(box.Height, box.frame.Height))
	}
	for _, cell := range cells {
		box := &f.items[cell.from]
		spare := bottom - box.Y - box.Height
		box.Height += spare
		for i := cell.from + 1; i < cell.to; i++ {
			f.items[i].Y += spare * cell.verticalAlign
		}
	}
	return bottom
}
