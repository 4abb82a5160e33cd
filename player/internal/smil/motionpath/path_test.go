package motionpath

import (
	"math"
	"testing"
)

func TestMiddleOfTheLastSegment(t *testing.T) {
	for data, want := range map[string]Point{
		"M5 6":                                {5, 6},
		"m10 10 10 0 0 10":                    {20, 15},
		"M0,0H1e1V.5.5-4":                     {10, -1.75},
		"M10 0h10v10z":                        {15, 5},
		"M10 0h10zl0 8":                       {10, 4},
		"M0 0C0 0 0 0 100 0":                  {50, 0},
		"M0 0c0 40 100 40 100 0s100-40 100 0": {150, -30},
		"M0 0Q50 40 100 0t100 0":              {150, -20},
		"M0 0A50 50 0 0 1 100 0":              {50, -50},
		"M0 0a1 1 0 00100 0":                  {50, 50},
		"M0 0A50 50 0 0 1 60 0":               {30, -10},
		"M0 0A50 50 0 1 1 60 0":               {30, -90},
		"M0 0A50 50 0 1 0 60 0":               {30, 90},
		"M0 0A100 50 90 0 1 100 0":            {50, -100},
		"M0 0A0 5 0 0 1 100 0":                {50, 0},
	} {
		path, err := Parse(data)
		if err != nil {
			t.Errorf("%s: %v", data, err)
		} else if got := path[len(path)-1].At(0.5); !(math.Hypot(got.X-want.X, got.Y-want.Y) < 0.01) {
			t.Errorf("%s: got %v, want %v", data, got, want)
		}
	}
}

func TestBadData(t *testing.T) {
	for _, data := range []string{"", "L1 1", "M1", "M0 0L", "M0 0z1", "M0 0X1", "M0 0L1e99 0", "M0 0A1 1 0 2 0 1 1", "M0 0L- 1", "M0 0é"} {
		if _, err := Parse(data); err == nil {
			t.Errorf("%q was accepted", data)
		}
	}
}
