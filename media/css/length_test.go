package css

import (
	"math"
	"testing"
)

func TestEachUnitMakesAnInch(t *testing.T) {
	for unit, n := range map[string]float64{"": 96, "px": 96, "em": 8, "ex": 16, "in": 1, "cm": 2.54, "mm": 25.4, "pt": 72, "pc": 6} {
		if got, ok := Pixels(n, unit, 12); !ok || math.Abs(got-96) > 1e-9 {
			t.Errorf("%v%s is %v pixels, %v", n, unit, got, ok)
		}
	}
	if _, ok := Pixels(1, "%", 12); ok {
		t.Error("a percentage has pixels")
	}
}
