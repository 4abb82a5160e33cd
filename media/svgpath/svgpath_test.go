package svgpath

import (
	"math"
	"testing"
)

func TestLastSegment(t *testing.T) {
	for data, want := range map[string]Segment{
		"m1 2":                     {Kind: Move, To: Point{1, 2}},
		"M1 2 3 4":                 {Kind: Line, From: Point{1, 2}, To: Point{3, 4}},
		"m1 2 3 4":                 {Kind: Line, From: Point{1, 2}, To: Point{4, 6}},
		"M1 2h3":                   {Kind: Line, From: Point{1, 2}, To: Point{4, 2}},
		"M1,2H1e1v.5.5-4":          {Kind: Line, From: Point{10, 3}, To: Point{10, -1}},
		"M0 0M1 2L3 4z":            {Kind: Close, From: Point{3, 4}, To: Point{1, 2}},
		"M1 2L3 4zl1 1":            {Kind: Line, From: Point{1, 2}, To: Point{2, 3}},
		"M1 1c1 2 3 4 5 6":         {Kind: Cubic, From: Point{1, 1}, To: Point{6, 7}, Control: [2]Point{{2, 3}, {4, 5}}},
		"M0 0C1 2 3 4 5 7S8 8 9 9": {Kind: Cubic, From: Point{5, 7}, To: Point{9, 9}, Control: [2]Point{{7, 10}, {8, 8}}},
		"M0 0Q1 2 5 7S8 8 9 9":     {Kind: Cubic, From: Point{5, 7}, To: Point{9, 9}, Control: [2]Point{{5, 7}, {8, 8}}},
		"M0 0Q1 2 2 0t2 0 2 0":     {Kind: Quadratic, From: Point{4, 0}, To: Point{6, 0}, Control: [2]Point{{5, 2}}},
		"M1 2T3 4":                 {Kind: Quadratic, From: Point{1, 2}, To: Point{3, 4}, Control: [2]Point{{1, 2}}},
		"M1 1a-2-3 40 105 6":       {Kind: Arc, From: Point{1, 1}, To: Point{6, 7}, Radii: Point{2, 3}, Rotation: 40, LargeArc: true},
	} {
		if got, err := Parse(data, 100); err != nil || got[len(got)-1] != want {
			t.Errorf("%s: got %+v, %v; want %+v last", data, got, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		data   string
		before int
		want   string
	}{
		{"", 0, "a path starts with M or m"},
		{"L1 1", 0, "a path starts with M or m"},
		{"M1", 0, `expected a coordinate at ""`},
		{"M0 0z1", 2, `'1' is not a path command`},
		{"M0 0X1", 1, `'X' is not a path command`},
		{"M0 0L100 0 -101 0", 2, `expected a coordinate at "-101 0"`},
		{"M0 0L1e 1", 1, `expected a coordinate at "1e 1"`},
		{"M0 0L- 1", 1, `expected a coordinate at "- 1"`},
		{"M0 0A1 1 0 2 0 1 1", 1, `expected 0 or 1 at "2 0 1 1"`},
	} {
		if got, err := Parse(c.data, 100); len(got) != c.before || err == nil || err.Error() != c.want {
			t.Errorf("%q: got %d segments and %v; want %d and %s", c.data, len(got), err, c.before, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("M1 2l3-4h.5v1e2C1 2 3 4 5 6s1 2 3 4Q1 2 3 4t5 6a5 9 30 1 0 7 7z")
	f.Add("m.5.5zzl1e")
	f.Fuzz(func(t *testing.T, data string) {
		segments, err := Parse(data, 1e9)
		if len(segments) == 0 && err == nil || len(segments) > 0 && segments[0].Kind != Move {
			t.Fatalf("got %v and %v", segments, err)
		}
		var at Point
		for _, s := range segments {
			if sum := s.To.X + s.To.Y; s.From != at || math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Fatalf("%+v follows %v", s, at)
			}
			at = s.To
		}
	})
}
