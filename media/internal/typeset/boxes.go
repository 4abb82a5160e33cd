package typeset

// Box is where text of one Tag lies on a line.
type Box struct {
	Tag Tag
	Area
}

// Boxes returns where the tagged runs are, line by line and from left to right.
// Neighbours with one tag share a box, which is as high as the line. An Inset
// has a box of its own, of its own size.
func (page *Page) Boxes() []Box {
	var boxes []Box
	for i := range page.lines {
		l := &page.lines[i]
		x := l.left(page.Width)
		from, to := l.textExtent(x)
		var open Tag
		for j := range l.pieces {
			piece := &l.pieces[j]
			end := x + toPixels(piece.Advance)
			left, right, tag := max(x, from), min(end, to), piece.style.Tag
			switch {
			case tag == 0 || right <= left:
				tag = 0
			case piece.isInset:
				height := toPixels(piece.LineBounds.Ascent)
				boxes = append(boxes, Box{tag, Area{x, l.baseline - height, end - x, height}})
				tag = 0
			case tag == open:
				last := &boxes[len(boxes)-1]
				last.Width = right - last.X
			default:
				boxes = append(boxes, Box{tag, Area{left, l.top, right - left, l.bottom - l.top}})
			}
			x, open = end, tag
		}
	}
	return boxes
}

// textExtent returns the ends of a line that starts at x, less the spaces it was wrapped at.
func (l *line) textExtent(x float64) (from, to float64) {
	if l.rightToLeft {
		return x + l.wrappedSpace, x + l.width
	}
	return x, x + l.width - l.wrappedSpace
}
