package timing

import "testing"

func embedding(t *testing.T, body string) *Graph {
	g, host := graphOf(planOf(t, smil1, body))
	host.embedded = map[string]*Plan{
		"two":  planOf(t, smil1, `<img id="a" src="i" dur="1s"/><img id="b" src="i" dur="2s"/>`),
		"loop": planOf(t, smil1, `<audio id="l" src="1s" repeat="indefinite"/>`),
	}
	return g
}

func TestEmbeddedPresentations(t *testing.T) {
	restart := step{2, func(g *Graph) { g.Navigate(idOf(g, "r"), g.PlanOf(g.Embedded(idOf(g, "r"))), nil) }}
	for _, e := range []example{
		{name: "lasts as long as its body", body: `<ref id="r" src="two"/>`, want: "r: 0..3; b: 1..3"},
		{name: "is clipped", body: `<ref id="r" src="two" clip-begin="npt=1.5s" clip-end="npt=2.5s"/>`, want: "r: 0..1; a:; b: 0..1"},
		{name: "repeats", body: `<ref id="r" src="two" repeat="2"/>`, want: "r: 0..6; a: 0..1 3..4"},
		{name: "plays twice at once", body: `<par><ref src="two"/><ref src="two" begin="5s"/></par>`, want: "a: 0..1 5..6"},
		{name: "may be endless", body: `<ref id="r" src="loop"/><audio src="1s"/>`, want: "r: 0..; end:"},
		{"follows its links alone", `<par><ref id="r" src="two"/><audio id="m" src="3s"/></par>`, "a: 0..1 2..3; r: 0..5; m: 0..3", []step{restart}},
	} {
		t.Run(e.name, func(t *testing.T) { expectRows(t, trace(embedding(t, e.body), e.steps...), e.want) })
	}
}

func TestFrozenPresentationHoldsItsLastPicture(t *testing.T) {
	g := embedding(t, `<par dur="9s"><ref src="two"/></par>`)
	g.Advance(sec(5))
	if showing(g) != "b@2" {
		t.Errorf("got %q", showing(g))
	}
}

// inside follows a link in the presentation that r plays.
func inside(at float64, id string) step {
	return step{at, func(g *Graph) {
		body := g.Embedded(idOf(g, "r"))
		g.Link(body, g.PlanOf(body).doc.IDs[id])
	}}
}

func TestLinksInAnEmbeddedPresentation(t *testing.T) {
	const pages = `<img id="a" src="i" dur="indefinite"/><img id="b" src="i" dur="indefinite"/><img id="c" src="i" dur="2s"/>`
	const menu = `<par dur="9s"><img id="a" src="i" dur="8s"/><img id="b" src="i" begin="indefinite" dur="1s"/></par>`
	for _, e := range []example{
		ex("forward", pages, "a: 1..2; b:; c: 2..4; r: 1..4; m: 0..20", inside(2, "c")),
		ex("back to what was jumped over", pages, "b: 3..5; c: 2..3 5..7; r: 1..7", inside(2, "c"), inside(3, "b"), inside(5, "c")),
		ex("begins without a seek", menu, "a: 1..9; b: 3..4; r: 1..10", inside(3, "b")),
		ex("a resolved begin survives a link back", menu, "a: 1..5 5..13; b: 3..4 7..8", inside(3, "b"), inside(5, "a")),
		ex("a begin with its parent does too", `<img id="a" src="i" dur="2s"/><excl><img id="b" src="i" dur="3s"/></excl>`,
			"b: 2..3 5..8", inside(2, "b"), inside(3, "a")),
	} {
		t.Run(e.name, func(t *testing.T) {
			g, host := graphOf(planOf(t, smil3, `<par><ref id="r" begin="1s" src="inner"/><audio id="m" src="20s"/></par>`))
			host.embedded = map[string]*Plan{"inner": planOf(t, smil3, e.body)}
			expectRows(t, trace(g, e.steps...), e.want)
		})
	}
}

func TestLengthOfAnEmbeddedPresentation(t *testing.T) {
	for _, e := range []example{
		ex("max", `<ref id="r" src="two" dur="9s" max="media"/>`, "r: 0..3"),
		ex("min", `<ref id="r" src="two" dur="1s" min="media"/>`, "r: 0..3"),
		ex("a negative offset", `<par><ref id="r" src="two" begin="2s"/><audio id="x" begin="r.end-4s" src="1s" fill="remove"/></par>`, "x: 1..2"),
		ex("part of a pass", `<ref id="r" src="two" repeatCount="0.5"/>`, "r: 0..1.5"),
	} {
		t.Run(e.name, func(t *testing.T) {
			g, host := graphOf(planOf(t, smil3, e.body))
			host.embedded = map[string]*Plan{"two": planOf(t, smil3, `<img src="i" dur="1s"/><audio src="2s"/>`)}
			expectRows(t, trace(g), e.want)
		})
	}
}
