package controls

import (
	"image"
	"math"
	"strings"
	"testing"
	"time"

	"smilplay/render"
)

func TestWaitsShowLate(t *testing.T) {
	for state, want := range map[State]string{Loading: "Loading…", Buffering: "Buffering…"} {
		r := newHarness(t, 320, 200, Options{})
		r.status.State = state
		r.refresh()
		r.wait(spinnerDelay - 1)
		if len(r.overlay.Layers) > 0 {
			t.Errorf("%s shows at once", want)
		}
		r.wait(1)
		r.expectTexts(want)
	}
}

func TestQuietLeavesThePictureBare(t *testing.T) {
	for _, state := range []State{Playing, Buffering, Ended} {
		r := newHarness(t, 320, 200, Options{Quiet: true})
		r.status.State, r.status.Notice, r.scene.Areas = state, new("Hello"), link(box(0, 0, 320, 200))
		r.do(func(c *Controls) { c.SetPosition(render.Point{X: 9, Y: 9}) })
		r.wait(time.Second)
		r.expectEmpty()
	}
}

func TestPlayRestartsAtTheEnd(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.status.State = Ended
	r.typeIn(" ")
	r.expect("to 0s; paused false")
}

func TestNoticeShowsOnce(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.status.Notice = new("Saved")
	r.refresh()
	r.expectTexts("Saved")
	r.wait(noticeTime)
	r.refresh()
	r.expectEmpty()
}

func TestPagesByKeyboard(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.status.State = Welcome
	r.refresh()
	r.pressKeys(Enter, Tab, Enter, Down, Down, Enter)
	r.expect("browse; demo; open /b.smil")
	r.expectTexts("B")

	r.status = Status{State: Failed, Problem: &Problem{File: "a.smil", Line: 3, Column: 2, Source: "<x>", Message: "bad"}}
	r.refresh()
	r.expectTexts("bad", "a.smil:3:2", "<x>", "^")
	r.pressKeys(Tab, Tab, Enter, Home)
	r.expect("home; home")

	r.status.State = Playing
	r.refresh()
	r.expectTexts("bad", "a.smil:3:2")
}

func TestDragScrollsAPanelWithoutClicking(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.typeIn("o")
	r.point("setting 2", 0.2)
	r.do((*Controls).Press)
	r.move(100, -300)
	r.do((*Controls).Release)
	r.expectTexts("Setting 8")
	r.expect("")
}

func TestExcerpt(t *testing.T) {
	for _, c := range []struct {
		source string
		column int
		want   string
	}{
		{"\t\t<é b>", 6, "<é |b>"}, {"  abc", 0, "|abc"}, {"abc", 99, "abc|"}, {"    abc", 2, "|   abc"},
		{"0123456789abcdefghij", 11, "…789|abc…"}, {"0123456789abcdefghij", 20, "…defghi|j"},
	} {
		before, after := (&Problem{Source: c.source, Column: c.column}).excerpt(8)
		if got := strings.ReplaceAll(before+"|"+after, "\u00a0", " "); got != c.want {
			t.Errorf("%q at %d: got %q, want %q", c.source, c.column, got, c.want)
		}
	}
}

func TestFocusRingFollowsTheShape(t *testing.T) {
	all := box(0, 0, 100, 100)
	for _, c := range []struct {
		area    render.Area
		on, off image.Point
	}{
		{render.Area{Bounds: box(10, 10, 80, 80)}, image.Pt(12, 12), image.Pt(50, 50)},
		{render.Area{Shape: render.Ellipse, Bounds: box(10, 10, 80, 80)}, image.Pt(10, 50), image.Pt(12, 12)},
		{render.Area{Shape: render.Polygon, Points: []render.Point{{}, {X: 90, Y: 90}, {Y: 90}}}, image.Pt(40, 40), image.Pt(80, 10)},
	} {
		r := newHarness(t, 100, 100, Options{})
		c.area.Clip, c.area.Focused = all, true
		absurd := render.Area{Shape: render.Polygon, Points: []render.Point{{X: math.NaN()}, {Y: 1e300}}, Clip: all, Focused: true}
		r.scene.Areas = []render.Area{absurd, c.area}
		r.refresh()
		r.expectEmpty()
		r.pressKeys(Tab)
		m := image.NewRGBA(all.Pixels())
		render.Paint(m, &render.Scene{Width: 100, Height: 100, Layers: r.overlay.Layers})
		if on, off := m.RGBAAt(c.on.X, c.on.Y), m.RGBAAt(c.off.X, c.off.Y); on.R != amber.nrgba().R || off.R != 0 {
			t.Errorf("shape %d: %v on the ring and %v off it", c.area.Shape, on, off)
		}
	}
}
