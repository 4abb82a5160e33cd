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
