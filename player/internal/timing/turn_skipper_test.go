package timing

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// bookMaker writes documents that are mostly plain, with everything that must stop a skip mixed in.
type bookMaker struct {
	*rand.Rand
	smil3 bool
	ids   int
}

func (m *bookMaker) pick(options ...string) string { return options[m.IntN(len(options))] }

func (m *bookMaker) attributes() string {
	m.ids++
	id, other := fmt.Sprintf(` id="e%d"`, m.ids), fmt.Sprintf("e%d", 1+m.IntN(m.ids))
	switch {
	case m.IntN(14) > 0:
		return id
	case m.smil3:
		return id + m.pick(` dur="3s"`, ` dur="40s"`, ` dur="0s"`, ` begin="1s"`, ` begin="-1s"`, ` repeatCount="2"`, ` fill="hold"`, ` fill="remove"`,
			` min="4s"`, ` max="30s"`, ` speed="2"`, ` systemCaptions="on"`, ` end="accesskey(k)"`, ` dur="indefinite"`, ` begin="accesskey(k)"`,
			` end="`+other+`.end+9s"`, ` end="`+other+`.endEvent;50s"`, ` fill="transition"`)
	}
	return id + m.pick(` dur="3s"`, ` dur="40s"`, ` begin="1s"`, ` repeat="2"`, ` fill="remove"`, ` system-captions="on"`)
}

func (m *bookMaker) clip() string {
	return "<audio" + m.attributes() + ` src="` + m.pick("1s", "1s", "2s", "500ms") + `"/>`
}

func (m *bookMaker) element(depth int) string {
	switch choice := m.IntN(20); {
	case choice == 0:
		return "<img" + m.attributes() + ` src="i"/>`
	case choice < 4:
		return m.clip()
	case choice < 7 && depth > 0:
		return m.seq(depth - 1)
	case choice == 7 && depth > 0:
		return "<par" + m.attributes() + m.pick("", ` endsync="first"`) + ">" + m.seq(depth-1) + m.clip() + m.pick("", `<audio src="25s"/>`) + "</par>"
	case choice == 8:
		return "<par" + m.attributes() + "><seq" + m.attributes() + ">" + m.clip() + m.clip() + "</seq></par>"
	}
	return "<par" + m.attributes() + "><text" + m.attributes() + ` src="t"/>` + m.clip() + "</par>"
}

func (m *bookMaker) seq(depth int) string {
	text := "<seq" + m.attributes() + ">"
	for range 2 + m.IntN(9) {
		text += m.element(depth)
	}
	return text + "</seq>"
}

func hasSkipped(g *Graph) bool {
	for _, e := range g.tree.elements {
		if e != nil && len(e.pass.skippedTurns) > 0 {
			return true
		}
	}
	return false
}

func stateOf(g *Graph) string {
	return fmt.Sprintf("at %s, next %s, ended %v: %+v", format(g.Now()), format(g.Next()), g.Ended(), g.Samples(nil))
}

func TestSkippedTurnsAndCheckpointsEqualPlaying(t *testing.T) {
	skips := 0
	for seed := range uint64(400) {
		m := &bookMaker{Rand: rand.New(rand.NewPCG(seed, 1)), smil3: seed%4 > 0}
		root, body := map[bool]dialect{true: smil3, false: smil1}[m.smil3], m.seq(2)+m.seq(2)
		plan := planOf(t, root, body)
		unskipped := NewPlan(plan.doc)
		clear(unskipped.plain)
		fast, _ := graphOf(plan)
		slow, _ := graphOf(unskipped)
		if seed%3 == 0 {
			ahead, _ := graphOf(plan)
			ahead.PrepareSeeks()
			ahead.makeCheckpoints(7)
		}
		var story []string
		for range 14 {
			at, target := sec(float64(m.IntN(400))/4), plan.doc.Elements[m.IntN(len(plan.nodes))]
			what := m.pick("seek", "seek", "link", "link", "play", "key")
			story = append(story, fmt.Sprint(what, " ", format(at), " ", target.ID))
			for _, g := range []*Graph{fast, slow} {
				g.Advance(g.Now())
				switch what {
				case "seek":
					g.Seek(at)
				case "link":
					g.Link(0, target)
				case "play":
					g.Advance(g.Now() + at/4)
				default:
					key(0, "k").do(g)
				}
			}
			if got, want := stateOf(fast), stateOf(slow); got != want {
				t.Fatalf("seed %d: %s\nafter %s\ngot  %s\nwant %s", seed, body, strings.Join(story, ", "), got, want)
			}
			if hasSkipped(fast) {
				skips++
			}
			fast = cloneOf(fast)
		}
	}
	if skips < 1000 {
		t.Errorf("only %d steps met a skip", skips)
	}
}

func TestFarSeeksAndLinksPlayFewElements(t *testing.T) {
	var body strings.Builder
	for chapter := range 10 {
		body.WriteString(`<text src="t" end="accesskey(k)"/><seq dur="100s">`)
		for word := range 100 {
			fmt.Fprintf(&body, `<par><text src="t"/><audio id="w%d" src="1s"/></par>`, 100*chapter+word)
		}
		body.WriteString("</seq>")
	}
	g, host := advanced(t, smil3, body.String(), 0)
	entered := 0
	host.onEnter = func(ID) { entered++ }
	for _, s := range []struct {
		step
		want string
	}{
		{link(0, "w950"), "w950@0*"},
		{link(0, "w420"), "w420@0*"},
		{step{do: func(g *Graph) { g.Seek(sec(480.5)) }}, "w480@0.5*"},
		{step{do: func(g *Graph) { g.Seek(sec(333)) }}, "w333@0*"},
	} {
		entered = 0
		s.do(g)
		expect(t, "showing", showing(g), s.want)
		if entered > 120 {
			t.Errorf("%d elements began on the way to %s", entered, s.want)
		}
	}
}

func TestLinkReachesWhatAnEarlierLinkCutOff(t *testing.T) {
	const clip = `<audio src="1s"/>`
	g, _ := advanced(t, smil3, clip+`<seq><img src="i"/>`+clip+`<audio id="x" src="1s"/>`+clip+clip+`<img dur="indefinite" src="i"/></seq><audio id="after" src="9s"/>`, 0)
	link(0, "after").do(g)
	link(0, "x").do(g)
	expect(t, "showing", showing(g), "x@0*")
}
