package signage_test

import "testing"

func TestComingBack(t *testing.T) {
	const list = `<seq><B dur="1s"/><C dur="2s"/></seq>`
	check(t, playlist, []example{
		{"after a stop, from its start", classes(forEver, "stop", `<A`+daily(2, 4)+`/>`, list), "bcaabccbcc"},
		{"after a pause, where it was", classes(forEver, "pause", `<A`+daily(2, 4)+`/>`, list), "bcaacbccbc"},
		{"after being refused", classes(forEver, "stop", `<A`+daily(-1, 2)+`/>`, list), "aabccbccbc"},
		{"not in an excl that does not loop", classes("", "stop", `<A`+daily(2, 4)+`/>`, list), "bcaa------"},
		{"a refused gate tries again", classes("", "stop", `<A begin="0" dur="3s"/>`, `<B dur="2s" expr="1-9"/>`), "aaabb-----"},
		{"a list in a window repeats", classes(forEver, "stop", `<seq`+daily(2, 5)+`><A dur="1s"/><D dur="1s"/></seq>`, list), "bcadabccbc"},
	})
}
