package timing

import "testing"

func TestSampleFields(t *testing.T) {
	const frozen = `<par dur="9s"><par begin="1s" fill="freeze"><video id="v" begin="1s" src="2s"/></par></par>`
	for _, c := range []struct {
		name, body string
		at         float64
		want       Sample
	}{
		{"playing", frozen, 2.5, Sample{Since: sec(2), Time: sec(0.5), Age: sec(0.5), Rate: 1, Steady: sec(1.5)}},
		{"frozen in a frozen parent", frozen, 7, Sample{Since: sec(2), Time: sec(2), Age: sec(5), Steady: Indefinite}},
		{"repeating", `<video id="v" src="2s" repeatCount="3"/>`, 4.5, Sample{Time: sec(0.5), Age: sec(4.5), Iteration: 2, Rate: 1, Steady: sec(1.5)}},
		{"repeating backwards", `<video id="v" src="2s" repeatCount="3" speed="-1"/>`, 0.5, Sample{Time: sec(1.5), Age: sec(0.5), Iteration: 2, Rate: -1, Steady: sec(1.5)}},
		{"free to slip", `<video id="v" src="2s" syncBehavior="canSlip"/>`, 0, Sample{Rate: 1, Steady: sec(2), CanSlip: true}},
	} {
		g, _ := advanced(t, smil3, c.body, c.at)
		c.want.ID, c.want.Duration, c.want.Left = idOf(g, "v"), sec(2), Unresolved
		c.want.SoundLeft, c.want.UntilTransition = Unresolved, Unresolved
		expect(t, c.name, sampleOf(t, g, "v"), c.want)
	}
}
