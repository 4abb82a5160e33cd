package svg

import (
	"math"
	"strings"

	"github.com/srwiley/rasterx"

	"smilplay/media/css"
	"smilplay/media/internal/svgnumber"
)

type matrix = rasterx.Matrix2D

func identity() matrix { return matrix{A: 1, D: 1} }

// maxScale is the most that m lengthens either axis by.
func maxScale(m matrix) float64 { return max(math.Hypot(m.A, m.B), math.Hypot(m.C, m.D)) }

type box struct{ x, y, w, h float64 }

// unit maps the unit square to b.
func (b box) unit() matrix { return matrix{A: b.w, D: b.h, E: b.x, F: b.y} }

// diagonal is 100% for a length that is neither a width nor a height, such as a radius.
func (b box) diagonal() float64 { return math.Hypot(b.w, b.h) / math.Sqrt2 }

func numbers(s string) (list []float64) {
	for v, rest, ok := svgnumber.Cut(s); ok; v, rest, ok = svgnumber.Cut(rest) {
		list = append(list, v)
	}
	return list
}

// length reads the first length of s in pixels. A percentage is of whole.
func length(s string, whole, em, otherwise float64) float64 {
	v, unit, ok := svgnumber.Cut(s)
	if !ok {
		return otherwise
	}
	if strings.HasPrefix(unit, "%") {
		return v * whole / 100
	}
	if pixels, known := css.Pixels(v, strings.ToLower(unit[:min(2, len(unit))]), em); known {
		return pixels
	}
	return v
}

func fraction(s string, otherwise float64) float64 { return min(max(length(s, 1, 1, otherwise), 0), 1) }

// transform reads a list of transforms. One with a fault in it does nothing.
func transform(s string) matrix {
	const degree = math.Pi / 180
	m := identity()
	for item := range strings.SplitSeq(s, ")") {
		name, arguments, _ := strings.Cut(item, "(")
		v := numbers(strings.NewReplacer("px", "", "deg", "").Replace(arguments))
		n := len(v)
		v = append(v, 0, 0)
		name = strings.Trim(name, svgnumber.Separators)
		switch {
		case name == "":
		case name == "matrix" && n == 6:
			m = m.Mult(matrix{A: v[0], B: v[1], C: v[2], D: v[3], E: v[4], F: v[5]})
		case name == "translate" && n > 0:
			m = m.Translate(v[0], v[1])
		case name == "scale" && n > 0:
			m = m.Scale(v[0], v[n-1])
		case name == "rotate" && n > 0:
			m = m.Translate(v[1], v[2]).Rotate(v[0]*degree).Translate(-v[1], -v[2])
		case name == "skewX" && n == 1:
			m = m.SkewX(v[0] * degree)
		case name == "skewY" && n == 1:
			m = m.SkewY(v[0] * degree)
		default:
			return identity()
		}
	}
	return m
}

func viewBox(n *node) (box, bool) {
	if v := numbers(n.attrs["viewBox"]); len(v) == 4 && v[2] > 0 && v[3] > 0 {
		return box{v[0], v[1], v[2], v[3]}, true
	}
	return box{}, false
}

// fit maps a viewBox into a viewport as preserveAspectRatio says.
func fit(view, viewport box, preserve string) matrix {
	kx, ky := viewport.w/view.w, viewport.h/view.h
	switch {
	case strings.Contains(preserve, "none"):
	case strings.Contains(preserve, "slice"):
		kx, ky = max(kx, ky), max(kx, ky)
	default:
		kx, ky = min(kx, ky), min(kx, ky)
	}
	share := func(axis string) float64 {
		if strings.Contains(preserve, axis+"Min") {
			return 0
		} else if strings.Contains(preserve, axis+"Max") {
			return 1
		}
		return 0.5
	}
	return identity().Translate(viewport.x+share("x")*(viewport.w-kx*view.w), viewport.y+share("Y")*(viewport.h-ky*view.h)).
		Scale(kx, ky).Translate(-view.x, -view.y)
}
