package controls

import (
	"slices"

	"smilplay/render"
)

// sheet is the scrolling and keyboard focus of the panel or page in front.
type sheet struct {
	offset, page float64
	focus        string
	showFocus    bool
	reveal       bool // the focus must be scrolled into sight
}

// content draws downwards from the top of r, across its width, and returns its height.
type content func(r render.Rect) float64

// measure runs body without drawing it, and returns its height and where the focus is in it.
func (c *Controls) measure(body content, width float64) (height float64, focus render.Rect) {
	clip, n := c.clip, len(c.widgets)
	c.clip = render.Rect{}
	height = body(render.Rect{W: width})
	for _, w := range c.widgets[n:] {
		if w.stop && w.id == c.sheet.focus {
			focus = w.bounds
		}
	}
	c.clip, c.widgets = clip, c.widgets[:n]
	return height, focus
}

// scrolled shows body through port, between side margins, and centred if it is shorter.
func (c *Controls) scrolled(port render.Rect, margin float64, body content) {
	s, r := &c.sheet, inset(port, margin, 0)
	height, focus := c.measure(body, r.W)
	if s.reveal && !focus.Empty() {
		s.offset = clamp(s.offset, focus.Y+focus.H+12-port.H, focus.Y-12)
	}
	s.reveal, s.page, s.offset = false, port.H, clamp(s.offset, 0, height-port.H)
	c.place(port, widget{id: "sheet", scroll: func(_, dy float64) { s.offset += dy }})
	c.clip = port
	r.Y += max(0, (port.H-height)/2) - s.offset
	body(r)
	c.drawScrollBar(port, s.offset, height)
	c.clip = c.view.bounds()
}

func (c *Controls) drawScrollBar(port render.Rect, offset, height float64) {
	if height > port.H+0.5 {
		h := max(16, (port.H-8)*port.H/height)
		c.round(box(port.X+port.W-6, port.Y+4+(port.H-8-h)*offset/(height-port.H), 3, h), 1.5, groove)
	}
}

func (c *Controls) sheetKey(k Key) {
	s := &c.sheet
	stops := slices.DeleteFunc(slices.Clone(c.widgets), func(w widget) bool { return !w.stop })
	at := slices.IndexFunc(stops, func(w widget) bool { return w.id == s.focus })
	step := 1
	if k == Up || k == Left || k == ShiftTab || k == PageUp || k == Home {
		step = -1
	}
	switch {
	case k == PageUp || k == PageDown:
		s.offset += float64(step) * s.page * 0.8
	case k == Home || k == End:
		s.offset += float64(step) * 1e9
	case k == Backspace:
	case len(stops) == 0:
		if k == Up || k == Down {
			s.offset += float64(step) * wheelStep
		}
	default:
		c.workStops(k, step, stops, at)
	}
}

// workStops acts on the stop at an index. Before any has the focus, the first stands in.
func (c *Controls) workStops(k Key, step int, stops []widget, at int) {
	s, w := &c.sheet, stops[max(at, 0)]
	s.focus, s.showFocus, s.reveal = w.id, true, true
	switch {
	case k == Enter:
		w.click()
	case (k == Left || k == Right) && w.adjust != nil:
		w.adjust(step)
	case at >= 0 || step < 0:
		s.focus = stops[(max(at, 0)+step+len(stops))%len(stops)].id
	}
}

// stop places a widget that the keyboard reaches, on a background.
func (c *Controls) stop(r render.Rect, w widget, rest, lit ink) {
	w.stop = true
	if c.place(r, w) {
		rest = lit
	}
	if c.sheet.showFocus && c.sheet.focus == w.id {
		c.round(inset(r, -3, -3), 11, amber)
		c.round(inset(r, -1, -1), 9, night)
	}
	if rest != 0 {
		c.round(r, 8, rest)
	}
}

// action is a button with words. The first of a row is the main one.
type action struct {
	icon  icon
	text  string
	click func()
}

// drawActions sets buttons side by side or, if r is too narrow, stacked.
func (c *Controls) drawActions(r render.Rect, actions ...action) float64 {
	const gap, h = 10, 38
	n := float64(len(actions))
	at := box(r.X, r.Y, (r.W-gap*(n-1))/n, h)
	dx, dy := at.W+gap, 0.0
	if at.W < 110 {
		at.W, dx, dy = r.W, 0, h+gap
	}
	for i, a := range actions {
		st, rest, lit := style{size: 14, ink: white, bold: true}, hover, groove
		if i == 0 {
			st.ink, rest, lit = night, teal, 0x7fe6d5ff
		}
		c.stop(at, widget{id: a.text, click: a.click}, rest, lit)
		x := at.X + max(6, (at.W-c.width(a.text, st)-26)/2)
		c.icon(a.icon, box(x, at.Y, 18, h), 18, st.ink)
		c.write(a.text, st, box(x+26, at.Y, at.X+at.W-x-26, h), left)
		at.X, at.Y = at.X+dx, at.Y+dy
	}
	return h + dy*(n-1)
}
