package svg

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/srwiley/oksvg"
	"github.com/srwiley/rasterx"
)

// outline is a path, magnified so that its fixed-point numbers lose nothing.
type outline struct {
	path rasterx.Path
	zoom float64
}

// segment is a path command in upper case, with absolute coordinates.
type segment struct {
	command byte
	args    []float64
}

// arguments spells a command's: x and y are coordinates, r radii, a an angle and f flags.
func arguments(command byte) (string, bool) {
	i := strings.IndexByte("MLTHVCSQAZ", command)
	return [...]string{"", "xy", "xy", "xy", "x", "y", "xyxyxy", "xyxy", "xyxy", "rraffxy", ""}[i+1], i >= 0
}

// segments reads path data up to its first fault.
func segments(d string) (list []segment) {
	var letter byte
	var at, start [2]float64
	for d = strings.TrimLeft(d, separators); d != ""; d = strings.TrimLeft(d, separators) {
		const lower = 0x20
		if d[0] >= 'A' {
			letter, d = d[0], d[1:]
		} else if letter&^lower == 'Z' {
			break
		} else if letter&^lower == 'M' {
			letter-- // More pairs are lines.
		}
		s, from := segment{command: letter &^ lower}, at
		kinds, ok := arguments(s.command)
		if !ok || len(list) == 0 && s.command != 'M' {
			break
		}
		for _, kind := range kinds {
			var v float64
			if v, d, ok = argument(d, kind); !ok {
				return list
			}
			if axis := strings.IndexRune("xy", kind); axis >= 0 {
				if letter&lower != 0 {
					v += from[axis]
				}
				at[axis] = v
			}
			s.args = append(s.args, v)
		}
		if s.command != 'M' && list[len(list)-1].command == 'Z' {
			list = append(list, segment{'M', []float64{start[0], start[1]}})
		}
		switch {
		case s.command == 'M':
			start = at
		case s.command == 'Z':
			at = start
		case s.command == 'A' && (at == from || s.args[0] == 0 || s.args[1] == 0):
			s = segment{'L', s.args[5:]}
		}
		list = append(list, s)
	}
	return list
}

func argument(d string, kind rune) (v float64, rest string, ok bool) {
	if d = strings.TrimLeft(d, separators); kind == 'f' && d != "" {
		return float64(d[0] - '0'), d[1:], d[0] == '0' || d[0] == '1'
	}
	if v, rest, ok = number(d); kind == 'r' {
		v = math.Abs(v)
	}
	return v, rest, ok
}

// compile has oksvg turn path data into curves. That misreads packed flags and
// repeated arcs, and keeps only 64ths of a unit, so it is given plain, large numbers.
func compile(d string) outline {
	list := segments(d)
	largest := 1e-9
	for _, s := range list {
		for _, v := range s.args[max(0, len(s.args)-2):] {
			largest = max(largest, math.Abs(v))
		}
	}
	zoom := math.Exp2(math.Floor(math.Log2(65536 / largest)))
	var plain []byte
	for _, s := range list {
		plain = append(plain, s.command)
		kinds, _ := arguments(s.command)
		for i, v := range s.args {
			if kinds[i] != 'a' && kinds[i] != 'f' {
				v *= zoom
			}
			plain = append(strconv.AppendFloat(plain, min(max(v, -1e9), 1e9), 'f', 3, 64), ' ')
		}
	}
	var cursor oksvg.PathCursor
	_ = cursor.CompilePath(string(plain)) // What came before a fault is drawn.
	return outline{cursor.Path, zoom}
}

// pathData gives any basic shape as a path.
func pathData(n *node, s style) string {
	x, y := func(name string) float64 { return s.x(n, name, 0) }, func(name string) float64 { return s.y(n, name, 0) }
	rx, ry := s.x(n, "rx", y("ry")), s.y(n, "ry", x("rx"))
	switch n.name {
	case "rect":
		return rectangle(box{x("x"), y("y"), x("width"), y("height")}, rx, ry)
	case "circle":
		rx = length(n.attrs["r"], s.port.diagonal(), s.font.Size, 0)
		ry = rx
		fallthrough
	case "ellipse":
		return rectangle(box{x("cx") - rx, y("cy") - ry, 2 * rx, 2 * ry}, rx, ry)
	case "line":
		return fmt.Sprintf("M%g %g %g %g", x("x1"), y("y1"), x("x2"), y("y2"))
	case "polyline":
		return "M" + n.attrs["points"]
	case "polygon":
		return "M" + n.attrs["points"] + "Z"
	}
	return n.attrs["d"]
}

func rectangle(b box, rx, ry float64) string {
	if !(b.w > 0 && b.h > 0) {
		return ""
	}
	if rx <= 0 || ry <= 0 {
		return fmt.Sprintf("M%g %gh%gv%gh%gz", b.x, b.y, b.w, b.h, -b.w)
	}
	rx, ry = min(rx, b.w/2), min(ry, b.h/2)
	w, h := b.w-2*rx, b.h-2*ry
	arc := func(dx, dy float64) string { return fmt.Sprintf("a%g %g 0 0 1 %g %g", rx, ry, dx, dy) }
	return fmt.Sprintf("M%g %g%sh%g%sv%g%sh%g%sz",
		b.x+b.w, b.y+b.h-ry, arc(-rx, ry), -w, arc(-rx, -ry), -h, arc(rx, -ry), w, arc(rx, ry))
}
