package controls

import (
	"fmt"
	"path/filepath"

	"smilplay/render"
)

// drawPage fills the window with a column.
func (c *Controls) drawPage(width float64, body content) {
	window := c.view.bounds()
	c.options.Quiet = false // Quiet applies only over a presentation.
	c.fill(window, navy)
	if c.panel == noPanel {
		c.drawScrollView(window, max(min(16+window.W/50, 32), (window.W-width)/2), body)
	}
}

func (c *Controls) drawWelcome(r render.Rect) float64 {
	y := r.Y + 14
	y += c.drawName(box(r.X, y, r.W, 0))
	demo := action{playIcon, "Play the demo", c.app.Demo}
	if r.W < 320 {
		demo.text = "Demo"
	}
	y += c.drawActions(box(r.X, y, r.W, 0), action{openIcon, "Open…", c.app.Browse}, demo)
	hint := "Or drop a SMIL file on this window. Press ? for the keys."
	if st := (textStyle{size: 12.5, color: darkGrey}); c.textWidth(hint, st) <= r.W {
		c.drawLine(hint, st, box(r.X, y+12, r.W, 20), centre)
	} else {
		c.drawLine("Or drop a file here", st, box(r.X, y+12, r.W, 20), centre)
	}
	y += 42
	recent := c.app.Recent()
	if len(recent) > 0 {
		c.drawLine("Recent", textStyle{size: 12.5, color: grey, bold: true}, box(r.X+10, y, r.W-10, 24), left)
		y += 28
	}
	for i, file := range recent {
		row := box(r.X, y, r.W, 44)
		c.addFocusable(row, widget{id: fmt.Sprint("recent ", i), click: func() { c.app.Open(file.Address) }}, 0, faintWhite)
		c.drawIcon(fileIcon, box(row.X+8, y, 24, row.H), 20, teal)
		if file.Title == "" {
			file.Title = filepath.Base(file.Address)
		}
		c.drawLine(file.Title, textStyle{size: 14, color: white}, box(row.X+42, y+4, row.W-50, 20), left)
		c.drawLine(truncateStart(file.Address, int((row.W-50)/6)), textStyle{size: 11.5, color: darkGrey}, box(row.X+42, y+23, row.W-50, 17), left)
		y += row.H + 4
	}
	return y + 8 - r.Y
}

// drawName draws the logo and the program's name, and returns their height.
func (c *Controls) drawName(r render.Rect) float64 {
	const name = "smilplay"
	if c.view.bounds().H < 400 {
		st := textStyle{size: 22, color: white, bold: true}
		x := r.X + max(0, (r.W-c.textWidth(name, st)-46)/2)
		c.drawLogo(box(x, r.Y, 38, 38))
		c.drawLine(name, st, box(x+46, r.Y, r.W-36, 38), left)
		return 54
	}
	c.drawLogo(box(r.X+r.W/2-42, r.Y, 84, 84))
	c.drawLine(name, textStyle{size: 30, color: white, bold: true}, box(r.X, r.Y+90, r.W, 40), centre)
	c.drawLine("A player for SMIL presentations", textStyle{size: 14, color: grey}, box(r.X, r.Y+130, r.W, 22), centre)
	return 176
}

func (c *Controls) drawLogo(r render.Rect) {
	if c.options.Icon != nil {
		c.drawStretched(c.options.Icon, r)
	}
}

// truncateStart shortens a path to most characters. It keeps the end, which has the file's name.
func truncateStart(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return "…" + string(runes[len(runes)-max(most-1, 0):])
	}
	return text
}

func (c *Controls) drawFailure(r render.Rect) float64 {
	y, size := r.Y+14, 20.0
	if c.compact() {
		size = 15
	}
	c.drawIcon(warningIcon, box(r.X, y, size+6, size+10), size+4, coral)
	c.drawLine("This cannot be played", textStyle{size: size, color: white, bold: true}, box(r.X+size+16, y, r.W-size-16, size+10), left)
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
