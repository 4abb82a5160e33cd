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
		ex("at its turn, if the begins in a seq differ", choice("1-9", "2s", "0s"), "a:; b: 0..2"),
	})
}
