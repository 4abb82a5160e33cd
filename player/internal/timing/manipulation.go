package timing

import (
	"math"

	"smilplay/player/internal/smil"
)

// manipulations are speed, autoReverse, accelerate and decelerate (SMIL 3.0 §14.3.2).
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

// withReturn returns the length of a pass whose simple duration is d. autoReverse doubles it.
func (m manipulations) withReturn(d Time) Time {
	if m.autoReverse {
		return d.Plus(d)
	}
	return d
}

// ease applies accelerate and decelerate (SMIL 3.0 §14.3.3, "Filtered simple time
// calculation"). Outside the simple duration it changes nothing.
func (e *element) ease(t Time) Time {
	dur := e.clock.easedDur
	if t <= 0 || t >= dur {
		return t
	}
	a, d, x := e.node.accelerate, e.node.decelerate, float64(t)/float64(dur)
	runRate := 1 / (1 - a/2 - d/2)
	y := runRate * (x - a/2)
	if x < a {
		y = runRate * x * x / (2 * a)
	} else if x > 1-d {
		y = 1 - runRate*(1-x)*(1-x)/(2*d)
	}
	return Time(y * float64(dur))
}

// unease is the inverse of ease.
func (e *element) unease(t Time) Time {
	dur := e.clock.easedDur
	if t <= 0 || t >= dur {
		return t
	}
	a, d, y := e.node.accelerate, e.node.decelerate, float64(t)/float64(dur)
	runRate := 1 / (1 - a/2 - d/2)
	x := y/runRate + a/2
	if y < runRate*a/2 {
		x = math.Sqrt(2 * a * y / runRate)
	} else if y > 1-runRate*d/2 {
		x = 1 - math.Sqrt(2*d*(1-y)/runRate)
	}
	return Time(math.Ceil(x * float64(dur)))
}

// easeStep is how long an accelerating clock is taken to keep one rate.
const easeStep Time = 10_000_000

// filterSimpleTime turns m, a time since the start of a pass, into simple time
// (SMIL 3.0 §14.3.3, "Filtered simple time calculation").
func (e *element) filterSimpleTime(m moment) moment {
	n, dur := e.node, e.clock.simpleDur
	switch {
	case !dur.Definite():
	case n.autoReverse && m.at < dur:
		m = m.steadyWithin(0, dur)
	case n.autoReverse:
		m = m.steadyWithin(dur, 2*dur)
		m.at, m.rate = 2*dur-m.at, -m.rate
	case n.backwards:
		m.at, m.rate = dur-m.at, -m.rate
	}
	if e.clock.easedDur == 0 {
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

// applyManipulations fits a new clock to easing and to a negative speed, which need
// the durations beforehand.
func (g *Graph) applyManipulations(e *element, clock *activeClock) {
	n, dur := e.node, clock.simpleDur
	end, _ := g.endFor(e, clock.origin, false)
	if dur == Unresolved && e.hasChildren() {
		dur = g.forwardPassOf(e).duration
	}
	if n.eases() && dur.Definite() {
		clock.easedDur = dur
	}
	if !n.backwards || dur == Unresolved && !e.contentKnown && !e.hasChildren() {
		return
	}
	clock.simpleDur, clock.fixedDur = dur, true
	least, most := e.activeBounds()
	activeDur := min(e.intermediateActiveDuration(clock), max(clock.parentToActive(end), least), most)
	if parent := g.tree.parent(e); !activeDur.Definite() && parent != nil {
		activeDur = clock.parentToActive(parent.cutOffTime())
	}
	// With no end to start from, it does not play.
	clock.reversedDur = 0
	if dur.Definite() && dur > 0 && activeDur.Definite() && activeDur > 0 {
		// The last pass comes first, and it may be part of one.
		length := n.withReturn(dur)
		clock.reversedDur, clock.passStart = activeDur, -((length - activeDur%length) % length)
	}
}
