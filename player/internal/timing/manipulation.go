package timing

import (
	"math"

	"smilplay/player/internal/smil"
)

// manipulations are the attributes of the Time Manipulations chapter.
type manipulations struct {
	// speed is never negative: backwards stands for its sign.
	speed                  float64
	backwards, autoReverse bool
	accelerate, decelerate float64
}

func manipulationsOf(t *smil.Timing) manipulations {
	m := manipulations{math.Abs(t.Speed), t.Speed < 0, t.AutoReverse, t.Accelerate, t.Decelerate}
	if m.speed == 0 {
		m.speed = 1
	}
	return m
}

func (m manipulations) eases() bool { return m.accelerate > 0 || m.decelerate > 0 }

// period returns the length of a pass whose simple duration is d.
func (m manipulations) period(d Time) Time {
	if m.autoReverse {
		return d.Plus(d)
	}
	return d
}

// scale multiplies by a positive factor and rounds with round.
func scale(t Time, factor float64, round func(float64) float64) Time {
	if factor == 1 || !t.Definite() {
		return t
	}
	return bounded(Time(min(max(round(float64(t)*factor), -float64(horizon)), float64(horizon))))
}

// ease is step 3 of "Filtered simple time calculation". Outside the simple
// duration it changes nothing.
func (e *element) ease(t Time) Time {
	if t <= 0 || t >= e.easeOver {
		return t
	}
	a, d, x := e.node.accelerate, e.node.decelerate, float64(t)/float64(e.easeOver)
	rate := 1 / (1 - a/2 - d/2)
	y := rate * (x - a/2)
	if x < a {
		y = rate * x * x / (2 * a)
	} else if x > 1-d {
		y = 1 - rate*(1-x)*(1-x)/(2*d)
	}
	return Time(y * float64(e.easeOver))
}

// unease is the inverse of ease.
func (e *element) unease(t Time) Time {
	if t <= 0 || t >= e.easeOver {
		return t
	}
	a, d, y := e.node.accelerate, e.node.decelerate, float64(t)/float64(e.easeOver)
	rate := 1 / (1 - a/2 - d/2)
	x := y/rate + a/2
	if y < rate*a/2 {
		x = math.Sqrt(2 * a * y / rate)
	} else if y > 1-rate*d/2 {
		x = 1 - math.Sqrt(2*d*(1-y)/rate)
	}
	return Time(math.Ceil(x * float64(e.easeOver)))
}

// easeStep is how long an accelerating clock is taken to keep one rate.
const easeStep Time = 10_000_000

// shape turns m, a place in a pass, into simple time.
func (e *element) shape(m moment) moment {
	n := e.node
	switch {
	case !e.simple.Definite():
	case n.autoReverse && m.at < e.simple:
		m = m.until(e.simple, 0)
	case n.autoReverse:
		m = m.until(2*e.simple, e.simple)
		m.at, m.rate = 2*e.simple-m.at, -m.rate
	case n.backwards:
		m.at, m.rate = e.simple-m.at, -m.rate
	}
	if e.easeOver == 0 {
		return m
	}
	if m.rate != 0 {
		m.steady = max(min(m.steady, easeStep), 1)
		next := m.at + Time(float64(m.steady)*m.rate)
		m.rate = float64(e.ease(next)-e.ease(m.at)) / float64(m.steady)
	}
	m.at = e.ease(m.at)
	return m
}

// manipulate fits a new run to the attributes that need its durations beforehand.
func (g *Graph) manipulate(e *element, r *run, end Time) {
	n := e.node
	if !n.eases() && !n.backwards {
		return
	}
	d := r.simple
	if d == Unresolved && e.hasChildren() {
		d = g.rehearse(e).duration
	}
	if n.eases() && d.Definite() {
		r.easeOver = d
	}
	if !n.backwards || d == Unresolved && !e.probed && !e.hasChildren() {
		return
	}
	// Backwards, the last pass comes first, and it may be part of one.
	r.simple, r.fixed = d, true
	span := min(e.countedEnd(*r, d), r.parentToActive(end))
	if parent := g.parent(e); !span.Definite() && parent != nil {
		span = r.parentToActive(parent.passLimit())
	}
	if r.reversed = 0; d.Definite() && d > 0 && span.Definite() && span > 0 {
		period := n.period(d)
		r.reversed, r.passStart = span, -((period - span%period) % period)
	}
}
