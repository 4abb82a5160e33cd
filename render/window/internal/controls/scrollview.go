package controls

import (
	"slices"

	"smilplay/render"
)

// scrollView is the scrolling and keyboard focus of the panel or page in front.
type scrollView struct {
	offset, pageHeight float64
	focus              string
	showFocus          bool
	scrollToFocus      bool // the focus must be scrolled into sight
}

// content draws downwards from the top of r, across its width, and returns its height.
type content func(r render.Rect) float64

// measure runs body without drawing it, and returns its height and where the focus is in it.
func (c *Controls) measure(body content, width float64) (height float64, focus render.Rect) {
	clip, n := c.clip, len(c.widgets)
	c.clip = render.Rect{}
	height = body(render.Rect{W: width})
	for _, w := range c.widgets[n:] {
		if w.focusable && w.id == c.scrollView.focus {
			focus = w.bounds
		}
	}
	c.clip, c.widgets = clip, c.widgets[:n]
	return height, focus
}

// drawScrollView draws body in viewport, between side margins. A body that is shorter is centred.
func (c *Controls) drawScrollView(viewport render.Rect, margin float64, body content) {
	s, r := &c.scrollView, inset(viewport, margin, 0)
	height, focus := c.measure(body, r.W)
	if s.scrollToFocus && !focus.Empty() {
		s.offset = clamp(s.offset, focus.Y+focus.H+12-viewport.H, focus.Y-12)
	}
	s.scrollToFocus, s.pageHeight, s.offset = false, viewport.H, clamp(s.offset, 0, height-viewport.H)
	c.addWidget(viewport, widget{id: "sheet", scroll: func(_, dy float64) { s.offset += dy }})
	c.clip = viewport
	r.Y += max(0, (viewport.H-height)/2) - s.offset
	body(r)
	c.drawScrollBar(viewport, s.offset, height)
	c.clip = c.view.bounds()
}

func (c *Controls) drawScrollBar(viewport render.Rect, offset, height float64) {
	if height > viewport.H+0.5 {
		h := max(16, (viewport.H-8)*viewport.H/height)
		c.roundRect(box(viewport.X+viewport.W-6, viewport.Y+4+(viewport.H-8-h)*offset/(height-viewport.H), 3, h), 1.5, trackColor)
	}
}

func (c *Controls) scrollViewKey(k Key) {
	s := &c.scrollView
	focusable := slices.DeleteFunc(slices.Clone(c.widgets), func(w widget) bool { return !w.focusable })
	at := slices.IndexFunc(focusable, func(w widget) bool { return w.id == s.focus })
	step := 1
	if k == Up || k == Left || k == ShiftTab || k == PageUp || k == Home {
		step = -1
	}
	switch {
	case k == PageUp || k == PageDown:
		s.offset += float64(step) * s.pageHeight * 0.8
	case k == Home || k == End:
		s.offset += float64(step) * 1e9
	case k == Backspace:
	case len(focusable) == 0:
		if k == Up || k == Down {
			s.offset += float64(step) * wheelStep
		}
	default:
		c.focusKey(k, step, focusable, at)
	}
}

// focusKey handles a key for the focused widget, which is at index at. If none has the focus, at is -1 and
// the first widget is used.
func (c *Controls) focusKey(k Key, step int, focusable []widget, at int) {
	s, w := &c.scrollView, focusable[max(at, 0)]
	s.focus, s.showFocus, s.scrollToFocus = w.id, true, true
	switch {
	case k == Enter:
		w.click()
	case (k == Left || k == Right) && w.adjust != nil:
		w.adjust(step)
	case at >= 0 || step < 0:
		s.focus = focusable[(max(at, 0)+step+len(focusable))%len(focusable)].id
	}
}

// addFocusable adds a widget that can take the keyboard's focus, and draws its background and focus ring.
func (c *Controls) addFocusable(r render.Rect, w widget, rest, highlighted rgba) {
	w.focusable = true
	if c.addWidget(r, w) {
		rest = highlighted
	}
	if c.scrollView.showFocus && c.scrollView.focus == w.id {
		c.roundRect(inset(r, -3, -3), 11, amber)
		c.roundRect(inset(r, -1, -1), 9, navy)
	}
	if rest != 0 {
		c.roundRect(r, 8, rest)
	}
}
