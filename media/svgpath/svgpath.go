// Package svgpath reads SVG path data, such as "M0 0h10v10z", which describes both
// the shapes of a drawing and the path of an animated motion. Start at [Parse].
package svgpath

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"smilplay/media/internal/svgnumber"
)

// Point is a position, with y downwards.
type Point struct{ X, Y float64 }

// Kind says what a [Segment] draws.
type Kind uint8

// The kinds of segment, with the commands that give them.
const (
	Move      Kind = iota // M
	Line                  // L, H and V
	Quadratic             // Q and T
	Cubic                 // C and S
	Arc                   // A
	Close                 // Z
)

// Segment is one command of a path, in absolute coordinates and with nothing left implied.
type Segment struct {
	Kind     Kind
	From, To Point
	// Control holds the one control point of a Quadratic, or the two of a Cubic.
	Control [2]Point

	// Radii are those of an Arc's ellipse. They are never negative, but may be zero or too
	// small to reach from From to To.
	Radii Point
	// Rotation is the angle of that ellipse's x axis, in degrees.
	Rotation float64
	// LargeArc and Sweep choose among the four arcs that fit: one of more than half a
	// turn, and one that runs clockwise.
	LargeArc, Sweep bool
}

// Parse reads path data. At a fault it returns the error together with the segments
// before it, which SVG has a viewer draw. A number whose magnitude is over limit is a
// fault. The first segment, if there is any, is a Move. Parse is safe for concurrent use.
func Parse(data string, limit float64) ([]Segment, error) {
	p := parser{rest: data, limit: limit}
	if !p.more() || p.rest[0] != 'M' && p.rest[0] != 'm' {
		return nil, errors.New("a path starts with M or m")
	}
	var segments []Segment
	var command rune
	for p.more() {
		switch next := rune(p.rest[0]); {
		case unicode.IsLetter(next) || p.last.Kind == Close:
			command, p.rest = next, p.rest[1:]
		case p.last.Kind == Move: // Further pairs after a move are lines.
			command += 'L' - 'M'
		}
		s := p.segment(command)
		if p.err != nil {
			return segments, p.err
		}
		segments, p.last = append(segments, s), s
	}
	return segments, nil
}

type parser struct {
	rest  string
	limit float64
	// err is the first fault. What is read after it is thrown away.
	err error
	// last is the segment before, which ends at the current point.
	last Segment
	// start is where the subpath began, and origin what the command's coordinates count from.
	start, origin Point
}

// segment reads the arguments of a command.
func (p *parser) segment(command rune) Segment {
	s := Segment{From: p.last.To}
	p.origin = Point{}
	if unicode.IsLower(command) {
		p.origin = s.From
	}
	switch unicode.ToUpper(command) {
	case 'M':
		s.Kind, s.To = Move, p.point()
		p.start = s.To
	case 'Z':
		s.Kind, s.To = Close, p.start
	case 'L':
		s.Kind, s.To = Line, p.point()
	case 'H':
		s.Kind, s.To = Line, Point{p.origin.X + p.number(), s.From.Y}
	case 'V':
		s.Kind, s.To = Line, Point{s.From.X, p.origin.Y + p.number()}
	case 'C':
		s.Kind, s.Control, s.To = Cubic, [2]Point{p.point(), p.point()}, p.point()
	case 'S':
		s.Kind, s.Control, s.To = Cubic, [2]Point{p.reflection(Cubic, p.last.Control[1]), p.point()}, p.point()
	case 'Q':
		s.Kind, s.Control[0], s.To = Quadratic, p.point(), p.point()
	case 'T':
		s.Kind, s.Control[0], s.To = Quadratic, p.reflection(Quadratic, p.last.Control[0]), p.point()
	case 'A':
		s.Kind, s.Radii = Arc, Point{math.Abs(p.number()), math.Abs(p.number())}
		s.Rotation, s.LargeArc, s.Sweep, s.To = p.number(), p.flag(), p.flag(), p.point()
	default:
		p.err = fmt.Errorf("%q is not a path command", command)
	}
	return s
}

// reflection returns the control point that smoothly continues the last segment, if
// that is a curve of the same kind. Otherwise it returns the current point.
func (p *parser) reflection(kind Kind, control Point) Point {
	at := p.last.To
	if p.last.Kind != kind {
		return at
	}
	return Point{2*at.X - control.X, 2*at.Y - control.Y}
}

// more skips separators and reports whether anything is left.
func (p *parser) more() bool {
	p.rest = strings.TrimLeft(p.rest, svgnumber.Separators)
	return p.rest != ""
}

func (p *parser) expected(what string) {
	if p.err == nil {
		p.err = fmt.Errorf("expected %s at %.12q", what, p.rest)
	}
}

func (p *parser) point() Point { return Point{p.origin.X + p.number(), p.origin.Y + p.number()} }

// flag reads one digit, since the next argument needs no separator.
func (p *parser) flag() bool {
	if !p.more() || p.rest[0] != '0' && p.rest[0] != '1' {
		p.expected("0 or 1")
		return false
	}
	set := p.rest[0] == '1'
	p.rest = p.rest[1:]
	return set
}

func (p *parser) number() float64 {
	p.more()
	number, rest, ok := svgnumber.Cut(p.rest)
	// A path has no units, so an "e" after plain digits is an exponent that lacks its own.
	length := len(p.rest) - len(rest)
	emptyExponent := strings.IndexAny(p.rest[:min(length+1, len(p.rest))], "eE") == length
	if !ok || emptyExponent || math.Abs(number) > p.limit {
		p.expected("a coordinate")
		return 0
	}
	p.rest = rest
	return number
}
