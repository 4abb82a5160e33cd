package stage

import (
	"smilplay/player/internal/timing"
)

// Overlaps goes by regions as written, whatever is animated.
func (sc *screen) Overlaps(a, b timing.ID) bool {
	doc, under := sc.locate(a)
	_, over := sc.locate(b)
	if t := over.Transitions; t != nil && t.In != nil && t.In.Screen || doc.Layout.SameRegion(under, over) {
		return true
	}
	canvas := sc.stage.catalog.Canvas(sc.stage.ctx, doc)
	return doc.Layout.Overlap(canvas, under, over)
}
