package timing

import (
	"math"
	"testing"
)

func TestTimeManipulations(t *testing.T) {
	const two = `<img id="a" dur="1s" src="i"/><img id="b" dur="2s" src="i"/>`
	check(t, smil3, []example{
		ex("speed and repeats", `<video dur="10s" repeatCount="2" speed="2" src="99s"/>`, "end: 10"),
		ex("speed cascades", `<par speed="2"><video id="v" begin="2s" dur="9s" speed="0.75" src="99s"/></par>`, "v: 1..7"),
		ex("offsets take only the parent's speed", `<par speed="2"><img id="f" dur="30s" src="i"/><video id="v" begin="2s" dur="9s" speed="0.75" repeatCount="4" end="f.end+6s" src="99s"/></par>`, "f: 0..15; v: 1..18"),
		ex("syncbases cross speeds", `<par><seq speed="4">`+two+`</seq><par speed="0.5"><img id="c" begin="b.end" dur="1s" src="i"/></par></par>`, "c: 0.75..2.75"),
		ex("autoReverse doubles the simple duration", `<video dur="5s" autoReverse="true" repeatCount="3" src="9s"/>`, "end: 30"),
		ex("a seq backwards", `<seq speed="-1">`+two+`</seq>`, "b: 0..2; a: 2..3; end: 3"),
		ex("a seq backwards, from part of a pass", `<seq speed="-2" repeatDur="5s">`+two+`</seq>`, "b: 0..0.5 1..2; a: 0.5..1 2..2.5"),
		ex("a seq there and back", `<seq autoReverse="true" repeatCount="2">`+two+`</seq>`, "a: 0..1 5..6 6..7 11..12; end: 12"),
		ex("backwards twice", `<par speed="-1"><seq speed="-1">`+two+`</seq></par>`, "a: 0..1; b: 1..3"),
		ex("backwards raises events", `<par><seq speed="-1">`+two+`</seq><img id="c" begin="a.beginEvent" dur="5s" src="i"/></par>`, "c: 2..7"),
		ex("backwards needs an end", `<video id="v" speed="-1" dur="indefinite" src="9s"/>`, "v: 0..0"),
		ex("acceleration delays children", `<seq accelerate="1"><img id="a" dur="1s" src="i"/><img dur="3s" src="i"/></seq>`, "a: 0..2; end: 4"),
	})
	checkStills(t, smil3, []still{
		{"backwards", `<video id="v" speed="-2" src="8s"/>`, 1, "v@6*"},
		{"frozen at the start", `<par dur="9s"><video id="v" speed="-2" src="8s"/></par>`, 5, "v@0"},
		{"on the way back", `<video id="v" autoReverse="true" src="4s"/>`, 5, "v@3*"},
		{"frozen at the turn", `<par dur="99s"><video id="v" dur="5s" autoReverse="true" repeatDur="15s" fill="freeze" src="9s"/></par>`, 20, "v@5"},
		{"accelerating", `<video id="v" dur="8s" accelerate="0.25" decelerate="0.25" src="9s"/>`, 1.5, "v@0.75*"},
		{"decelerating", `<video id="v" dur="8s" accelerate="0.25" decelerate="0.25" src="9s"/>`, 6.5, "v@7.25*"},
		{"in a container going backwards", `<seq speed="-1"><video id="v" src="4s"/><video src="1s"/></seq>`, 2, "v@3*"},
		{"fill comes first backwards", `<par speed="-1" dur="9s"><video id="v" src="4s"/></par>`, 2, "v@4"},
	})
}

func TestMediaFollowTheCascadedRate(t *testing.T) {
	g, _ := graphOf(planOf(t, smil3, `<par speed="-2"><video speed="1.5" src="9s" repeatCount="2"/></par>`))
	g.Advance(sec(1))
	if s := g.Samples(nil)[0]; s.Rate != -3 || s.Time != sec(6) || math.Abs(float64(s.Steady-sec(2))) > 2 {
		t.Errorf("got %+v", s)
	}
}

func TestReversedChildrenCountFromTheirContainer(t *testing.T) {
	g, _ := advanced(t, smil3, `<seq begin="2s" speed="-1"><video id="v" src="4s"/></seq>`, 3)
	expect(t, "since", sampleOf(t, g, "v").Since, sec(2))
}

func TestMinAndMaxScaleWithSpeed(t *testing.T) {
	clip := func(attributes string) string { return `<audio id="a" src="2s" ` + attributes + `/>` }
	check(t, smil3, []example{
		ex("min", clip(`speed="2" min="6s"`), "a: 0..3"),
		ex("max", clip(`speed="0.5" max="1s"`), "a: 0..2"),
		ex("max of the media", clip(`speed="2" repeatCount="3" max="media"`), "a: 0..1"),
		ex("max gives an endless loop an end to play back from", clip(`speed="-2" repeatCount="indefinite" max="5s"`), "a: 0..2.5"),
	})
	checkStills(t, smil3, []still{
		{"backwards from max", clip(`speed="-1" max="1.5s"`), 0.5, "a@1*"},
		{"backwards from min", clip(`speed="-1" repeatCount="2" end="1s" min="1.5s"`), 0.5, "a@1*"},
	})
}
