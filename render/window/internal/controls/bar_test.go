package controls

import (
	"testing"
	"time"

	"smilplay/render"
)

func link(r render.Rect) []render.Area {
	return []render.Area{{Bounds: r, Clip: r, Clickable: true, Title: "Next"}}
}

func TestBarFadesAndThenCostsNothing(t *testing.T) {
	r := newHarness(t, 640, 480, Options{})
	r.fullscreen = true
	r.expectEmpty()
	r.showBar()
	r.expectTexts("0:30", "1:40", "Two")
	if r.overlay.Cursor == NoCursor {
		t.Error("no cursor while the bar shows")
	}
	r.wait(barHideDelay)
	r.expectEmpty()
	if r.overlay.Cursor != NoCursor {
		t.Error("the cursor outlasts the bar")
	}
}

func TestBarGivesWayOnlyToALink(t *testing.T) {
	r := newHarness(t, 640, 480, Options{})
	r.showBar()
	r.move(320, 445)
	r.wait(time.Minute)
	r.expectTexts("0:30")

	r.scene.Areas = link(box(300, 430, 50, 30))
	r.move(321, 445)
	r.wait(2 * barHideDelay)
	r.move(322, 446)
	r.wait(time.Second)
	r.expectTexts("Next")
	r.click()
	r.expect("press; release")
}

func TestScrubbing(t *testing.T) {
	r := newHarness(t, 640, 480, Options{})
	r.showBar()
	r.point("seek", 0.5)
	r.expectTexts("0:50", "Two")
	r.do((*Controls).Press)
	r.move(9999, 0)
	r.move(9998, 0)
	r.wait(time.Minute)
	r.expectTexts("1:40", "Three")
	r.move(-5, 0)
	r.do((*Controls).Release)
	r.expect("to 50s; to 1m40s; to 0s")
}

func TestBarShowsOnlyWhatIsKnown(t *testing.T) {
	for want, o := range map[[2]string]*Outline{
		{"–:––", "Measuring… · Title"}:   nil,
		{"∞", "Endless · Title"}:         {Length: time.Hour, Endless: true},
		{"~1:00", "Interactive · Title"}: {Length: time.Minute, Interactive: true},
		{"1:00:01", "Title"}:             {Length: 3601 * time.Second},
	} {
		r := newHarness(t, 640, 480, Options{})
		r.outline = o
		r.showBar()
		r.expectTexts(want[:]...)
	}
}

func TestButtonsFitAtAnyWidth(t *testing.T) {
	for width := 160; width < 1000; width += 37 {
		r := newHarness(t, width, 90+width/2, Options{})
		r.status.CanGoBack = true
		r.showBar()
		for i, a := range r.controls.widgets[1:] {
			if a.hit != a.bounds {
				t.Errorf("at %d, %s is cut", width, a.id)
			}
			for _, b := range r.controls.widgets[i+2:] {
				if !inset(a.hit, 0.01, 0.01).Intersect(b.hit).Empty() {
					t.Errorf("at %d, %s overlaps %s", width, a.id, b.id)
				}
			}
		}
		for _, id := range []string{"Pause (Space)", "Back (Backspace)", "Fullscreen (F)"} {
			r.point(id, 0.5)
			r.click()
		}
		r.expect("paused true; back; fullscreen true")
	}
}

func TestDoubleClick(t *testing.T) {
	const two = "press; release; press; "
	for _, c := range []struct {
		areas []render.Area
		gap   time.Duration
		want  string
	}{
		{nil, 100 * time.Millisecond, two + "fullscreen true; release"},
		{nil, time.Second, two + "release"},
		{link(box(0, 0, 99, 99)), 100 * time.Millisecond, two + "release"},
	} {
		r := newHarness(t, 640, 480, Options{})
		r.scene.Areas = c.areas
		r.move(50, 50)
		r.click()
		r.scene.Areas = nil
		r.wait(c.gap)
		r.click()
		r.expect(c.want)
	}
}

func TestTapShowsTheBarForAWhile(t *testing.T) {
	r := newHarness(t, 640, 480, Options{})
	r.move(320, 445)
	r.click()
	r.do((*Controls).EndTouch)
	r.expect("press; release")
	r.wait(time.Second)
	r.expectTexts("0:30")
	r.wait(barHideDelay)
	r.expectEmpty()
}
