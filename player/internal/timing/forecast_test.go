package timing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// fading returns a clip of three seconds with a transOut.
func fading(attributes string) string {
	return `<video id="v" transOut="fade" src="3s" ` + attributes + `/>`
}

func TestTimeLeftForTransOut(t *testing.T) {
	paused := func(attributes, other string) string {
		return `<excl dur="30s"><priorityClass peers="pause">` + fading(`begin="0s" `+attributes) + other + `</priorityClass></excl>`
	}
	for _, c := range []struct {
		name, body string
		at         float64
		// want is the time left for the picture and for the sound.
		want string
	}{
		{"removed at its end", `<par dur="9s">` + fading(`fill="remove"`) + `</par>`, 2.25, "0.75 0.75"},
		{"out of reach", `<par dur="9s">` + fading(`fill="remove"`) + `</par>`, 1.9, "- -"},
		{"silent before it is removed", `<par dur="9s">` + fading("") + `</par>`, 2.5, "- 0.5"},
		{"frozen until the parent ends", `<par dur="9s">` + fading("") + `</par>`, 8.5, "0.5 0"},
		{"frozen by the author", `<par dur="9s">` + fading(`fill="freeze"`) + `</par>`, 2.5, "- -"},
		{"frozen until the next begins", fading("") + `<audio begin="2s" src="9s"/>`, 4.5, "0.5 0"},
		{"frozen through the next transIn", fading(`fill="transition"`) + `<img dur="9s" transIn="fade" src="i"/>`, 3.5, "0.5 0.5"},
		{"cut off by a repeat", `<par dur="2s" repeatCount="3">` + fading("") + `</par>`, 3.5, "0.5 0.5"},
		{"last in a loop", `<seq repeatCount="indefinite"><audio src="1s"/>` + fading("") + `</seq>`, 4003.5, "0.5 0.5"},
		{"cut off by endsync", `<par endsync="first"><audio src="2s"/>` + fading("") + `</par>`, 1.5, "0.5 0.5"},
		{"stopped in an excl", `<excl>` + fading(`begin="0s"`) + `<audio begin="2s" src="9s"/></excl>`, 1.5, "0.5 0.5"},
		{"but not by a sibling whose expr is false", `<excl>` + fading(`begin="0s"`) + `<audio begin="2s" expr="7-8" src="9s"/></excl>`, 1.5, "- -"},
		{"ended by an event of the schedule", open(fading(`end="a.endEvent"`) + `<audio id="a" src="2s"/>`), 1.5, "0.5 0.5"},
		{"hidden while min runs", `<par dur="9s">` + fading(`fill="remove" min="6s"`) + `</par>`, 2.5, "0.5 0.5"},
		{"hidden with its parent", `<par dur="2s" min="6s">` + fading(`fill="hold"`) + `</par>`, 1.5, "0.5 0.5"},
		{"in the parent's time", `<par speed="0.25">` + fading("") + `</par>`, 9, "0.75 0.75"},
		{"before a pause", paused(`fill="remove"`, `<audio begin="2.5s" src="4s"/>`), 2.25, "0.75 0.75"},
		{"in that pause", paused(`fill="remove"`, `<audio begin="2.5s" src="4s"/>`), 5, "0.5 0.5"},
		{"before a pause with no end", paused(`fill="remove"`, `<img begin="2.5s" dur="indefinite" src="i"/>`), 2.25, "- -"},
		{"before a pause that it ends in", paused(`end="5s"`, `<audio begin="2s" src="9s"/>`), 1.5, "- -"},
		{"ending in a pause", paused(`end="5s"`, `<audio begin="2s" src="9s"/>`), 4.5, "0.5 0.5"},
		{"backwards", `<par speed="-1" dur="4s">` + fading(`fill="remove"`) + `</par>`, 1.25, "0.25 0.25"},
		{"after the end", fading(""), 9, "0 0"},
	} {
		g, _ := advanced(t, withFade, c.body, c.at)
		s := sampleOf(t, g, "v")
		expect(t, c.name, format(s.Left)+" "+format(s.SoundLeft), c.want)
	}
}

func TestInputRenewsTheForecast(t *testing.T) {
	g, _ := advanced(t, withFade, open(fading(`dur="9s" end="btn.activateEvent+0.5s"`)), 2)
	expect(t, "before the click", sampleOf(t, g, "v").Left, Unresolved)
	click(2, "btn").do(g)
	expect(t, "after it", sampleOf(t, g, "v").Left, sec(0.5))
}

func TestForecastGoesNoFurtherThanItMust(t *testing.T) {
	g, host := advanced(t, withFade, strings.Repeat(`<video transOut="fade" src="3s"/>`, 99)+fading(""), 0)
	for frame := range 30 * 30 {
		g.Advance(sec(float64(frame) / 30))
		forecastSamples(g)
		if ahead := g.forecast.ahead.now - g.now; ahead > sec(1) {
			t.Fatalf("at %v the copy is %v ahead", g.now, ahead)
		}
	}
	expect(t, "copies for ten clips", host.copies, 10)
}

func TestUntilTransition(t *testing.T) {
	g, _ := advanced(t, withFade, `<par speed="2">`+fading(`dur="9s"`)+`</par>`, 1)
	expect(t, "forwards", sampleOf(t, g, "v").UntilTransition, sec(3))
	g, _ = advanced(t, withFade, `<par speed="-2"><img id="v" dur="9s" transIn="fade" src="i"/></par>`, 1)
	expect(t, "backwards, to the transIn", format(sampleOf(t, g, "v").UntilTransition), "3")
}

// With no more input, the time left reaches 0 just as an element goes, and at no other time.
func TestTransOutEndsAsItsElementGoes(t *testing.T) {
	const rounding = 1000
	eachTrialIn(t, withFade, func(tr *trial) string {
		g := tr.play(tr.moment(), sec(0.4), false, func(g *Graph) { forecastSamples(g) })
		for until := g.now + sec(10); g.now < until && !g.Ended(); {
			from, next := g.now, min(g.Next(), g.now+sec(0.3))
			early := forecastSamples(g)
			g.Advance(next - 1)
			before := forecastSamples(g)
			// What plays backwards has its transitions mirrored.
			forwards := slices.DeleteFunc(before, func(s Sample) bool {
				t := g.Element(s.ID).Transitions
				return t == nil || t.Out == nil || !g.tree.at(s.ID).shown
			})
			if fault := checkUntilTransition(g, early, forwards, g.now-from); fault != "" {
				return fault
			}
			g.Record(true)
			g.Advance(next)
			changes, after := g.Changes(), g.Samples(nil)
			for _, s := range forwards {
				goes := g.Ended() || !g.tree.at(s.ID).shown || slices.Contains(changes, Change{Removed, s.ID, next}) ||
					!slices.ContainsFunc(after, func(o Sample) bool { return o.ID == s.ID && o.Since == s.Since })
				resumes := g.tree.isPaused(g.tree.at(s.ID)) || slices.Contains(changes, Change{Resumed, s.ID, next})
				if goes != (s.Left < rounding) && (goes || !resumes && !standsStill(g, s.ID)) {
					return fmt.Sprintf("just before %v, %s has %v left, and goes: %v", next, g.Element(s.ID).ID, s.Left, goes)
				}
			}
		}
		return ""
	})
}

// standsStill reports whether an ancestor accelerates, so that its time may hardly move.
func standsStill(g *Graph, id ID) bool {
	e := g.tree.parent(g.tree.at(id))
	return e != nil && (e.node.eases() || standsStill(g, e.id))
}

// checkUntilTransition compares two sets of samples with no milestone between them.
func checkUntilTransition(g *Graph, early, late []Sample, apart Time) string {
	for _, s := range late {
		i := slices.IndexFunc(early, func(o Sample) bool { return o.ID == s.ID })
		if i >= 0 && s.Left <= sec(1) && early[i].Left > sec(1) && early[i].UntilTransition > apart {
			return fmt.Sprintf("the transOut of %s has begun by %v, unannounced", g.Element(s.ID).ID, g.now)
		}
	}
	return ""
}

func TestForecastIsTheSameAfterASeek(t *testing.T) {
	describe := func(g *Graph) (text string) {
		samples := forecastSamples(g)
		slices.SortFunc(samples, func(a, b Sample) int { return cmp.Compare(a.ID, b.ID) })
		for _, s := range samples {
			text += fmt.Sprintf(" %s %s %s;", g.Element(s.ID).ID, format(s.Left), format(s.SoundLeft))
		}
		return text
	}
	eachTrialIn(t, withFade, func(tr *trial) string {
		at := tr.moment()
		played := describe(tr.play(at, sec(0.3), false, func(g *Graph) { forecastSamples(g) }))
		g := tr.play(sec(trialLength+1), Indefinite, false, nil)
		g.Seek(at)
		if sought := describe(g); sought != played {
			return fmt.Sprintf("at %v\n%s\nplayed\n%s", at, sought, played)
		}
		return ""
	})
}
