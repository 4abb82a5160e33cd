package timing

import "testing"

func TestSeq(t *testing.T) {
	const last = `<img id="z" dur="1s" src="i"/>`
	check(t, smil3, []example{
		ex("a timed link takes no turn", `<img id="a" dur="1s" fill="freeze" src="i"/><a id="l" href="x" dur="5s"><img id="b" begin="2s" dur="1s" src="i"/></a>`+last,
			"a: 0..1..3; l: 1..5; b: 3..4; z: 4..5"),
		ex("waits for an event", `<img id="a" begin="accesskey(k)" dur="1s" src="i"/>`+last, "a: 3..4; z: 4..5", key(3, "k")),
		ex("an early begin waits for its turn", `<audio src="5s"/><img id="a" begin="wallclock(09:30:01)" dur="2s" src="i"/>`, "a: 5..7"),
		ex("what was over before its turn is passed over", `<audio src="5s"/><img id="a" begin="wallclock(09:30:01)" end="wallclock(09:30:02);20s" src="i"/>`+last, "a:; z: 5..6"),
	})
}
