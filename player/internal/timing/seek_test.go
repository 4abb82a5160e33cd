package timing

import "testing"

func TestSeekTellsTheHostOnlyWhatBeginsAtItsEnd(t *testing.T) {
	g, host := advanced(t, smil3, threeSlides, 0)
	host.takeCalls()
	g.Seek(sec(4))
	expect(t, "forwards", host.takeCalls(), "enter(b) enter(c) began(c)")
	g.Seek(sec(3))
	expect(t, "backwards", host.takeCalls(), "rewound enter(a) enter(b)")
	link(0, "b").do(g)
	expect(t, "by a link", host.takeCalls(), "rewound enter(a) restored enter(b) began(b)")
}

func TestSeekBackKeepsEarlierInputOnly(t *testing.T) {
	g, _ := advanced(t, smil3, `<par dur="50s"><img id="a" begin="accesskey(a)" dur="20s" src="i"/><img id="b" begin="accesskey(b)" dur="20s" src="i"/></par>`, 1)
	key(0, "a").do(g)
	g.Advance(sec(5))
	key(0, "b").do(g)
	g.Seek(sec(3))
	g.Advance(sec(7))
	expect(t, "showing", showing(g), "a@6*")
}

func TestReplayLeavesOutTheSeeksOfLinks(t *testing.T) {
	g, _ := advanced(t, smil3, threeSlides, 1)
	link(0, "c").do(g)
	g.Replay()
	expectRows(t, trace(g), "a: 0..2; b: 2..4; c: 4..6")
}

func TestSeekRecordsOnlyItsOutcome(t *testing.T) {
	seek := func(at, to float64) step { return step{at, func(g *Graph) { g.Seek(sec(to)) }} }
	check(t, smil3, []example{
		ex("forwards", `<par><audio id="m" src="6s"/><seq>`+threeSlides+`</seq></par>`, "m: 0..2; a: 0..1; b:; c: 1..2", seek(1, 5)),
		ex("onto an empty interval", `<par dur="9s"><img id="a" begin="5s" src="i"/></par>`, "a: 1..1..5", seek(1, 5)),
		ex("into a pause", `<excl><priorityClass peers="pause"><audio id="a" begin="0" src="3s"/><audio begin="2" src="3s"/></priorityClass></excl>`,
			"a: 0..(1-3)4", seek(1, 3)),
	})
}
