package animate

import (
	"cmp"
	"math"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// Layer is an animation element that is active or frozen, and not in error.
type Layer struct {
	*smil.Element
	Sample timing.Sample
}

// Prioritize sorts the layers of one document from the lowest priority to the highest: by
// when they began, then syncbase before dependent, then by document order
// (SMIL 3.0 §12.4.3).
func Prioritize(layers []Layer) {
	slices.SortFunc(layers, func(a, b Layer) int {
		return cmp.Or(cmp.Compare(a.Sample.Since, b.Sample.Since), cmp.Compare(a.Index, b.Index))
	})
	for len(layers) > 0 {
		n := 1
		for n < len(layers) && layers[n].Sample.Since == layers[0].Sample.Since {
			n++
		}
		if n > 1 {
			putSyncbasesFirst(layers[:n])
		}
		layers = layers[n:]
	}
}

func putSyncbasesFirst(tied []Layer) {
	waiting, seen := map[int]Layer{}, map[int]bool{}
	for _, l := range tied {
		waiting[l.Index] = l
	}
	placed := 0
	var visit func(*smil.Element)
	visit = func(e *smil.Element) {
		if e == nil || seen[e.Index] {
			return
		}
		seen[e.Index] = true
		for _, begin := range e.Timing.Begin {
			visit(begin.Base)
		}
		if l, ok := waiting[e.Index]; ok {
			tied[placed] = l
			placed++
		}
	}
	for _, l := range slices.Clone(tied) {
		visit(l.Element)
	}
}

// Base says what the attributes of a target are without animation.
type Base func(smil.Attribute) (value Value, extents []float64)

// PresentationValues holds the values of a target's animated attributes, not yet
// clamped. Motion is in it as left and top.
type PresentationValues map[smil.Attribute]Value

// Compose applies the layers of one target, each to the result of those below. They must
// be in order of priority. This is the sandwich model of SMIL 3.0 §12.4.3.
func Compose(layers []Layer, base Base) PresentationValues {
	values := PresentationValues{}
	for i, l := range layers {
		under := values
		if l.isFrozenToAnimation() {
			under = PresentationValues{}
			for _, lower := range layers[:i] {
				under.apply(lower.rewound(l.Sample.Age-l.elapsed()), under, base)
			}
		}
		values.apply(l, under, base)
	}
	return values
}

// isFrozenToAnimation reports whether l is a to animation that froze part of the way. It
// keeps the underlying value of that moment (SMIL 3.0 §12.6.4).
func (l Layer) isFrozenToAnimation() bool {
	return l.Animation.To && l.Sample.Rate == 0 && l.runsAtNormalSpeed() && progress(l.Sample) < 1
}

// runsAtNormalSpeed reports whether l has a duration and no time manipulations, so that
// its simple time tells how long it has run.
func (l Layer) runsAtNormalSpeed() bool {
	t := &l.Timing
	return interpolates(l.Sample) && (t.Speed == 0 || t.Speed == 1) && t.Accelerate == 0 && t.Decelerate == 0 && !t.AutoReverse
}

func (l Layer) elapsed() timing.Time {
	return l.Sample.Duration.Times(float64(l.Sample.Iteration)).Plus(l.Sample.Time)
}

// rewound returns l as it was some time ago.
func (l Layer) rewound(ago timing.Time) Layer {
	if then := l.Sample.Age - ago; l.runsAtNormalSpeed() && then >= 0 && then < l.elapsed() {
		l.Sample.Iteration, l.Sample.Time = int64(then/l.Sample.Duration), then%l.Sample.Duration
	}
	return l
}

func (p PresentationValues) apply(l Layer, under PresentationValues, base Base) {
	a := l.Animation
	if a.Attribute == smil.AnimatePosition {
		p.applyMotion(l, under, base)
		return
	}
	u, extents := under.value(a.Attribute, base)
	if a.Decibels {
		u = Value{Numbers: []float64{smil.Decibels(u.Numbers[0])}}
	}
	v := Apply(a, l.Sample, u, extents)
	if a.Decibels {
		const loudest = 200 // keeps the gain finite
		v.Numbers[0] = math.Pow(10, min(v.Numbers[0], loudest)/20)
	}
	p[a.Attribute] = v
}

// value returns an attribute as the layers so far leave it. If they leave a word such as
// auto, which cannot be added to, it returns the base value.
func (p PresentationValues) value(attribute smil.Attribute, base Base) (Value, []float64) {
	v, extents := base(attribute)
	if animated := p[attribute]; animated.Numbers != nil {
		v = animated
	}
	return v, extents
}

// applyMotion applies motion, which is in the sandwiches of both left and top.
func (p PresentationValues) applyMotion(l Layer, under PresentationValues, base Base) {
	a := l.Animation
	position := func(p PresentationValues) (Value, []float64) {
		left, width := p.value(smil.AnimateLeft, base)
		top, height := p.value(smil.AnimateTop, base)
		return Value{Numbers: slices.Concat(left.Numbers, top.Numbers)}, slices.Concat(width, height)
	}
	u, extents := position(under)
	var origin Value
	if a.FromLayout && (!a.Additive || a.To) {
		origin, _ = position(nil)
	}
	add(u, origin, -1)
	v := Apply(a, l.Sample, u, extents)
	add(v, origin, 1)
	p[smil.AnimateLeft], p[smil.AnimateTop] = Value{Numbers: v.Numbers[:1]}, Value{Numbers: v.Numbers[1:]}
}
