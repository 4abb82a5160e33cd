package controls

import (
	"fmt"
	"image"
	"sort"
	"strings"
	"time"

	"smilplay/render"
)

// chapterAt returns the index of the chapter that holds t, or -1.
func (o *Outline) chapterAt(t time.Duration) int {
	return sort.Search(len(o.Chapters), func(i int) bool { return o.Chapters[i].At > t }) - 1
}

func (o *Outline) titleAt(t time.Duration) string {
	if i := o.chapterAt(t); i >= 0 {
		return o.Chapters[i].Title
	}
	return ""
}

// total says no more of the length than is known.
func (o *Outline) total() string {
	switch {
	case o == nil:
		return "–:––"
	case o.Endless:
		return "∞"
	case o.Interactive:
		return "~" + clock(o.Length)
	default:
		return clock(o.Length)
	}
}

// span is the time that the seek bar covers. With no end to show, it doubles as the playhead nears its edge.
func (o *Outline) span(position time.Duration) time.Duration {
	switch {
	case o == nil:
		return 0
	case !o.Endless:
		return max(o.Length, position)
	}
	span := time.Minute
	for span <= position && span < 1<<61 {
		span *= 2
	}
	return span
}

func clock(d time.Duration) string {
	s := int64(max(d, 0) / time.Second)
	if s >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	return fmt.Sprintf("%d:%02d", s/60, s%60)
}

// ruler maps times onto a stretch of the window.
type ruler struct {
	x, width   float64
	from, span time.Duration
}

func (r ruler) place(t time.Duration) float64 {
	return r.x + r.width*clamp(float64(t-r.from)/float64(max(r.span, 1)), 0, 1)
}

func (r ruler) time(x float64) time.Duration {
	return r.from + time.Duration(float64(r.span)*clamp((x-r.x)/max(r.width, 1), 0, 1)).Round(time.Millisecond)
}

// scrubber seeks along a ruler, which stays as it is for the whole of a drag.
func (c *Controls) scrubber(id string, r ruler) widget {
	last := time.Duration(-1)
	return widget{id: id, drag: func(p render.Point) {
		if t := r.time(p.X); t != last {
			last, c.bar.scrub = t, t
			c.app.SeekTo(t)
		}
	}}
}

// playhead follows a drag at once, however long the seek takes.
func (c *Controls) playhead() time.Duration {
	if id := c.pointer.held.id; id == "seek" || id == "intervals" {
		return c.bar.scrub
	}
	return c.status.Position
}

// drawSeekBar fills r, and shows the preview above top.
func (c *Controls) drawSeekBar(r render.Rect, top float64) {
	o, position := c.app.Outline(), c.playhead()
	span := o.span(position)
	if c.pointer.held.id == "seek" {
		span = o.span(position - 1) // A drag to the edge must not double it.
	}
	r = c.drawTimes(r, o, position, span)
	scale, middle := ruler{x: r.X, width: r.W, span: span}, r.Y+r.H/2
	if span <= 0 {
		c.followPlayhead(time.Hour, 1)
		c.drawDashes(r.X, r.W, middle)
		return
	}
	if o.Endless {
		scale.width -= 24
		c.drawDashes(r.X+scale.width+4, 20, middle)
	}
	c.followPlayhead(span, r.W)
	w := c.scrubber("seek", scale)
	w.scroll = func(dx, dy float64) { c.seekBy(time.Duration((dx - dy) / wheelStep * float64(5*time.Second))) }
	lit, half := c.place(inset(r, -6, 0), w), 2.0
	if lit {
		half = 3
	}
	x := scale.place(position)
	c.round(box(r.X, middle-half, scale.width, 2*half), half, groove)
	c.round(box(r.X, middle-half, x-r.X, 2*half), half, teal)
	c.drawChapterMarks(o, scale, middle)
	c.dot(x, middle, half+4, white)
	if lit {
		c.drawPreview(o, scale, top)
	}
}

// drawTimes returns the room that they leave.
func (c *Controls) drawTimes(r render.Rect, o *Outline, position, span time.Duration) render.Rect {
	st := style{size: 12.5, ink: white}
	if c.compact() {
		st.size = 11
	}
	// Room for the widest time, so that the track stands still.
	w := c.width(strings.Map(func(r rune) rune {
		if r == ':' {
			return r
		}
		return '0'
	}, clock(max(span, position))), st) + 12
	c.write(clock(position), st, r, left)
	r.X, r.W = r.X+w, r.W-w
	if st.ink = grey; r.W > 140 {
		r.W -= c.write(o.total(), st, r, right) + 12
	}
	return r
}

// drawDashes stands for time that is not known.
func (c *Controls) drawDashes(x, width, middle float64) {
	for at := 0.0; at+4 <= width; at += 8 {
		c.dot(x+at+2, middle, 2, groove)
	}
}

// drawChapterMarks leaves out marks that would run together.
func (c *Controls) drawChapterMarks(o *Outline, scale ruler, middle float64) {
	const apart = 6
	for i := o.chapterAt(scale.time(scale.x+2)) + 1; i < len(o.Chapters) && o.Chapters[i].At < scale.span; {
		x := scale.place(o.Chapters[i].At)
		c.fill(box(x-1, middle-4, 2, 8), amber)
		i = max(i+1, o.chapterAt(scale.time(x+apart))+1)
	}
}

func (c *Controls) drawPreview(o *Outline, scale ruler, top float64) {
	const pad, line = 4, 18
	window, at := c.view.bounds(), scale.time(c.pointer.at.X)
	title, words := o.titleAt(at), style{size: 12, ink: grey}
	text := float64(line)
	if title != "" && top > 3*line {
		text += line
	}
	aspect := float64(c.view.Canvas.Y) / float64(c.view.Canvas.X)
	w := min(192, window.W/3, min(top-text-4*pad, 144)/aspect)
	var h float64
	var picture image.Image
	if w >= 40 {
		picture = c.app.Preview(at, int(c.pixels(w)))
	}
	if picture != nil {
		h = w*aspect + pad
	} else {
		w = 0
	}
	titleWidth, _ := c.size(c.line(title, words, min(192, window.W-4*pad)))
	outer := max(w, 56, titleWidth+2*pad) + 2*pad
	r := box(clamp(scale.place(at)-outer/2, pad, window.W-pad-outer), max(0, top-6-h-text-2*pad), outer, h+text+2*pad)
	c.plate(r, 8, plate)
	if picture != nil {
		c.stretch(picture, box(r.X+(outer-w)/2, r.Y+pad, w, h-pad))
	}
	c.write(clock(at), style{size: 12.5, ink: white, bold: true}, box(r.X, r.Y+pad+h, outer, line), centre)
	if text > line {
		c.write(title, words, box(r.X+pad, r.Y+pad+h+line, outer-2*pad, line), centre)
	}
}
