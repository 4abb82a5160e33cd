package timing

import (
	"testing"

	"smilplay/player/internal/smil"
)

func TestEvents(t *testing.T) {
	check(t, smil3, []example{
		ex("an end never comes before its begin", open(`<img id="a" begin="2s" end="btn.activateEvent-5s" dur="9s" src="i"/>`), "a: 2..3", click(3, "btn")),
		ex("no repeatEvent in the past", open(`<seq id="s" begin="-2.5s" repeatCount="4"><audio src="1s"/></seq><img id="x" begin="s.repeatEvent" dur="0.1s" src="i"/>`), "x: 0.5..0.6"),
		ex("a link takes clicks itself", open(`<a id="l" href="x"><img src="i"/></a><img id="a" begin="l.activateEvent" dur="1s" src="i"/>`), "a: 2..3", click(2, "l")),
		ex("a key is matched by name", open(`<img id="a" begin="accesskey(a)" dur="1s" src="i"/><img id="b" begin="accesskey(b)" dur="1s" src="i"/>`), "a:; b: 1..2", key(1, "b")),
		ex("a beginEvent reaches a later container", open(`<img id="a" dur="2s" src="i"/><par><img id="b" begin="a.beginEvent" dur="1s" src="i"/></par>`), "b: 0..1"),
	})
}

func TestAwaits(t *testing.T) {
	g, _ := graphOf(planOf(t, smil3, open(`<img begin="2s" dur="2s" end="accesskey(e)" src="i"/><par begin="3s" dur="2s"><img begin="accesskey(b)" src="i"/></par>`)))
	for _, c := range []struct {
		at         float64
		begin, end bool
	}{{1, false, false}, {2, false, true}, {3, true, true}, {4, true, false}, {5, false, false}} {
		g.Advance(sec(c.at))
		expect(t, "the begin key at "+format(g.Now()), g.Awaits(smil.AccessKeyEvent, "b"), c.begin)
		expect(t, "the end key at "+format(g.Now()), g.Awaits(smil.AccessKeyEvent, "e"), c.end)
	}
}

func TestStateActions(t *testing.T) {
	g, host := graphOf(planOf(t, smil3, open(`<setvalue id="s" begin="1s" dur="2s" repeatCount="2" ref="x" value="1"/>
		<img id="x" begin="stateChange(x)" dur="1s" src="i"/><img id="y" begin="stateChange(y)" dur="1s" src="i"/>`)))
	host.onEnter = func(id ID) {
		if id == idOf(g, "s") {
			g.RaiseStateChange(id, func(ref string) bool { return ref == "x" })
		}
	}
	expectRows(t, trace(g), "x: 1..2 3..4; y:")
}
