package page

import (
	"context"
	"image"
	"math"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// layoutKey is all that a layout depends on.
type layoutKey struct {
	// width is that of the view's box, in the document's pixels. zoom is how many pixels of
	// the view one of those takes.
	width, zoom float64
	// margin is at either side, and verticalMargin above and below.
	margin, verticalMargin float64
	spacingScale           float64
}

const (
	// naturalWidth is the width of a page that is given no box.
	naturalWidth = 640
	// The sizes of text to read at length, in a small box and in a large one.
	readingSize, largeReadingSize = 18, 20
	// readingLineLength is the longest line to read at length, in ems: some 70 letters.
	readingLineLength = 34
)

func (c *content) layoutKeyFor(view track.View) layoutKey {
	width, height := float64(view.Box.X), float64(view.Box.Y)
	if width <= 0 {
		width = naturalWidth
	}
	if height <= 0 {
		height = math.Inf(1)
	}
	// The scale changes in steps, so that few changes of height call for a new layout.
	s := layoutKey{zoom: 1, spacingScale: max(math.Floor(4*min(width/320, height/200, 1))/4, 0.25)}
	s.verticalMargin = 8 * s.spacingScale
	if view.Reading {
		s.zoom = max(1, readingSize/c.bodySize)
		if width >= 720 {
			s.zoom = max(1, largeReadingSize/c.bodySize)
		}
		s.verticalMargin = 2 * c.bodySize * s.spacingScale * s.spacingScale
	} else if need := c.firstLine + s.verticalMargin; height < need {
		s.zoom = height / need
	}
	s.width, s.margin = width/s.zoom, min(s.verticalMargin, width/s.zoom/8)
	if view.Reading {
		s.margin = max(s.margin, (s.width-readingLineLength*c.bodySize)/2)
	}
	return s
}

// layout is a document placed for one setting. It never changes.
type layout struct {
	layoutKey
	height float64
	items  []item
}

// layOut returns nil if ctx ends first. One call runs at a time.
func (c *content) layOut(ctx context.Context, s layoutKey) *layout {
	f := flow{content: c, ctx: ctx, spacingScale: s.spacingScale, y: s.verticalMargin, atTop: true, items: make([]item, 0, c.items)}
	f.place(c.Root, column{s.margin, s.width - 2*s.margin, c.Background})
	if ctx.Err() != nil {
		return nil
	}
	return &layout{layoutKey: s, height: f.y + s.verticalMargin, items: f.items}
}

// pixels returns an area in the view's pixels. It is never empty, so that an anchor with
// nothing in it has a place.
func (l *layout) pixels(a typeset.Area) image.Rectangle {
	at := func(v float64) int { return int(math.Round(v * l.zoom)) }
	x, y := at(a.X), at(a.Y)
	return image.Rect(x, y, max(at(a.X+a.Width), x+1), max(at(a.Y+a.Height), y+1))
}

func (l *layout) size(box image.Point) image.Point {
	return image.Pt(int(math.Round(l.width*l.zoom)), max(box.Y, int(math.Ceil(l.height*l.zoom))))
}
