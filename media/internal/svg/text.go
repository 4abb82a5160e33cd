package svg

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"math"
	"strings"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"smilplay/media/internal/typeset"
)

const (
	// labelEm is the em that a label is set at, whatever the drawing's units.
	labelEm = 32
	// ascent is the part of a line's height that is above its baseline, in common fonts.
	ascent = 0.81
)

// label is text on one baseline, from one position.
type label struct {
	x, y float64
	// follows is set when x is counted from the end of the label before.
	follows bool
	// unit is the size of a pixel of the page, and anchorShare how much of it is before x.
	unit, anchorShare float64
	runs              []typeset.Run
	page              *typeset.Page
}

func (b *builder) text(n *node, s style) []*label {
	labels := b.span(nil, n, s)
	for _, l := range labels {
		if len(l.runs) > 0 {
			l.runs[0].Text = strings.TrimLeft(l.runs[0].Text, " ")
		}
	}
	if last := labels[len(labels)-1].runs; len(last) > 0 {
		last[len(last)-1].Text = strings.TrimRight(last[len(last)-1].Text, " ")
	}
	b.labels = append(b.labels, labels...)
	return labels
}

func (b *builder) span(labels []*label, n *node, s style) []*label {
	if len(labels) == 0 || n.attrs["x"]+n.attrs["y"]+n.attrs["dx"]+n.attrs["dy"] != "" {
		l := &label{x: s.x(n, "x", 0) + s.x(n, "dx", 0), unit: s.font.Size / labelEm}
		if len(labels) > 0 {
			l.y, l.follows = labels[len(labels)-1].y, n.attrs["x"] == ""
		}
		l.y = s.y(n, "y", l.y) + s.y(n, "dy", 0)
		if !l.follows {
			l.anchorShare = map[string]float64{"middle": 0.5, "end": 1}[s.anchor]
		}
		labels = append(labels, l)
	}
	for _, c := range n.children {
		b.addWork(4 + len(c.text)/2)
		switch {
		case c.attrs["display"] == "none", c.name == "title", c.name == "desc", c.name == "metadata":
		case c.name == "":
			b.run(labels[len(labels)-1], c.text, s)
		case c.name == "tspan", c.name == "a":
			labels = b.span(labels, c, s.with(c))
		default:
			b.skipped[c.name] = true
		}
	}
	return labels
}

func (b *builder) run(l *label, text string, s style) {
	// Runs of white space become one space. The dots keep Fields from dropping those at the ends.
	text = strings.Join(strings.FieldsFunc("."+text+".", func(r rune) bool { return r <= ' ' }), " ")
	text = text[1 : len(text)-1]
	if len(l.runs) == 0 || strings.HasSuffix(l.runs[len(l.runs)-1].Text, " ") {
		text = strings.TrimLeft(text, " ")
	}
	size := s.font.Size / l.unit
	if text == "" || !(size > 0 && size < 100*labelEm && l.unit > 0) {
		return
	}
	p := b.paint(s.fill, s.fillOpacity, s)
	if p.none() {
		p = b.paint(s.stroke, s.strokeOpacity, s)
	}
	font := s.font
	font.Family = typeset.Family(strings.NewReplacer(`"`, "", "'", "").Replace(string(font.Family)))
	font.Size, font.Color = size, p.color
	if s.hidden() {
		font.Color = color.Transparent
	} else if p.gradient != nil {
		font.Color = p.gradient.ramp[128]
	}
	l.runs = append(l.runs, typeset.Run{Text: text, Style: font})
}

func (l *label) layOut(ctx context.Context, fonts *typeset.Fonts) error {
	if len(l.runs) == 0 {
		return nil
	}
	block, err := typeset.Shape(ctx, fonts, []typeset.Paragraph{{Runs: l.runs}})
	if err == nil {
		l.page = block.Wrap(0)
	}
	return err
}

// placeLabels calls visit with the part of each label's page that its glyphs may cover, and
// the matrix from the page to user space.
func placeLabels(labels []*label, visit func(l *label, inkBox box, m matrix)) {
	var end float64
	for _, l := range labels {
		if !l.follows {
			end = 0
		}
		end += l.x
		if l.page == nil {
			continue
		}
		w, h := l.page.Width, l.page.Height
		end -= l.anchorShare * w * l.unit
		visit(l, box{-h / 4, -h / 4, w + h/2, 1.5 * h}, identity().Translate(end, l.y-ascent*h*l.unit).Scale(l.unit, l.unit))
		end += w * l.unit
	}
}

// label draws text straight onto the pixel grid if it is upright, and else turns a picture of it.
func (r *renderer) label(dst *image.RGBA, l *label, inkBox box, m matrix) {
	area := inkBox.transformed(m).pixels(dst.Rect)
	if area.Empty() || maxScale(m)*labelEm > 4*maxSide {
		return
	}
	r.addWork(8*area.Dx()*area.Dy() + 200*int(l.page.Width))
	size := area.Size()
	if m.B == 0 && m.C == 0 && m.A > 0 && m.D > 0 && math.Abs(m.A/m.D-1) < 0.01 {
		inkBox = box{float64(area.Min.X), float64(area.Min.Y), float64(size.X), float64(size.Y)}.transformed(m.Invert())
	} else {
		k := min(maxScale(m), maxSide/inkBox.w, maxSide/inkBox.h)
		size = image.Pt(cmp.Or(int(inkBox.w*k), 1), cmp.Or(int(inkBox.h*k), 1))
		r.addWork(8 * size.X * size.Y)
	}
	img := image.NewRGBA(image.Rectangle{Max: size})
	l.page.Draw(img, typeset.Area{X: inkBox.x, Y: inkBox.y, Width: inkBox.w, Height: inkBox.h}, color.Black)
	m = m.Mult(inkBox.unit()).Scale(1/float64(size.X), 1/float64(size.Y))
	draw.ApproxBiLinear.Transform(dst, f64.Aff3{m.A, m.C, m.E, m.B, m.D, m.F}, img, img.Rect, draw.Over, nil)
}
