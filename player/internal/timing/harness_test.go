package timing

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/smil"
)

// fakeHost gives media the length that their src spells, such as "3s", and
// markers likewise. Any other src is a still, or one of the embedded documents.
// An expr such as "2-5" is true from 2 s up to 5 s of document time.
type fakeHost struct {
	graph    *Graph
	embedded map[string]*Plan
	probes   int
	runaways int
	copies   int
	// calls describes what the host has been told of the elements with an id.
	calls []string
	// onEnter and onBegan may be nil.
	onEnter, onBegan func(ID)
	interrupted      bool
}

func (h *fakeHost) Accepts(id ID) bool {
	tests := h.graph.Element(id).Tests
	return tests == nil || !tests.Captions.Value
}

func (h *fakeHost) Decodable(id ID) bool        { return h.graph.Element(id).Media.Type == "" }
func (h *fakeHost) Runaway(ID)                  { h.runaways++ }
func (h *fakeHost) Interrupted() bool           { return h.interrupted }
func (h *fakeHost) Embedding(ID)                {}
func (h *fakeHost) Rewound(ID)                  { h.calls = append(h.calls, "rewound") }
func (h *fakeHost) SaveState(ID) SavedState     { return nil }
func (h *fakeHost) RestoreState(ID, SavedState) { h.calls = append(h.calls, "restored") }
func (h *fakeHost) Enter(id ID)                 { h.note("enter", id, h.onEnter) }
func (h *fakeHost) Began(id ID)                 { h.note("began", id, h.onBegan) }

func (h *fakeHost) note(call string, id ID, then func(ID)) {
	if name := h.graph.Element(id).ID; name != "" {
		h.calls = append(h.calls, call+"("+name+")")
	}
	if then != nil {
		then(id)
	}
}

// takeCalls returns the calls since it was last called.
func (h *fakeHost) takeCalls() string {
	calls := strings.Join(h.calls, " ")
	h.calls = nil
	return calls
}

func (h *fakeHost) ExprHolds(id ID) bool {
	var from, until float64
	if _, err := fmt.Sscanf(h.graph.Element(id).Expr, "%g-%g", &from, &until); err != nil {
		return true
	}
	return sec(from) <= h.graph.Now() && h.graph.Now() < sec(until)
}

func (h *fakeHost) Epoch() time.Time {
	return time.Date(2026, time.March, 2, 9, 30, 0, 0, time.FixedZone("", 3600))
}

// Overlaps takes alt as the name of a region.
func (h *fakeHost) Overlaps(a, b ID) bool {
	return h.graph.Element(a).Media.Alt == h.graph.Element(b).Media.Alt
}

func (h *fakeHost) Content(id ID, measure bool) Content {
	src := h.graph.Element(id).Media.Src
	if measure {
		h.probes++
	}
	if length, err := time.ParseDuration(src); err == nil {
		return Content{Duration: TimeOf(length), Final: true, Marker: func(name string) Time {
			if at, err := time.ParseDuration(name); err == nil {
				return TimeOf(at)
			}
			return Unresolved
		}}
	}
	return Content{Discrete: h.embedded[src] == nil, Visible: true, Embedded: h.embedded[src]}
}

type dialect string

const (
	smil1 dialect = "<smil>"
	smil3 dialect = `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0">`
	// withFade has a transition of one second, and playlist is a signage playlist.
	withFade = smil3 + `<head><transition xml:id="fade" type="audioVisualFade" dur="1s"/></head>`
	playlist = smil1 + `<head><meta http-equiv="Refresh" content="60"/></head>`
)

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func planOf(t failer, root dialect, body string) *Plan {
	t.Helper()
	doc, problems := smil.Parse([]byte(string(root)+"<body>"+body+"</body></smil>"), smil.Options{})
	for _, p := range problems {
		if p.Severity != smil.Warning || p.Code == smil.CodeUnsupported || p.Code == smil.CodeUnknownAttribute {
			t.Fatalf("%s: %s", body, p.Message)
		}
	}
	return NewPlan(doc)
}

func graphOf(plan *Plan) (*Graph, *fakeHost) {
	host := &fakeHost{}
	host.graph = NewGraph(plan, host)
	return host.graph, host
}

func cloneOf(g *Graph) *Graph {
	host := *g.host.(*fakeHost)
	host.graph, host.calls = g.Clone(&host), nil
	return host.graph
}

func (h *fakeHost) CopyForForecast() *Graph {
	h.copies++
	return cloneOf(h.graph)
}

// forecastSamples returns the samples with their forecast.
func forecastSamples(g *Graph) []Sample {
	samples := g.Samples(nil)
	g.Forecast(samples, g.host.(*fakeHost))
	return samples
}

func sec(seconds float64) Time { return Time(time.Second).Times(seconds) }

func format(t Time) string {
	if !t.Definite() {
		return "-"
	}
	return strconv.FormatFloat(t.Duration().Round(time.Microsecond).Seconds(), 'f', -1, 64)
}

// step is something done to a graph at a playing time.
type step struct {
	at float64
	do func(*Graph)
}

func link(at float64, id string) step {
	return step{at, func(g *Graph) { g.Link(0, g.tree.outermost().doc.IDs[id]) }}
}

func raise(at float64, id string, event smil.Event) step {
	return step{at, func(g *Graph) { g.Raise(idOf(g, id), event) }}
}

func click(at float64, id string) step { return raise(at, id, smil.ActivateEvent) }

func key(at float64, char string) step {
	return step{at, func(g *Graph) { g.Broadcast(smil.AccessKeyEvent, char) }}
}

func idOf(g *Graph, id string) ID { return ID(g.tree.outermost().doc.IDs[id].Index) }

// trace plays for a minute, and describes the intervals of each element with an
// id as "begin..(pause-resume)end", with "..removed" where that is later. Times are playing times.
func trace(g *Graph, steps ...step) map[string]string {
	g.Record(true)
	rows, ends := map[string]string{}, map[ID]Time{}
	var shift Time
	collect := func(at func(Time) Time) {
		for _, c := range g.Changes() {
			id, t := g.Element(c.ID).ID, at(c.At)
			switch {
			case id == "":
			case c.Kind == Began:
				rows[id] = strings.TrimSpace(rows[id] + " " + format(t) + "..")
			case c.Kind == Paused:
				rows[id] += "(" + format(t)
			case c.Kind == Resumed && strings.Count(rows[id], "(") > strings.Count(rows[id], ")"):
				rows[id] += "-" + format(t) + ")"
			case c.Kind == Ended:
				rows[id], ends[c.ID] = rows[id]+format(t), t
			case c.Kind == Removed && ends[c.ID] != t:
				rows[id] += ".." + format(t)
			}
		}
	}
	for _, s := range append(slices.Clip(steps), step{60, func(*Graph) {}}) {
		g.Advance(sec(s.at) - shift)
		collect(func(t Time) Time { return t + shift })
		if g.Ended() {
			rows["end"] = format(g.Now() + shift)
			break
		}
		s.do(g)
		shift = sec(s.at) - g.Now()
		collect(func(Time) Time { return sec(s.at) })
	}
	return rows
}

// example is a body and the rows that it gives, as "id: rows; id: rows". An id
// with no rows never plays, and "end" is the document's.
type example struct {
	name, body, want string
	steps            []step
}

func ex(name, body, want string, steps ...step) example { return example{name, body, want, steps} }

// open puts markup in a par that lasts, beside a button to click.
func open(markup string) string {
	return `<par dur="50s"><img id="btn" src="i"/><img id="btn2" src="i"/>` + markup + `</par>`
}

func check(t *testing.T, root dialect, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			g, _ := graphOf(planOf(t, root, e.body))
			expectRows(t, trace(g, e.steps...), e.want)
		})
	}
}

func expectRows(t *testing.T, rows map[string]string, want string) {
	t.Helper()
	for entry := range strings.SplitSeq(want, ";") {
		id, spans, _ := strings.Cut(strings.TrimSpace(entry), ":")
		spans = strings.TrimSpace(spans)
		if rows[id] != spans {
			t.Errorf("%s: got %q, want %q", id, rows[id], spans)
		}
	}
}

// showing describes the samples as "id@time", with a * on those that move.
func showing(g *Graph) string {
	found := map[string]bool{}
	for _, s := range g.Samples(nil) {
		text := fmt.Sprintf("%s@%s", g.Element(s.ID).ID, format(s.Time))
		if s.Rate != 0 {
			text += "*"
		}
		if text[0] != '@' {
			found[text] = true
		}
	}
	return strings.Join(slices.Sorted(maps.Keys(found)), " ")
}

// still is a body and what shows at a time.
type still struct {
	name, body string
	at         float64
	want       string
}

func checkStills(t *testing.T, root dialect, stills []still) {
	t.Helper()
	for _, s := range stills {
		t.Run(s.name, func(t *testing.T) {
			g, _ := advanced(t, root, s.body, s.at)
			expect(t, "showing", showing(g), s.want)
		})
	}
}

// sampleOf returns the sample of an element, which must show.
func sampleOf(t *testing.T, g *Graph, id string) Sample {
	t.Helper()
	for _, s := range forecastSamples(g) {
		if g.Element(s.ID).ID == id {
			return s
		}
	}
	t.Fatalf("%s does not show at %v", id, g.Now())
	return Sample{}
}

// advanced returns a graph of a body that has played to a time.
func advanced(t *testing.T, root dialect, body string, to float64) (*Graph, *fakeHost) {
	t.Helper()
	g, host := graphOf(planOf(t, root, body))
	g.Advance(sec(to))
	return g, host
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
