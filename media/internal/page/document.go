// Package page lays out and draws documents made of blocks, tables and pictures. A reader
// makes a Document, each width gets one layout, and only a strip around what can be seen is
// shaped and rasterised.
//
// Start at Document for the input, and at Drawing for how it is shown.
package page

import (
	"image/color"

	"smilplay/media/internal/typeset"
)

// Document is a tree of boxes. It is not changed once it is given to New.
type Document struct {
	Root *Box
	// Parts are in document order. A Tag is a place in it, counting from one.
	Parts []Part
	// Background, unless nil, fills the whole page.
	Background color.Color
}

// Part is a link, a picture or an element with an id. A run is tagged with the
// innermost part that it is in.
type Part struct {
	ID, Href, Title string
	// Parent is the part around this one, and Last the last one inside, or itself.
	Parent, Last typeset.Tag
	// IsBox says that a Box has this part. Otherwise it lies where its runs do.
	IsBox bool
	// Narration marks a link to the recording of its own words. A DAISY 2.02 book
	// has one on every phrase, so a page for reading sets it as plain text.
	Narration bool
	// Image takes the place of the part's one run, whose text shows if it is missing.
	Image *Image
}

// Image is a picture in a line. A size that is zero follows from the picture.
type Image struct {
	Source string
	Width  Length
	Height float64
}

// Length is some pixels, or else a share of the room there is. Zero is automatic.
type Length struct{ Pixels, Share float64 }

func (l Length) of(room float64) float64 { return l.Pixels + l.Share*room }

// Side is an index into Edges.
type Side int

// The sides, in the order of CSS.
const (
	Top Side = iota
	Right
	Bottom
	Left
)

// Edges has a width in pixels for each Side.
type Edges [4]float64

func (e Edges) across() float64 { return e[Left] + e[Right] }

// Box is a paragraph, a table, or a block of other boxes one below another.
type Box struct {
	Frame
	Part typeset.Tag
	// At most one of these three is set. A paragraph has runs, and no Frame.
	Paragraph *typeset.Paragraph
	Table     *Table
	Children  []*Box
	// Marker is the paragraph, such as a bullet, that hangs before a list item.
	Marker      *Box
	RightToLeft bool
}

// Frame is the room, lines and colour around a box's content.
type Frame struct {
	Margin, Border, Padding Edges
	// A nil BorderColor stands for a faint shade of the text colour, and a nil Background for
	// none.
	BorderColor, Background color.Color
	// Width and MaxWidth take in the padding and border.
	Width, MaxWidth Length
	// Height is the least height.
	Height float64
	// Align is where a box that is narrower than its room lies.
	Align typeset.Align
}

// Table is a grid of cells.
type Table struct {
	Rows    []Row
	Columns int
	// Spacing is the gap between cells. At -1, thin borders of neighbours coincide.
	Spacing float64
}

// Row is a table's row, with the cells that start in it.
type Row struct {
	Part  typeset.Tag
	Cells []Cell
}

// Cell is a box that covers some of a table's rows and columns, at least one of each.
type Cell struct {
	Box                   *Box
	Column, Columns, Rows int
	// VerticalAlign is the share of the spare height that lies above the content.
	VerticalAlign float64
}

// DefaultColor is a colour that the author did not choose, such as that of links. It
// is changed as far as it takes to be read on any background.
type DefaultColor struct{ color.NRGBA }

// walk visits b and every box in it.
func (b *Box) walk(visit func(*Box)) {
	visit(b)
	if b.Marker != nil {
		visit(b.Marker)
	}
	for _, child := range b.Children {
		child.walk(visit)
	}
	if b.Table != nil {
		for _, row := range b.Table.Rows {
			for _, cell := range row.Cells {
				cell.Box.walk(visit)
			}
		}
	}
}

// Bytes returns roughly how much memory the document holds.
func (d *Document) Bytes() int64 {
	n := 120 * len(d.Parts)
	d.Root.walk(func(b *Box) {
		n += 300
		if b.Paragraph != nil {
			for _, run := range b.Paragraph.Runs {
				n += 160 + len(run.Text)
			}
		}
	})
	return int64(n)
}
