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

// lengthText formats the length, and marks one that is unknown, endless or only an estimate.
func (o *Outline) lengthText() string {
	switch {
	case o == nil:
		return "–:––"
	case o.Endless:
		return "∞"
	case o.Interactive:
		return "~" + formatTime(o.Length)
	default:
		return formatTime(o.Length)
	}
}

// seekBarSpan returns the time that the seek bar covers. For an endless presentation it doubles each time
// the playhead reaches it.
func (o *Outline) seekBarSpan(position time.Duration) time.Duration {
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

func formatTime(d time.Duration) string {
	s := int64(max(d, 0) / time.Second)
	if s >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	return fmt.Sprintf("%d:%02d", s/60, s%60)
}

// timeScale maps times onto a stretch of the window.
type timeScale struct {
	x, width   float64
	from, span time.Duration
}

func (s timeScale) xAt(t time.Duration) float64 {
	return s.x + s.width*clamp(float64(t-s.from)/float64(max(s.span, 1)), 0, 1)
}

func (s timeScale) timeAt(x float64) time.Duration {
	return s.from + time.Duration(float64(s.span)*clamp((x-s.x)/max(s.width, 1), 0, 1)).Round(time.Millisecond)
}

// seekWidget returns a widget that seeks when dragged. Its scale stays fixed for the whole drag.
func (c *Controls) seekWidget(id string, r timeScale) widget {
	last := time.Duration(-1)
	return widget{id: id, drag: func(p render.Point) {
		if t := r.timeAt(p.X); t != last {
			last, c.bar.dragPosition = t, t
			c.app.SeekTo(t)
		}
	}}
}

// playhead returns the position to show. During a drag that is the drag's, however long the seek takes.
func (c *Controls) playhead() time.Duration {
	if id := c.pointer.pressedWidget.id; id == "seek" || id == "intervals" {
		return c.bar.dragPosition
	}
	return c.status.Position
}

// drawSeekBar fills r, and shows the preview above top.
func (c *Controls) drawSeekBar(r render.Rect, top float64) {
	o, position := c.app.Outline(), c.playhead()
	span := o.seekBarSpan(position)
	if c.pointer.pressedWidget.id == "seek" {
		span = o.seekBarSpan(position - 1) // A drag to the edge must not double it.
	}
	r = c.drawTimes(r, o, position, span)
	scale, middle := timeScale{x: r.X, width: r.W, span: span}, r.Y+r.H/2
	if span <= 0 {
		c.wakeForPlayhead(time.Hour, 1)
		c.drawDashes(r.X, r.W, middle)
		return
	}
	if o.Endless {
		scale.width -= 24
		c.drawDashes(r.X+scale.width+4, 20, middle)
	}
	c.wakeForPlayhead(span, r.W)
	w := c.seekWidget("seek", scale)
	w.scroll = func(dx, dy float64) { c.seekBy(time.Duration((dx - dy) / wheelStep * float64(5*time.Second))) }
	highlighted, half := c.addWidget(inset(r, -6, 0), w), 2.0
	if highlighted {
		half = 3
	}
	x := scale.xAt(position)
	c.roundRect(box(r.X, middle-half, scale.width, 2*half), half, trackColor)
	c.roundRect(box(r.X, middle-half, x-r.X, 2*half), half, teal)
	c.drawChapterMarks(o, scale, middle)
	c.drawDot(x, middle, half+4, white)
	if highlighted {
		c.drawPreview(o, scale, top)
	}
}

// drawTimes draws the position and the length at the ends of r, and returns the room between them.
func (c *Controls) drawTimes(r render.Rect, o *Outline, position, span time.Duration) render.Rect {
	st := textStyle{size: 12.5, color: white}
	if c.compact() {
		st.size = 11
	}
	// Room for the widest time, so that the track stands still.
	w := c.textWidth(strings.Map(func(r rune) rune {
		if r == ':' {
			return r
		}
		return '0'
	}, formatTime(max(span, position))), st) + 12
	c.drawLine(formatTime(position), st, r, left)
	r.X, r.W = r.X+w, r.W-w
	st.color = grey
	if r.W > 140 {
		r.W -= c.drawLine(o.lengthText(), st, r, right) + 12
	}
	return r
}

// drawDashes draws the dotted track that stands for an unknown length.
func (c *Controls) drawDashes(x, width, middle float64) {
	for at := 0.0; at+4 <= width; at += 8 {
		c.drawDot(x+at+2, middle, 2, trackColor)
	}
}

// drawChapterMarks leaves out marks that would run together.
func (c *Controls) drawChapterMarks(o *Outline, scale timeScale, middle float64) {
	const apart = 6
	for i := o.chapterAt(scale.timeAt(scale.x+2)) + 1; i < len(o.Chapters) && o.Chapters[i].At < scale.span; {
		x := scale.xAt(o.Chapters[i].At)
		c.fill(box(x-1, middle-4, 2, 8), amber)
		i = max(i+1, o.chapterAt(scale.timeAt(x+apart))+1)
	}
}

func (c *Controls) drawPreview(o *Outline, scale timeScale, top float64) {
	const pad, line = 4, 18
	window, at := c.view.bounds(), scale.timeAt(c.pointer.at.X)
	title, words := o.titleAt(at), textStyle{size: 12, color: grey}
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
	titleWidth, _ := c.imageSize(c.typesetLine(title, words, min(192, window.W-4*pad)))
	outer := max(w, 56, titleWidth+2*pad) + 2*pad
	r := box(clamp(scale.xAt(at)-outer/2, pad, window.W-pad-outer), max(0, top-6-h-text-2*pad), outer, h+text+2*pad)
	c.roundRectWithRim(r, 8, barColor)
	if picture != nil {
		c.drawStretched(picture, box(r.X+(outer-w)/2, r.Y+pad, w, h-pad))
	}
	c.drawLine(formatTime(at), textStyle{size: 12.5, color: white, bold: true}, box(r.X, r.Y+pad+h, outer, line), centre)
	if text > line {
		c.drawLine(title, words, box(r.X+pad, r.Y+pad+h+line, outer-2*pad, line), centre)
	}
}
