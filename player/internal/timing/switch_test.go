package timing

import "testing"

func TestSwitchWithExprChoosesWhenAChildWouldBegin(t *testing.T) {
	choice := func(expr, first, second string) string {
		return `<switch><img id="a" expr="` + expr + `" begin="` + first + `" dur="2s" src="i"/><img id="b" begin="` + second + `" dur="2s" src="i"/></switch>`
	}
	const onKey = "accesskey(k)"
	check(t, smil3, []example{
		ex("in a par", `<par>`+choice("1-9", "2s", "7s")+`</par>`, "a: 2..4; b:; end: 4"),
		ex("in a seq", choice("1-9", "2s", "2s"), "a: 2..4; b:; end: 4"),
		ex("the second counts from the same time", choice("0-1", "2s", "2s"), "a:; b: 2..4"),
		ex("and takes the same event", choice("0-1", onKey, onKey), "a:; b: 3..5", key(3, "k")),
		ex("again at each event", open(choice("2-9", onKey, onKey)), "b: 1..2.5; a: 2.5..4.5", key(1, "k"), key(2.5, "k")),
		ex("for good, if the chosen child begins only once", open(choice("0-1", "0s", onKey)), "a: 0..2; b:", key(3, "k")),
		ex("and nothing waits for the others", `<par><img id="x" dur="1s" src="i"/>`+choice("0-9", "0s", "x.end+5s")+`</par>`, "a: 0..2; b:; end: 2"),
		ex("nor for the later begins of the one that was due", `<par>`+choice("0-9", "1s", "0s;7s")+`</par>`, "a: 1..3; b:; end: 3"),
		ex("in a seq, when the first is due", choice("1-9", "2s", "3s"), "a: 2..4; b:; end: 4"),
		ex("the second keeps its own begin", choice("0-1", "2s", "3s"), "a:; b: 3..5; end: 5"),
		ex("in a seq, when the second is due", choice("1-9", "3s", "2s"), "a: 3..5; b:; end: 5"),
		ex("the second is not late", choice("0-1", "3s", "2s"), "a:; b: 2..4; end: 4"),
		ex("at once, if one has no delay", choice("1-9", "2s", "0s"), "a:; b: 0..2"),
		ex("at its turn, if the events in a seq differ", choice("1-9", onKey, "2s"), "a:; b: 2..4", key(1.5, "k")),
	})
}
