package timing

import "testing"

func TestSyncbasesAreKnownAhead(t *testing.T) {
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

func TestSyncbaseConstraints(t *testing.T) {
	check(t, smil3, []example{
		ex("a base that its parent cuts off gives no time", open(`<par dur="2s"><audio id="x" begin="3s" src="1s"/></par><img id="i" begin="x.begin-2s" dur="1s" src="i"/>`), "x:; i:"),
		ex("a descendant is no syncbase", open(`<par id="p" begin="x.begin"><audio id="x" src="1s"/></par>`), "p:"),
		ex("the end of a par whose child begins twice", open(`<par id="x"><audio begin="1;3" src="1s"/></par><img id="i" begin="x.end-0.5s" dur="0.1s" src="i"/>`), "i: 3.5..3.6"),
		ex("a marker of the first pass only", open(`<audio id="x" repeatCount="3" src="2s"/><img id="i" begin="x.marker(1s)" dur="0.5s" src="i"/>`), "i: 1..1.5"),
		ex("a marker that no pass reaches", open(`<audio id="x" dur="2s" repeatCount="3" src="9s"/><img id="i" begin="x.marker(3s)" dur="1s" src="i"/>`), "i:"),
		ex("a marker, backwards", open(`<audio id="x" speed="-1" src="9s"/><img id="i" begin="x.marker(3s)" dur="1s" src="i"/>`), "i: 6..7"),
		ex("a marker after the end gives no time", open(`<audio id="x" dur="1s" src="9s"/><img id="i" begin="x.marker(2s)" dur="1s" src="i"/>`), "i:"),
	})
	paused := func(marker string) string {
		return open(`<excl><priorityClass peers="pause"><audio id="x" begin="0" src="9s"/><audio begin="2s" src="3s"/></priorityClass></excl>
			<img id="i" begin="x.marker(` + marker + `)" dur="1s" src="i"/>`)
	}
	check(t, smil3, []example{
		ex("a pause delays a marker", paused("3s"), "i: 6..7"),
		ex("a pause does not bring a marker back", paused("1s"), "i: 1..2"),
	})
}
