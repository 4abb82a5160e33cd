package timing

import "testing"

func TestForesight(t *testing.T) {
	const show = `<seq id="s"><audio src="4s"/><par id="p"><audio src="1s"/><audio id="x" begin="1s" src="2s"/></par></seq>`
	before := func(value string) string {
		return `<par dur="20s">` + show + `<img id="i" begin="` + value + `" dur="1s" src="i"/></par>`
	}
	check(t, smil3, []example{
		ex("before a later child", before("x.begin-3s"), "i: 2..3"),
		ex("before a container ends", before("s.end-5s"), "i: 2..3"),
		ex("at a marker", before("x.marker(1500ms)"), "i: 6.5..7.5"),
		ex("at no marker", before("x.marker(none)"), "i:"),
		ex("a par waits for a begin elsewhere", `<par>`+show+`<par id="q"><img begin="x.end" dur="1s" src="i"/></par></par>`, "q: 0..8"),
		ex("the end that the parent gives", `<par><par dur="3s"><audio id="x" src="9s"/></par><img id="i" begin="x.end-1s" dur="1s" src="i"/></par>`, "i: 2..3"),
		ex("each pass anew", `<par dur="7s"><seq repeatCount="3"><audio src="1s"/><audio id="x" src="1s"/></seq><img id="i" begin="x.begin" dur="0.5s" src="i"/></par>`, "i: 1..1.5 3..3.5 5..5.5"),
		ex("half a container", `<seq repeatCount="0.5"><audio src="1s"/><audio id="x" src="3s"/></seq>`, "x: 1..2; end: 2"),
		ex("prev", `<par><audio src="2s"/><audio id="x" begin="prev.end+1s" src="1s"/></par>`, "x: 3..4"),
	})
}

func TestCascadingDefaults(t *testing.T) {
	check(t, smil3, []example{
		ex("fillDefault", `<par dur="5s" fill="remove" fillDefault="freeze"><img id="a" dur="1s" src="i"/><img id="b" dur="1s" fill="remove" src="i"/></par>`, "a: 0..1..5; b: 0..1"),
		ex("restartDefault", `<par dur="5s" restartDefault="never"><img id="a" begin="0;2" dur="1s" src="i"/></par>`, "a: 0..1"),
		ex("a repeat resets restart", `<par dur="3s" repeatCount="2"><img id="a" begin="0;2" dur="1s" restart="never" src="i"/></par>`, "a: 0..1 3..4"),
	})
}

func TestPauseQueue(t *testing.T) {
	check(t, smil3, []example{
		ex("a pause reaches descendants and their dependents", `<par><excl><priorityClass peers="pause"><seq begin="0"><audio id="a" src="2s"/><audio id="b" src="1s"/></seq>
			<audio begin="1s" src="3s"/></priorityClass></excl><img id="i" begin="b.begin" dur="1s" src="i"/></par>`, "a: 0..(1-4)5; b: 5..6; i: 5..6"),
		ex("a restart leaves the queue alone", `<excl><priorityClass peers="pause"><audio id="a" begin="0" src="2s"/><audio id="b" begin="1;2" src="2s"/></priorityClass></excl>`, "a: 0..(1-4)5; b: 1..2 2..4"),
		ex("never raises nothing", `<par><img id="i" begin="b.begin" dur="1s" src="i"/><excl><priorityClass peers="never"><audio begin="0" src="3s"/><audio id="b" begin="1;4" dur="1s" src="1s"/></priorityClass></excl></par>`, "b: 4..5; i: 4..5"),
		ex("a deferred end may pass", `<excl><priorityClass peers="defer"><audio begin="0" src="5s"/><audio id="b" begin="1" end="3" src="9s"/><audio id="c" begin="2" end="6" src="9s"/></priorityClass></excl>`, "b:; c: 5..6"),
		ex("higher stops", `<excl><priorityClass><audio begin="1" src="1s"/></priorityClass><priorityClass higher="stop"><audio id="b" begin="0" src="9s"/></priorityClass></excl>`, "b: 0..1; end: 2"),
	})
	paused := func(display string) string {
		return `<excl><priorityClass peers="pause" pauseDisplay="` + display + `"><video id="v" begin="0" src="5s"/><audio begin="1" src="3s"/></priorityClass></excl>`
	}
	checkStills(t, smil3, []still{{"show", paused("show"), 2, "v@1"}, {"hide", paused("hide"), 2, ""}, {"resumed", paused("hide"), 5, "v@2*"}})
}

func TestSyncBehavior(t *testing.T) {
	stall := func(at float64) step { return step{at, func(g *Graph) { g.Slip(idOf(g, "a"), sec(1)) }} }
	check(t, smil3, []example{
		ex("the nearest that can slip does", `<par><video id="v" src="9s"/><par syncBehavior="canSlip"><audio id="a" src="3s"/><video id="b" src="3s"/></par></par>`, "a: 0..4; b: 0..4; v: 0..9", stall(1)),
		ex("by default", `<par syncBehaviorDefault="canSlip"><audio id="a" src="3s"/><audio id="b" dur="3s" src="3s"/></par>`, "a: 0..4; b: 0..3", stall(1)),
		ex("within the tolerance", `<par syncTolerance="0s" syncToleranceDefault="1s"><audio id="a" src="3s"/></par>`, "a: 0..4", stall(1), stall(2)),
		ex("a master is not held up", `<par syncBehavior="canSlip"><audio id="a" src="3s"/><audio id="m" syncMaster="true" src="3s"/></par>`, "a: 0..3; m: 0..3", stall(1)),
		ex("a master holds up its scope", `<par syncBehavior="canSlip"><audio id="a" syncMaster="true" src="3s"/><audio id="b" src="3s"/></par>`, "a: 0..4; b: 0..4", stall(1)),
		ex("independent ignores a link forwards", `<par><audio id="a" syncBehavior="independent" dur="9s" src="9s"/><seq><audio src="20s"/><audio id="x" src="20s"/></seq></par>`, "a: 0..9", link(1, "x")),
		ex("independent ignores a link backwards", `<par><audio id="a" syncBehavior="independent" dur="9s" src="9s"/><seq><audio src="1s"/><audio id="x" src="20s"/></seq></par>`, "a: 0..9", link(5, "x")),
	})
}

func TestLinksRaiseNoEventsOnTheWay(t *testing.T) {
	check(t, smil3, []example{
		ex("passed over", `<par dur="30s"><seq><audio id="a" src="5s"/><audio id="b" src="5s"/><audio id="c" src="5s"/></seq>
			<img id="x" begin="b.beginEvent" dur="20s" src="i"/><img id="y" begin="b.begin" dur="6s" src="i"/><img id="z" begin="c.beginEvent" dur="1s" src="i"/></par>`, "x:; y: 1..2; z: 1..2", link(1, "c")),
	})
}
