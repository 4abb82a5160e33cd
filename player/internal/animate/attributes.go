package animate

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Frame is what the layout makes of a target without its animations.
type Frame struct {
	// Box is from the corner of the parent, whose size is Parent.
	Box    render.Rect
	Parent render.Point
	// Content is the size that panZoom and coords count in. It may be unknown.
	Content render.Point
	// Inherited holds the defaults that a media object has from its region.
	Inherited smil.Appearance
}

// Region returns a copy of r with layers applied.
func Region(r *smil.Region, layers []Layer, frame Frame) *smil.Region {
	c := *r
	m := smil.Media{
		Box: r.Box, BackgroundColor: smil.Some(r.BackgroundColor), BackgroundOpacity: r.BackgroundOpacity,
		ZIndex: smil.Some(r.ZIndex), Fit: smil.Some(r.Fit), Appearance: r.Appearance, Region: r.Name, Rendering: r.Rendering,
	}
	target{&m, frame}.animate(layers)
	c.Box, c.BackgroundColor, c.BackgroundOpacity = m.Box, m.BackgroundColor.Value, m.BackgroundOpacity
	c.ZIndex, c.Fit, c.Appearance, c.Name, c.Rendering = m.ZIndex.Value, m.Fit.Value, m.Appearance, m.Region, m.Rendering
	return &c
}

// Window returns a copy of w with layers applied.
func Window(w *smil.RootLayout, layers []Layer) *smil.RootLayout {
	c := *w
	m := smil.Media{BackgroundColor: w.BackgroundColor, BackgroundOpacity: w.BackgroundOpacity}
	target{Media: &m}.animate(layers)
	c.BackgroundColor, c.BackgroundOpacity = m.BackgroundColor, m.BackgroundOpacity
	return &c
}

// Media returns a copy of a media object with layers applied.
func Media(e *smil.Element, layers []Layer, frame Frame) *smil.Element {
	c, m := *e, *e.Media
	c.Media = &m
	target{&m, frame}.animate(layers)
	return &c
}

// Area returns a copy of an area with layers applied. content is the size of its media object.
func Area(e *smil.Element, layers []Layer, content render.Point) *smil.Element {
	c, link := *e, *e.Link
	c.Link = &link
	if link.Shape == smil.ShapeDefault {
		whole := wholeArea()
		link.Shape, link.Coords = smil.ShapeRect, whole[:]
	}
	extents, unit := extentsAndUnit(layers, smil.AnimateCoords, link.Coords, content)
	if link.Shape == smil.ShapeCircle {
		extents = append(extents, min(extents[0], extents[1]))
	}
	values := Compose(layers, func(smil.Attribute) (Value, []float64) {
		return Value{Numbers: Pixels(link.Coords, extents)}, extents
	})
	link.Coords = lengths(values[smil.AnimateCoords], unit)
	if link.Shape == smil.ShapeCircle {
		link.Coords[2].Value = max(link.Coords[2].Value, 0)
	}
	return &c
}

func wholeArea() [4]smil.Length {
	none, all := smil.Length{Unit: smil.Percent}, smil.Length{Value: 100, Unit: smil.Percent}
	return [4]smil.Length{none, none, all, all}
}

// extentsAndUnit picks the unit to work in, and what 100% is in it. That is percent unless
// some value is in pixels, because the size of the content may be unknown.
func extentsAndUnit(layers []Layer, attribute smil.Attribute, base []smil.Length, content render.Point) ([]float64, smil.Unit) {
	inPixels := func(l smil.Length) bool { return l.Unit == smil.Pixels && l.Value != 0 }
	mixed := slices.ContainsFunc(base, inPixels)
	for _, l := range layers {
		mixed = mixed || l.Animation.Attribute == attribute && slices.ContainsFunc(l.Animation.Values,
			func(v smil.AnimatedValue) bool { return slices.ContainsFunc(v.Numbers, inPixels) })
	}
	if mixed {
		return []float64{content.X, content.Y}, smil.Pixels
	}
	return []float64{100, 100}, smil.Percent
}

func lengths(v Value, unit smil.Unit) []smil.Length {
	result := make([]smil.Length, len(v.Numbers))
	for i, number := range v.Numbers {
		result[i] = smil.Length{Value: number, Unit: unit}
	}
	return result
}

// target holds the attributes that are being animated. Those of a region or a window are
// copied into a smil.Media, so that one piece of code serves all three.
type target struct {
	*smil.Media
	Frame
}

func (s target) animate(layers []Layer) {
	var plain, panZoom []Layer
	params := map[string][]Layer{}
	for _, l := range layers {
		switch l.Animation.Attribute {
		case smil.AnimateParam:
			params[l.Animation.Param] = append(params[l.Animation.Param], l)
		case smil.AnimatePanZoom:
			panZoom = append(panZoom, l)
		default:
			plain = append(plain, l)
		}
	}
	for attribute, v := range Compose(plain, s.base) {
		s.set(attribute, v)
	}
	if panZoom != nil {
		s.animatePanZoom(panZoom)
	}
	for name, layers := range params {
		s.animateParam(name, layers)
	}
}

func (s target) animatePanZoom(layers []Layer) {
	base := cmp.Or(s.PanZoom, s.Inherited.PanZoom).Or(wholeArea())
	extents, unit := extentsAndUnit(layers, smil.AnimatePanZoom, base[:], s.Content)
	values := Compose(layers, func(smil.Attribute) (Value, []float64) { return Value{Numbers: Pixels(base[:], extents)}, extents })
	area := [4]smil.Length(lengths(values[smil.AnimatePanZoom], unit))
	area[2].Value, area[3].Value = max(area[2].Value, 0), max(area[3].Value, 0)
	s.PanZoom = smil.Some(area)
}

func (s target) animateParam(name string, layers []Layer) {
	params := slices.Clone(s.Rendering.Params)
	s.Rendering.Params = params
	for i := range params {
		if params[i].Name != name {
			continue
		}
		number, _ := strconv.ParseFloat(params[i].Value, 64) // else it counts as 0
		v := Compose(layers, func(smil.Attribute) (Value, []float64) { return numbers(number), nil })[smil.AnimateParam]
		params[i].Value = v.Word
		if v.Numbers != nil {
			params[i].Value = strconv.FormatFloat(v.Numbers[0], 'f', -1, 32)
		}
	}
}

func numbers(values ...float64) Value { return Value{Numbers: values} }

// edge returns a length of the box, what it comes to in the layout, and what 100% is.
func (s target) edge(attribute smil.Attribute) (length *smil.Length, laidOut, extent float64) {
	written, box, parent := &s.Media.Box, s.Frame.Box, s.Parent
	switch attribute {
	case smil.AnimateLeft:
		return &written.Left, box.X, parent.X
	case smil.AnimateTop:
		return &written.Top, box.Y, parent.Y
	case smil.AnimateRight:
		return &written.Right, parent.X - box.X - box.W, parent.X
	case smil.AnimateBottom:
		return &written.Bottom, parent.Y - box.Y - box.H, parent.Y
	case smil.AnimateWidth:
		return &written.Width, box.W, parent.X
	case smil.AnimateHeight:
		return &written.Height, box.H, parent.Y
	}
	return nil, 0, 0
}

// color returns an attribute that is a colour, and its default.
func (s target) color(attribute smil.Attribute) (own *smil.Optional[color.NRGBA], fallback color.NRGBA) {
	switch attribute {
	case smil.AnimateBackgroundColor:
		return &s.BackgroundColor, fallback
	case smil.AnimateColor:
		return &s.Brush, fallback
	case smil.AnimateChromaKey:
		return &s.ChromaKey, s.Inherited.ChromaKey.Value
	case smil.AnimateChromaKeyTolerance:
		return &s.ChromaKeyTolerance, s.Inherited.ChromaKeyTolerance.Or(color.NRGBA{A: 255})
	}
	return nil, fallback
}

// factor returns an attribute that is an opacity or a gain, its default and its limit.
func (s target) factor(attribute smil.Attribute) (own *smil.Optional[float64], fallback, most float64) {
	const loudest = 100
	switch attribute {
	case smil.AnimateBackgroundOpacity:
		return &s.BackgroundOpacity, 1, 1
	case smil.AnimateMediaOpacity:
		return &s.MediaOpacity, s.Inherited.MediaOpacity.Or(1), 1
	case smil.AnimateMediaBackgroundOpacity:
		return &s.MediaBackgroundOpacity, s.Inherited.MediaBackgroundOpacity.Or(1), 1
	case smil.AnimateChromaKeyOpacity:
		return &s.ChromaKeyOpacity, s.Inherited.ChromaKeyOpacity.Value, 1
	case smil.AnimateSoundLevel:
		return &s.SoundLevel, 1, loudest
	}
	return nil, 0, 0
}

func (s target) base(attribute smil.Attribute) (Value, []float64) {
	if length, laidOut, extent := s.edge(attribute); length != nil {
		if length.Unit != smil.Auto {
			laidOut = length.In(extent)
		}
		return numbers(laidOut), []float64{extent}
	}
	if own, fallback := s.color(attribute); own != nil {
		c := own.Or(fallback)
		alpha := float64(c.A) / 255
		return numbers(float64(c.R)*alpha, float64(c.G)*alpha, float64(c.B)*alpha, float64(c.A)), nil
	}
	if own, fallback, _ := s.factor(attribute); own != nil {
		return numbers(own.Or(fallback)), nil
	}
	if attribute == smil.AnimateZIndex {
		return numbers(float64(s.ZIndex.Value)), nil
	}
	return Value{}, nil
}

// set stores a presentation value, clamped to the attribute's range.
func (s target) set(attribute smil.Attribute, v Value) {
	length, _, _ := s.edge(attribute)
	colour, _ := s.color(attribute)
	factor, _, most := s.factor(attribute)
	switch {
	case length != nil && v.Numbers == nil:
		*length = smil.Length{}
	case attribute == smil.AnimateWidth || attribute == smil.AnimateHeight:
		*length = smil.Length{Value: max(v.Numbers[0], 0), Unit: smil.Pixels}
	case length != nil:
		*length = smil.Length{Value: v.Numbers[0], Unit: smil.Pixels}
	case colour != nil:
		*colour = smil.Some(colorOf(v))
	case factor != nil:
		*factor = smil.Some(max(0, min(v.Numbers[0], most)))
	case attribute == smil.AnimateZIndex:
		s.ZIndex = smil.Some(integer(v.Numbers[0], math.MinInt32, math.MaxInt32))
	case attribute == smil.AnimateSoundAlign:
		s.SoundAlign = smil.Some(v.Option)
	case attribute == smil.AnimateFit:
		s.Fit = smil.Some(smil.Fit(v.Option))
	default:
		s.Region = v.Word
	}
}

// integer clamps and rounds, as coerced-integer-value does in SMIL 3.0 §17.4.13.
func integer(number, least, most float64) int {
	return int(math.Floor(max(least, min(number, most)) + 0.5))
}

func colorOf(v Value) color.NRGBA {
	alpha := min(v.Numbers[3], 255)
	if alpha <= 0 {
		return color.NRGBA{}
	}
	channel := func(i int) uint8 { return uint8(integer(v.Numbers[i]*255/alpha, 0, 255)) }
	return color.NRGBA{R: channel(0), G: channel(1), B: channel(2), A: uint8(integer(alpha, 0, 255))}
}
