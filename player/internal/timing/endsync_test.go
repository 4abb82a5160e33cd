package timing

import "testing"

func TestEndsync(t *testing.T) {
	const clicked = `<audio id="a" src="2s"/><audio begin="a.activateEvent" src="3s"/></par>`
	check(t, smil3, []example{
		ex("last does not wait for an unresolved begin", `<par>`+clicked, "end: 2"),
		ex("all does", `<par endsync="all">`+clicked, "end: 8", click(5, "a")),
		ex("all does not wait for a false expr", `<par endsync="all"><audio src="2s"/><audio expr="8-9" src="3s"/></par>`, "end: 2"),
		ex("nor does the named child", `<par endsync="x"><audio src="2s"/><audio id="x" expr="8-9" src="3s"/></par>`, "end: 2"),
		ex("a begin that is taken back has been waited for", open(`<img id="x" begin="3s" expr="8-9" src="i"/>
			<seq><par><img begin="x.begin+1s" dur="1s" src="i"/></par><img id="z" dur="2s" src="i"/></seq>`), "z: 3..5"),
		ex("all does not wait for a failed test", `<par endsync="all"><audio src="2s"/><audio systemCaptions="on" src="3s"/></par>`, "end: 2"),
	})
}

func TestEndsyncIsPredicted(t *testing.T) {
	before := func(par string) string { return open(par + `<img id="x" begin="p.end-1s" dur="0.5s" src="i"/>`) }
	const three = `<audio src="2s"/><audio src="4s"/><audio id="c" src="3s"/></par>`
	check(t, smil3, []example{
		ex("first", before(`<par id="p" endsync="first">`+three), "x: 1..1.5"),
		ex("last", before(`<par id="p">`+three), "x: 3..3.5"),
		ex("named", before(`<par id="p" endsync="c">`+three), "x: 2..2.5"),
		ex("all", before(`<par id="p" endsync="all"><audio begin="btn.activateEvent" src="3s"/>`+three), "x: 11..11.5", click(9, "btn")),
	})
}
