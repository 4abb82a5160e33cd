package controls

import (
	"fmt"
	"strings"

	"smilplay/render"
)

type panel uint8

const (
	noPanel panel = iota
	settingsPanel
	infoPanel
	helpPanel
)

func (c *Controls) togglePanel(p panel) {
	if c.panel == p {
		p = noPanel
	}
	c.panel, c.scrollView = p, scrollView{}
}

func (c *Controls) drawPanel() {
	title, width, body := "Settings", 420.0, content(c.drawSettings)
	switch c.panel {
	case noPanel:
		return
	case infoPanel:
		title, width, body = "About this presentation", 460, c.drawFacts
	case helpPanel:
		title, width, body = "Keys", 720, c.drawHelp
	}
	window, head, pad := c.view.bounds(), 50.0, 20.0
	if c.compact() {
		head, pad = 32, 12
	}
	dismiss := func() { c.togglePanel(c.panel) }
	c.widgets = c.widgets[:0] // Nothing behind a panel takes the pointer or the keyboard.
	c.addWidget(window, widget{id: "outside", click: dismiss})
	c.fill(window, dimmingColor)

	w := min(width, window.W-2*c.margin())
	height, _ := c.measure(body, w-2*pad)
	h := min(head+height+pad/2, window.H-2*c.margin())
	r := box((window.W-w)/2, (window.H-h)/2, w, h)
	c.addWidget(r, widget{id: "panel"})
	c.roundRectWithRim(r, 14, panelColor)
	c.drawLine(title, textStyle{size: 10 + head/8, color: white, bold: true}, box(r.X+pad, r.Y, w-pad-head, head), left)
	c.iconButton(box(r.X+w-pad/2-28, r.Y+(head-28)/2, 28, 28), closeIcon, "Close (Esc)", dismiss)
	c.drawScrollView(box(r.X, r.Y+head, w, h-head-pad/2), pad, body)
}

func (c *Controls) drawSettings(r render.Rect) float64 {
	y := r.Y + 4
	for i, s := range c.app.Settings() {
		if len(s.Choices) > 0 {
			y += c.drawSetting(box(r.X-6, y, r.W+12, 38), i, s) + 4
		}
	}
	return y - r.Y
}

// drawSetting draws one row of the settings panel, and returns its height.
func (c *Controls) drawSetting(r render.Rect, index int, s Setting) float64 {
	n := len(s.Choices)
	chosen := max(0, min(s.Chosen, n-1))
	id := fmt.Sprint("setting ", index)
	change := func(step int) { c.app.Choose(index, (chosen+step+n)%n) }
	name, value := box(r.X+8, r.Y, r.W*0.55-12, r.H), box(r.X+r.W*0.55, r.Y+5, r.W*0.45-5, r.H-10)
	if r.W < 240 {
		name, value = box(r.X+8, r.Y, r.W-16, r.H), box(r.X+5, r.Y+r.H, r.W-10, 28)
		r.H += 33
	}
	c.addFocusable(r, widget{id: id, click: func() { change(1) }, adjust: change}, 0, faintWhite)
	st := textStyle{size: 14, color: white}
	if s.Unused {
		st.color = grey
		c.drawLine("Not used here", textStyle{size: 10.5, color: darkGrey}, box(name.X, name.Y+21, name.W, 14), left)
		name.H = 24
	}
	c.drawLine(s.Label, st, name, left)
	c.roundRect(value, 7, faintWhite)
	c.drawLine(s.Choices[chosen], textStyle{size: 13, color: teal}, inset(value, 22, 0), centre)
	previous := box(value.X, value.Y, 26, value.H)
	c.addWidget(previous, widget{id: id + " back", click: func() { change(-1) }})
	c.drawIcon(leftIcon, previous, 14, grey)
	c.drawIcon(rightIcon, box(value.X+value.W-26, value.Y, 26, value.H), 14, grey)
	return r.H
}

func (c *Controls) drawFacts(r render.Rect) float64 {
	facts, y := c.app.Facts(), r.Y
	if len(facts) == 0 {
		return c.drawParagraph("This presentation says nothing about itself.", textStyle{size: 14, color: grey}, r) + 12
	}
	for _, f := range facts[:min(len(facts), 200)] {
		name, value := box(r.X, y+1, 100, 0), box(r.X+112, y, r.W-112, 0)
		if r.W < 340 {
			name.W, value.X, value.W = r.W, r.X, r.W
		}
		h := c.drawParagraph(f.Label, textStyle{size: 12.5, color: grey}, name)
		if value.X == name.X {
			value.Y += h + 2
		}
		y = max(y+h, value.Y+c.drawParagraph(f.Value, textStyle{size: 14, color: white}, value)) + 10
	}
	return y - r.Y
}

func shortcuts() []Fact {
	return []Fact{
		{"Space", "Play or pause"},
		{"← →", "Back or on 5 seconds"},
		{"↓ ↑", "Back or on a minute"},
		{", .", "One frame back or on"},
		{"PgDn PgUp", "Previous or next chapter"},
		{"Home", "To the start"},
		{"[ ]", "Slower or faster"},
		{"Backspace", "Go back, or normal speed"},
		{"9 0", "Quieter or louder"},
		{"M", "Mute"},
		{"Tab Enter", "Choose and follow a link"},
		{"F", "Fullscreen"},
		{"S", "Save a screenshot"},
		{"O", "Settings"},
		{"I", "About this presentation"},
		{"T", "Timeline"},
		{"R", "Outline regions and links"},
		{"Ctrl+O", "Open a file"},
		{"H", "Welcome screen"},
		{"Esc", "Close, or leave fullscreen"},
		{"?", "These keys"},
		{"Q", "Quit"},
	}
}

func (c *Controls) drawHelp(r render.Rect) float64 {
	all, columns := shortcuts(), 1
	if r.W >= 540 {
		columns = 2
	}
	rows, width := (len(all)+columns-1)/columns, r.W/float64(columns)
	line, indent, drop := 28.0, 112.0, 0.0
	if width < 250 {
		line, indent, drop = 48, 0, 22
	}
	for i, s := range all {
		x, y := r.X+float64(i/rows)*width, r.Y+float64(i%rows)*line
		c.drawLine(s.Value, textStyle{size: 13, color: grey}, box(x+indent, y+drop, width-indent, 22), left)
		for _, name := range strings.Fields(s.Label) {
			st := textStyle{size: 11.5, color: white, bold: true}
			keycap := box(x, y, max(22, c.textWidth(name, st)+12), 22)
			c.roundRect(keycap, 5, hoverColor)
			c.drawLine(name, st, keycap, centre)
			x += keycap.W + 4
		}
	}
	return float64(rows)*line + 4
}
