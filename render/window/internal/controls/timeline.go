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

// timeline charts the intervals. A frame costs what is in sight, however many there are.
type timeline struct {
	open    bool
	outline *Outline // that rows were made from
	rows    []row
	offset  float64
	// free is set once the user has scrolled; until then the rows follow the playhead.
	free bool
	zoom int // halvings of the span
	// The part of the time in sight turns, like a page, when the playhead leaves it.
	from, span time.Duration
}

// row is an element's intervals.
type row struct {
	intervals []*Interval
	reach     []time.Duration // the latest removal so far, for each of them
}

func (t *timeline) scrollBy(dy float64) { t.offset, t.free = t.offset+dy, true }

func (t *timeline) zoomBy(steps int) {
	if t.open && (steps < 0 || t.span > time.Second) {
		t.zoom = max(0, t.zoom+steps)
	}
}

func (t *timeline) index(o *Outline) {
	if t.outline == o {
		return
	}
	tracks := map[int]row{}
	for i := range o.Intervals {
		in := &o.Intervals[i]
		r, reach := tracks[in.Track], max(in.End, in.Removed)
		if n := len(r.reach); n > 0 {
			reach = max(reach, r.reach[n-1])
		}
		tracks[in.Track] = row{append(r.intervals, in), append(r.reach, reach)}
	}
	t.outline, t.rows = o, make([]row, 0, len(tracks))
	for _, track := range slices.Sorted(maps.Keys(tracks)) {
		t.rows = append(t.rows, tracks[track])
	}
}

// follow brings the playhead into sight, and the row of the interval that began last.
func (t *timeline) follow(position time.Duration, height float64) {
	o := t.outline
	whole := max(o.span(position), time.Second)
	t.span = max(whole>>t.zoom, time.Millisecond)
	if position < t.from || position > t.from+t.span {
		t.from = position - t.span/10
	}
	t.from = max(0, min(t.from, whole-t.span))
	if n := sort.Search(len(o.Intervals), func(i int) bool { return o.Intervals[i].Begin > position }); n > 0 && !t.free {
		track := briefestOfLast(o.Intervals[:n]).Track
		y := rowHeight * float64(sort.Search(len(t.rows), func(i int) bool { return t.rows[i].intervals[0].Track >= track }))
		if y < t.offset || y+rowHeight > t.offset+height {
			t.offset = y - rowHeight*math.Floor(height/rowHeight/2)
		}
	}
}

// briefestOfLast picks, of the intervals that began last, a slide and not its backdrop.
func briefestOfLast(intervals []Interval) *Interval {
	const most = 64
	best := &intervals[len(intervals)-1]
	for i := len(intervals) - 2; i >= max(0, len(intervals)-most) && intervals[i].Begin == best.Begin; i-- {
		if in := &intervals[i]; max(in.End, in.Removed) < max(best.End, best.Removed) {
			best = in
		}
	}
	return best
}

// drawTimeline returns how much of the window's foot it took.
func (c *Controls) drawTimeline() float64 {
	const head = 26
	t, o, window := &c.timeline, c.app.Outline(), c.view.bounds()
	if !t.open {
		return 0
	}
	if t.rows == nil || o != nil {
		t.index(cmp.Or(o, &Outline{}))
	}
	all := rowHeight*float64(len(t.rows)) + 4
	h := math.Round(min(head+max(all, 2*rowHeight), max(window.H*0.42, head+2*rowHeight)))
	r, names := box(0, window.H-h, window.W, h), clamp(window.W*0.26, 76, 220)
	port := box(0, r.Y+head, r.W, h-head)
	c.fill(r, card)
	c.place(r, widget{id: "timeline", scroll: func(_, dy float64) { t.scrollBy(dy) }})
	c.iconButton(box(2, r.Y+1, 24, 24), closeIcon, "Close the timeline (T)", func() { t.open = false })
	c.iconButton(box(26, r.Y+1, 24, 24), minusIcon, "Zoom out (-)", func() { t.zoomBy(-1) })
	c.iconButton(box(50, r.Y+1, 24, 24), plusIcon, "Zoom in (+)", func() { t.zoomBy(1) })
	if o == nil {
		c.write("Measuring…", style{size: 12, ink: grey}, port, centre)
		return h
	}
	position := c.playhead()
	if c.pointer.held.id != "intervals" {
		t.follow(position, port.H)
	}
	t.offset = clamp(t.offset, 0, all-port.H)
	scale := ruler{x: names + 6, width: r.W - names - 20, from: t.from, span: t.span}
	c.place(box(names, r.Y, r.W-names, h), c.scrubber("intervals", scale))
	c.drawTicks(scale, r, head)
	c.clip = port
	for i := int(t.offset / rowHeight); i < len(t.rows) && float64(i)*rowHeight < t.offset+port.H; i++ {
		c.drawRow(t.rows[i], scale, port.Y+float64(i)*rowHeight-t.offset, position)
	}
	c.drawScrollBar(port, t.offset, all)
	c.clip = window
	x := scale.place(position)
	c.fill(box(x-1, r.Y+head-4, 2, h), coral)
	c.dot(x, r.Y+head-4, 4, coral)
	c.followPlayhead(scale.span, scale.width)
	return h
}

func (c *Controls) drawTicks(scale ruler, r render.Rect, head float64) {
	step := tickStep(float64(scale.span) * 64 / max(scale.width, 1))
	for at := (scale.from + step - 1).Truncate(step); at >= scale.from && at-scale.from <= scale.span; at += step {
		x, text := scale.place(at), clock(at)
		if step < time.Second {
			text += fmt.Sprintf(".%d", at%time.Second/(time.Second/10))
		}
		c.fill(box(x, r.Y+6, 1, r.H), faint)
		if st := (style{size: 10.5, ink: grey}); x+4+c.width(text, st) < r.W {
			c.write(text, st, box(x+4, r.Y, 80, head-4), left)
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
func (c *Controls) drawRow(r row, scale ruler, y float64, position time.Duration) {
	const thinnest = 3
	past := func(t time.Duration) int {
		return sort.Search(len(r.reach), func(i int) bool { return r.reach[i] > t })
	}
	first, st, colour := r.intervals[0], style{size: 11.5, ink: grey}, teal
	if i := past(position); i < len(r.intervals) && r.intervals[i].Begin <= position {
		st.ink = white
	}
	if first.Container {
		colour = 0x7f88c9ff
	}
	indent := 8 + min(8*float64(first.Depth), scale.x/3)
	c.write(first.Label, st, box(indent, y, scale.x-indent-8, rowHeight), left)
	for i := past(scale.from - 1); i < len(r.intervals) && r.intervals[i].Begin-scale.from <= scale.span; {
		in := r.intervals[i]
		begin := scale.place(in.Begin)
		end := max(scale.place(in.End), begin+thinnest)
		removed, alpha := max(scale.place(in.Removed), end), uint8(150)
		if in.Begin <= position && position < in.End {
			alpha = 255
		}
		c.fill(box(begin, y+4, end-begin-1, rowHeight-8), colour.alpha(alpha))
		c.fill(box(end-1, y+7, removed-end, rowHeight-14), colour.alpha(90))
		if removed >= scale.x+scale.width {
			return
		}
		i = max(i+1, past(scale.time(removed)+time.Millisecond))
	}
}
