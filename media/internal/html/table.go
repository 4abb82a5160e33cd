package html

import (
	"cmp"
	"image/color"

	"golang.org/x/net/html"

	"smilplay/media/internal/page"
)

const maxColumns = 64

// grid gathers a table's rows.
type grid struct {
	// outside takes what is in the table but in no cell, such as its caption.
	outside *container
	table   *page.Table
	// taken has, for each column, the first row that no cell above reaches into.
	taken [maxColumns]int
	// ended counts the rows in groups that are over.
	ended int
}

func (c *container) table(box *page.Box, n *html.Node, s *style, depth int) {
	g := grid{outside: c, table: &page.Table{Spacing: s.spacing}}
	g.rows(n, s, nil, depth)
	g.trimColumns()
	c.endParagraph()
	box.Table = g.table
	if s.collapse {
		g.table.Spacing, box.Padding = 0, page.Edges{}
		if rows := g.table.Rows; len(rows) > 0 && len(rows[0].Cells) > 0 && rows[0].Cells[0].Box.Border[page.Left] > 0 {
			g.table.Spacing = -1
		}
	}
}

// rows reads a table or a group of its rows. A cell with no background of its own gets the
// given one.
func (g *grid) rows(n *html.Node, parent *style, background color.Color, depth int) {
	r := g.outside.reader
	for child := range n.ChildNodes() {
		if child.Type != html.ElementNode || r.tooLong() {
			g.outside.node(child, parent, depth+1)
			continue
		}
		outer := r.part
		s := r.styleOf(child, parent)
		switch {
		case s.display == rowGroup && depth < maxDepth:
			r.openParts(child)
			g.rows(child, s, cmp.Or(s.frame.Background, background), depth+1)
			clear(g.taken[:]) // No cell reaches out of its group.
			g.endSpans()
		case s.display == row:
			g.row(child, s, cmp.Or(s.frame.Background, background), depth+1)
		case depth < maxDepth:
			g.outside.element(child, s, depth+1)
		default:
			g.outside.children(child, s, maxDepth+1)
		}
		r.closeParts(outer)
	}
}

// endSpans cuts short the cells that reach below the last row so far.
func (g *grid) endSpans() {
	rows := g.table.Rows
	for i := g.ended; i < len(rows); i++ {
		for j := range rows[i].Cells {
			rows[i].Cells[j].Rows = min(rows[i].Cells[j].Rows, len(rows)-i)
		}
	}
	g.ended = len(rows)
}

func (g *grid) row(n *html.Node, parent *style, background color.Color, depth int) {
	r := g.outside.reader
	result, index, column := page.Row{Part: r.newBox(n, parent).Part}, len(g.table.Rows), 0
	for child := range n.ChildNodes() {
		if child.Type != html.ElementNode || r.tooLong() {
			continue
		}
		s := r.styleOf(child, parent)
		if s.display == none {
			continue
		}
		for column < maxColumns && g.taken[column] > index {
			column++
		}
		if column == maxColumns {
			r.omitted.note("the last columns of a very wide table")
			break
		}
		outer := r.part
		c := page.Cell{
			Box: r.newBox(child, s), Column: column, VerticalAlign: s.verticalAlign,
			Columns: span(child, "colspan", maxColumns-column), Rows: span(child, "rowspan", maxBoxes),
		}
		c.Box.Background = cmp.Or(c.Box.Background, background)
		r.fill(c.Box, child, s, depth+1)
		r.closeParts(outer)
		for range c.Columns {
			g.taken[column] = index + c.Rows
			column++
		}
		result.Cells = append(result.Cells, c)
		g.table.Columns = max(g.table.Columns, c.Column+1)
	}
	g.table.Rows = append(g.table.Rows, result)
}

// trimColumns cuts short the cells that reach past the last column in which one starts.
func (g *grid) trimColumns() {
	for _, row := range g.table.Rows {
		for i, c := range row.Cells {
			row.Cells[i].Columns = min(c.Columns, g.table.Columns-c.Column)
		}
	}
}

func span(n *html.Node, name string, most int) int {
	count, ok := integer(attribute(n, name))
	if ok && count == 0 && name == "rowspan" {
		return most
	}
	return min(max(count, 1), most)
}
