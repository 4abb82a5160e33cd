package timing

import "testing"

func TestInstanceTimes(t *testing.T) {
	check(t, smil3, []example{
		ex("an end serves one interval", open(`<img id="a" begin="0;2" end="2;5" src="i"/>`), "a: 0..2 2..5"),
		ex("no begin after the last end", open(`<img id="a" begin="0;3" end="2" src="i"/>`), "a: 0..2"),
		ex("unless an event may end it", open(`<img id="a" begin="0;3" end="2;activateEvent" src="i"/>`), "a: 0..2 3..7", click(7, "a")),
		ex("a repeat of the parent clears event times", open(`<par dur="4s" repeatCount="2"><img id="a" begin="btn.activateEvent+2s" dur="1s" src="i"/></par>`+
			`<par dur="4s" repeatCount="2"><img id="b" begin="0;btn.activateEvent+2s" dur="3.5s" restart="whenNotActive" src="i"/></par>`), "a: 3..4", click(1, "btn")),
		ex("even those that never came", open(`<par dur="9s" repeatCount="2"><img id="a" begin="btn.activateEvent+2s" dur="1s" expr="9-99" src="i"/></par>`), "a:", click(1, "btn")),
	})
}

func TestInstanceTimesStayFew(t *testing.T) {
	g, _ := advanced(t, smil3, `<par dur="9000s"><img id="a" begin="0;a.end" dur="1s" src="i"/></par>`, 5000)
	if n := len(g.tree.at(idOf(g, "a")).instances); n > 12 {
		t.Errorf("%d instance times are kept", n)
	}
}
