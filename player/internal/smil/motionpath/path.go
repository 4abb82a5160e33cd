// Package motionpath measures the path of an animateMotion by arc length, so that
// motion along it can have an even pace (SMIL 3.0 §12.9.4). Start at Parse.
package motionpath

import (
	"math"
	"sort"

	"smilplay/media/svgpath"
)

// maxCoordinate keeps lengths far from overflow.
const maxCoordinate = 1e9

// Parse reads and measures SVG path data. A moveto adds no segment, but a path of
// nothing else has one of no length, so the result is never empty.
func Parse(data string) ([]Segment, error) {
	commands, err := svgpath.Parse(data, maxCoordinate)
	if err != nil {
		return nil, err
	}
	var segments []Segment
	for _, c := range commands {
		if c.Kind != svgpath.Move {
			segments = append(segments, measure(c))
		}
	}
	if len(segments) == 0 {
		end := Point(commands[len(commands)-1].To)
		return []Segment{line(end, end)}, nil
	}
	return segments, nil
}

func measure(s svgpath.Segment) Segment {
	from, to, control := Point(s.From), Point(s.To), Point(s.Control[0])
	switch s.Kind {
	case svgpath.Quadratic:
		return curve(cubic{from, from.towards(control, 2.0/3), to.towards(control, 2.0/3), to})
	case svgpath.Cubic:
		return curve(cubic{from, control, Point(s.Control[1]), to})
	case svgpath.Arc:
		return arc(from, to, Point(s.Radii), s.Rotation, s.LargeArc, s.Sweep)
	}
	return line(from, to)
}

// Point is a position, with y downwards.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(f float64) Point { return Point{p.X * f, p.Y * f} }

func (p Point) towards(q Point, f float64) Point { return p.plus(q.minus(p).times(f)) }

// cubic is a Bézier curve.
type cubic [4]Point

func (c *cubic) at(t float64) Point {
	a, b, d := c[0].towards(c[1], t), c[1].towards(c[2], t), c[2].towards(c[3], t)
	return a.towards(b, t).towards(b.towards(d, t), t)
}

func (c *cubic) speed(t float64) float64 {
	a, b, d := c[1].minus(c[0]), c[2].minus(c[1]), c[3].minus(c[2])
	v := a.towards(b, t).towards(b.towards(d, t), t)
	return 3 * math.Hypot(v.X, v.Y)
}

// length measures a short stretch of the curve's parameter by Simpson's rule.
func (c *cubic) length(from, to float64) float64 {
	return (to - from) * (c.speed(from) + 4*c.speed((from+to)/2) + c.speed(to)) / 6
}

// steps is how many stretches a curve is measured in.
const steps = 16

// Segment is what one drawing command adds to a path.
type Segment struct {
	From, To Point
	Length   float64
	// curves is empty for a line.
	curves []cubic
	// reached is the length from From to the end of each step of each curve.
	reached []float64
}

func line(from, to Point) Segment {
	return Segment{From: from, To: to, Length: math.Hypot(to.X-from.X, to.Y-from.Y)}
}

func curve(curves ...cubic) Segment {
	s := Segment{From: curves[0][0], To: curves[len(curves)-1][3], curves: curves}
	for i := range curves {
		for step := range steps {
			s.Length += curves[i].length(float64(step)/steps, float64(step+1)/steps)
			s.reached = append(s.reached, s.Length)
		}
	}
	return s
}

// At returns the point that lies a fraction of the segment's length along it.
func (s *Segment) At(fraction float64) Point {
	if len(s.curves) == 0 || fraction <= 0 || fraction >= 1 {
		return s.From.towards(s.To, fraction)
	}
	rest := fraction * s.Length
	i := min(sort.SearchFloat64s(s.reached, rest), len(s.reached)-1)
	if i > 0 {
		rest -= s.reached[i-1]
	}
	c, start := &s.curves[i/steps], float64(i%steps)/steps
	low, high := start, start+1.0/steps
	for range 24 {
		if middle := (low + high) / 2; c.length(start, middle) < rest {
			low = middle
		} else {
			high = middle
		}
	}
	return c.at((low + high) / 2)
}

// arc approximates an elliptical arc by curves. It follows the implementation
// notes of SVG 1.1, F.6.
func arc(from, to, radii Point, degrees float64, large, sweep bool) Segment {
	const tiny = 1e-9
	rx, ry := radii.X, radii.Y
	if chord := line(from, to); rx < tiny || ry < tiny || chord.Length < tiny {
		return chord
	}
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	// The work is done where the ellipse is a unit circle and the chord's middle is the origin.
	half := from.minus(to).times(0.5)
	start := Point{(cos*half.X + sin*half.Y) / rx, (cos*half.Y - sin*half.X) / ry}
	halfChord := math.Hypot(start.X, start.Y)
	if halfChord > 1 {
		rx, ry, start, halfChord = rx*halfChord, ry*halfChord, start.times(1/halfChord), 1
	}
	centre := Point{start.Y, -start.X}.times(math.Sqrt(1-halfChord*halfChord) / halfChord)
	turn := 2 * math.Asin(halfChord)
	if large == sweep {
		centre = centre.times(-1)
	}
	if large {
		turn = 2*math.Pi - turn
	}
	if !sweep {
		turn = -turn
	}
	curves := unitArc(math.Atan2(start.Y-centre.Y, start.X-centre.X), turn)
	for i := range curves {
		for j, p := range curves[i] {
			x, y := (p.X+centre.X)*rx, (p.Y+centre.Y)*ry
			curves[i][j] = Point{cos*x - sin*y, sin*x + cos*y}.plus(to.plus(half))
		}
	}
	curves[0][0], curves[len(curves)-1][3] = from, to
	return curve(curves...)
}

// unitArc returns curves that keep within five millionths of the unit circle.
func unitArc(angle, turn float64) []cubic {
	curves := make([]cubic, max(1, int(math.Ceil(math.Abs(turn)/(math.Pi/4)))))
	turn /= float64(len(curves))
	handle := 4.0 / 3 * math.Tan(turn/4)
	for i := range curves {
		y0, x0 := math.Sincos(angle + float64(i)*turn)
		y1, x1 := math.Sincos(angle + float64(i+1)*turn)
		curves[i] = cubic{{x0, y0}, {x0 - handle*y0, y0 + handle*x0}, {x1 + handle*y1, y1 - handle*x1}, {x1, y1}}
	}
	return curves
}
