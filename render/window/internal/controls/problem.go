package controls

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"smilplay/render"
)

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
	c.roundRect(inset(r, -1, -1), 11, coral)
	c.roundRect(r, 10, panelColor)
	c.drawIcon(warningIcon, box(r.X+8, r.Y+9, 24, 22), 18, coral)
	c.clip = inset(r, 0, 4)
	body(box(r.X+40, r.Y+10, w-52, 0))
	c.clip = window
}

// drawProblem draws the message, location and source line of p, and returns their height.
func (c *Controls) drawProblem(r render.Rect, p *Problem) float64 {
	y, size := r.Y, 14.5
	if c.compact() {
		size = 12.5
	}
	y += c.drawParagraph(p.Message, textStyle{size: size, color: white}, r) + 4
	if p.File != "" {
		c.drawLine(truncateStart(p.location(), int(r.W/6.5)), textStyle{size: 12, color: grey}, box(r.X, y, r.W, 18), left)
		y += 18
	}
	if strings.TrimSpace(p.Source) == "" {
		return y - r.Y
	}
	st := textStyle{size: size - 1.5, color: white, mono: true}
	letter := max(c.textWidth("0000000000", st)/10, 1)
	before, after := p.excerpt(int((r.W - 20) / letter))
	code := box(r.X, y+6, r.W, 38)
	c.roundRect(code, 6, dimmingColor)
	c.drawImage(c.typesetParagraph(before+after, st, 0), code.X+10, code.Y+6)
	if p.Column > 0 {
		x := code.X + 10 + c.textWidth(before+"0", st) - c.textWidth("0", st)
		st.color, st.bold = coral, true
		c.drawImage(c.typesetParagraph("^", st, 0), x, code.Y+23)
	}
	return code.Y + code.H - r.Y
}

func (p *Problem) location() string {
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
	near, skipped := around(strings.TrimRight(p.Source, " \t\r\n"), p.Column)
	line, room := []rune(near), max(room, 4)
	at := max(0, min(p.Column-1-skipped, len(line)))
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
	// No-break spaces keep the caret aligned, since the typesetter neither merges nor widens them.
	fixed := strings.NewReplacer(" ", "\u00a0", "\t", "\u00a0")
	return fixed.Replace(string(line[from:at])), fixed.Replace(string(line[at:to]))
}

// around cuts a long line to the part around a column, and returns how many characters came before that.
// A whole document may be one line, which would hold up every frame.
func around(line string, column int) (near string, skipped int) {
	const reach = 4096
	from := 0
	for i := range line {
		from = i
		if skipped >= column-reach || len(line)-i <= reach {
			break
		}
		skipped++
	}
	return line[from:min(len(line), from+2*reach*utf8.UTFMax)], skipped
}
