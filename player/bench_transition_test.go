package player

import (
	"strings"
	"testing"
	"time"
)

// BenchmarkHugeTransitions times the frames of one slide with a transOut, late in a
// document. They include the copy of the graph that finds when the slide goes.
func BenchmarkHugeTransitions(b *testing.B) {
	const slides, framesEach = 100, 30
	eachShape(b, func(b *testing.B, s shape) {
		var body strings.Builder
		for i := range hugeDocument / s.each {
			body.WriteString(strings.ReplaceAll(s.item(i, "red.png"), "<img ", `<img transOut="fade" `))
		}
		path := writeMain(b, page(smil3, `<transition xml:id="fade" type="fade" dur="0.5s"/>`, s.open+body.String()+s.close))
		start := openPath(b, path).newStage(b.Context())
		start.Advance(s.late(hugeDocument))
		var frames cost
		for b.Loop() {
			stage, composer := start.Clone(b.Context()), stillComposer()
			frames.add(func() {
				for range slides * framesEach {
					stage.Advance(stage.Now() + time.Second/framesEach)
					stage.Frame(composer)
				}
			})
		}
		b.ReportMetric(frames.ms/slides/float64(b.N), "ms/slide")
	})
}
