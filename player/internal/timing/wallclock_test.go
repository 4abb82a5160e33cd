package timing

import (
	"testing"
	"time"
)

// setClock moves the wall clock, which reads 09:30:00 at document time 0.
func setClock(g *Graph, by time.Duration) bool { return g.SetWallClock(g.WallClock().Add(by)) }

func TestWallclockValues(t *testing.T) {
	moved := func(at float64, by time.Duration) step { return step{at, func(g *Graph) { setClock(g, by) }} }
	begins := func(value string) string {
		return open(`<img id="a" begin="wallclock(` + value + `)" dur="2s" src="i"/>`)
	}
	check(t, smil3, []example{
		ex("a time of day", begins("09:30:05"), "a: 5..7"),
		ex("another zone", begins("2026-03-02T08:30:05Z"), "a: 5..7"),
		ex("partly past", begins("09:29:59"), "a: 0..1"),
		ex("wholly past", begins("09:29:00"), "a:"),
		ex("centuries ago", open(`<img id="a" begin="wallclock(1700-01-01)" end="3s" restart="never" src="i"/>`), "a: 0..3"),
		ex("over a century ago", begins("1900-01-01"), "a:"),
		ex("over centuries ago", begins("1700-01-01"), "a:"),
		ex("a loop since centuries", open(`<seq id="a" begin="wallclock(1700-01-01)" repeatCount="indefinite"><audio src="2s"/></seq>`), "a: 0..50"),
		ex("an end", `<img id="a" end="wallclock(09:30:05)" src="i"/>`, "a: 0..5"),
		ex("an end that is past", open(`<img id="a" begin="9s" end="wallclock(09:30:05)" src="i"/>`), "a:"),
		ex("in a later parent", open(`<par begin="3s"><img id="a" begin="wallclock(09:30:05)" dur="2s" src="i"/></par>`), "a: 5..7"),
		ex("the clock is put on", begins("09:30:05"), "a: 3..5", moved(1, 2*time.Second)),
		ex("the clock is put back over it", begins("09:30:05"), "a: 5..7", moved(8, -4*time.Second)),
	})
}

func TestSetWallClock(t *testing.T) {
	for _, c := range []struct {
		name        string
		step, moved time.Duration
		follows     bool
	}{
		{"too little to matter", minDrift - 1, 0, true},
		{"the least drift", minDrift, minDrift, true},
		{"drift over a scheduled time", maxDrift, maxDrift, true},
		{"a step over it", maxDrift + 1, 0, false},
		{"a step that passes nothing", -time.Hour, -time.Hour, true},
		{"a step to another day", -24 * time.Hour, 0, false},
	} {
		g, host := advanced(t, smil3, open(`<img begin="wallclock(09:30:05)" src="i"/>`), 2)
		expect(t, c.name, setClock(g, c.step), c.follows)
		g.Advance(sec(9))
		g.Seek(sec(4))
		expect(t, c.name+", after a seek", g.WallClock().Sub(host.Epoch()), 4*time.Second+c.moved)
	}
}
