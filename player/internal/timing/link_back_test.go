package timing

import "testing"

func TestLinkBackToWhatWasPassedOver(t *testing.T) {
	page := func(id, attributes string) string { return `<img id="` + id + `" src="i" ` + attributes + `/>` }
	a, b, c := page("a", `dur="indefinite"`), page("b", `dur="indefinite"`), page("c", `dur="indefinite"`)
	there := []step{link(1, "c"), link(2, "b")}
	check(t, smil3, []example{
		{"an open-ended page", a + b + c, "b: 2..; c: 1..2", there},
		{"a page that waited for its begin", a + page("b", `begin="indefinite" dur="3s"`) + c, "b: 2..5; c: 1..2 5..", there},
		{"a page of a chapter", `<seq>` + a + b + `</seq>` + c, "b: 2..", there},
		{"what begins after an empty element in a page", a + `<seq dur="indefinite"><par/>` + b + `</seq>` + c, "b: 2..", there},
		{"a page that is still locked", a + page("b", `expr="50-60"`) + c, "b:; c: 1..", there},
	})
}

func TestEndEventsOfASeekBearTheTimeBeforeIt(t *testing.T) {
	body := open(`<seq><audio id="a" src="2s"/><audio id="b" src="2s"/><audio id="c" src="9s"/></seq>
		<img id="x" begin="a.endEvent" dur="5s" src="i"/><img id="y" begin="c.endEvent" dur="1s" src="i"/>`)
	check(t, smil3, []example{
		ex("forwards", body, "x: 1..3", link(1, "c")),
		ex("backwards", body, "y: 8..9 16..17", link(5, "b")),
	})
}

func TestLinkEndsWhatHasInterruptedItsTarget(t *testing.T) {
	body := func(peers, menu string) string {
		return `<excl><priorityClass peers="` + peers + `"><seq begin="1s"><audio src="3s"/><audio id="b" src="3s"/></seq>
			<img id="menu" src="i" ` + menu + `/></priorityClass></excl>`
	}
	check(t, smil3, []example{
		ex("paused", body("pause", `begin="2s" dur="indefinite"`), "menu: 2..3; b: 3..6", link(3, "b")),
		ex("stopped", body("stop", `begin="accesskey(m)" dur="indefinite"`), "menu: 2..3; b: 3..6", key(2, "m"), link(3, "b")),
		ex("deferred", body("defer", `begin="0s" dur="indefinite"`), "menu: 0..3; b: 3..6", link(3, "b")),
	})
}
