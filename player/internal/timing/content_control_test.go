package timing

import "testing"

func TestExpr(t *testing.T) {
	check(t, smil3, []example{
		ex("is evaluated at each begin", open(`<img id="a" begin="0;2;4" dur="1s" expr="1-3" src="i"/>`), "a: 2..3"),
		ex("a false one passes the turn on", `<img id="a" begin="2s" dur="5s" expr="8-9" src="i"/><img id="b" dur="1s" src="i"/>`, "a:; b: 2..3"),
		ex("a par has waited for it", `<par><img begin="2s" dur="5s" expr="8-9" src="i"/></par>`, "end: 2"),
		ex("applies to what a link holds", `<a href="x" expr="8-9"><img id="a" dur="1s" src="i"/></a>`, "a:"),
		ex("a switch chooses in each pass", `<seq repeatCount="4"><switch><img id="a" dur="1s" expr="2-3" src="i"/><img id="b" dur="1s" src="i"/></switch></seq>`,
			"a: 2..3; b: 0..1 1..2 3..4"),
		ex("and no sooner for a dependent", open(`<seq id="s"><img dur="2s" src="i"/><switch><img id="a" dur="1s" expr="2-3" src="i"/><img id="b" dur="1s" src="i"/></switch></seq>
			<img begin="s.end" src="i"/>`), "a: 2..3; b:"),
	})
}

func TestDynamicContentIsAskedForAtEachBegin(t *testing.T) {
	for attribute, want := range map[string]int{"": 1, `expr="0-9"`: 2} {
		_, host := advanced(t, smil3, `<par><video begin="0;5" src="1s" `+attribute+`/></par>`, 9)
		expect(t, attribute, host.probes, want)
	}
}
