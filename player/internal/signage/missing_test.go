package signage_test

import (
	"testing"

	"smilplay/player/internal/timing"
)

func TestWhatAnItemDoesWithoutItsContent(t *testing.T) {
	const item, zone = `<video id="x" src="missing"/>`, `<seq` + forEver + `><B dur="1s"/></seq>`
	for body, want := range map[string]string{
		item + `<A/>`: "gives way",
		`<A/>` + item: "gives way",
		`<seq` + forEver + `><par>` + item + `<A/></par></seq>`: "gives way",
		`<excl>` + item + zone + `</excl>`:                      "gives way",
		`<par>` + zone + `<seq>` + item + `<A/></seq></par>`:    "gives way",
		`<par>` + zone + `<seq><A/>` + item + `</seq></par>`:    "waits",
		`<par>` + zone + item + `</par>`:                        "waits",
		`<video id="x" src="missing"` + forEver + `/><A/>`:      "waits",
		`<par>` + zone + item + `<A begin="x.end"/></par>`:      "ends",
		`<par>` + item + `<A dur="9s"/></par>`:                  "ends",
	} {
		h := load(t, playlist, body)
		var id timing.ID
		for h.Element(id).ID != "x" {
			id++
		}
		h.Advance(7 * second)
		got := "ends"
		if h.GivesWay(id) {
			got = "gives way"
		} else if h.IsActive(id) {
			got = "waits"
		}
		if got != want {
			t.Errorf("%s: it %s, want %s", body, got, want)
		}
	}
}
