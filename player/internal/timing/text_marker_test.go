package timing

import "testing"

func TestTextMarkers(t *testing.T) {
	const gong = `<audio id="g" begin="1s; 4s" src="1s"/>`
	check(t, smil3, []example{
		{name: "an event counts only after the marker before", want: "a: 2..2; b: 4..4; c: 5..5; t: 0..5",
			body: `<par><smilText id="t"><tev id="a" next="2s"/><clear id="b" begin="g.beginEvent"/><tev id="c" next="1s"/></smilText>` + gong + `</par>`},
		{name: "a clock value counts from the text's begin, and is never early", want: "a: 4..4; b: 4..4; c: 8..8",
			body: `<par><smilText begin="2s"><tev id="a" begin="g.beginEvent"/><tev id="b" begin="1s"/><tev id="c" begin="6s"/></smilText>` + gong + `</par>`},
		{name: "the earliest of a list", want: "a: 1.5..1.5; b: 3..3",
			body: `<par><smilText><tev id="a" begin="3s; g.beginEvent+0.5s"/><tev id="b" begin="3s; g.beginEvent"/></smilText>` + gong + `</par>`},
		{name: "each pass starts afresh", want: "a: 1..1 4..4; d: 1..2 4..5",
			body: `<par><smilText dur="3s" repeatCount="2"><tev id="a" begin="g.beginEvent"/></smilText><audio id="d" begin="a.tevEvent" dur="1s" src="1s"/>` + gong + `</par>`},
		{name: "one event moves on by one marker", want: "a: 1..1; b: 4..4",
			body: `<par><smilText><tev id="a" begin="g.beginEvent"/><tev id="b" begin="g.beginEvent"/></smilText>` + gong + `</par>`},
	})
}
