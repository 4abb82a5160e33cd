package timing

import (
	"strings"
	"testing"
)

func TestLongShowMeasuresOnlyWhatBegins(t *testing.T) {
	for name, body := range map[string]string{
		"seq": strings.Repeat(`<video src="5s"/>`, 1000),
		"par": `<par><video src="5s"/>` + strings.Repeat(`<video begin="9s" src="5s"/>`, 1000) + `</par>`,
	} {
		g, host := graphOf(planOf(t, smil1, body))
		g.Advance(sec(1))
		if host.probes != 1 {
			t.Errorf("%s: %d objects were measured", name, host.probes)
		}
	}
}

func BenchmarkSlideShow(b *testing.B) {
	plan := planOf(b, smil1, strings.Repeat(`<par><img src="i"/><audio src="5s"/></par>`, 10_000))
	for b.Loop() {
		g, _ := graphOf(plan)
		g.Advance(sec(50_000))
	}
}
