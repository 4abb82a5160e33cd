package timing

import (
	"strings"
	"testing"
)

const threeSlides = `<img id="a" dur="2s" src="i"/><img id="b" dur="2s" src="i"/><img id="c" dur="2s" src="i"/>`

func TestNextAndEnded(t *testing.T) {
	g, _ := advanced(t, smil3, threeSlides, 3)
	expect(t, "next", g.Next(), sec(4))
	expect(t, "ended", g.Ended(), false)
	g.Advance(sec(9))
	expect(t, "next after the end", g.Next(), Unresolved)
	expect(t, "the time after the end", g.Now(), sec(6))
	expect(t, "ended after the end", g.Ended(), true)
}

func TestStopFinishesTheInstant(t *testing.T) {
	g, host := graphOf(planOf(t, smil3, `<par><seq>`+threeSlides+`</seq><img id="x" begin="2s" dur="9s" src="i"/></par>`))
	host.onBegan = func(id ID) {
		if id == idOf(g, "b") {
			g.Stop()
		}
	}
	g.Advance(sec(5))
	expect(t, "the time", g.Now(), sec(2))
	expect(t, "showing", showing(g), "b@0* x@0*")
	g.Advance(sec(5))
	expect(t, "the time after going on", g.Now(), sec(5))
}

func TestInterruptedWalkReturnsEarly(t *testing.T) {
	g, host := graphOf(planOf(t, smil3, strings.Repeat(`<img dur="1s" repeatCount="1" src="i"/>`, stepsPerPoll)))
	host.interrupted = true
	g.Advance(sec(stepsPerPoll))
	expect(t, "the time", g.Now(), sec(stepsPerPoll/2-1))
}

func TestCopiesAreIndependent(t *testing.T) {
	g, _ := advanced(t, smil3, open(`<img id="x" begin="btn.activateEvent" dur="9s" src="i"/><seq>`+threeSlides+`</seq>`), 1)
	c := cloneOf(g)
	click(0, "btn").do(g)
	g.Advance(sec(5))
	expect(t, "the copy", showing(c), "a@1* btn2@0 btn@0")
	c.Advance(sec(3))
	expect(t, "the copy, later", showing(c), "b@1* btn2@0 btn@0")
	expect(t, "the original", showing(g), "btn2@0 btn@0 c@1* x@4*")
}
