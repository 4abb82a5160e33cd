package timing

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"smilplay/player/internal/smil"
)

// generator writes a random document, and random input for it.
type generator struct {
	*rand.Rand
	root  dialect
	total int
	made  int
}

func (m *generator) pick(choices ...string) string { return choices[m.IntN(len(choices))] }

func (m *generator) maybe(percent int, name string, value func() string) string {
	if m.IntN(100) >= percent {
		return ""
	}
	return fmt.Sprintf(` %s="%s"`, name, value())
}

func (m *generator) oneOf(choices ...string) func() string {
	return func() string { return m.pick(choices...) }
}

func (m *generator) times() string {
	other := fmt.Sprintf("e%d", m.IntN(m.total))
	if m.root == smil1 {
		return m.pick("1s", "2.5s", "0s", "id("+other+")(end)", "id("+other+")(1s)")
	}
	offset := m.pick("", "", "+1s", "+2.5s", "-1s")
	value := m.pick("0s", "1s", "3s", "7s", "-1.5s", "accesskey(k)"+offset, "wallclock(09:30:04)",
		other+m.pick(".begin", ".end", ".end", ".beginEvent", ".endEvent", ".repeatEvent", ".activateEvent")+offset)
	if m.IntN(3) == 0 {
		return value + ";" + m.times()
	}
	return value
}

func (m *generator) attributes(inSeq bool) string {
	text := fmt.Sprintf(` id="e%d"`, m.made)
	m.made++
	begins := 55
	if inSeq {
		begins = 10
	}
	text += m.maybe(begins, "begin", m.times) + m.maybe(15, "end", m.times) + m.maybe(35, "dur", m.oneOf("1s", "2s", "4.5s"))
	if m.root == smil1 {
		return text + m.maybe(30, "repeat", m.oneOf("2", "3", "indefinite")) + m.maybe(20, "fill", m.oneOf("freeze", "remove"))
	}
	return text + m.maybe(30, "repeatCount", m.oneOf("2", "1.5", "0.5", "7", "indefinite")) + m.maybe(5, "repeatDur", m.oneOf("3s", "20s")) +
		m.maybe(8, "min", m.oneOf("1s", "3s")) + m.maybe(8, "max", m.oneOf("3s", "9s")) +
		m.maybe(20, "restart", m.oneOf("whenNotActive", "never")) + m.maybe(30, "fill", m.fills) +
		m.maybe(10, "speed", m.oneOf("2", "0.5", "3", "-1")) + m.maybe(4, "autoReverse", m.oneOf("true")) + m.maybe(4, "accelerate", m.oneOf("0.5"))
}

func (m *generator) fills() string {
	if m.root == withFade {
		return m.pick("freeze", "remove", "hold", "transition")
	}
	return m.pick("freeze", "remove", "hold")
}

func (m *generator) transitions() string {
	if m.root != withFade {
		return ""
	}
	return m.maybe(80, "transOut", m.oneOf("fade")) + m.maybe(30, "transIn", m.oneOf("fade"))
}

func (m *generator) children(depth int, inSeq bool) string {
	var text strings.Builder
	for n := 1 + m.IntN(3); m.made < m.total && (n > 0 || depth == 0); n-- {
		name := m.pick("ref", "ref", "ref", "par", "seq", "excl")
		if depth == 3 || name == "ref" || name == "excl" && m.root == smil1 {
			fmt.Fprintf(&text, `<ref src="%s"%s%s/>`, m.pick("i", "1s", "2s", "3s"), m.attributes(inSeq), m.transitions())
			continue
		}
		fmt.Fprintf(&text, "<%s%s", name, m.attributes(inSeq))
		if name == "par" {
			text.WriteString(m.maybe(25, "endsync", m.oneOf("first", "last")))
		}
		text.WriteString(">")
		for range map[bool]int{true: 2}[name == "excl"] {
			fmt.Fprintf(&text, `<priorityClass peers="%s" higher="%s" lower="%s">%s</priorityClass>`,
				m.pick("stop", "pause", "defer", "never"), m.pick("stop", "pause"), m.pick("defer", "never"), m.children(depth+1, false))
		}
		if name != "excl" {
			text.WriteString(m.children(depth+1, name == "seq"))
		}
		fmt.Fprintf(&text, "</%s>", name)
	}
	return text.String()
}

// trial is a random document with its input.
type trial struct {
	*generator
	body   string
	plan   *Plan
	inputs []step
}

const trialLength = 40

func eachTrial(t *testing.T, check func(*trial) string) { eachTrialIn(t, smil3, check) }

// eachTrialIn uses root for all but the trials in SMIL 1.0.
func eachTrialIn(t *testing.T, root dialect, check func(*trial) string) {
	t.Parallel()
	for seed := range *trials {
		m := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), root: root}
		m.total = 2 + m.IntN(9)
		if seed%5 == 0 {
			m.root = smil1
		}
		tr := &trial{generator: m, body: `<par dur="35s">` + m.children(0, false) + `</par>`}
		tr.plan = planOf(t, m.root, tr.body)
		for at := 0.0; at < trialLength; at += float64(1+m.IntN(24)) / 2 {
			tr.inputs = append(tr.inputs, []step{key(at, "k"), click(at, fmt.Sprintf("e%d", m.IntN(m.total)))}[m.IntN(2)])
		}
		if fault := check(tr); fault != "" {
			t.Fatalf("seed %d: %s\n%s", seed, fault, tr.body)
		}
	}
}

// play gives the input up to a time, in steps of at most stride. It calls watch after each.
func (tr *trial) play(until, stride Time, record bool, watch func(*Graph)) *Graph {
	g, _ := graphOf(tr.plan)
	g.Record(record)
	var now Time
	advance := func(to Time) {
		for first := true; first || now < to; first = false {
			now = min(to, now.Plus(stride))
			g.Advance(now)
			if watch != nil {
				watch(g)
			}
		}
	}
	for _, in := range tr.inputs {
		if sec(in.at) <= until {
			advance(sec(in.at))
			in.do(g)
		}
	}
	advance(until)
	return g
}

func state(g *Graph) string {
	samples := g.Samples(nil)
	slices.SortFunc(samples, func(a, b Sample) int { return cmp.Compare(a.ID, b.ID) })
	text := format(g.Now())
	for _, s := range samples {
		text += fmt.Sprintf(" %s@%s#%d since %s moving %v;", g.Element(s.ID).ID, format(s.Time), s.Iteration, format(s.Since), s.Rate != 0)
	}
	return text
}

func (tr *trial) moment() Time { return sec(float64(tr.IntN(4*trialLength))/4 + 0.01) }

func TestSeekingEqualsPlaying(t *testing.T) {
	eachTrial(t, func(tr *trial) string {
		at := tr.moment()
		played := state(tr.play(at, sec(0.3), true, nil))
		if forwards := state(tr.play(at, Indefinite, false, nil)); forwards != played {
			return fmt.Sprintf("forwards\n%s\nplayed\n%s", forwards, played)
		}
		g := cloneOf(tr.play(sec(trialLength+1), Indefinite, false, nil))
		g.Seek(at)
		if state(g) != played {
			return fmt.Sprintf("backwards\n%s\nplayed\n%s", state(g), played)
		}
		return ""
	})
}

func TestStepSizeChangesNothing(t *testing.T) {
	eachTrial(t, func(tr *trial) string {
		coarse := tr.play(sec(trialLength), Indefinite, true, nil).Changes()
		if fine := tr.play(sec(trialLength), sec(0.17), true, nil).Changes(); !slices.Equal(coarse, fine) {
			return fmt.Sprintf("\n%v\n%v", coarse, fine)
		}
		return ""
	})
}

// watching checks something of every element after every step, links included.
func watching(t *testing.T, fault func(*Graph, *element) bool) {
	eachTrial(t, func(tr *trial) (found string) {
		watch := func(g *Graph) {
			for _, e := range g.tree.elements {
				if e != nil && found == "" && fault(g, e) {
					found = fmt.Sprintf("%s at %v", e.node.source.ID, g.now)
				}
			}
		}
		g := tr.play(tr.moment(), sec(0.25), true, watch)
		for range 3 {
			link(0, fmt.Sprintf("e%d", tr.IntN(tr.total))).do(g)
			watch(g)
			g.Advance(g.now + sec(2))
			watch(g)
		}
		return found
	})
}

func TestNoChildOutlivesItsParent(t *testing.T) {
	watching(t, func(g *Graph, e *element) bool {
		parent := g.tree.parent(e)
		return parent != nil && (e.clockRunning && !parent.clockRunning || e.shown && !parent.shown || e.reported != reportedNothing && !parent.shown && parent.reported == reportedNothing)
	})
}

func TestExclPlaysOneChildAtATime(t *testing.T) {
	watching(t, func(g *Graph, e *element) bool {
		playing := 0
		for _, id := range e.pass.showing {
			if child := g.tree.at(id); child.phase == active && !child.paused {
				playing++
			}
		}
		return e.node.container != smil.Par && playing > 1
	})
}

func TestEveryStepIsBounded(t *testing.T) {
	eachTrial(t, func(tr *trial) string {
		var before serial
		var most serial
		g := tr.play(sec(trialLength), sec(0.25), true, func(g *Graph) { most, before = max(most, g.lastSerial-before), g.lastSerial })
		if runaways := g.host.(*fakeHost).runaways; most > 2000 || runaways > 0 {
			return fmt.Sprintf("a step took %d serials, and %d loops ran away", most, runaways)
		}
		return ""
	})
}

var trials = flag.Uint64("trials", 600, "how many random documents each property is tried on")

// A syncbase makes the graph work times out early, which must not change them.
func TestDependentsChangeNothing(t *testing.T) {
	eachTrial(t, func(tr *trial) string {
		if tr.root == smil1 {
			return ""
		}
		base := fmt.Sprintf("e%d", tr.IntN(tr.total))
		alone, _ := graphOf(tr.plan)
		watched, _ := graphOf(planOf(t, tr.root, strings.TrimSuffix(tr.body, "</par>")+`<img begin="`+base+`.end" src="i"/></par>`))
		if got, want := trace(watched, tr.inputs...), trace(alone, tr.inputs...); !maps.Equal(got, want) {
			return fmt.Sprintf("with a dependent of %s\n%v\nwithout\n%v", base, got, want)
		}
		return ""
	})
}
