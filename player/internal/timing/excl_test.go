package timing

import (
	"strings"
	"testing"
)

func TestPriorityClasses(t *testing.T) {
	check(t, smil3, []example{
		ex("a pause reaches descendants and their dependents", `<par><excl><priorityClass peers="pause"><seq begin="0"><audio id="a" src="2s"/><audio id="b" src="1s"/></seq>
			<audio begin="1s" src="3s"/></priorityClass></excl><img id="i" begin="b.begin" dur="1s" src="i"/></par>`, "a: 0..(1-4)5; b: 5..6; i: 5..6"),
		ex("a restart leaves the queue alone", `<excl><priorityClass peers="pause"><audio id="a" begin="0" src="2s"/><audio id="b" begin="1;2" src="2s"/></priorityClass></excl>`, "a: 0..(1-4)5; b: 1..2 2..4"),
		ex("never raises nothing", `<par><img id="i" begin="b.begin" dur="1s" src="i"/><excl><priorityClass peers="never"><audio begin="0" src="3s"/><audio id="b" begin="1;4" dur="1s" src="1s"/></priorityClass></excl></par>`, "b: 4..5; i: 4..5"),
		ex("a deferred end may pass", `<excl><priorityClass peers="defer"><audio begin="0" src="5s"/><audio id="b" begin="1" end="3" src="9s"/><audio id="c" begin="2" end="6" src="9s"/></priorityClass></excl>`, "b:; c: 5..6"),
		ex("higher stops", `<excl><priorityClass><audio begin="1" src="1s"/></priorityClass><priorityClass higher="stop"><audio id="b" begin="0" src="9s"/></priorityClass></excl>`, "b: 0..1; end: 2"),
	})
	paused := func(display string) string {
		return `<excl><priorityClass peers="pause" pauseDisplay="` + display + `"><video id="v" begin="0" src="5s"/><audio begin="1" src="3s"/></priorityClass></excl>`
	}
	checkStills(t, smil3, []still{{"show", paused("show"), 2, "v@1"}, {"hide", paused("hide"), 2, ""}, {"resumed", paused("hide"), 5, "v@2*"}})
}

func TestPauseQueueOrder(t *testing.T) {
	peers := func(rule, children string) string {
		return `<excl dur="50s"><priorityClass peers="` + rule + `">` + children + `</priorityClass></excl>`
	}
	const three = `<audio id="a" begin="0" src="3s"/><audio id="b" begin="1" src="3s"/><audio id="c" begin="2" src="3s"/>`
	removed := strings.ReplaceAll(three, "/>", ` fill="remove"/>`)
	check(t, smil3, []example{
		ex("the last paused resumes first", peers("pause", removed), "c: 2..5; b: 1..(2-5)7; a: 0..(1-7)9"),
		ex("the first deferred begins first", peers("defer", removed), "a: 0..3; b: 3..6; c: 6..9"),
		ex("a second begin goes to the back", peers("defer", strings.Replace(removed, `begin="1"`, `begin="1;2.5"`, 1)), "c: 3..6; b: 6..9"),
		ex("a second begin may interrupt a peer", `<excl><priorityClass><audio begin="0" src="3s"/></priorityClass><priorityClass><audio id="a" begin="1" src="3s"/>
			<audio id="b" begin="2;accesskey(k)" src="3s"/></priorityClass></excl>`, "a: 3..4; b: 4..7", key(4, "k")),
		ex("a second begin that is blocked leaves the first", `<excl><priorityClass><audio begin="0" src="3s"/></priorityClass><priorityClass peers="never">
			<audio begin="1" src="3s"/><audio id="b" begin="2;4" src="3s"/></priorityClass></excl>`, "b: 6..9"),
		ex("a second begin brings its own end", peers("defer", `<audio begin="0" src="3s"/><img id="b" begin="1;2.5" end="2.2;5" src="i"/>`), "b: 3..5"),
		ex("a min that was met does not outlast a pause", peers("pause", `<img id="a" begin="0" end="3" min="1s" src="i"/><audio begin="2" src="5s"/>`), "a: 0..(23"),
		ex("a resume ends the sibling's freeze", peers("pause", three), "c: 2..5; b: 1..(2-5)7; a: 0..(1-7)9..50"),
		ex("what ends while paused does not freeze", peers("pause", `<img id="a" begin="0" end="2" fill="freeze" src="i"/><audio id="b" begin="1" src="3s"/>`),
			"a: 0..(12; b: 1..4..50"),
		ex("what ends while paused may hold", peers("pause", `<img id="a" begin="0" end="2" fill="hold" src="i"/><audio begin="1" src="3s"/>`), "a: 0..(12..50"),
		ex("what is stopped does not freeze", peers("stop", three), "a: 0..1; b: 1..2; c: 2..5..50"),
		ex("what is stopped may hold", peers("stop", `<audio id="a" begin="0" fill="hold" src="3s"/><audio begin="1" src="3s"/>`), "a: 0..1..50"),
		ex("a turn that is taken away at once is kept", `<excl><priorityClass lower="never"><audio begin="3" src="2s"/></priorityClass>
			<priorityClass><audio begin="0" src="3s"/></priorityClass><priorityClass><audio id="a" begin="1" fill="remove" src="1s"/></priorityClass></excl>`, "a: 5..6"),
		ex("a repeat clears the queue", `<excl dur="2s" repeatCount="2"><priorityClass peers="defer">`+removed+`</priorityClass></excl>`, "a: 0..2 2..4; b:"),
		ex("a deferred begin follows the end ahead of it", `<par>`+peers("defer", `<audio id="a" begin="0" end="activateEvent+4s" src="9s"/><audio id="b" begin="1" src="1s"/>`)+
			`<img id="x" begin="b.begin-2s" dur="1s" src="i"/></par>`, "x: 5..6", click(3, "a")),
	})
}

func TestPausedSamples(t *testing.T) {
	paused := func(display, first string) string {
		return `<excl><priorityClass peers="pause" pauseDisplay="` + display + `">` + first + `<audio begin="2" src="3s"/></priorityClass></excl>`
	}
	const inPar = `<par begin="0"><video id="v" src="5s"/></par>`
	for display, want := range map[string]bool{"show": false, "disable": true} {
		g, _ := advanced(t, smil3, paused(display, inPar), 3)
		expect(t, display, sampleOf(t, g, "v").Disabled, want)
	}
	checkStills(t, smil3, []still{
		{"cut off while paused", `<par dur="20s"><excl dur="4s" fill="freeze"><priorityClass peers="pause"><video id="v" begin="0" src="9s"/>
			<audio begin="1" src="9s"/></priorityClass></excl></par>`, 10, "v@1"},
		{"frozen by min before the pause", paused("show", `<video id="v" begin="0" min="4s" fill="freeze" src="1s"/>`), 6, "v@1"},
	})
}

func TestCopiesHaveTheirOwnPauseQueue(t *testing.T) {
	g, _ := advanced(t, smil3, `<excl><priorityClass peers="defer"><audio id="a" begin="0" end="5;activateEvent" src="5s"/>
		<audio id="b" begin="1" end="3" src="9s"/><audio id="c" begin="2" src="9s"/></priorityClass></excl>`, 2)
	c := cloneOf(g)
	g.Advance(sec(6))
	click(0, "a").do(c)
	expect(t, "the original", showing(g), "c@1*")
	expect(t, "the copy", showing(c), "b@0*")
}
