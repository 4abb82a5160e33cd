package signage_test

import "testing"

func TestSeriesInADocument(t *testing.T) {
	inPar := func(children string) string { return `<par dur="1h">` + children + `</par>` }
	check(t, playlist, []example{
		{"counted", inPar(`<A begin="wallclock(R3/2026-03-02T09:00/PT2S)" dur="1s"/>`), "a-a-a-----"},
		{"only the latest past begin counts", inPar(`<seq begin="wallclock(R/2020-01-01T08:59:59/PT4S)"><A dur="2s"/><B dur="2s"/></seq>`), "abbaabbaab"},
		{"a seq of series plays as a par", `<seq><A begin="wallclock(R/2026-03-02T09:00:01/PT4S)" dur="1s"/><B begin="wallclock(R/2026-03-02T09:00/PT4S)" dur="1s"/></seq>`, "ba--ba--ba"},
		{"a seq waits for the next time", `<B dur="3s"/><A begin="wallclock(R/2026-03-02T09:00/PT5S)" dur="2s"/>`, "bbb--aa"},
		{"unless the last would still play", `<B dur="1s"/><A begin="wallclock(R/2026-03-02T09:00/PT5S)" dur="2s"/>`, "baa"},
	})
}

func TestWindows(t *testing.T) {
	const list = `><A dur="1s"/><B dur="1s"/></seq>`
	check(t, playlist, []example{
		{"opens and closes on time", `<par><A` + daily(2, 5) + `/></par>`, "--aaa-----"},
		{"starts at the elapsed offset", `<par><seq` + daily(-1, 4) + forEver + list + `</par>`, "baba------"},
		{"lasts all day if it closes as it opens", `<par><A` + daily(2, 2) + `/></par>`, "aaaaaaaaaa"},
		{"is waited for outside a loop", `<B dur="1s"/><A` + daily(3, 5) + `/>`, "b--aa"},
		{"is passed over in a loop while shut", `<seq` + forEver + `><C dur="1s"/><seq` + daily(3, 7) + list + `</seq>`, "cccabcaccc"},
		{"is shut at the time of its end", `<seq` + forEver + `><C dur="1s"/><seq` + daily(0, 1) + `><A dur="1s"/></seq></seq>`, "cccccccccc"},
		{"plays in each pass of a par of windows", `<par` + forEver + `><seq` + daily(-9, 5) + list + `</par>`, "ababa-----"},
		{"keeps its offset in such a par if it loops", `<par` + forEver + `><seq` + daily(-1, 5) + forEver + list + `</par>`, "babab-----"},
		{"plays once if a sibling holds that par up", `<par` + forEver + `><seq dur="indefinite"/><seq><A` + daily(2, 4) + `/></seq></par>`, "--aa------"},
		{"with no end, is open while it would play", `<seq` + forEver + `><B dur="1s"/><A dur="2s" begin="wallclock(R/2020-01-01T09:00:03/P1D)"/></seq>`, "bbbaabbbbb"},
		{"goes by the present in a parent that began long ago", `<par><par begin="wallclock(2011-01-01)"><seq` + forEver + `><A dur="1s"` + daily(2, 5) + `/></seq></par></par>`, "--aaa-----"},
		{"gives up its turn as a pause ends", classes(` dur="1h"`, "pause", `<A begin="2s" dur="5s"/>`, `<seq><B`+daily(0, 4)+`/><C dur="3s"/></seq>`), "bbaaaaaccc"},
		{"closes while its parent is paused", classes(` dur="1h"`, "pause", `<A begin="2s" dur="5s"/>`, `<par><B`+daily(0, 4)+`/></par>`), "bbaaaaa---"},
	})
}

func TestShutWindowDoesNotBegin(t *testing.T) {
	h := load(t, playlist, `<seq`+forEver+`><C dur="1s"/><A`+daily(0, 1)+`/></seq>`)
	h.Advance(second)
	expect(t, "begins, of the body, the seq and c twice", h.entered, 4)
}
