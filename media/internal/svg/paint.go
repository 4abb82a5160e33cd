package svg

import (
	"image/color"
	"math"
	"strings"
)

// paint is a colour or a gradient. The zero value paints nothing.
type paint struct {
	color    color.NRGBA
	gradient *gradient
	opacity  float64 // Of the gradient.
}

func (p paint) none() bool { return p.gradient == nil && p.color.A == 0 }

type gradient struct {
	ramp              [256]color.RGBA
	radial, userSpace bool
	spread            string
	transform         matrix
	// A linear gradient runs from x0,y0 to x1,y1, which are a radial one's focus and centre.
	x0, y0, x1, y1, r float64
}

func premultiply(c color.NRGBA) color.RGBA { return color.RGBAModel.Convert(c).(color.RGBA) }

func (b *builder) paint(v string, opacity float64, s style) paint {
	if strings.HasPrefix(v, "url(") {
		n := b.target(v)
		if n != nil && strings.HasSuffix(n.name, "Gradient") {
			if b.gradients[n] == nil {
				b.gradients[n] = b.gradient(n, s)
			}
			return paint{gradient: b.gradients[n], opacity: opacity}
		}
		if n != nil {
			b.skipped[n.name] = true
		}
		_, v, _ = strings.Cut(v, ")") // The fallback.
	}
	return paint{color: s.solid(strings.TrimSpace(v), opacity)}
}

func (b *builder) gradient(n *node, s style) *gradient {
	var chain []*node // It takes what it lacks from those that it refers to.
	for next := n; next != nil && len(chain) < 8; next = b.target(next.attrs["href"]) {
		chain = append(chain, next)
	}
	attr := func(name string) string {
		for _, c := range chain {
			if v := c.attrs[name]; v != "" {
				return v
			}
		}
		return ""
	}
	g := &gradient{
		radial: n.name == "radialGradient", userSpace: attr("gradientUnits") == "userSpaceOnUse",
		spread: attr("spreadMethod"), transform: transform(attr("gradientTransform")),
	}
	whole := box{w: 1, h: 1}
	if g.userSpace {
		whole = s.viewport
	}
	get := func(name string, of, otherwise float64) float64 {
		return length(attr(name), of, s.font.Size, otherwise)
	}
	if g.radial {
		g.x1, g.y1, g.r = get("cx", whole.w, whole.w/2), get("cy", whole.h, whole.h/2), get("r", whole.diagonal(), whole.diagonal()/2)
		g.x0, g.y0 = get("fx", whole.w, g.x1), get("fy", whole.h, g.y1)
		if k := 0.999 * g.r / math.Hypot(g.x0-g.x1, g.y0-g.y1); k < 1 { // The focus stays inside.
			g.x0, g.y0 = g.x1+(g.x0-g.x1)*k, g.y1+(g.y0-g.y1)*k
		}
	} else {
		g.x0, g.y0, g.x1, g.y1 = get("x1", whole.w, 0), get("y1", whole.h, 0), get("x2", whole.w, whole.w), get("y2", whole.h, 0)
	}
	for _, c := range chain {
		b.addWork(len(c.children))
		if g.readStops(c, s) {
			break
		}
	}
	return g
}

func (g *gradient) readStops(n *node, s style) (found bool) {
	var last color.NRGBA
	from := 0
	for _, stop := range n.children {
		if stop.name != "stop" {
			continue
		}
		v := stop.attrs["stop-color"]
		if v == "" {
			v = "black"
		}
		c := s.solid(v, fraction(stop.attrs["stop-opacity"], 1))
		if !found {
			last, found = c, true
		}
		to := max(from, int(math.Round(255*fraction(stop.attrs["offset"], 0))))
		for i := from; i < to; i++ {
			mix := func(a, b uint8) uint8 { return uint8(int(a) + (int(b)-int(a))*(i-from)/(to-from)) }
			g.ramp[i] = premultiply(color.NRGBA{mix(last.R, c.R), mix(last.G, c.G), mix(last.B, c.B), mix(last.A, c.A)})
		}
		last, from = c, to
	}
	for i := from; i < len(g.ramp); i++ {
		g.ramp[i] = premultiply(last)
	}
	return found
}

// at returns the colour at a point of the gradient's own space.
func (g *gradient) at(x, y float64) color.RGBA {
	x, y = x-g.x0, y-g.y0
	dx, dy := g.x1-g.x0, g.y1-g.y0
	along, apart := x*dx+y*dy, dx*dx+dy*dy
	t := along / apart
	if g.radial {
		a := g.r*g.r - apart
		t = (math.Sqrt(along*along+a*(x*x+y*y)) - along) / a
	}
	switch g.spread {
	case "repeat":
		t -= math.Floor(t)
	case "reflect":
		t = math.Abs(t - 2*math.Round(t/2))
	}
	if !(t < 1) { // Also for a gradient of no length.
		return g.ramp[255]
	}
	return g.ramp[int(max(t, 0)*255+0.5)]
}
