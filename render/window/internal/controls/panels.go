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

func (c *Controls) toggle(p panel) {
	if c.panel == p {
		p = noPanel
	}
	c.panel, c.sheet = p, sheet{}
}

func (c *Controls) drawPanel() {
	title, width, body := "Settings", 420.0, content(c.settings)
	switch c.panel {
	case noPanel:
		return
	case infoPanel:
		title, width, body = "About this presentation", 460, c.facts
	case helpPanel:
		title, width, body = "Keys", 720, c.help
	}
	window, head, pad := c.view.bounds(), 50.0, 20.0
	if c.compact() {
		head, pad = 32, 12
	}
	dismiss := func() { c.toggle(c.panel) }
	c.widgets = c.widgets[:0] // Nothing behind a panel takes the pointer or the keyboard.
	c.place(window, widget{id: "outside", click: dismiss})
	c.fill(window, shade)

	w := min(width, window.W-2*c.margin())
	height, _ := c.measure(body, w-2*pad)
	h := min(head+height+pad/2, window.H-2*c.margin())
	r := box((window.W-w)/2, (window.H-h)/2, w, h)
	c.place(r, widget{id: "panel"})
	c.plate(r, 14, card)
	c.write(title, style{size: 10 + head/8, ink: white, bold: true}, box(r.X+pad, r.Y, w-pad-head, head), left)
	c.iconButton(box(r.X+w-pad/2-28, r.Y+(head-28)/2, 28, 28), closeIcon, "Close (Esc)", dismiss)
	c.scrolled(box(r.X, r.Y+head, w, h-head-pad/2), pad, body)
}

func (c *Controls) settings(r render.Rect) float64 {
	y := r.Y + 4
	for i, s := range c.app.Settings() {
		if len(s.Choices) > 0 {
			y += c.drawSetting(box(r.X-6, y, r.W+12, 38), i, s) + 4
		}
	}
	return y - r.Y
}

// drawSetting returns the height that it took.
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
	c.stop(r, widget{id: id, click: func() { change(1) }, adjust: change}, 0, faint)
	st := style{size: 14, ink: white}
	if s.Unused {
		st.ink = grey
		c.write("Not used here", style{size: 10.5, ink: dim}, box(name.X, name.Y+21, name.W, 14), left)
		name.H = 24
	}
	c.write(s.Label, st, name, left)
	c.round(value, 7, faint)
	c.write(s.Choices[chosen], style{size: 13, ink: teal}, inset(value, 22, 0), centre)
	previous := box(value.X, value.Y, 26, value.H)
	c.place(previous, widget{id: id + " back", click: func() { change(-1) }})
	c.icon(leftIcon, previous, 14, grey)
	c.icon(rightIcon, box(value.X+value.W-26, value.Y, 26, value.H), 14, grey)
	return r.H
}

func (c *Controls) facts(r render.Rect) float64 {
	facts, y := c.app.Facts(), r.Y
	if len(facts) == 0 {
		return c.wrap("This presentation says nothing about itself.", style{size: 14, ink: grey}, r) + 12
	}
	for _, f := range facts[:min(len(facts), 200)] {
		name, value := box(r.X, y+1, 100, 0), box(r.X+112, y, r.W-112, 0)
		if r.W < 340 {
			name.W, value.X, value.W = r.W, r.X, r.W
		}
		h := c.wrap(f.Label, style{size: 12.5, ink: grey}, name)
		if value.X == name.X {
			value.Y += h + 2
		}
		y = max(y+h, value.Y+c.wrap(f.Value, style{size: 14, ink: white}, value)) + 10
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

func (c *Controls) help(r render.Rect) float64 {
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
		c.write(s.Value, style{size: 13, ink: grey}, box(x+indent, y+drop, width-indent, 22), left)
		for _, name := range strings.Fields(s.Label) {
			st := style{size: 11.5, ink: white, bold: true}
			keycap := box(x, y, max(22, c.width(name, st)+12), 22)
			c.round(keycap, 5, hover)
			c.write(name, st, keycap, centre)
			x += keycap.W + 4
		}
	}
	return float64(rows)*line + 4
}
