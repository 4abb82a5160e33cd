package controls

import (
	"fmt"
	"path/filepath"
	"strings"

	"smilplay/render"
)

// drawPage fills the window with a column.
func (c *Controls) drawPage(width float64, body content) {
	window := c.view.bounds()
	c.options.Quiet = false // There is no picture to leave bare.
	c.fill(window, night)
	if c.panel == noPanel {
		c.scrolled(window, max(min(16+window.W/50, 32), (window.W-width)/2), body)
	}
}

func (c *Controls) welcome(r render.Rect) float64 {
	y := r.Y + 14
	y += c.drawName(box(r.X, y, r.W, 0))
	demo := action{playIcon, "Play the demo", c.app.Demo}
	if r.W < 320 {
		demo.text = "Demo"
	}
	y += c.drawActions(box(r.X, y, r.W, 0), action{openIcon, "Open…", c.app.Browse}, demo)
	hint := "Or drop a SMIL file on this window. Press ? for the keys."
	if st := (style{size: 12.5, ink: dim}); c.width(hint, st) <= r.W {
		c.write(hint, st, box(r.X, y+12, r.W, 20), centre)
	} else {
		c.write("Or drop a file here", st, box(r.X, y+12, r.W, 20), centre)
	}
	y += 42
	recent := c.app.Recent()
	if len(recent) > 0 {
		c.write("Recent", style{size: 12.5, ink: grey, bold: true}, box(r.X+10, y, r.W-10, 24), left)
		y += 28
	}
	for i, file := range recent {
		row := box(r.X, y, r.W, 44)
		c.stop(row, widget{id: fmt.Sprint("recent ", i), click: func() { c.app.Open(file.Address) }}, 0, faint)
		c.icon(fileIcon, box(row.X+8, y, 24, row.H), 20, teal)
		if file.Title == "" {
			file.Title = filepath.Base(file.Address)
		}
		c.write(file.Title, style{size: 14, ink: white}, box(row.X+42, y+4, row.W-50, 20), left)
		c.write(tail(file.Address, int((row.W-50)/6)), style{size: 11.5, ink: dim}, box(row.X+42, y+23, row.W-50, 17), left)
		y += row.H + 4
	}
	return y + 8 - r.Y
}

// drawName returns the height that it took.
func (c *Controls) drawName(r render.Rect) float64 {
	const name = "smilplay"
	if c.view.bounds().H < 400 {
		st := style{size: 22, ink: white, bold: true}
		x := r.X + max(0, (r.W-c.width(name, st)-46)/2)
		c.drawLogo(box(x, r.Y, 38, 38))
		c.write(name, st, box(x+46, r.Y, r.W-36, 38), left)
		return 54
	}
	c.drawLogo(box(r.X+r.W/2-42, r.Y, 84, 84))
	c.write(name, style{size: 30, ink: white, bold: true}, box(r.X, r.Y+90, r.W, 40), centre)
	c.write("A player for SMIL presentations", style{size: 14, ink: grey}, box(r.X, r.Y+130, r.W, 22), centre)
	return 176
}

func (c *Controls) drawLogo(r render.Rect) {
	if c.options.Icon != nil {
		c.stretch(c.options.Icon, r)
	}
}

// tail keeps the end of a path, which says the most.
func tail(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return "…" + string(runes[len(runes)-max(most-1, 0):])
	}
	return text
}

func (c *Controls) failure(r render.Rect) float64 {
	y, size := r.Y+14, 20.0
	if c.compact() {
		size = 15
	}
	c.icon(warningIcon, box(r.X, y, size+6, size+10), size+4, coral)
	c.write("This cannot be played", style{size: size, ink: white, bold: true}, box(r.X+size+16, y, r.W-size-16, size+10), left)
	y += 2 * size
	if p := c.status.Problem; p != nil {
		y += c.drawProblem(box(r.X, y, r.W, 0), p) + size
	}
	actions := []action{{openIcon, "Open…", c.app.Browse}, {homeIcon, "Home", c.app.Home}}
	if c.status.CanGoBack {
		actions = append(actions, action{backIcon, "Back", c.app.Back})
	}
	return y + c.drawActions(box(r.X, y, min(r.W, 150*float64(len(actions))), 0), actions...) + 16 - r.Y
}

// drawBanner shows a problem over a presentation that still plays. It takes no clicks, so it hides no link.
func (c *Controls) drawBanner() {
	p := c.status.Problem
	if p == nil {
		return
	}
	window, margin := c.view.bounds(), c.margin()
	body := func(r render.Rect) float64 { return c.drawProblem(r, p) }
	w := min(window.W-2*margin, 680)
	h, _ := c.measure(body, w-52)
	r := box((window.W-w)/2, margin, w, min(h+20, window.H*0.7))
	c.round(inset(r, -1, -1), 11, coral)
	c.round(r, 10, card)
	c.icon(warningIcon, box(r.X+8, r.Y+9, 24, 22), 18, coral)
	c.clip = inset(r, 0, 4)
	body(box(r.X+40, r.Y+10, w-52, 0))
	c.clip = window
}

// drawProblem returns the height that it took.
func (c *Controls) drawProblem(r render.Rect, p *Problem) float64 {
	y, size := r.Y, 14.5
	if c.compact() {
		size = 12.5
	}
	y += c.wrap(p.Message, style{size: size, ink: white}, r) + 4
	if p.File != "" {
		c.write(tail(p.place(), int(r.W/6.5)), style{size: 12, ink: grey}, box(r.X, y, r.W, 18), left)
		y += 18
	}
	if strings.TrimSpace(p.Source) == "" {
		return y - r.Y
	}
	st := style{size: size - 1.5, ink: white, mono: true}
	letter := max(c.width("0000000000", st)/10, 1)
	before, after := p.excerpt(int((r.W - 20) / letter))
	code := box(r.X, y+6, r.W, 38)
	c.round(code, 6, shade)
	c.put(c.paragraph(before+after, st, 0), code.X+10, code.Y+6)
	if p.Column > 0 {
		x := code.X + 10 + c.width(before+"0", st) - c.width("0", st)
		st.ink, st.bold = coral, true
		c.put(c.paragraph("^", st, 0), x, code.Y+23)
	}
	return code.Y + code.H - r.Y
}

func (p *Problem) place() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	default:
		return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
	}
}

// excerpt returns up to room characters of the source line, split at the column.
func (p *Problem) excerpt(room int) (before, after string) {
	line, room := []rune(strings.TrimRight(p.Source, " \t\r\n")), max(room, 4)
	at := max(0, min(p.Column-1, len(line)))
	indent := len(line) - len([]rune(strings.TrimLeft(string(line), " \t")))
	from := max(min(indent, at), min(at-room/2, len(line)-room))
	if p.Column == 0 {
		from, at = indent, indent
	}
	to := min(len(line), from+room)
	if from > indent {
		line[from] = '…'
	}
	if to < len(line) {
		line[to-1] = '…'
	}
	// Spaces that a typesetter can neither merge nor widen.
	fixed := strings.NewReplacer(" ", "\u00a0", "\t", "\u00a0")
	return fixed.Replace(string(line[from:at])), fixed.Replace(string(line[at:to]))
}
