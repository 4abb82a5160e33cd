package controls

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"sort"
	"time"

	"smilplay/render"
)

const rowHeight = 18

// timeline is the chart of intervals. Only the visible ones cost time in a frame.
type timeline struct {
	open    bool
	outline *Outline // what rows were made from
	rows    []row
	offset  float64
	// scrolledByUser is set once the user has scrolled; until then the rows follow the playhead.
	scrolledByUser bool
	zoom           int // halvings of the span
	// from and span are the visible stretch of time. It jumps when the playhead leaves it.
	from, span time.Duration
}

// row is an element's intervals.
type row struct {
	intervals []*Interval
	latestEnd []time.Duration // for each interval, the latest end or removal up to it
}

func (t *timeline) scrollBy(dy float64) { t.offset, t.scrolledByUser = t.offset+dy, true }

func (t *timeline) zoomBy(steps int) {
	if t.open && (steps < 0 || t.span > time.Second) {
		t.zoom = max(0, t.zoom+steps)
	}
}

func (t *timeline) buildRows(o *Outline) {
	if t.outline == o {
		return
	}
	tracks := map[int]row{}
	for i := range o.Intervals {
		in := &o.Intervals[i]
		r, latestEnd := tracks[in.Track], max(in.End, in.Removed)
		if n := len(r.latestEnd); n > 0 {
			latestEnd = max(latestEnd, r.latestEnd[n-1])
		}
		tracks[in.Track] = row{append(r.intervals, in), append(r.latestEnd, latestEnd)}
	}
	t.outline, t.rows = o, make([]row, 0, len(tracks))
	for _, track := range slices.Sorted(maps.Keys(tracks)) {
		t.rows = append(t.rows, tracks[track])
	}
}

// scrollToPlayhead scrolls to the playhead, and to the row of the interval that began last.
func (t *timeline) scrollToPlayhead(position time.Duration, height float64) {
	o := t.outline
	whole := max(o.seekBarSpan(position), time.Second)
	t.span = max(whole>>t.zoom, time.Millisecond)
	if position < t.from || position > t.from+t.span {
		t.from = position - t.span/10
	}
	t.from = max(0, min(t.from, whole-t.span))
	if n := sort.Search(len(o.Intervals), func(i int) bool { return o.Intervals[i].Begin > position }); n > 0 && !t.scrolledByUser {
		track := shortestOfLatest(o.Intervals[:n]).Track
		y := rowHeight * float64(sort.Search(len(t.rows), func(i int) bool { return t.rows[i].intervals[0].Track >= track }))
		if y < t.offset || y+rowHeight > t.offset+height {
			t.offset = y - rowHeight*math.Floor(height/rowHeight/2)
		}
	}
}

// shortestOfLatest returns the shortest of the intervals that began last. That picks a slide rather than
// the background that began with it.
func shortestOfLatest(intervals []Interval) *Interval {
	const most = 64
	best := &intervals[len(intervals)-1]
	for i := len(intervals) - 2; i >= max(0, len(intervals)-most) && intervals[i].Begin == best.Begin; i-- {
		if in := &intervals[i]; max(in.End, in.Removed) < max(best.End, best.Removed) {
			best = in
		}
	}
	return best
}

// drawTimeline draws the chart at the bottom of the window, and returns its height.
func (c *Controls) drawTimeline() float64 {
	const head = 26
	t, o, window := &c.timeline, c.app.Outline(), c.view.bounds()
	if !t.open {
		return 0
	}
	if t.rows == nil || o != nil {
		t.buildRows(cmp.Or(o, &Outline{}))
	}
	all := rowHeight*float64(len(t.rows)) + 4
	h := math.Round(min(head+max(all, 2*rowHeight), max(window.H*0.42, head+2*rowHeight)))
	r, names := box(0, window.H-h, window.W, h), clamp(window.W*0.26, 76, 220)
	viewport := box(0, r.Y+head, r.W, h-head)
	c.fill(r, panelColor)
	c.addWidget(r, widget{id: "timeline", scroll: func(_, dy float64) { t.scrollBy(dy) }})
	c.iconButton(box(2, r.Y+1, 24, 24), closeIcon, "Close the timeline (T)", func() { t.open = false })
	c.iconButton(box(26, r.Y+1, 24, 24), minusIcon, "Zoom out (-)", func() { t.zoomBy(-1) })
	c.iconButton(box(50, r.Y+1, 24, 24), plusIcon, "Zoom in (+)", func() { t.zoomBy(1) })
	if o == nil {
		c.drawLine("Measuring…", textStyle{size: 12, color: grey}, viewport, centre)
		return h
	}
	position := c.playhead()
	if c.pointer.pressedWidget.id != "intervals" {
		t.scrollToPlayhead(position, viewport.H)
	}
	t.offset = clamp(t.offset, 0, all-viewport.H)
	scale := timeScale{x: names + 6, width: r.W - names - 20, from: t.from, span: t.span}
	c.addWidget(box(names, r.Y, r.W-names, h), c.seekWidget("intervals", scale))
	c.drawTicks(scale, r, head)
	c.clip = viewport
	for i := int(t.offset / rowHeight); i < len(t.rows) && float64(i)*rowHeight < t.offset+viewport.H; i++ {
		c.drawRow(t.rows[i], scale, viewport.Y+float64(i)*rowHeight-t.offset, position)
	}
	c.drawScrollBar(viewport, t.offset, all)
	c.clip = window
	x := scale.xAt(position)
	c.fill(box(x-1, r.Y+head-4, 2, h), coral)
	c.drawDot(x, r.Y+head-4, 4, coral)
	c.wakeForPlayhead(scale.span, scale.width)
	return h
}

func (c *Controls) drawTicks(scale timeScale, r render.Rect, head float64) {
	step := tickStep(float64(scale.span) * 64 / max(scale.width, 1))
	for at := (scale.from + step - 1).Truncate(step); at >= scale.from && at-scale.from <= scale.span; at += step {
		x, text := scale.xAt(at), formatTime(at)
		if step < time.Second {
			text += fmt.Sprintf(".%d", at%time.Second/(time.Second/10))
		}
		c.fill(box(x, r.Y+6, 1, r.H), faintWhite)
		if st := (textStyle{size: 10.5, color: grey}); x+4+c.textWidth(text, st) < r.W {
			c.drawLine(text, st, box(x+4, r.Y, 80, head-4), left)
		}
	}
}

// tickStep returns a round time of at least least nanoseconds.
func tickStep(least float64) time.Duration {
	for _, tenths := range [...]int{1, 2, 5, 10, 20, 50, 100, 150, 300, 600, 1200, 3000, 6000, 18000} {
		if step := time.Duration(tenths) * time.Second / 10; float64(step) >= least {
			return step
		}
	}
	return time.Duration(min(math.Ceil(least/float64(time.Hour)), 1e6)) * time.Hour
}

// drawRow skips the intervals that would fall on pixels already drawn.
func (c *Controls) drawRow(r row, scale timeScale, y float64, position time.Duration) {
	const thinnest = 3
	past := func(t time.Duration) int {
		return sort.Search(len(r.latestEnd), func(i int) bool { return r.latestEnd[i] > t })
	}
	first, st, colour := r.intervals[0], textStyle{size: 11.5, color: grey}, teal
	if i := past(position); i < len(r.intervals) && r.intervals[i].Begin <= position {
		st.color = white
	}
	if first.Container {
		colour = 0x7f88c9ff
	}
	indent := 8 + min(8*float64(first.Depth), scale.x/3)
	c.drawLine(first.Label, st, box(indent, y, scale.x-indent-8, rowHeight), left)
	for i := past(scale.from - 1); i < len(r.intervals) && r.intervals[i].Begin-scale.from <= scale.span; {
		in := r.intervals[i]
		begin := scale.xAt(in.Begin)
		end := max(scale.xAt(in.End), begin+thinnest)
		removed, alpha := max(scale.xAt(in.Removed), end), uint8(150)
		if in.Begin <= position && position < in.End {
			alpha = 255
		}
		c.fill(box(begin, y+4, end-begin-1, rowHeight-8), colour.alpha(alpha))
		c.fill(box(end-1, y+7, removed-end, rowHeight-14), colour.alpha(90))
		if removed >= scale.x+scale.width {
			return
		}
		i = max(i+1, past(scale.timeAt(removed)+time.Millisecond))
	}
}
