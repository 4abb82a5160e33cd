package controls

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/render"
)

// harness is Controls over a fake App and Desktop, which log what is done to them, on a hand-driven clock.
type harness struct {
	App
	t        *testing.T
	controls *Controls
	now      time.Time
	view     View
	overlay  Overlay
	texts    map[image.Image]string
	log      []string

	scene              render.Scene
	status             Status
	outline            *Outline
	accessKeys         string
	paused, fullscreen bool
}

func newHarness(t *testing.T, width, height int, o Options) *harness {
	size := image.Pt(width, height)
	r := &harness{
		t: t, now: time.Unix(1e9, 0), texts: map[image.Image]string{},
		view:    View{Canvas: size, Screen: size, Picture: image.Rectangle{Max: size}, Density: 1},
		scene:   render.Scene{Width: width, Height: height},
		status:  Status{State: Playing, Speed: 1, Volume: 0.5, Position: 30 * time.Second},
		outline: &Outline{Length: 100 * time.Second, Chapters: []Chapter{{0, "One"}, {20 * time.Second, "Two"}, {60 * time.Second, "Three"}}},
	}
	r.controls = New(r, r, o)
	r.do(func(*Controls) {})
	return r
}

// do runs one frame.
func (r *harness) do(input func(*Controls)) {
	r.controls.Begin(r.now, r.view)
	input(r.controls)
	r.overlay = r.controls.Draw(r.view, &r.scene, false)
}

// wait runs only the frames that the controls ask for.
func (r *harness) wait(d time.Duration) {
	end := r.now.Add(d)
	for due := r.overlay.Due; !due.IsZero() && !due.After(end); due = r.overlay.Due {
		r.now = due
		r.do(func(*Controls) {})
	}
	r.now = end
}

func (r *harness) refresh()          { r.do(func(*Controls) {}) }
func (r *harness) move(x, y float64) { r.do(func(c *Controls) { c.Move(render.Point{X: x, Y: y}) }) }
func (r *harness) click()            { r.do((*Controls).Press); r.do((*Controls).Release) }
func (r *harness) showBar()          { r.move(1, 1); r.wait(2 * fadeTime) }

func (r *harness) typeIn(text string) {
	for _, char := range text {
		r.do(func(c *Controls) { c.Type(char, false) })
	}
}

func (r *harness) pressKeys(keys ...Key) {
	for _, k := range keys {
		r.do(func(c *Controls) { c.PressKey(k) })
	}
}

// point moves to a share of the way across a widget.
func (r *harness) point(id string, share float64) {
	r.t.Helper()
	i := slices.IndexFunc(r.controls.widgets, func(w widget) bool { return w.id == id })
	if i < 0 {
		r.t.Fatalf("no widget %q", id)
	}
	hit := r.controls.widgets[i].hit
	r.move(hit.X+hit.W*share, hit.Y+hit.H/2)
}

func (r *harness) expect(want string) {
	r.t.Helper()
	if got := strings.Join(r.log, "; "); got != want {
		r.t.Errorf("did %q, want %q", got, want)
	}
	r.log = nil
}

func (r *harness) expectTexts(texts ...string) {
	r.t.Helper()
	var shown []string
	for _, l := range r.overlay.Layers {
		if text, ok := r.texts[l.Image]; ok {
			shown = append(shown, text)
		}
	}
	for _, text := range texts {
		if !slices.Contains(shown, text) {
			r.t.Errorf("%q is not among %q", text, shown)
		}
	}
}

func (r *harness) expectEmpty() {
	r.t.Helper()
	if n := len(r.overlay.Layers); n > 0 || !r.overlay.Due.IsZero() {
		r.t.Errorf("%d layers and a frame due at %v, want neither", n, r.overlay.Due)
	}
}

func (r *harness) record(words ...any) {
	r.log = append(r.log, strings.TrimSpace(fmt.Sprintln(words...)))
}

func (r *harness) Typeset(l Label) *image.RGBA {
	width, lines := len([]rune(l.Text))*int(l.Size/2), 1
	if l.Width > 0 && width > l.Width {
		width, lines = l.Width, width/l.Width+1
	}
	m := image.NewRGBA(image.Rect(0, 0, width, lines*int(l.Size)))
	r.texts[m] = l.Text
	return m
}

func (r *harness) Fullscreen() bool       { return r.fullscreen }
func (r *harness) SetFullscreen(on bool)  { r.fullscreen = on; r.record("fullscreen", on) }
func (r *harness) Quit()                  { r.record("quit") }
func (r *harness) Status() Status         { return r.status }
func (r *harness) Outline() *Outline      { return r.outline }
func (r *harness) Title() string          { return "Title" }
func (r *harness) Paused() bool           { return r.paused }
func (r *harness) SetPaused(p bool)       { r.paused = p; r.record("paused", p) }
func (r *harness) SeekBy(d time.Duration) { r.record("by", d) }
func (r *harness) SeekTo(d time.Duration) { r.record("to", d) }
func (r *harness) Step(n int)             { r.record("step", n) }
func (r *harness) SetSpeed(s float64)     { r.status.Speed = s; r.record("speed", s) }
func (r *harness) SetVolume(v float64)    { r.status.Volume = v; r.record("volume", v) }
func (r *harness) SetMuted(m bool)        { r.status.Muted = m; r.record("muted", m) }
func (r *harness) Back()                  { r.record("back") }
func (r *harness) Screenshot()            { r.record("screenshot") }
func (r *harness) MoveFocus(n int) bool   { r.record("focus", n); return true }
func (r *harness) ActivateFocus() bool    { r.record("activate"); return true }
func (r *harness) Preview(time.Duration, int) image.Image {
	return image.NewRGBA(image.Rect(0, 0, 4, 3))
}
func (r *harness) Regions() []render.Area {
	return []render.Area{{Bounds: box(0, 0, 50, 50), Title: "main"}}
}
func (r *harness) Facts() []Fact              { return []Fact{{"Author", "Anon"}} }
func (r *harness) Choose(setting, choice int) { r.record("choose", setting, choice) }
func (r *harness) Recent() []Recent           { return []Recent{{"A", "/a.smil"}, {"B", "/b.smil"}} }
func (r *harness) Open(address string)        { r.record("open", address) }
func (r *harness) Browse()                    { r.record("browse") }
func (r *harness) Demo()                      { r.record("demo") }
func (r *harness) Home()                      { r.record("home") }
func (r *harness) Move(render.Point)          {}
func (r *harness) Leave()                     {}
func (r *harness) Press(render.Point)         { r.record("press") }
func (r *harness) Release(render.Point)       { r.record("release") }
func (r *harness) Key(char rune) bool         { return strings.ContainsRune(r.accessKeys, char) }

func (r *harness) Settings() (all []Setting) {
	for i := range 9 {
		all = append(all, Setting{Label: fmt.Sprint("Setting ", i), Choices: []string{"a", "b", "c"}})
	}
	return all
}
