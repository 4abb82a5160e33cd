package signage_test

import "testing"

func TestGates(t *testing.T) {
	const filler = `<B dur="1h"/>`
	check(t, playlist, []example{
		{"a child with no begin begins with the excl", `<excl><A dur="2s"/></excl>`, "aa"},
		{"plays while its expr is true", classes(forEver, "pause", `<A dur="1h" expr="3-6"/>`, filler), "bbbaaabbbb"},
		{"plays once each time that it opens", `<excl><A dur="1s" expr="3-6"/></excl>`, "---a------"},
		{"is removed as it ends", `<excl><video id="a" src="1s" expr="3-6"/></excl>`, "---a------"},
		{"unless it says otherwise", `<excl><A dur="1s" fill="freeze" expr="3-6"/></excl>`, "---aaaaaaa"},
		{"repeats in a looping excl", classes(forEver, "stop", `<seq expr="3-6"><A dur="1s"/><C dur="1s"/></seq>`, filler), "bbbacabbbb"},
		{"may be on a link around it", `<excl><a href="x" expr="3-6"><A dur="1h"/></a></excl>`, "---aaa----"},
		{"begins when it is no longer deferred", `<excl><priorityClass><A begin="0" dur="3s"/></priorityClass><priorityClass><B dur="2s" expr="1-9"/></priorityClass></excl>`, "aaabb-----"},
		{"is no gate in a switch", `<excl><switch><A dur="1h" expr="0-3"/><B/></switch></excl>`, "aaaaaaaaaa"},
		{"is no gate with a begin", `<excl dur="1h"><A begin="1s" dur="1h" expr="0-3"/></excl>`, "-aaaaaaaaa"},
		{"counts from the present in a parent that began long ago", `<par><excl begin="wallclock(2011-01-01)"><A dur="1h" expr="3-6"/></excl></par>`, "---aaa----"},
	})
	check(t, plain, []example{{"not outside a playlist", `<excl dur="1h"><A dur="1h" expr="3-6"/></excl>`, "----------"}})
}

func TestIdleLoopMakesWay(t *testing.T) {
	over := func(items string) string {
		return classes(forEver, "pause", `<seq`+forEver+`>`+items+`</seq>`, `<B dur="1h"/>`)
	}
	check(t, playlist, []example{
		{"of windows", over(`<A dur="1s"` + daily(2, 4) + `/>`), "bbaabbbbbb"},
		{"of exprs", over(`<A dur="1s" expr="3-6"/>`), "bbbaaabbbb"},
		{"of both, nested", over(`<par><A dur="1s" expr="1-3"/></par><C dur="1s"` + daily(6, 8) + `/>`), "baabbbccbb"},
		{"of a window with an expr", over(`<A dur="1s" expr="3-9"` + daily(1, 5) + `/>`), "bbbaabbbbb"},
		{"but not with a plain item", over(`<A dur="1s" expr="3-6"/><C dur="1s"/>`), "cccacacccc"},
		{"nor with no sibling", `<excl><seq` + forEver + `><A dur="4s" expr="0-1"/></seq></excl>`, "aaaa------"},
	})
}
