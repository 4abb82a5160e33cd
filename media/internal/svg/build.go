package svg

import (
	"cmp"
	"slices"
	"strings"
)

// figure is a shape, a text or a group, ready to draw.
type figure struct {
	transform matrix
	opacity   float64
	// clip, if set, is a figure whose alpha masks this one.
	clip *figure
	// clipToBounds says that clip is in units of this figure's bounding box.
	clipToBounds bool
	shape        *shape
	labels       []*label
	children     []*figure
}

type shape struct {
	outline
	style
	fillPaint, strokePaint paint
}

// builder turns elements into figures. Each use element gets a copy of what it refers to.
type builder struct {
	*document
	gradients map[*node]*gradient
	outlines  map[string]outline
	labels    []*label
	open      []*node
	clipping  bool
	work      int
}

func (b *builder) addWork(n int) { b.work += n }

func (b *builder) exhausted() bool { return b.work > 2*maxElements }

// figure returns nil for an element that draws nothing.
func (b *builder) figure(n *node, s style) *figure {
	if n.name == "" || n.attrs["display"] == "none" || b.exhausted() {
		return nil
	}
	if len(b.open) > maxDepth || slices.Contains(b.open, n) {
		b.skipped["references that loop"] = true
		return nil
	}
	b.open = append(b.open, n)
	defer func() { b.open = b.open[:len(b.open)-1] }()
	b.addWork(1 + (len(n.attrs["d"])+len(n.attrs["points"])+len(n.attrs["transform"])+len(n.attrs["stroke-dasharray"]))/128 + len(n.children)/4)
	s = s.with(n)
	f := &figure{transform: identity(), opacity: 1}
	if v := n.attrs["transform"]; v != "" {
		f.transform = transform(v)
	}
	if !b.content(f, n, s) {
		return nil
	}
	if !b.clipping {
		f.opacity = fraction(n.attrs["opacity"], 1)
	}
	if clip := b.target(n.attrs["clip-path"]); clip != nil && clip.name == "clipPath" {
		was := b.clipping
		b.clipping = true
		f.clip = &figure{transform: transform(clip.attrs["transform"]), opacity: 1, children: b.figures(clip.children, initialStyle(s.viewport).with(clip))}
		f.clipToBounds = clip.attrs["clipPathUnits"] == "objectBoundingBox"
		b.clipping = was
	}
	for _, property := range []string{"filter", "mask", "marker", "marker-start", "marker-mid", "marker-end"} {
		if v := n.attrs[property]; v != "" && v != "none" {
			name, _, _ := strings.Cut(property, "-")
			b.skipped[name] = true
		}
	}
	return f
}

func (b *builder) content(f *figure, n *node, s style) bool {
	switch n.name {
	case "g", "a":
		f.children = b.figures(n.children, s)
	case "switch":
		f.children = b.switchChild(n, s)
	case "svg":
		f.children = b.viewportContent(n, n, s)
	case "use":
		f.transform = f.transform.Translate(s.x(n, "x", 0), s.y(n, "y", 0))
		if to := b.target(n.attrs["href"]); to == nil {
			b.skipped["use of what is not in the file"] = true
		} else if to.name == "symbol" || to.name == "svg" {
			f.children = b.viewportContent(to, n, s.with(to))
		} else {
			f.children = b.figures([]*node{to}, s)
		}
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		f.shape = b.shape(pathData(n, s), s)
	case "text":
		f.labels = b.text(n, s)
	case "defs", "symbol", "clipPath", "linearGradient", "radialGradient", "pattern", "mask", "marker", "filter",
		"style", "title", "desc", "metadata", "view":
		return false
	default:
		b.skipped[n.name] = true
		return false
	}
	return true
}

// figures leaves out the nodes that draw nothing.
func (b *builder) figures(nodes []*node, s style) (list []*figure) {
	for _, c := range nodes {
		f := b.figure(c, s)
		if f != nil {
			list = append(list, f)
		}
	}
	return list
}

// switchChild gives a switch's first child that asks for no extension and no language.
func (b *builder) switchChild(n *node, s style) []*figure {
	for _, c := range n.children {
		if c.attrs["requiredExtensions"] == "" && c.attrs["systemLanguage"] == "" && c.name != "foreignObject" {
			f := b.figure(c, s)
			if f != nil {
				return []*figure{f}
			}
		}
	}
	return nil
}

// viewportContent gives the content of an svg or a symbol. sizer is the use element that
// may set its size, or else n itself.
func (b *builder) viewportContent(n, sizer *node, s style) []*figure {
	viewport := s.viewport
	f := &figure{transform: identity(), opacity: 1}
	if n != b.root {
		viewport = box{s.x(n, "x", 0), s.y(n, "y", 0), s.x(sizer, "width", s.x(n, "width", viewport.w)), s.y(sizer, "height", s.y(n, "height", viewport.h))}
		if overflow := n.attrs["overflow"]; overflow != "visible" && overflow != "auto" {
			f.clip = &figure{transform: identity(), opacity: 1, shape: b.shape(rectangle(viewport, 0, 0), initialStyle(viewport))}
		}
	}
	view, _ := viewBox(n)
	s.viewport = cmp.Or(view, box{w: viewport.w, h: viewport.h})
	if !(viewport.w > 0 && viewport.h > 0) {
		return nil
	}
	b.addWork(len(n.children) / 4)
	f.children = []*figure{{transform: fit(s.viewport, viewport, n.attrs["preserveAspectRatio"]), opacity: 1, children: b.figures(n.children, s)}}
	return []*figure{f}
}

func (b *builder) shape(d string, s style) *shape {
	if s.hidden() {
		return nil
	}
	if b.clipping {
		s.fill, s.fillOpacity, s.fillRule, s.stroke = "black", 1, s.clipRule, "none"
	}
	o, ok := b.outlines[d]
	if !ok {
		o = compile(d)
		b.outlines[d] = o
	}
	return &shape{o, s, b.paint(s.fill, s.fillOpacity, s), b.paint(s.stroke, s.strokeOpacity, s)}
}
