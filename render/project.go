package render

import (
	"cmp"
	"image"
	"math"
	"slices"
)

// Projection is the geometry that all painters share: a scene's layers in the
// pixels of a device. The zero value is ready, and using one again saves allocation.
type Projection struct {
	// Layers are those that can be seen, back to front. Source lies within the
	// image, Opacity is above 0 and at most 1, and Clip is exactly what to paint:
	// a pixel that it cuts is painted in proportion. Clip may pass Target by about
	// a pixel, where the edge of Source is to be repeated.
	Layers []Layer

	edges []edge
}

// edge is one side of a layer: at is its place on one axis, from and to its extent on the other.
type edge struct {
	at, from, to  float64
	start, length *float64 // the span of the layer's Clip that it bounds
	isEnd         bool
}

// Project sets Layers to those of s, with its canvas stretched over the rectangle onto.
func (p *Projection) Project(s *Scene, onto image.Rectangle) {
	clear(p.Layers)
	p.Layers = p.Layers[:0]
	canvas := Rect{W: float64(s.Width), H: float64(s.Height)}
	for _, l := range s.Layers {
		if l.project(canvas, RectOf(onto)) {
			p.Layers = append(p.Layers, l)
		}
	}
	p.closeSeams()
	for i := range p.Layers {
		p.Layers[i].alignFitted()
	}
	p.Layers = slices.DeleteFunc(p.Layers, func(l Layer) bool { return l.Clip.Pixels().Empty() })
}

// project moves l to the device and reports whether any of it shows.
func (l *Layer) project(canvas, device Rect) bool {
	if l.Image != nil {
		source := l.Source.Intersect(RectOf(l.Image.Bounds()))
		if source.Pixels().Empty() {
			return false
		}
		l.Source, l.Target = source, source.transformed(l.Source, l.Target)
	} else if l.Color.A == 0 {
		return false
	}
	if !l.Wipes[0].project(canvas, device) || !l.Wipes[1].project(canvas, device) {
		return false
	}
	l.Clip = l.Clip.Intersect(canvas).Intersect(l.Target).transformed(canvas, device)
	l.Target = l.Target.transformed(canvas, device)
	l.Opacity = min(l.Opacity, 1)
	const thinnest = 1.0 / 512 // in pixels: anything thinner rounds to nothing
	return l.Opacity > 0 && !l.Target.Empty() && !l.Clip.Empty() && min(l.Clip.W, l.Clip.H) > thinnest
}

// closeSeams moves each edge that layers share to the nearest pixel boundary. Were
// both anti-aliased, what lies under them would show through as a hairline.
func (p *Projection) closeSeams() {
	p.edges = p.edges[:0]
	for i := range p.Layers {
		c := &p.Layers[i].Clip
		p.addEdges(&c.X, &c.W, c.Y, c.Y+c.H)
	}
	snapSharedEdges(p.edges)
	p.edges = p.edges[:0]
	for i := range p.Layers {
		c := &p.Layers[i].Clip
		p.addEdges(&c.Y, &c.H, c.X, c.X+c.W)
	}
	snapSharedEdges(p.edges)
}

func (p *Projection) addEdges(start, length *float64, from, to float64) {
	p.edges = append(p.edges,
		edge{*start, from, to, start, length, false},
		edge{*start + *length, from, to, start, length, true})
}

// snapSharedEdges groups edges that lie on the same line, and snaps each group.
func snapSharedEdges(edges []edge) {
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.at, b.at) })
	for len(edges) > 0 {
		n := 1
		for n < len(edges) && edges[n].at-edges[n-1].at < tolerance {
			n++
		}
		snapCollinearEdges(edges[:n])
		edges = edges[n:]
	}
}

// snapCollinearEdges moves to a pixel boundary each edge of one line that touches another.
func snapCollinearEdges(line []edge) {
	boundary := math.Round(line[0].at + tolerance)
	slices.SortFunc(line, func(a, b edge) int { return cmp.Compare(a.from, b.from) })
	reach := math.Inf(-1)
	for i, e := range line {
		shared := e.from <= reach+tolerance || i+1 < len(line) && line[i+1].from <= e.to+tolerance
		if shared || math.Abs(e.at-boundary) < tolerance {
			e.moveTo(boundary)
		}
		reach = max(reach, e.to)
	}
}

func (e edge) moveTo(at float64) {
	if e.isEnd {
		*e.length = at - *e.start
		return
	}
	*e.start, *e.length = at, *e.start+*e.length-at
}
