package player

import (
	"encoding/json"
	"flag"
	"fmt"
	"image/color"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

var trials = flag.Uint64("trials", 60, "how many random documents the real-time player is tried on")

// randomDocument writes an interactive document: clicks, keys, links, State and sends.
type randomDocument struct {
	*rand.Rand
	total, made int
	// outer is set on the document that may embed, and link to, other.smil.
	outer bool
}

func (d *randomDocument) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d *randomDocument) maybe(percent int, name string, values ...string) string {
	if d.IntN(100) >= percent {
		return ""
	}
	return fmt.Sprintf(` %s="%s"`, name, d.pick(values...))
}

func (d *randomDocument) anyID() string { return fmt.Sprintf("e%d", d.IntN(d.total)) }

func (d *randomDocument) time() string {
	return d.pick("0s", "1s", "2.5s", "accesskey(k)", "accesskey(k)+1s", "0s;accesskey(k)", "s.stateChange(n)",
		d.anyID()+d.pick(".end", ".endEvent", ".beginEvent+1s", ".activateEvent", ".activateEvent", ".inBoundsEvent", ".focusInEvent"))
}

func (d *randomDocument) timing(parent string) string {
	d.made++
	begins := map[string]int{"par": 40, "excl": 100}[parent]
	return fmt.Sprintf(` id="e%d"`, d.made-1) + d.maybe(begins, "begin", d.time()) + d.maybe(15, "end", d.time()+";9s") +
		d.maybe(20, "repeatCount", "2", "indefinite") + d.maybe(25, "fill", "freeze", "hold", "transition") +
		d.maybe(10, "restart", "never", "whenNotActive") + d.maybe(10, "expr", "n mod 2 = 0", "n > 0")
}

func (d *randomDocument) leaf(parent string) string {
	region := ` region="` + d.pick("l", "r") + `"`
	switch kind := d.IntN(12); {
	case kind == 0:
		d.made++
		return fmt.Sprintf(`<setvalue id="e%d" ref="n" value="n+1"%s/>`, d.made-1, d.maybe(70, "begin", "1s", "2.5s"))
	case kind == 1:
		d.made++
		return fmt.Sprintf(`<send id="e%d" submission="%s" begin="%s"/>`, d.made-1, d.pick("tell", "ask"), d.pick("1s", "2.5s"))
	case kind == 2 && d.outer:
		return `<ref src="other.smil" transOut="fade"` + region + d.timing(parent) + `/>`
	}
	brush := `<brush color="` + d.pick("red", "lime", "blue") + `" dur="` + d.pick("1s", "2s", "3.5s", "indefinite") + `"` + region +
		d.maybe(50, "transOut", "fade") + d.maybe(20, "transIn", "fade") + d.timing(parent) + `/>`
	switch kind := d.IntN(12); {
	case kind < 3:
		return `<a href="#` + d.anyID() + `">` + brush + `</a>`
	case kind == 3:
		return `<a href="mailto:` + d.anyID() + `@example.org" external="true" sourcePlaystate="play">` + brush + `</a>`
	case kind == 4 && d.outer:
		return `<a href="other.smil"` + d.maybe(50, "target", "r") + `>` + brush + `</a>`
	}
	return brush
}

func (d *randomDocument) children(parent string, depth int) (text string) {
	for n := 1 + d.IntN(3); d.made < d.total && (n > 0 || depth == 0); n-- {
		name := d.pick("", "", "", "par", "seq", "seq", "excl")
		if name == "" || depth == 3 {
			text += d.leaf(parent)
			continue
		}
		attributes, inside := d.timing(parent)+d.maybe(20, "dur", "3s", "6s"), d.children(name, depth+1)
		if name == "excl" {
			inside = `<priorityClass peers="` + d.pick("stop", "pause", "defer") + `">` + inside + `</priorityClass>`
		}
		text += "<" + name + attributes + ">" + inside + "</" + name + ">"
	}
	return text
}

func writeRandomDocument(r *rand.Rand, elements int, outer bool) string {
	const head = `<transition id="fade" type="fade" dur="1s"/><state id="s"><data xmlns=""><n>0</n></data></state>
<submission id="tell" action="tell" method="put"/><submission id="ask" action="ask" method="post" replace="instance"/>`
	d := &randomDocument{Rand: r, total: elements, outer: outer}
	return page(smil3, head, `<par dur="`+d.pick("6s", "30s")+`">`+d.children("par", 0)+`</par>`)
}

// recordingSite serves documents, and notes what is sent to it.
type recordingSite struct {
	mu    sync.Mutex
	pages files
	sent  []string
}

func (s *recordingSite) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.Method == http.MethodGet {
		fmt.Fprint(w, s.pages[r.URL.Path])
		return
	}
	s.sent = append(s.sent, r.URL.Path+" "+string(body))
	fmt.Fprint(w, `<data><n>7</n></data>`)
}

// takeSent returns what has been sent since the last call. Sends that want no reply may
// overtake each other, so it is sorted.
func (s *recordingSite) takeSent() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	sent := s.sent
	s.sent = nil
	slices.Sort(sent)
	return sent
}

// outcome is what a presentation did for some input.
type outcome struct {
	inputs  []Input
	times   []time.Duration
	frames  []string
	browsed []string
}

// rounding covers the sample by which the clock may move when a link drops the unheard sound.
const rounding = time.Millisecond

// describeFrame names the media objects that show, and their colours.
func describeFrame(s *stage.Stage, scene *render.Scene) string {
	const nudge = 0.0013 // It keeps round opacities from lying halfway between two figures.
	var parts []string
	for _, el := range s.Showing() {
		parts = append(parts, el.ID)
	}
	slices.Sort(parts)
	for _, layer := range scene.Layers {
		parts = append(parts, fmt.Sprintf("%s at %v *%.2f", nameOf(color.RGBA(layer.Color)), layer.Target.X, layer.Opacity+nudge))
	}
	return fmt.Sprint(s.Position().Round(rounding), parts)
}

// playInRealTime plays with random input, which it notes at the times that it took effect.
func playInRealTime(t *testing.T, r *rand.Rand, presentation *Presentation) (result outcome) {
	const frames, period = 90, 130 * time.Millisecond
	var mu sync.Mutex
	p := NewPlayer(t.Context(), Desktop{Silent: true, Browse: func(address string) error {
		mu.Lock()
		defer mu.Unlock()
		result.browsed = append(result.browsed, address)
		return nil
	}}, nil)
	defer p.Close()
	p.Load(presentation)
	give := func(in Input, do func()) {
		do()
		synctest.Wait()
		p.shared.mu.Lock()
		defer p.shared.mu.Unlock()
		p.shared.catchUp()
		in.At = p.shared.latest().Now()
		result.inputs = append(result.inputs, in)
	}
	for frame := 0; ; frame++ {
		if frame == 1 {
			// A reply moves the clock by a sample. If input came at one of the document's
			// round times, that sample would decide whether a transition fits.
			time.Sleep(2 * time.Millisecond)
		}
		time.Sleep(period)
		synctest.Wait()
		scene, _ := p.Frame(1)
		p.shared.mu.Lock()
		live, settled := p.shared.live, len(p.shared.upcoming) == 0
		now, description := live.Now(), describeFrame(live, scene)
		// Input takes effect a little later than the frame that it was aimed at.
		quiet := settled && live.Next()-now > 2*period
		_, ended := live.End()
		p.shared.mu.Unlock()
		result.times, result.frames = append(result.times, now), append(result.frames, description)
		if ended || frame >= frames && quiet || frame == 2*frames {
			return result
		}
		point := render.Point{X: float64(50 + 100*r.IntN(2)), Y: 50}
		switch choice := r.IntN(24); {
		case !quiet:
		case choice == 0:
			give(Input{Kind: InputKey, Key: 'k'}, func() { p.Key('k') })
		case choice < 4 && (len(result.inputs) == 0 || p.shared.pointer.Value != point):
			give(Input{Kind: InputMove, Point: point}, func() { p.Move(point) })
		case choice < 8 && p.shared.pointer.Value == point:
			give(Input{Kind: InputClick, Point: point}, func() { tap(p, point.X, point.Y) })
		}
	}
}

// replayAsTimeline gives a outcome's input to a stage as Timeline does, and looks at the same times.
// A frame within rounding of a milestone or an input is left empty.
func replayAsTimeline(t *testing.T, presentation *Presentation, times []time.Duration) (result outcome, rows []stage.Row) {
	settings := presentation.settings
	settings.Record = true
	s, composer := stage.New(t.Context(), presentation.catalog, presentation.doc, settings), &compose.Composer{Scale: 1}
	for _, at := range times {
		s.Advance(at - rounding)
		steady, description := s.Now() < at && s.Next() > at+rounding, ""
		s.Advance(at)
		if steady {
			description = describeFrame(s, &s.Frame(composer).Scene)
		}
		result.frames = append(result.frames, description)
	}
	for _, effect := range s.TakeEffects() {
		if effect.Kind == stage.Browse {
			result.browsed = append(result.browsed, effect.Address)
		}
	}
	return result, s.Rows()
}

func asJSON(t *testing.T, intervals []Interval) string {
	text, err := json.Marshal(intervals)
	must(t, err)
	return string(text)
}

// compareWithTimeline returns how playing in real time differs from the timeline, or "".
func compareWithTimeline(t *testing.T, r *rand.Rand, address string, server *recordingSite) string {
	openWith := func(inputs []Input) *Presentation {
		s := &show{t: t}
		s.openAt(address, Options{Inputs: inputs})
		return s.Presentation
	}
	played := playInRealTime(t, r, openWith(nil))
	sent, last := server.takeSent(), played.times[len(played.times)-1]

	timeline, err := openWith(played.inputs).Timeline(t.Context(), last)
	must(t, err)
	if want := server.takeSent(); !slices.Equal(sent, want) {
		return fmt.Sprintf("with %v, it sent %q, not %q", played.inputs, sent, want)
	}
	want, rows := replayAsTimeline(t, openWith(played.inputs), played.times)
	server.takeSent()
	if got, want := asJSON(t, intervalsOf(rows, last)), asJSON(t, timeline.Intervals); got != want {
		return fmt.Sprintf("with %v, drawing frames made the timeline\n%s, not\n%s", played.inputs, got, want)
	}
	for i, at := range played.times {
		if want.frames[i] != "" && played.frames[i] != want.frames[i] {
			return fmt.Sprintf("with %v, at %v it showed\n%s, not\n%s", played.inputs, at, played.frames[i], want.frames[i])
		}
	}
	if !slices.Equal(played.browsed, want.browsed) {
		return fmt.Sprintf("with %v, it browsed %q, not %q", played.inputs, played.browsed, want.browsed)
	}
	return ""
}

func TestPlayerAgreesWithTimeline(t *testing.T) {
	content := &recordingSite{}
	server := httptest.NewUnstartedServer(content)
	server.Config.SetKeepAlivesEnabled(false) // An idle connection would keep the fake clock standing.
	server.Start()
	defer server.Close()
	for seed := range *trials {
		r := rand.New(rand.NewPCG(seed, 0))
		pages := files{"/main.smil": writeRandomDocument(r, 3+r.IntN(8), true), "/other.smil": writeRandomDocument(r, 3, false)}
		content.mu.Lock()
		content.pages = pages
		content.mu.Unlock()
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				if fault := compareWithTimeline(t, r, server.URL+"/main.smil", content); fault != "" {
					t.Errorf("%s\n%s\n%s", fault, pages["/main.smil"], pages["/other.smil"])
				}
			})
		})
	}
}
