package pathdata

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// maxCoordinate keeps lengths far from overflow.
const maxCoordinate = 1e9

// Parse reads path data. A moveto adds no segment, but a path of nothing else
// has one of no length, so the result is never empty.
func Parse(data string) ([]Segment, error) {
	p := parser{rest: data}
	if !p.more() || p.rest[0] != 'M' && p.rest[0] != 'm' {
		return nil, errors.New("a path starts with M or m")
	}
	var command rune
	for p.more() {
		switch next := rune(p.rest[0]); {
		case unicode.IsLetter(next) || p.last == 'Z':
			command, p.rest = next, p.rest[1:]
		case p.last == 'M':
			command += 'L' - 'M'
		}
		if p.draw(command); p.err != nil {
			return nil, p.err
		}
	}
	if len(p.segments) == 0 {
		p.add(line(p.at, p.at))
	}
	return p.segments, nil
}

type parser struct {
	rest     string
	err      error
	segments []Segment
	// origin is what the command's coordinates count from.
	at, start, origin Point
	// last is the command before, in upper case, and control its last control point.
	last    rune
	control Point
}

func (p *parser) add(s Segment) { p.segments, p.at = append(p.segments, s), s.To }

func (p *parser) draw(command rune) {
	if p.origin = (Point{}); unicode.IsLower(command) {
		p.origin = p.at
	}
	switch unicode.ToUpper(command) {
	case 'M':
		p.at = p.point()
		p.start = p.at
	case 'Z':
		p.add(line(p.at, p.start))
	case 'L':
		p.add(line(p.at, p.point()))
	case 'H':
		p.add(line(p.at, Point{p.origin.X + p.number(), p.at.Y}))
	case 'V':
		p.add(line(p.at, Point{p.at.X, p.origin.Y + p.number()}))
	case 'C':
		p.cubic(p.point())
	case 'S':
		p.cubic(p.reflection("CS"))
	case 'Q':
		p.quadratic(p.point())
	case 'T':
		p.quadratic(p.reflection("QT"))
	case 'A':
		radii, degrees, large, sweep := Point{p.number(), p.number()}, p.number(), p.flag(), p.flag()
		p.add(arc(p.at, p.point(), radii, degrees, large, sweep))
	default:
		p.err = fmt.Errorf("%q is not a path command", command)
	}
	p.last = unicode.ToUpper(command)
}

// reflection returns the control point that continues a curve drawn by one of the commands.
func (p *parser) reflection(commands string) Point {
	if strings.ContainsRune(commands, p.last) {
		return p.control.towards(p.at, 2)
	}
	return p.at
}

func (p *parser) cubic(first Point) {
	p.control = p.point()
	p.add(curve(cubic{p.at, first, p.control, p.point()}))
}

func (p *parser) quadratic(control Point) {
	to := p.point()
	p.control = control
	p.add(curve(cubic{p.at, p.at.towards(control, 2.0/3), to.towards(control, 2.0/3), to}))
}

// more skips separators and reports whether anything is left.
func (p *parser) more() bool {
	p.rest = strings.TrimLeft(p.rest, ", \t\r\n")
	return p.rest != ""
}

func (p *parser) expected(what string) {
	if p.err == nil {
		p.err = fmt.Errorf("expected %s at %.12q", what, p.rest)
	}
}

func (p *parser) point() Point { return p.origin.plus(Point{p.number(), p.number()}) }

func (p *parser) flag() bool {
	if !p.more() || p.rest[0] != '0' && p.rest[0] != '1' {
		p.expected("0 or 1")
		return false
	}
	set := p.rest[0] == '1'
	p.rest = p.rest[1:]
	return set
}

// number reads as much as makes one: "1.5.5-2" holds three.
func (p *parser) number() float64 {
	const digits = "0123456789"
	p.more()
	rest := strings.TrimLeft(withoutSign(p.rest), digits)
	rest = strings.TrimLeft(strings.TrimPrefix(rest, "."), digits)
	if rest != "" && (rest[0] == 'e' || rest[0] == 'E') {
		rest = strings.TrimLeft(withoutSign(rest[1:]), digits)
	}
	number, err := strconv.ParseFloat(p.rest[:len(p.rest)-len(rest)], 64)
	if err != nil || math.Abs(number) > maxCoordinate {
		p.expected("a coordinate")
		return 0
	}
	p.rest = rest
	return number
}

func withoutSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}
