package window

import (
	"image"
	"image/color"
	"strings"
	"time"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"smilplay/render"
)

const (
	tooltipDelay = 350 * time.Millisecond
	tooltipLines = 6
	// In device-independent pixels.
	tooltipTextSize = 13
	tooltipWidth    = 360
)

// tooltip shows a title once the pointer has been on its area for a moment.
type tooltip struct {
	title   string
	view    view
	due     time.Time // when it appears; zero unless it is waiting to
	picture *image.RGBA
	at      image.Point
}

func (t *tooltip) update(v view, title string, pointer render.Point, now time.Time) {
	if title != t.title || v != t.view {
		*t = tooltip{title: title, view: v}
		if strings.TrimSpace(title) != "" {
			t.due = now.Add(tooltipDelay)
		}
	}
	if t.due.IsZero() || now.Before(t.due) {
		return
	}
	t.due = time.Time{}
	if t.picture = label(v, title); t.picture != nil {
		t.at = beside(v, image.Pt(int(pointer.X), int(pointer.Y)), t.picture.Rect.Size())
	}
}

// beside places a box below the pointer, or above it if there is no room, and within the window.
func beside(v view, pointer, size image.Point) image.Point {
	margin := v.pixels(4)
	at := pointer.Add(image.Pt(v.pixels(8), v.pixels(22)))
	if at.Y+size.Y > v.screen.Y-margin {
		at.Y = pointer.Y - size.Y - 2*margin
	}
	return image.Pt(max(0, min(at.X, v.screen.X-margin-size.X)), max(0, at.Y))
}

// label draws text on a dark plate. It returns nil if the font cannot be had at that size.
func label(v view, text string) *image.RGBA {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return nil
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: tooltipTextSize * v.density, DPI: 72})
	if err != nil {
		return nil
	}
	measure := func(s string) int { return font.MeasureString(face, s).Ceil() }
	pad, leading := image.Pt(v.pixels(9), v.pixels(5)), v.pixels(tooltipTextSize+4)
	lines := wrap(text, min(v.pixels(tooltipWidth), v.screen.X-3*pad.X), measure)
	width := 0
	for _, line := range lines {
		width = max(width, measure(line))
	}
	m := image.NewRGBA(image.Rect(0, 0, width+2*pad.X, len(lines)*leading+2*pad.Y))
	fillRounded(m, render.RectOf(m.Rect), 5*v.density, color.NRGBA{110, 110, 116, 255})
	fillRounded(m, render.RectOf(m.Rect.Inset(v.pixels(1))), 4*v.density, color.NRGBA{36, 36, 40, 255})
	pen := font.Drawer{Dst: m, Src: image.White, Face: face}
	for i, line := range lines {
		pen.Dot = fixed.P(pad.X, pad.Y+i*leading+v.pixels(tooltipTextSize))
		pen.DrawString(line)
	}
	return m
}

// wrap breaks text into lines within width, at spaces where it can. What does not
// fit in tooltipLines gives way to an ellipsis.
func wrap(text string, width int, measure func(string) int) []string {
	var lines []string
	rest := []rune(strings.Join(strings.Fields(text), " "))
	for len(rest) > 0 {
		n := 1
		for n < min(len(rest), tooltipWidth) && measure(string(rest[:n+1])) <= width {
			n++
		}
		line := string(rest[:n])
		if n < len(rest) && len(lines) == tooltipLines-1 {
			return append(lines, string(rest[:max(n-2, 0)])+"…")
		}
		if space := strings.LastIndexByte(line, ' '); n < len(rest) && rest[n] != ' ' && space > 0 {
			line = line[:space]
		}
		lines = append(lines, line)
		if rest = rest[len([]rune(line)):]; len(rest) > 0 && rest[0] == ' ' {
			rest = rest[1:]
		}
	}
	return lines
}
