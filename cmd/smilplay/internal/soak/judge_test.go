//go:build linux

package main

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func between(begin, end float64) span {
	at := func(s float64) time.Duration { return time.Duration(s * float64(time.Second)).Round(time.Millisecond) }
	return span{at(begin), at(end)}
}

// healthyRecord is two minutes of a kiosk with nothing wrong. The mixed zone's loop takes 6 s.
func healthyRecord() record {
	r := record{length: 2 * time.Minute, heard: map[item][]span{}}
	play := func(z zone, i item, at, length time.Duration) time.Duration {
		whole := span{at, at + length}
		r.lines = append(r.lines, playLine{i, whole, true})
		if i.isClip() {
			r.heard[i] = append(r.heard[i], whole)
		}
		for step := 0; at < whole.end; step, at = step+1, at+i.due() {
			r.seen[z] = append(r.seen[z], sighting{picture{i, step % levels}, span{at, at + i.due()}})
		}
		return at
	}
	for at, n := time.Duration(0), item(0); at < r.length; n++ {
		at = play(slideZone, slide1+n%5, at, stillTime)
	}
	for at, n := time.Duration(0), item(0); at < r.length; n++ {
		at = play(mixedZone, clip1+n%2, play(mixedZone, poster1+n%2, at, stillTime), clipTime)
	}
	play(liveZone, live, 0, r.length)
	r.heard[radio] = []span{{0, r.length}}
	r.lines = append(r.lines, playLine{radio, span{0, r.length}, true})
	for at := time.Duration(0); at < r.length; at += usagePeriod {
		r.usage = append(r.usage, usage{at, 100, 40, 2})
	}
	return r
}

// change makes a record differ from the healthy one.
type change func(*record)

func shown(z zone, p picture, over span) change {
	return func(r *record) {
		seen := []sighting{{p, over}}
		for _, s := range r.seen[z] {
			for _, rest := range s.span.without([]span{over}) {
				seen = append(seen, sighting{s.picture, rest})
			}
		}
		slices.SortFunc(seen, func(a, b sighting) int { return int(a.span.begin - b.span.begin) })
		r.seen[z] = seen
	}
}

func silent(i item, over span) change {
	return func(r *record) {
		var heard []span
		for _, s := range r.heard[i] {
			heard = append(heard, s.without([]span{over})...)
		}
		r.heard[i] = heard
	}
}

func unlogged(i item, over span) change {
	return func(r *record) {
		var lines []playLine
		for _, l := range r.lines {
			if l.item != i {
				lines = append(lines, l)
				continue
			}
			for _, rest := range l.span.without([]span{over}) {
				lines = append(lines, playLine{i, rest, l.played})
			}
		}
		r.lines = lines
	}
}

func logged(l playLine) change { return func(r *record) { r.lines = append(r.lines, l) } }

func during(in incident) change { return func(r *record) { r.incidents = append(r.incidents, in) } }

func using(u usage, over span) change {
	return func(r *record) {
		for i, old := range r.usage {
			if over.contains(old.at) {
				r.usage[i] = usage{old.at, u.megabytes, u.files, u.children}
			}
		}
	}
}

// newPlaylist gives the slides another shade from a time on.
func newPlaylist(at time.Duration) change {
	return func(r *record) {
		for i, s := range r.seen[slideZone] {
			if s.span.begin >= at {
				r.seen[slideZone][i].picture.shade = 1
			}
		}
	}
}

func liveAway(over span) change {
	return func(r *record) {
		shown(liveZone, picture{item: live}, over)(r)
		unlogged(live, over)(r)
	}
}

func judged(changes ...change) verdict {
	r := healthyRecord()
	for _, c := range changes {
		c(&r)
	}
	return judge(r)
}

func TestJudge(t *testing.T) {
	liveFault := during(incident{kind: "live", span: between(30, 40), excuses: liveMoves})
	awaiting := func(p picture, turn time.Duration) change {
		return during(incident{kind: "update", span: between(30, 40), awaited: []awaited{{p, 40 * time.Second, turn}}})
	}
	for _, c := range []struct {
		name    string
		changes []change
		want    string
	}{
		{"healthy", nil, ""},
		{"a hold within the limit", []change{liveAway(between(30, 31.25))}, ""},
		{"a hold", []change{liveAway(between(30, 31.5))}, "hold: the live zone held live too long from 00:30.3 for 1.25 s"},
		{"a hold beside another zone's fault", []change{during(incident{span: between(30, 40), excuses: mixedMoves}), liveAway(between(30, 32))},
			"hold: the live zone held live too long from 00:30.3 for 1.75 s"},
		{"black", []change{shown(slideZone, picture{}, between(30, 30.2))}, "hold: the slides zone showed black from 00:30.0 for 0.20 s"},
		{"black while a stream is away", []change{liveFault, shown(liveZone, picture{}, between(32, 33))},
			"hold: the live zone showed black from 00:32.0 for 1.00 s"},
		{"a restart", []change{shown(slideZone, picture{item: slide1}, between(32, 32.3))},
			"hold: slide1 followed slide2 from 00:32.0 for 0.30 s|hold: slide3 followed slide1 from 00:32.3 for 0.70 s|" +
				"play log: slide1 played from 00:32.0 for 0.30 s, but 0.30 s of that is not logged"},
		{"an item left out", []change{
			shown(mixedZone, picture{item: extra1}, between(30, 31)), unlogged(poster1, between(30, 31)), logged(playLine{extra1, between(30, 31), true}),
		}, "hold: poster1 was overdue from 00:32.0 for 4.00 s"},
		{"a silent clip", []change{silent(clip1, between(30, 34))}, "hold: clip1 was silent from 00:31.0 for 2.00 s"},
		{"a silent radio", []change{silent(radio, between(30, 31.2))}, "hold: the radio was silent from 00:30.0 for 1.20 s"},

		{"back in time", []change{liveFault, liveAway(between(30, 50))}, ""},
		{"back late", []change{liveFault, liveAway(between(30, 51))}, "recovery: the live zone held live too long from 00:30.3 for 20.75 s"},
		{"a stream joined anew", []change{newPlaylist(30 * time.Second), liveAway(between(30, 33))}, ""},
		{"the same picture on both sides of a takeover", []change{
			newPlaylist(31 * time.Second), shown(mixedZone, picture{item: poster1}, between(30, 32.1)),
			logged(playLine{poster1, between(31, 32.1), true}), unlogged(clip1, between(31, 32.1)),
		}, ""},
		{"a playlist in time", []change{awaiting(picture{slide1, 1}, 0), newPlaylist(49 * time.Second)}, ""},
		{"a playlist late", []change{awaiting(picture{slide1, 1}, 0), newPlaylist(51 * time.Second)},
			"recovery: the new playlist did not show from 00:40.0 for 11.00 s"},
		{"an extra that never comes", []change{awaiting(picture{item: extra1}, loopTime)}, "recovery: extra1 did not show from 00:40.0 for 80.00 s"},

		{"played while away", []change{liveFault, shown(liveZone, picture{item: live}, between(30, 40))},
			"play log: live is logged as played from 00:00.0 for 120.00 s, but was absent for 9.00 s"},
		{"played while silent", []change{during(incident{span: between(30, 40), excuses: allSound}), silent(radio, between(30, 40))},
			"play log: radio is logged as played from 00:00.0 for 120.00 s, but was absent for 10.00 s"},
		{"played for no time, and never shown", []change{logged(playLine{extra1, between(30, 30), true})},
			"play log: extra1 is logged as played from 00:30.0 for 0.00 s, but was absent for 0.00 s"},
		{"failed, and never shown", []change{logged(playLine{extra1, between(30, 31), false})}, ""},
		{"shown, and logged as failed", []change{unlogged(slide1, between(30, 31)), logged(playLine{slide1, between(30, 31), false})},
			"play log: slide1 played from 00:30.0 for 1.00 s, but 1.00 s of that is not logged"},

		{"memory takes a small early step", []change{using(usage{0, 124, 40, 2}, between(40, 120))}, ""},
		{"memory takes a large early step", []change{using(usage{0, 125, 40, 2}, between(40, 120))}, "flatness: memory (MB) grew from 100.0 to 125.0"},
		{"memory grows later", []change{using(usage{0, 111, 40, 2}, between(70, 120))},
			"flatness: memory (MB) after the second quarter grew from 100.0 to 111.0"},
		{"memory is kept after early photographs", []change{during(incident{kind: photosKind, span: between(25, 30)}), using(usage{0, 700, 40, 2}, between(26, 120))},
			"flatness: memory (MB) grew from 100.0 to 700.0"},
		{"files grow", []change{using(usage{0, 100, 49, 2}, between(60, 120))}, "flatness: open files grew from 40.0 to 49.0"},
		{"children grow", []change{using(usage{0, 100, 40, 3}, between(60, 120))}, "flatness: child processes grew from 2.0 to 3.0"},
		{"more is used during a fault", []change{during(incident{span: between(80, 110)}), using(usage{0, 500, 90, 9}, between(80, 120))}, ""},
		{"no quiet", []change{during(incident{span: between(0, 120)})}, "flatness: there was too little quiet time to compare"},

		{"a finding", []change{during(incident{findings: []string{"bad content was cached"}})}, "behaviour: bad content was cached"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, x := range judged(c.changes...).violations {
				got = append(got, string(x.check)+": "+x.text)
			}
			slices.Sort(got)
			if strings.Join(got, "|") != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestReport(t *testing.T) {
	r := healthyRecord()
	during(incident{kind: "live-drop", span: between(30, 40), excuses: liveMoves})(&r)
	liveAway(between(30, 43))(&r)
	liveAway(between(60, 62))(&r)
	const want = `01:00.3 hold, 20.25 s after live-drop: the live zone held live too long from 01:00.3 for 1.75 s

Worst hold, slides zone            0.00 s too long
Worst hold, mixed zone             0.00 s too long
Worst hold, live zone              1.75 s too long
Recovery, live-drop                3.00 s
Played lines                       204 compared, 0 disagree, 0 missing
Memory, first, second and last     100 MB, 100 MB, 100 MB
Open files, first and last         40.0, 40.0
Child processes, first and last    2.0, 2.0
Longest gap in watching            0.00 s

FAIL, violations: 1
`
	if got := report(r, judge(r)); got != want {
		t.Errorf("got:%s\nwant:%s", got, want)
	}
}
