package timing

import "testing"

func TestMinAndMax(t *testing.T) {
	check(t, smil3, []example{
		ex("min over max, of a long element", `<img min="5s" max="3s" dur="9s" src="i"/>`, "end: 9"),
		ex("min over max, of a short element", `<img min="5s" max="3s" dur="1s" src="i"/>`, "end: 1"),
		ex("min equal to max", `<img min="3s" max="3s" dur="9s" src="i"/>`, "end: 3"),
		ex("the media over max", `<audio min="media" max="3s" dur="9s" src="5s"/>`, "end: 9"),
		ex("min of the media", `<audio min="media" dur="1s" src="5s"/>`, "end: 5"),
		ex("max of the media", `<audio max="media" dur="9s" src="5s"/>`, "end: 5"),
		ex("max of a still", `<img max="media" dur="9s" src="i"/>`, "end: 9"),
		ex("both count from the begin", `<img begin="2s" min="3s" dur="1s" src="i"/><img begin="2s" max="3s" dur="9s" src="i"/>`, "end: 10"),
	})
}

func TestPassesOfDifferentLengths(t *testing.T) {
	check(t, smil3, []example{
		ex("a part of a pass goes by the pass before", `<seq repeatCount="1.5"><img id="a" end="activateEvent" src="i"/></seq>`, "a: 0..4 4..6; end: 6", click(4, "a")),
		ex("an empty pass ends the repeats", `<seq repeatCount="3"><img id="a" src="i"/></seq>`, "a: 0..0; end: 0"),
		ex("unless State may change the next", `<seq repeatCount="3"><img id="a" dur="0s" expr="0-9" src="i"/></seq>`, "a: 0..0 0..0 0..0"),
		ex("which is tried only so often", `<seq repeatCount="indefinite"><img expr="8-9" src="i"/></seq><audio src="1s"/>`, "end: 1"),
	})
}

func TestDefaultDurations(t *testing.T) {
	check(t, smil3, []example{
		ex("an animation lasts as long as its parent", `<img dur="3s" src="i"><set id="a" attributeName="left" to="1"/></img>`, "a: 0..3"),
		ex("a transitionFilter lasts a second", `<img dur="3s" src="i"><transitionFilter id="f" type="fade" fill="remove"/></img>`, "f: 0..1"),
	})
}

func TestWhatMinHidesStaysHidden(t *testing.T) {
	const hidden = `<img id="a" dur="1s" min="5s" src="i"/>`
	checkStills(t, smil3, []still{
		{"when its parent freezes", `<par dur="9s"><par dur="2s" fill="freeze">` + hidden + `</par></par>`, 3, ""},
		{"after the end", hidden, 9, ""},
		{"inside a container, after the end", `<par dur="1s" min="5s"><img id="a" src="i"/></par>`, 9, ""},
		{"until it restarts", `<par><img id="a" begin="0;3" dur="1s" min="5s" src="i"/></par>`, 3.5, "a@0.5*"},
	})
}
