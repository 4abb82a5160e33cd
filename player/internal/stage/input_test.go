package stage

import (
	"testing"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/render"
)

func TestUserEvents(t *testing.T) {
	x := brush("x", "l", `dur="9s"`)
	bounds := marks("a", "x.inBoundsEvent") + marks("b", "x.outOfBoundsEvent")
	focus := marks("a", "x.focusInEvent") + marks("b", "x.focusOutEvent")
	clicks := marks("a", "x.activateEvent") + marks("b", "y.activateEvent")
	for _, c := range []struct {
		name, body string
		script     []Input
		a, b       string
	}{
		{"a click hits the front", x + brush("y", "l", `dur="9s"`) + clicks, []Input{clickAt(1, left), clickAt(3, right)}, "", "1..2"},
		{"an area and its media", `<img id="x" src="red.png" dur="9s"><area id="y"/></img>` + clicks, []Input{clickAt(1, left)}, "1..2", "1..2"},
		{"a link and its media", `<a id="y" href="mailto:a@localhost" show="new">` + x + `</a>` + clicks, []Input{clickAt(1, left)}, "1..2", "1..2"},
		{"an embedder", `<ref id="x" src="inner.smil"/>` + marks("a", "x.activateEvent"), []Input{clickAt(1, left)}, "1..2", ""},
		{"bounds under a cover", x + brush("y", "l", `dur="9s"`) + bounds, []Input{moveAt(1, left), moveAt(2.5, left+1), moveAt(4, right)}, "1..2", "4..5"},
		{"bounds by a click", x + bounds, []Input{clickAt(1, left)}, "1..2", "9..10"},
		{"bounds of a link", `<a id="x" href="#a">` + brush("y", "l", `dur="9s"`) + `</a>` + bounds, []Input{moveAt(1, left)}, "1..2", "9..10"},
		{"bounds under a still pointer", brush("x", "l", `begin="2s" dur="3s"`) + bounds, []Input{moveAt(1, left)}, "2..3", "5..6"},
		{"bounds of what a key brings", brush("x", "l", `begin="accesskey(k)" dur="3s"`) + bounds, []Input{moveAt(1, left), keyAt(2, 'k')}, "2..3", "5..6"},
		{"bounds of what bounds bring", brush("y", "l", `dur="9s"`) + brush("x", "l", `begin="y.inBoundsEvent" dur="3s"`) + bounds, []Input{moveAt(1, left)}, "1..2", "4..5"},
		{"bounds of what moves", x + `<animate targetElement="x" attributeName="left" from="0" to="100" dur="10s"/>` + bounds, []Input{moveAt(1, 49.9)}, "1..2", "5..6"},
		{"focus", x + focus, []Input{clickAt(1, left), clickAt(3, left), clickAt(5, right)}, "1..2", "5..6"},
		{"focus goes with the media", x + focus, []Input{clickAt(1, left)}, "1..2", "9..10"},
		{"focusIn comes before activate", x + `<excl dur="9s">` + marks("b", "x.activateEvent") + marks("a", "x.focusInEvent") + `</excl>`, []Input{clickAt(1, left)}, "1..1", "1..2"},
		{"a key", marks("a", "accesskey(k)"), []Input{keyAt(1, 'j'), keyAt(3, 'k')}, "3..4", ""},
		{"a link's key, in either case", `<a id="y" href="#a" accesskey="k">` + x + `</a>` + marks("a", "indefinite") + marks("b", "y.activateEvent"),
			[]Input{keyAt(1, 'K')}, "1..2", "1..2"},
		{"the link that has been active longest", `<a href="#a" accesskey="k">` + brush("y", "r", `begin="0.5s" dur="9s"`) + `</a><a href="#b" accesskey="k">` + x + `</a>` +
			marks("a", "indefinite") + marks("b", "indefinite"), []Input{keyAt(1, 'k')}, "", "1..2"},
		{"the link that is written first", `<a href="#a" accesskey="k">` + brush("y", "r", `dur="9s"`) + `</a><a href="#b" accesskey="k">` + x + `</a>` +
			marks("a", "indefinite") + marks("b", "indefinite"), []Input{keyAt(1, 'k')}, "1..2", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			content := files{"main.smil": document(`<par dur="12s">` + c.body + `</par>`), "inner.smil": document(brush("in", "l", `dur="9s"`))}
			f := playFiles(t, content, Settings{Script: c.script}).to(20)
			f.expectRows("a", c.a)
			f.expectRows("b", c.b)
			f.expectProblems("")
		})
	}
}

func TestEventsThatCauseEachOtherDoNotHoldTimeUp(t *testing.T) {
	f := play(t, `<par dur="9s">`+brush("x", "l", `begin="0;x.outOfBoundsEvent" end="x.inBoundsEvent" dur="9s"`)+`</par>`, moveAt(1, left))
	expect(t, "now", f.to(2).Now(), seconds(2))

	var rounds eventRounds
	allowed := 0
	for range 99 {
		if rounds.allow(0) {
			allowed++
		}
	}
	expect(t, "rounds in one instant", allowed, 16)
	expect(t, "a round in the next", rounds.allow(1), true)
}

func TestUsesKey(t *testing.T) {
	f := play(t, `<par dur="9s"><a href="#b" accesskey="j">`+brush("a", "l", `dur="2s"`)+`</a>`+marks("b", "accesskey(k)")+`</par>`)
	uses := func(key rune) [2]bool {
		used, navigates := f.UsesKey(key)
		return [2]bool{used, navigates}
	}
	expect(t, "a link's", uses('j'), [2]bool{true, true})
	expect(t, "an event's", uses('k'), [2]bool{true, false})
	expect(t, "nobody's", uses('z'), [2]bool{})
	f.to(3).Key('k')
	expect(t, "that of a link that has ended", uses('j'), [2]bool{})
	f.expectRows("b", "3..")
}

func TestWhatIsClickable(t *testing.T) {
	f := play(t, `<par dur="9s"><a id="y">`+brush("a", "l", "")+`</a>`+brush("b", "r", "")+marks("c", "y.activateEvent")+`</par>`)
	areas := f.frame().Scene.Areas
	expect(t, "clickable", [2]bool{areas[0].Clickable, areas[1].Clickable}, [2]bool{true, false})
	expect(t, "it navigates", f.Navigates(f.owner("a")), false)
}

func TestPointerMatters(t *testing.T) {
	f := play(t, `<par dur="9s">`+brush("x", "l", `begin="2s" dur="3s"`)+marks("a", "x.inBoundsEvent")+`</par>`)
	matters := func(x, until float64) bool {
		return f.Clone(t.Context()).PointerMatters(smil.Some(render.Point{X: x, Y: 5}), seconds(until))
	}
	expect(t, "watched", f.WatchesPointer(), true)
	expect(t, "before the element begins", matters(left, 1.9), false)
	expect(t, "when it does", matters(left, 2), true)
	expect(t, "beside it", matters(right, 9), false)
	f.to(3).SetPointer(smil.Some(render.Point{X: left, Y: 5}))
	f.to(9).expectRows("a", "3..4")
	expect(t, "watched with no bounds events", play(t, threeSlides()).WatchesPointer(), false)
}

func TestTabOrder(t *testing.T) {
	link := func(attributes, content string) string { return `<a href="#a" ` + attributes + `>` + content + `</a>` }
	f := play(t, `<par dur="9s">`+link("", brush("a", "l", ""))+link(`tabindex="2"`, brush("b", "l", ""))+brush("c", "l", `tabindex="1" end="focusInEvent+5s"`)+
		link(`tabindex="-1"`, brush("negative", "l", ""))+brush("plain", "l", "")+link("", brush("later", "l", `begin="5s"`))+
		link("", `<seq>`+brush("d", "l", `fill="hold"`)+brush("same", "l", `dur="9s"`)+`</seq>`)+`</par>`)
	expect(t, "order", f.tabOrder(), "c b a d")
	expect(t, "watched", f.WatchesFocus(), true)
	for _, c := range []struct {
		fromNothing bool
		steps       int
		want        string
	}{{true, 1, "c"}, {false, 2, "a"}, {false, 2, "c"}, {false, -1, "d"}, {true, -1, "d"}} {
		if c.fromNothing {
			f.Focus(compose.NoOwner)
		}
		f.MoveFocus(c.steps)
		expect(t, "focused", f.name(f.Focused()), c.want)
	}
}

func TestFocusEndsWithItsElement(t *testing.T) {
	f := play(t, threeSlides())
	f.MoveFocus(1)
	expect(t, "with nothing to tab to", f.Focused(), compose.NoOwner)
	f.Focus(f.owner("a"))
	expect(t, "the ring", f.frame().Scene.Areas[0].Focused, true)
	expect(t, "afterwards", f.to(3).Focused(), compose.NoOwner)
}

func TestWhatAnExclHasDisabledTakesNoKeys(t *testing.T) {
	f := play(t, `<excl><priorityClass peers="pause" pauseDisplay="disable"><par begin="0"><a href="#b" accesskey="k">`+brush("a", "l", `dur="9s"`)+`</a></par>`+
		marks("b", "1s")+`</priorityClass></excl>`)
	for _, c := range []struct {
		at    float64
		order string
	}{{0.5, "a"}, {1.5, ""}, {2.5, "a"}} {
		used, _ := f.to(c.at).UsesKey('k')
		expect(t, "order", f.tabOrder(), c.order)
		expect(t, "the key is used", used, c.order != "")
	}
}
