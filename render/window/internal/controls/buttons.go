package controls

import (
	"math"

	"smilplay/render"
)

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
		st, rest, highlighted := textStyle{size: 14, color: white, bold: true}, hoverColor, trackColor
		if i == 0 {
			st.color, rest, highlighted = navy, teal, 0x7fe6d5ff
		}
		c.addFocusable(at, widget{id: a.text, click: a.click}, rest, highlighted)
		x := at.X + max(6, (at.W-c.textWidth(a.text, st)-26)/2)
		c.drawIcon(a.icon, box(x, at.Y, 18, h), 18, st.color)
		c.drawLine(a.text, st, box(x+26, at.Y, at.X+at.W-x-26, h), left)
		at.X, at.Y = at.X+dx, at.Y+dy
	}
	return h + dy*(n-1)
}

func (c *Controls) iconButton(r render.Rect, kind icon, tip string, click func()) {
	if c.addWidget(r, widget{id: tip, tip: tip, click: click}) {
		c.roundRect(inset(r, 1, 1), 8, hoverColor)
	}
	c.drawIcon(kind, r, math.Round(r.H*0.6), white)
}
