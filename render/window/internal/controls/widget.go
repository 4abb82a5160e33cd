package controls

import (
	"smilplay/render"
)

// widget is a part of the controls that takes the pointer. One with no functions only keeps the pointer
// from the presentation.
type widget struct {
	id, tip string
	hit     render.Rect
	bounds  render.Rect // before clipping
	click   func()
	drag    func(render.Point)
	scroll  func(dx, dy float64)
	// A focusable widget takes the keyboard's focus. Enter clicks it, and Left and Right adjust it.
	focusable bool
	adjust    func(step int)
}

func (c *Controls) widgetAt(at render.Point) *widget {
	for i := len(c.widgets) - 1; i >= 0; i-- {
		if c.widgets[i].hit.Contains(at) {
			return &c.widgets[i]
		}
	}
	return nil
}

func (c *Controls) scrollableAt(at render.Point) *widget {
	for i := len(c.widgets) - 1; i >= 0; i-- {
		if w := &c.widgets[i]; w.scroll != nil && w.hit.Contains(at) {
			return w
		}
	}
	return nil
}

func (c *Controls) hovered() *widget {
	if c.pointer.pressedWidget.drag != nil {
		return &c.pointer.pressedWidget
	}
	return c.widgetAt(c.pointer.at)
}

// addWidget adds w at r, and reports whether to highlight it for the pointer.
func (c *Controls) addWidget(r render.Rect, w widget) bool {
	w.bounds, w.hit = r, r.Intersect(c.clip)
	if c.opacity > 0.5 { // What can barely be seen takes no click.
		c.widgets = append(c.widgets, w)
	}
	p := &c.pointer
	if p.down {
		return p.pressedWidget.id == w.id && !p.scrolling
	}
	return p.present && w.hit.Contains(p.at)
}
