package controls

import (
	"fmt"
	"math"
	"testing"
	"time"
)

func manyIntervals(tracks int) *Outline {
	o := &Outline{Length: 100 * time.Second}
	for i := range 100_000 {
		at := time.Duration(i) * time.Millisecond
		o.Intervals = append(o.Intervals, Interval{Track: i % tracks, Label: fmt.Sprint("img ", i%tracks), Begin: at, End: at + time.Millisecond})
	}
	return o
}

func TestTimelineDrawsOnlyWhatShows(t *testing.T) {
	for tracks, playing := range map[int]string{1: "img 0", 7: "img 5", 100_000: "img 30000"} {
		r := newHarness(t, 640, 480, Options{})
		r.outline = manyIntervals(tracks)
		r.typeIn("t")
		r.expectTexts(playing)
		if n := len(r.overlay.Layers); n > 2500 {
			t.Errorf("%d tracks take %d layers", tracks, n)
		}
	}
}

func TestTimelineSeeksZoomsAndScrolls(t *testing.T) {
	r := newHarness(t, 640, 480, Options{})
	r.outline = manyIntervals(100_000)
	r.typeIn("t")
	r.point("intervals", 0.999)
	r.click()
	r.typeIn("+")
	r.click()
	r.expect("to 1m40s; to 50s")
	r.do(func(c *Controls) { c.Wheel(0, 1e6) })
	r.expectTexts("img 0")
}

func TestTimelineOfOddOutlines(t *testing.T) {
	for _, o := range []*Outline{
		nil, {}, {Endless: true},
		{Length: math.MaxInt64, Intervals: []Interval{{End: math.MaxInt64, Removed: math.MaxInt64}}},
	} {
		r := newHarness(t, 160, 90, Options{})
		r.outline = o
		r.typeIn("t+-")
		r.point("Close the timeline (T)", 0.5)
		r.click()
		r.move(1, 1)
		r.wait(time.Minute)
		r.expectEmpty()
	}
}

func BenchmarkTimeline(b *testing.B) {
	r := newHarness(nil, 1280, 720, Options{})
	r.outline = manyIntervals(20)
	r.typeIn("t")
	for b.Loop() {
		r.refresh()
	}
}
