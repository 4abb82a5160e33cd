package svg

import (
	"image/color"
	"math"
	"strings"

	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"

	"smilplay/media/css"
	"smilplay/media/internal/typeset"
)

// style is what an element inherits.
type style struct {
	// viewport is the nearest viewport, which percentages are of.
	viewport                     box
	fill, stroke, color          string
	fillOpacity, strokeOpacity   float64
	width, miterLimit, dashStart float64
	dashes                       []float64
	lineCap, lineJoin            string
	fillRule, clipRule           string
	visibility, anchor           string
	font                         typeset.Style
}

const defaultFontSize = 16

func initialStyle(viewport box) style {
	return style{
		viewport: viewport, fill: "black", stroke: "none", color: "black", fillOpacity: 1, strokeOpacity: 1,
		width: 1, miterLimit: 4, font: typeset.Style{Size: defaultFontSize},
	}
}

func (s style) x(n *node, name string, otherwise float64) float64 {
	return length(n.attrs[name], s.viewport.w, s.font.Size, otherwise)
}

func (s style) y(n *node, name string, otherwise float64) float64 {
	return length(n.attrs[name], s.viewport.h, s.font.Size, otherwise)
}

func (s style) hidden() bool { return s.visibility == "hidden" || s.visibility == "collapse" }

// with returns the style of n, whose parent's is s.
func (s style) with(n *node) style {
	word := func(to *string, name string) {
		if v := n.attrs[name]; v != "" && v != "inherit" {
			*to = v
		}
	}
	word(&s.fill, "fill")
	word(&s.stroke, "stroke")
	word(&s.color, "color")
	word(&s.lineCap, "stroke-linecap")
	word(&s.lineJoin, "stroke-linejoin")
	word(&s.fillRule, "fill-rule")
	word(&s.clipRule, "clip-rule")
	word(&s.visibility, "visibility")
	word(&s.anchor, "text-anchor")
	word((*string)(&s.font.Family), "font-family")
	s.font = fontOf(n, s.font)
	measure := func(v string, otherwise float64) float64 {
		return length(v, s.viewport.diagonal(), s.font.Size, otherwise)
	}
	s.fillOpacity = fraction(n.attrs["fill-opacity"], s.fillOpacity)
	s.strokeOpacity = fraction(n.attrs["stroke-opacity"], s.strokeOpacity)
	s.width = measure(n.attrs["stroke-width"], s.width)
	s.miterLimit = measure(n.attrs["stroke-miterlimit"], s.miterLimit)
	s.dashStart = measure(n.attrs["stroke-dashoffset"], s.dashStart)
	if v := n.attrs["stroke-dasharray"]; v != "" && v != "inherit" {
		const maxDashes = 64
		s.dashes = nil
		for dash := range strings.FieldsSeq(strings.ReplaceAll(v, ",", " ")) {
			if len(s.dashes) < maxDashes {
				s.dashes = append(s.dashes, max(0, measure(dash, 0)))
			}
		}
	}
	return s
}

func fontOf(n *node, font typeset.Style) typeset.Style {
	font.Size = length(n.attrs["font-size"], font.Size, font.Size, font.Size)
	switch v := n.attrs["font-weight"]; v {
	case "bold", "bolder":
		font.Weight = 700
	case "normal", "lighter":
		font.Weight = 0
	default:
		font.Weight = int(min(max(length(v, 0, 0, float64(font.Weight)), 0), 1000))
	}
	if v := n.attrs["font-style"]; v != "" && v != "inherit" {
		font.Italic = v != "normal"
	}
	return font
}

// solid reads a colour. What is not one, such as "none", is transparent.
func (s style) solid(v string, opacity float64) color.NRGBA {
	if strings.EqualFold(v, "currentColor") {
		v = s.color
	}
	c, ok := css.ParseColor(v)
	if !ok {
		return color.NRGBA{}
	}
	c.A = uint8(float64(c.A)*opacity + 0.5)
	return c
}

func (s style) caps() rasterx.CapFunc {
	switch s.lineCap {
	case "round":
		return rasterx.RoundCap
	case "square":
		return rasterx.SquareCap
	}
	return rasterx.ButtCap
}

// joins fills the outside of a corner. rasterx's own miter overflows on long lines.
func (s style) joins() rasterx.GapFunc {
	switch s.lineJoin {
	case "round":
		return rasterx.RoundGap
	case "bevel":
		return rasterx.FlatGap
	}
	return func(p rasterx.Adder, corner, from, to fixed.Point26_6) {
		x, y := float64(from.X+to.X)/2, float64(from.Y+to.Y)/2
		ratio := math.Hypot(float64(from.X), float64(from.Y)) / math.Hypot(x, y)
		if ratio <= min(s.miterLimit, 1000) {
			p.Line(corner.Add(fixed.Point26_6{X: fixed.Int26_6(x * ratio * ratio), Y: fixed.Int26_6(y * ratio * ratio)}))
		}
		p.Line(corner.Add(to))
	}
}
