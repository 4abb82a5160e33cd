package timing

import "testing"

func TestRunawayGuard(t *testing.T) {
	const limit = 10
	for _, c := range []struct {
		name       string
		every      Time
		playsAgain bool
		// want is the number of the first milestone that exceeds the limit, or 0.
		want int
	}{
		{"repeats at one instant", 0, true, limit + 1},
		{"other milestones at one instant", 0, false, 2*limit + 1},
		{"repeats that take their time", runawayWindow / 5, true, 0},
	} {
		var guard runawayGuard
		got := 0
		for n := 1; n <= 100 && got == 0; n++ {
			if guard.exceeded(Time(n)*c.every, limit, c.playsAgain) {
				got = n
			}
		}
		expect(t, c.name, got, c.want)
	}
}

func TestRunawayLoopIsStoppedAlone(t *testing.T) {
	g, host := advanced(t, smil3, `<par dur="9s"><img src="i" begin="0;a.end" id="a" dur="0.000000001s"/>
		<img id="b" begin="0;0.01" dur="5s" src="i"/></par>`, 1)
	expect(t, "reports", host.runaways, 1)
	expect(t, "showing", showing(g), "b@0.99*")
}
