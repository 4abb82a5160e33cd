package svg

import (
	"math"
	"testing"

	"github.com/srwiley/rasterx"
)

func TestCompile(t *testing.T) {
	// The largest coordinate is such that the zoom is 1.
	got := compile("M65536 0C1 2 3 4 5 6zL7 8")
	var want rasterx.Path
	want.Start(rasterx.ToFixedP(65536, 0))
	want.CubeBezier(rasterx.ToFixedP(1, 2), rasterx.ToFixedP(3, 4), rasterx.ToFixedP(5, 6))
	want.Stop(true)
	want.Start(rasterx.ToFixedP(65536, 0))
	want.Line(rasterx.ToFixedP(7, 8))
	if got.zoom != 1 || got.path.String() != want.String() {
		t.Errorf("got %v at a zoom of %v, want %v", got.path, got.zoom, want)
	}
}

func TestArcFlags(t *testing.T) {
	for flags, want := range map[string][2]float64{"0 0": {0, 10}, "0 1": {-10, 0}, "1 0": {0, 90}, "1 1": {-90, 0}} {
		b := new(renderer).shapeBounds(&shape{outline: compile("M0 0A50 50 0 " + flags + " 60 0")})
		if got := [2]float64{math.Round(b.y), math.Round(b.y + b.h)}; got != want {
			t.Errorf("%s: y runs over %v, want %v", flags, got, want)
		}
	}
}
