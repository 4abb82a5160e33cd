package page

import (
	"image"
	"iter"
	"maps"
	"slices"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// This file shapes the paragraphs that are looked at, and finds where their parts lie. The lock of
// the loaded page is held throughout.

// shapedParagraphs keeps the paragraphs that were last looked at, in two generations.
type shapedParagraphs struct {
	setter       *typeset.Setter
	newer, older map[*lines]*shapedParagraph
	// lines counts those of the newer.
	lines int
}

// generationLines is enough for a strip of small print.
const generationLines = 400

type shapedParagraph struct {
	page  *typeset.Page
	boxes []typeset.Box
}

func (s *loaded) shape(text *lines) *shapedParagraph {
	kept := &s.shaped
	if p := kept.newer[text]; p != nil {
		return p
	}
	p := kept.older[text]
	if p == nil {
		page := kept.setter.Set([]typeset.Paragraph{s.content.paragraphOf(text.box)}, text.breaks, text.width)
		p = &shapedParagraph{page, page.Boxes()}
	}
	if kept.newer == nil || kept.lines > generationLines {
		kept.newer, kept.older, kept.lines = map[*lines]*shapedParagraph{}, kept.newer, 0
	}
	kept.newer[text], kept.lines = p, kept.lines+len(text.breaks)
	return p
}

// boxesAt yields the boxes of the paragraph's tagged runs, on the page.
func (p *shapedParagraph) boxesAt(it *item) iter.Seq[typeset.Box] {
	return func(yield func(typeset.Box) bool) {
		for _, box := range p.boxes {
			box.X, box.Y = box.X+it.X, box.Y+it.Y
			if !yield(box) {
				return
			}
		}
	}
}

// itemsNear yields the items that may paint between two heights, in the document's pixels.
func (l *layout) itemsNear(top, bottom float64) iter.Seq[*item] {
	const overhang = 32 // Accents and tails reach out of their lines.
	return func(yield func(*item) bool) {
		for i := range l.items {
			if it := &l.items[i]; it.Y-overhang < bottom && it.Y+it.Height+overhang > top && !yield(it) {
				return
			}
		}
	}
}

// place is where a part is, in the view's pixels.
type place struct {
	bounds image.Rectangle
	boxes  []image.Rectangle
}

// with returns p with a box more, joined to the last if it carries on that line.
func (p place) with(r image.Rectangle) place {
	p.bounds = p.bounds.Union(r)
	if n := len(p.boxes); n > 0 {
		if last := &p.boxes[n-1]; last.Min.Y == r.Min.Y && last.Max.Y == r.Max.Y && r.Inset(-1).Overlaps(*last) {
			*last = last.Union(r)
			return p
		}
	}
	p.boxes = append(p.boxes, r)
	return p
}

// eachPart visits each box of each part that lies in an item.
func (s *loaded) eachPart(l *layout, it *item, visit func(typeset.Tag, image.Rectangle)) {
	if it.part != 0 {
		visit(it.part, l.pixels(it.Area))
	}
	if it.text == nil || len(s.content.Parts) == 0 {
		return
	}
	for box := range s.shape(it.text).boxesAt(it) {
		for tag := box.Tag; tag != 0; tag = s.content.part(tag).Parent {
			if !s.content.part(tag).IsBox {
				visit(tag, l.pixels(box.Area))
			}
		}
	}
}

// eachPartNear is eachPart for the items near a rectangle of the view.
func (s *loaded) eachPartNear(l *layout, r image.Rectangle, visit func(typeset.Tag, image.Rectangle)) {
	area := l.area(r)
	for it := range l.itemsNear(area.Y, area.Y+area.Height) {
		s.eachPart(l, it, visit)
	}
}

// boxesOf returns the boxes that a part, which may be none, has near a rectangle of the view.
func (s *loaded) boxesOf(l *layout, part typeset.Tag, near image.Rectangle) []image.Rectangle {
	var p place
	if part != 0 {
		s.eachPartNear(l, near, func(tag typeset.Tag, box image.Rectangle) {
			if tag == part {
				p = p.with(box)
			}
		})
	}
	return p.boxes
}

// boundsOf returns the bounds of a part. Of its paragraphs it shapes only the first and the last.
func (s *loaded) boundsOf(l *layout, part typeset.Tag) (bounds image.Rectangle) {
	ends := s.content.spans[part-1]
	if s.content.part(part).IsBox {
		ends = span{}
	}
	for i := range l.items {
		if it := &l.items[i]; it.part == part || it.text != nil && (it.text.box == ends.first || it.text.box == ends.last) {
			s.eachPart(l, it, func(tag typeset.Tag, box image.Rectangle) {
				if tag == part {
					bounds = bounds.Union(box)
				}
			})
		}
	}
	return bounds
}

// spotsInView are the spots that were last asked for.
type spotsInView struct {
	layout *layout
	seen   image.Rectangle
	spots  []track.Spot
}

func (s *loaded) spotsIn(l *layout, seen image.Rectangle) []track.Spot {
	if s.spots.layout == l && s.spots.seen == seen {
		return s.spots.spots
	}
	places := map[typeset.Tag]place{}
	s.eachPartNear(l, seen, func(tag typeset.Tag, box image.Rectangle) { places[tag] = places[tag].with(box) })
	spots := make([]track.Spot, 0, len(places))
	for _, tag := range slices.Sorted(maps.Keys(places)) {
		if part, p := s.content.part(tag), places[tag]; p.bounds.Overlaps(seen) && (part.ID != "" || part.Href != "") {
			spots = append(spots, track.Spot{ID: part.ID, Href: part.Href, Title: part.Title, Boxes: p.boxes})
		}
	}
	s.spots = spotsInView{l, seen, spots}
	return spots
}
