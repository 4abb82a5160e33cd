package timing

import "testing"

func TestSMIL1Links(t *testing.T) {
	const slides = `<par><audio id="m" src="20s"/><seq><img id="a" src="i" dur="5s"/><img id="b" src="i" dur="5s"/><img id="c" src="i" dur="5s"/></seq></par>`
	check(t, smil1, []example{
		{"forward", slides, "a: 0..1; b:; c: 1..6; m: 0..11", []step{link(1, "c")}},
		{"backward", slides, "b: 5..10 12..17; c: 10..12 17..22; m: 0..27", []step{link(12, "b")}},
		{"to what is playing", slides, "b: 5..7 7..12", []step{link(7, "b")}},
		{"into a clip", `<video id="v" src="9s"><anchor id="x" begin="6s"/></video>`, "v: 0..4", []step{link(1, "x")}},
		{"past what never ends", `<img id="a" src="i" dur="indefinite"/><audio src="9s"/><audio id="c" src="2s"/>`, "a: 0..1; c: 1..3", []step{link(1, "c")}},
		{"back over what was ended", `<img src="i" dur="indefinite"/><audio id="b" src="2s"/><audio id="c" src="5s"/>`, "b: 1..3 4..6", []step{link(1, "b"), link(4, "b")}},
		{"into the first pass", `<audio src="5s"/><seq repeat="2"><audio src="1s"/><audio id="b" src="1s"/></seq>`, "b: 1..2 3..4", []step{link(1, "b")}},
		{"into a switch", `<audio src="5s"/><switch><audio id="x" system-captions="on" src="1s"/><audio id="y" src="2s"/></switch>`, "y: 1..3", []step{link(1, "x")}},
		{"to what its parent cuts off", `<par dur="3s"><audio id="x" begin="5s" src="1s"/></par><audio id="y" src="2s"/>`, "x:; y: 1..3", []step{link(1, "x")}},
		{"past a long loop", `<seq repeat="1000000000"><audio src="1s"/></seq><audio id="y" src="2s"/>`, "y: 1..3", []step{link(1, "y")}},
	})
}

func TestLinksRaiseNoEventsOnTheWay(t *testing.T) {
	check(t, smil3, []example{
		ex("passed over", `<par dur="30s"><seq><audio id="a" src="5s"/><audio id="b" src="5s"/><audio id="c" src="5s"/></seq>
			<img id="x" begin="b.beginEvent" dur="20s" src="i"/><img id="y" begin="b.begin" dur="6s" src="i"/><img id="z" begin="c.beginEvent" dur="1s" src="i"/></par>`, "x:; y: 1..2; z: 1..2", link(1, "c")),
	})
}

func TestLinkBackClearsEndsButNotBegins(t *testing.T) {
	body := open(`<img id="t" begin="1s" dur="40s" src="i"/><img id="a" dur="20s" end="btn.activateEvent" src="i"/><img id="b" begin="btn.activateEvent" dur="1s" src="i"/>`)
	check(t, smil3, []example{
		ex("one click", body, "a: 0..3 5..24; b: 3..4 7..8", click(3, "btn"), link(5, "t")),
	})
}

func TestSeekBackToALinkThatBeganWithItsParent(t *testing.T) {
	g, _ := advanced(t, smil3, `<audio src="2s"/><par><audio id="x" begin="indefinite" src="5s"/></par><audio id="y" src="9s"/>`, 1)
	link(0, "x").do(g)
	g.Advance(sec(6))
	g.Seek(sec(3))
	expect(t, "showing", showing(g), "x@1*")
}

func TestLinkEndsOnlyWhatWouldNeverEnd(t *testing.T) {
	for limit, want := range map[string]float64{"": 1, `repeatDur="5s"`: 5, `max="6s"`: 6, `end="7s"`: 7} {
		g, _ := advanced(t, smil3, `<par><seq repeatCount="indefinite" `+limit+`><audio src="2s"/></seq></par><audio id="x" src="9s"/>`, 1)
		link(0, "x").do(g)
		expect(t, limit, g.Now(), sec(want))
	}
}

func TestLinkReportsWhatItLeavesPaused(t *testing.T) {
	check(t, smil3, []example{
		ex("begun on the way", `<excl><priorityClass peers="pause"><audio id="a" begin="2" src="4s"/><audio id="x" begin="3" src="3s"/></priorityClass></excl>`,
			"a: 1..(1-4)7", link(1, "x")),
	})
}
