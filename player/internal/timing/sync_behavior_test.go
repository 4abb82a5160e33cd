package timing

import "testing"

func TestSyncBehavior(t *testing.T) {
	stall := func(at float64) step { return step{at, func(g *Graph) { g.Slip(idOf(g, "a"), sec(1)) }} }
	check(t, smil3, []example{
		ex("the nearest that can slip does", `<par><video id="v" src="9s"/><par syncBehavior="canSlip"><audio id="a" src="3s"/><video id="b" src="3s"/></par></par>`, "a: 0..4; b: 0..4; v: 0..9", stall(1)),
		ex("what is paused does not slip", `<excl><priorityClass peers="pause"><audio id="a" begin="0" syncBehavior="canSlip" src="3s"/><audio begin="1" src="3s"/></priorityClass></excl>`, "a: 0..(1-4)6", stall(2)),
		ex("by default", `<par syncBehaviorDefault="canSlip"><audio id="a" src="3s"/><audio id="b" dur="3s" src="3s"/></par>`, "a: 0..4; b: 0..3", stall(1)),
		ex("within the tolerance", `<par syncTolerance="0s" syncToleranceDefault="1s"><audio id="a" src="3s"/></par>`, "a: 0..4", stall(1), stall(2)),
		ex("a master is not held up", `<par syncBehavior="canSlip"><audio id="a" src="3s"/><audio id="m" syncMaster="true" src="3s"/></par>`, "a: 0..3; m: 0..3", stall(1)),
		ex("a master holds up its scope", `<par syncBehavior="canSlip"><audio id="a" syncMaster="true" src="3s"/><audio id="b" src="3s"/></par>`, "a: 0..4; b: 0..4", stall(1)),
		ex("independent ignores a link forwards", `<par><audio id="a" syncBehavior="independent" dur="9s" src="9s"/><seq><audio src="20s"/><audio id="x" src="20s"/></seq></par>`, "a: 0..9", link(1, "x")),
		ex("independent ignores a link backwards", `<par><audio id="a" syncBehavior="independent" dur="9s" src="9s"/><seq><audio src="1s"/><audio id="x" src="20s"/></seq></par>`, "a: 0..9", link(5, "x")),
	})
}

func TestSoftSyncLagsAlone(t *testing.T) {
	stall := step{1, func(g *Graph) { g.Slip(idOf(g, "a"), sec(0.5)) }}
	check(t, smil1, []example{
		{"soft", `<par sync="soft"><audio id="a" src="3s"/><audio id="b" src="2s"/></par>`, "a: 0..3.5; b: 0..2; end: 3.5", []step{stall}},
		{"hard", `<par sync="hard"><audio id="a" src="3s"/></par>`, "a: 0..3", []step{stall}},
	})
}
