package timing

import "testing"

// The worked examples of the SMIL 3.0 Timing chapter that state a result, each
// under the name of its section.

func TestExamplesOfBeginAndEnd(t *testing.T) {
	check(t, smil3, []example{
		ex("overview, figure 1", `<par dur="33s"><video id="v" begin="1s" dur="10s" repeatCount="2.5" fill="freeze" src="99s"/></par>`, "v: 1..26..33"),
		ex("overview, figure 2", `<par dur="12s" repeatDur="33s"><video id="v" begin="1s" dur="5s" repeatCount="1.8" fill="freeze" src="9s"/></par>`,
			"v: 1..10..12 13..22..24 25..33"),
		ex("negative offsets", `<par><video id="v" begin="-5s" dur="10s" src="99s"/><audio id="a" begin="v.begin+2s" dur="8s" src="99s"/></par>`, "v: 0..5; a: 0..5"),
		ex("negative offset from an event", open(`<ref id="r" begin="btn.activateEvent-8s" dur="3s" repeatCount="10" src="i"/><img id="x" begin="r.repeat(3)" dur="1s" src="i"/>`),
			"r: 10..32; x: 11..12", click(10, "btn")),
		ex("offset", `<par><audio id="a" begin="5s" dur="4s" src="9s"/></par>`, "a: 5..9"),
		ex("syncbase", `<par><audio id="a" src="9s"/><img id="i" begin="a.begin+2s" src="i"/></par>`, "i: 2..2"),
		ex("event", open(`<img id="i" begin="btn.activateEvent" dur="3.5s" src="i"/>`), "i: 2..5.5", click(2, "btn")),
		ex("end extends the media", `<video id="v" end="10s" src="8s"/>`, "v: 0..10"),
		ex("dur media", `<video id="v" dur="media" end="activateEvent" src="8s"/><video id="w" dur="media" end="activateEvent" src="8s"/>`, "v: 0..8; w: 8..9", click(9, "w")),
		ex("end or repeatDur", `<par><img id="f" dur="7s" src="i"/><audio id="a" dur="2s" repeatDur="10s" end="f.end" src="9s"/></par>`, "a: 0..7"),
		ex("end cuts dur", `<par><audio id="a" dur="20s" end="10s" src="99s"/></par>`, "a: 0..10"),
		ex("begin by a click, end by the clock", open(`<audio id="a" begin="btn.activateEvent" repeatDur="indefinite" end="30s" src="3s"/>`), "a: 4..30", click(4, "btn"), click(35, "btn")),
		ex("end by a click", `<img id="i" end="activateEvent" src="i"/>`, "i: 0..7", click(7, "i")),
		ex("lazy interaction", `<video id="a" dur="5s" repeatCount="3" end="activateEvent" src="9s"/><video id="b" dur="5s" repeatCount="3" end="activateEvent" src="9s"/>`,
			"a: 0..15; b: 15..17", click(17, "b")),
		ex("repeat value", open(`<video id="v" repeatCount="10" end="stop.activateEvent" src="2s"/><img id="stop" begin="v.repeat(2)" src="i"/>`),
			"stop: 4..4..50; v: 0..5", click(5, "stop")),
		ex("wallclock forms", open(`<img id="a" begin="wallclock( 2026-03-02T08:30:01.5Z )" dur="1s" src="i"/><img id="b" begin="wallclock(2026-03-02T00:30:03-08:00)" dur="1s" src="i"/>
			<img id="c" begin="wallclock( 09:30:05 )" dur="1s" src="i"/><img id="d" begin="wallclock(2026-03-02)" end="wallclock(09:30:07)" src="i"/>`), "a: 1.5..2.5; b: 3..4; c: 5..6; d: 0..7"),
		ex("an event begin is cleared by a begin", open(`<img id="bar" dur="3s" src="i"/><audio id="foo" begin="bar.end; btn.activateEvent+5s" src="9s"/>`), "foo: 3..12..50", click(2, "btn")),
		ex("an event begin restarts later", open(`<audio id="foo" begin="0; btn.activateEvent+5s" src="9s"/>`), "foo: 0..7 7..16..50", click(2, "btn")),
	})
}

func TestExamplesOfMinMaxAndRepeat(t *testing.T) {
	check(t, smil3, []example{
		ex("min and max 1", `<par><video id="v" max="10s" src="15s"/></par>`, "v: 0..10"),
		ex("min and max 2, early", `<par><video id="v" repeatDur="indefinite" end="activateEvent" min="10s" src="15s"/></par>`, "v: 0..10", click(4, "v")),
		ex("min and max 2, late", `<par><video id="v" repeatDur="indefinite" end="activateEvent" min="10s" src="15s"/></par>`, "v: 0..20", click(20, "v")),
		ex("min and max 3", open(`<par id="p" end="btn.activateEvent" min="12s"><video id="v" src="15s"/><video src="10s"/></par>`), "p: 0..12; v: 0..12", click(5, "btn")),
		ex("min and max 4", `<par id="p" endsync="first" min="12s" fill="freeze"><video id="v" end="activateEvent" src="15s"/><video id="w" src="10s"/></par><audio src="1s"/>`,
			"p: 0..12; v: 0..5; w: 0..5..12", click(5, "v")),
		ex("min and negative begin 1", `<par><img id="i" begin="-5s" min="7s" dur="5s" src="i"/></par>`, "i: 0..2"),
		ex("min and negative begin 2", `<par><img id="i" begin="-5s" min="4s" dur="2s" src="i"/></par>`, "i:"),
		ex("min and restart", open(`<img id="i" begin="btn.activateEvent" min="7s" dur="5s" fill="freeze" src="i"/>`), "i: 2..5 5..12..50", click(2, "btn"), click(5, "btn")),
		ex("min and the parent", `<par dur="5s"><img id="i" min="7s" dur="4s" fill="freeze" src="i"/></par>`, "i: 0..5"),
		ex("half a pass", `<audio src="3s" repeatCount="0.5"/>`, "end: 1.5"),
		ex("the parent cuts repeats", `<par dur="9s"><audio id="a" src="3s" repeatCount="100"/></par>`, "a: 0..9"),
		ex("dur repeats", `<audio src="9s" dur="2.5s" repeatCount="2"/>`, "end: 5"),
		ex("two and a half passes", `<audio src="3s" repeatCount="2.5"/>`, "end: 7.5"),
		ex("repeatDur", `<audio src="9s" dur="2.5s" repeatDur="7s"/>`, "end: 7"),
		ex("repeatCount of nothing and of for ever", `<img id="a" src="i" repeatCount="2"/><img id="b" src="i" dur="indefinite" repeatCount="2"/>`, "a: 0..0; b: 0.."),
		ex("repeatDur of nothing and of for ever", `<img id="a" src="i" repeatDur="10s"/><text id="b" src="i" dur="indefinite" repeatDur="10s"/>`, "a: 0..0; b: 0..10"),
		ex("repeatDur cuts", `<audio src="8s" repeatDur="5s"/>`, "end: 5"),
		ex("a seq repeats", `<seq id="s" begin="5s" repeatCount="3"><img src="i" dur="5s"/><img src="i" dur="4s"/><img src="i" dur="4s"/></seq>`, "s: 5..44"),
		ex("active duration with an event end", open(`<audio id="a" dur="5s" end="btn.activateEvent" src="9s"/>`), "a: 0..3", click(3, "btn")),
		ex("a mute button", `<par dur="30s"><img id="m" src="i"/><audio id="a" src="9s" end="m.activateEvent"/></par>`, "m: 0..0..30; a: 0..30"),
	})
	checkStills(t, smil3, []still{
		{"min and max 5", `<par dur="5s" min="12s"><video id="v" src="15s"/></par>`, 8, ""},
		{"end shows the last frame", `<video id="v" end="10s" src="8s"/>`, 9, "v@9*"},
		{"negative offsets start inside", `<par><video id="v" begin="-5s" dur="10s" src="99s"/><audio id="a" begin="v.begin+2s" dur="8s" src="99s"/></par>`, 0, "a@3* v@5*"},
		{"the end of a pass is excluded", `<video id="v" dur="4s" repeatCount="4" src="9s"/>`, 8, "v@0*"},
		{"but is what freezes", `<par dur="20s"><video id="v" dur="4s" repeatCount="4" fill="freeze" src="9s"/></par>`, 18, "v@4"},
	})
}

func TestExamplesOfFillRestartAndEvents(t *testing.T) {
	check(t, smil3, []example{
		ex("freeze in a par", `<par><video id="v" begin="5s" dur="30s" fill="freeze" src="99s"/><audio begin="2s" dur="40s" src="99s"/></par><audio src="1s"/>`, "v: 5..35..42"),
		ex("freeze in a seq", `<video id="v" fill="freeze" src="3s"/><video begin="2s" src="3s"/>`, "v: 0..3..5"),
		ex("toggle", open(`<img id="f" begin="btn.activateEvent" end="btn.activateEvent" restart="whenNotActive" src="i"/>`), "f: 1..3 4..50", click(1, "btn"), click(3, "btn"), click(4, "btn")),
		ex("no toggle with restart", open(`<img id="f" begin="btn.activateEvent" end="btn.activateEvent" src="i"/>`), "f: 1..3 3..50", click(1, "btn"), click(3, "btn")),
		ex("one event is not both begin and end", open(`<audio id="a" begin="btn.activateEvent" end="btn.activateEvent+3s" restart="whenNotActive" src="1s"/>`), "a: 1..9", click(1, "btn"), click(6, "btn")),
		ex("begin with the parent", open(`<par id="p" begin="btn.activateEvent"><img id="i" begin="p.begin" dur="1s" src="i"/></par>`), "i: 2..3", click(2, "btn")),
		ex("only an active parent hears", open(`<par begin="10s" dur="5s"><audio id="a" begin="btn.activateEvent" src="9s"/></par>`), "a: 12..15", click(5, "btn"), click(12, "btn"), click(20, "btn")),
		ex("event times 1", open(`<img id="f" end="click" src="i"/><video id="b" begin="f.endEvent" dur="1s" src="9s"/><audio id="c" begin="f.end" dur="1s" src="9s"/>`), "b: 2..3; c: 2..3", click(2, "f")),
		ex("event times 2", open(`<video id="b" begin="btn.click+3s" dur="1s" src="9s"/><audio id="c" begin="b.beginEvent" dur="1s" src="9s"/>`), "b: 5..6; c: 5..6", click(2, "btn")),
		ex("event times 3", open(`<video id="b" begin="btn.click-3s" dur="9s" src="9s"/><audio id="c" begin="b.beginEvent" dur="9s" src="9s"/>`), "b: 5..11; c: 5..14", click(5, "btn")),
		ex("cut off, but not pruned", `<par><par begin="-10s" dur="20s"><img id="s1" dur="3s" src="i"/><img id="s2" begin="s1.end+3s" dur="10s" src="i"/>
			<img id="n" begin="s1.beginEvent" dur="20s" src="i"/></par></par>`, "s1:; s2: 0..6; n:"),
		ex("syncbase and event times differ", `<par><par begin="5s"><par begin="-5s"><img id="foo" begin="1s; 8s" dur="3s" src="i"/></par></par>
			<img id="bar" begin="foo.begin" dur="1s" src="i"/><audio id="beep" begin="foo.beginEvent" dur="1s" src="9s"/></par>`, "foo: 8..11; bar: 1..2 8..9; beep: 8..9"),
		ex("restart blocks a change", open(`<img id="i" dur="10s" end="activateEvent" src="i"/><video id="v" begin="i.end-3s" dur="9s" restart="whenNotActive" src="9s"/>`), "i: 0..8; v: 7..16", click(8, "i")),
		ex("container duration", `<par><audio dur="8s" src="9s"/><video id="v" dur="10s" end="click" src="9s"/></par>`, "end: 8", click(5, "v")),
		ex("container constraints", `<par dur="10s" repeatDur="25s"><video id="v" dur="6s" repeatCount="2" src="9s"/><text id="t" begin="5s" dur="indefinite" src="i"/>
			<audio id="a" begin="t.end" src="1s"/></par>`, "v: 0..10 10..20 20..25; t: 5..10 15..20; a:"),
		ex("closed cycle 1", open(`<img id="foo" begin="bar.begin" src="i"/><img id="bar" begin="foo.begin" src="i"/>`), "foo:; bar:"),
		ex("closed cycle 2", `<par><img id="foo" begin="joe.end" src="i"/><img id="bar" begin="foo.begin" dur="3s" src="i"/><img id="joe" begin="0" end="bar.end" src="i"/></par>`, "foo:; bar:; joe: 0.."),
		ex("open cycle", `<par dur="10s"><img id="foo" begin="0; bar.begin+2s" dur="3s" src="i"/><img id="bar" begin="foo.begin+2s" dur="3s" src="i"/></par>`, "foo: 0..3 4..7 8..10; bar: 2..5 6..9"),
		ex("backward cycle", `<par dur="10s"><video id="foo" begin="0; bar.begin-1s" dur="10s" src="9s"/><video id="bar" begin="foo.begin-1s" dur="10s" src="9s"/></par>`, "foo: 0..10; bar: 0..9"),
		ex("appendix B 1", `<par><img id="a" dur="5s" src="i"/><img id="b" dur="10s" src="i"/><img id="c" begin="2s" dur="5s" src="i"/></par>`, "a: 0..5; b: 0..10; c: 2..7"),
		ex("appendix B 2", `<img id="a" dur="5s" src="i"/><img id="b" dur="10s" src="i"/><img id="c" begin="1s" dur="5s" src="i"/>`, "b: 5..15; c: 16..21"),
		ex("appendix B 4", `<img id="i" src="i"/><video id="v" src="2s"/>`, "i: 0..0; v: 0..2"),
		ex("appendix B 5", `<seq id="s" repeatCount="9" end="accesskey(s)"><img dur="2s" src="i"/><img dur="4s" src="i"/></seq>`, "s: 0..54"),
		ex("appendix B 6", open(`<audio id="a" begin="indefinite" src="1s"/>`), "a:"),
	})
}

func TestExamplesOfMediaTimeContainers(t *testing.T) {
	const child = `<area id="c" begin="2s" dur="12s"/></video>`
	const all = `<video src="10s" id="v" endsync="all"><area dur="8s"/><area begin="v.activateEvent" dur="5s"/></video>`
	check(t, smil3, []example{
		ex("media", `<video src="10s">`+child, "c: 2..10; end: 10"),
		ex("first", `<video src="10s" endsync="first">`+child, "end: 10"),
		ex("last", `<video src="10s" endsync="last"><area dur="8s"/>`+child, "end: 14"),
		ex("all, early", all, "end: 10", click(1, "v")),
		ex("all, late", all, "end: 20", click(15, "v")),
		ex("as a seq", `<video id="v" src="10s" timeContainer="seq" endsync="first"><area dur="4s"/><area id="b" end="v.click"/></video>`, "b: 4..5; end: 5", click(5, "v")),
	})
}

func TestExamplesOfExcl(t *testing.T) {
	const three = `<img id="a" begin="0s" dur="5s" src="i"/><img id="b" begin="0s" dur="5s" src="i"/><img id="c" begin="0s" dur="5s" src="i"/>`
	check(t, smil3, []example{
		ex("in step with a video", `<par endsync="v"><video id="v" src="20s"/><excl dur="indefinite"><par begin="accesskey(e)"><audio id="e" begin="v.begin" src="15s"/></par>
			<par begin="accesskey(f)"><audio id="f" begin="v.begin" src="15s"/></par></excl></par>`, "e: 3..7; f: 7..15", key(3, "e"), key(7, "f")),
		ex("default timing lasts no time", `<excl><audio src="3s"/></excl>`, "end: 0"),
		ex("audio description", `<excl><priorityClass peers="pause"><video id="v" begin="0" src="25s"/><audio id="d" begin="20s" dur="30s" src="99s"/></priorityClass></excl>`, "v: 0..(20-50)55; d: 20..50"),
		ex("adverts", `<excl><priorityClass peers="defer"><video id="a1" begin="2s" src="3s"/><video id="a2" begin="3s" src="3s"/></priorityClass>
			<priorityClass peers="stop" higher="pause"><video id="p1" begin="0" src="9s"/><video id="p2" begin="10s" src="2s"/></priorityClass></excl>`, "a1: 2..5; a2: 5..8; p1: 0..(2-8)10; p2: 10..12"),
		ex("alerts", `<excl><priorityClass lower="defer"><video begin="0" dur="20s" src="99s"/></priorityClass>
			<priorityClass peers="never"><video id="a1" begin="5s" src="2s"/><video id="a2" begin="6s" src="2s"/></priorityClass></excl>`, "a1: 20..22; a2: 22..24"),
		ex("an end while paused", `<par><img id="joe" end="10s" src="i"/><excl><priorityClass peers="pause"><img id="foo" begin="0" end="joe.end" src="i"/><img id="bar" begin="8s" dur="5s" src="i"/></priorityClass></excl></par>`,
			"foo: 0..(810; bar: 8..13; end: 13"),
		ex("a deferred begin is predicted", open(`<excl dur="indefinite"><priorityClass peers="defer"><img id="foo" begin="0s" dur="10s" src="i"/><img id="bar" begin="foo.click" dur="1s" src="i"/></priorityClass></excl>
			<img id="x" begin="bar.begin-1s" dur="1s" src="i"/>`), "bar: 10..11; x: 9..10", click(8, "foo")),
		ex("a paused end is predicted", open(`<excl dur="indefinite"><priorityClass peers="pause"><img id="foo" begin="0" dur="10s" src="i"/><img id="bar" begin="foo.activateEvent" dur="5s" src="i"/></priorityClass></excl>
			<img id="x" begin="foo.end-3s" dur="1s" src="i"/>`), "foo: 0..(6-11)15; x: 12..13", click(6, "foo")),
		ex("simultaneous begins", `<excl>`+three+`</excl>`, "a: 0..0; b: 0..0; c: 0..5"),
		ex("simultaneous begins by syncbase", open(`<excl dur="indefinite"><img id="a" begin="btn.activateEvent" dur="5s" src="i"/><img id="b" begin="a.begin" dur="5s" src="i"/><img id="c" begin="b.begin" dur="5s" src="i"/></excl>`),
			"a: 1..1; b: 1..1; c: 1..6", click(1, "btn")),
		ex("simultaneous begins that pause", `<excl><priorityClass peers="pause">`+three+`</priorityClass></excl>`, "a: 0..(0-10)15; b: 0..(0-5)10; c: 0..5"),
		ex("a surprising slide show", `<excl dur="30s"><img id="a" begin="0s" src="i"/><img id="b" begin="10s; a.activateEvent" src="i"/><img id="c" begin="20s; b.activateEvent" src="i"/></excl>`,
			"a: 0..0..2; b: 2..2..4 10..10..20; c: 4..4..10 20..20..30", click(2, "a"), click(4, "b")),
		ex("appendix B 3, by link", `<par><excl><par id="p1"><audio src="9s"/></par><par id="p2"><audio src="9s"/></par></excl><img dur="40s" src="i"/></par>`, "p1: 3..5; p2: 5..14", link(3, "p1"), link(5, "p2")),
		ex("appendix B 3, scheduled", `<excl><ref id="a" begin="0s" src="9s"/><ref id="b" begin="5s" src="1s"/></excl>`, "a: 0..5; b: 5..6"),
	})
}

func TestExamplesOfHyperlinks(t *testing.T) {
	const body = `<par dur="99s"><img id="A" begin="1s" src="i"/><img id="B" begin="A.begin+1s" src="i"/><img id="C" begin="B.activateEvent" dur="1s" src="i"/>
		<img id="D" begin="C.begin+5s" dur="4s" src="i"/></par>`
	check(t, smil3, []example{
		ex("an unresolved target begins now", body, "D: 3..7; C:", link(3, "D")),
		ex("a resolved target is seeked to", body, "C: 3..3.5; D: 3.5..7.5", click(3, "B"), link(3.5, "D")),
		ex("an active target goes back to its begin", body, "D: 8..12 25..27 27..31", click(3, "B"), click(20, "B"), link(27, "D")),
		ex("a past target goes back to its first begin, and later begins stay", body, "D: 8..12 25..29 35..39 52..56", click(3, "B"), click(20, "B"), link(35, "D")),
	})
}
