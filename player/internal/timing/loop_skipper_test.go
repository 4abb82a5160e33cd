package timing

import (
	"strings"
	"testing"
)

func TestWhichLoopsAreSkipped(t *testing.T) {
	loop := func(attributes string) string {
		return `<seq id="s" repeatCount="indefinite"><img id="a" dur="1s" src="i" ` + attributes + `/></seq>`
	}
	for _, c := range []struct {
		name, body string
		// want is how many of the 101 passes are played.
		want int
	}{
		{"a plain one", loop(""), 2},
		{"one with an expr", loop(`expr="0-999"`), 101},
		{"one that is a syncbase", loop("") + `<img begin="a.end" src="i"/>`, 101},
		{"one that raises a repeatEvent", loop("") + `<img begin="s.repeatEvent" src="i"/>`, 101},
	} {
		g, host := advanced(t, smil3, `<par>`+c.body+`</par>`, 100.5)
		expect(t, c.name, strings.Count(host.takeCalls(), "enter(a)"), c.want)
		expect(t, c.name+", since", sampleOf(t, g, "a").Since, sec(100))
	}
}

func TestSkippedLoopsEndAsPlayedOnes(t *testing.T) {
	const slides = `<img id="a" dur="1s" fill="freeze" src="i"/><img id="b" dur="1s" fill="freeze" src="i"/></seq>`
	checkStills(t, smil3, []still{
		{"by their count", `<par dur="999s"><seq repeatCount="50.25" fill="freeze">` + slides + `</par>`, 500, "a@0.5"},
		{"cut off within a pass", `<par dur="999s"><par dur="100.5s" fill="freeze"><seq repeatCount="indefinite">` + slides + `</par></par>`, 500, "a@0.5"},
		{"cut off between passes", `<par dur="999s"><par dur="100s" fill="freeze"><seq repeatCount="indefinite">` + slides + `</par></par>`, 500, "b@1"},
		{"with a transition that ends a fill", `<par dur="999s"><img id="f" dur="50s" fill="transition" src="i"/><seq repeatCount="indefinite">
			<img id="a" dur="2s" src="i"><transitionFilter type="fade" fill="remove"/></img></seq></par>`, 500.5, "a@0.5*"},
		{"nested", `<seq repeatCount="indefinite"><seq repeatCount="1000">` + slides + `<audio src="1s"/></seq>`, 2001*1000 + 501.5, "b@0.5*"},
	})
}

func TestSeekIntoTheGapOfASkippedLoop(t *testing.T) {
	const loop = `<seq begin="3s" dur="2s" repeat="99"><img id="a" src="i"/></seq>`
	checkStills(t, smil1, []still{{"in the gap", loop, 101, ""}, {"after it", loop, 104, "a@0"}})
}

func TestInputKeepsItsPassFromBeingCopied(t *testing.T) {
	g, _ := advanced(t, smil3, `<seq repeatCount="indefinite"><img id="a" dur="4s" end="activateEvent" src="i"/></seq>`, 1)
	click(0, "a").do(g)
	g.Advance(sec(403))
	g.Seek(sec(402))
	expect(t, "showing", showing(g), "a@1*")
}

func TestLoopSkipperTakesOnlyWhatMatches(t *testing.T) {
	tree := newElementTree(planOf(t, smil3, threeSlides))
	s := loopSkipper{skipped: []ID{1, 2, 3}}
	c := s.clone()
	isSecond := func(e *element) bool { return e.id == 2 }
	expect(t, "the match", s.take(&tree, isSecond), tree.at(2))
	expect(t, "no second match", s.take(&tree, isSecond), nil)
	expect(t, "the first", s.take(&tree, anyLoop), tree.at(1))
	expect(t, "the copy's first", c.take(&tree, anyLoop), tree.at(1))
}
