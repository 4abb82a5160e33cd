package timing

import (
	"fmt"
	"strings"
	"testing"
)

func TestSeeksGoOnFromCheckpoints(t *testing.T) {
	const slides = 3 * minCheckpointGap
	var body strings.Builder
	for i := range slides {
		fmt.Fprintf(&body, `<img id="s%d" begin="%[1]ds" dur="1s" src="i"/>`, i)
	}
	g, host := advanced(t, smil3, "<par>"+body.String()+"</par>", 0)
	cloneOf(g).PrepareSeeks()
	entered := 0
	host.onEnter = func(ID) { entered++ }
	for _, to := range []int{2*minCheckpointGap + 5, minCheckpointGap + 3, 0} {
		entered = 0
		g.Seek(sec(float64(to)))
		expect(t, "showing", showing(g), fmt.Sprintf("s%d@0*", to))
		expect(t, "elements begun", entered, to%minCheckpointGap)
	}
}

func TestNoCheckpointsWhereRunsMayDiffer(t *testing.T) {
	for _, odd := range []string{`<img expr="1-2" src="i"/>`, `<img begin="wallclock(10:00)" src="i"/>`, `<ref src="inner"/>`} {
		g, host := graphOf(planOf(t, smil3, odd+threeSlides))
		host.embedded = map[string]*Plan{"inner": planOf(t, smil3, threeSlides)}
		g.makeCheckpoints(1)
		expect(t, odd, len(g.tree.outermost().checkpoints.graphs), 0)
	}
}
