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

// rig is Controls over a fake App and Desktop, which log what is done to them, on a hand-driven clock.
type rig struct {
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

func newRig(t *testing.T, width, height int, o Options) *rig {
	size := image.Pt(width, height)
	r := &rig{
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
func (r *rig) do(input func(*Controls)) {
	r.controls.Begin(r.now, r.view)
	input(r.controls)
	r.overlay = r.controls.Draw(r.view, &r.scene, false)
}

// wait runs only the frames that the controls ask for.
func (r *rig) wait(d time.Duration) {
	end := r.now.Add(d)
	for due := r.overlay.Due; !due.IsZero() && !due.After(end); due = r.overlay.Due {
		r.now = due
		r.do(func(*Controls) {})
	}
	r.now = end
}

func (r *rig) refresh()          { r.do(func(*Controls) {}) }
func (r *rig) move(x, y float64) { r.do(func(c *Controls) { c.Move(render.Point{X: x, Y: y}) }) }
func (r *rig) click()            { r.do((*Controls).Press); r.do((*Controls).Release) }
func (r *rig) showBar()          { r.move(1, 1); r.wait(2 * fadeTime) }

func (r *rig) typeIn(text string) {
	for _, char := range text {
		r.do(func(c *Controls) { c.Type(char, false) })
	}
}

func (r *rig) strike(keys ...Key) {
	for _, k := range keys {
		r.do(func(c *Controls) { c.Strike(k) })
	}
}

// point moves to a share of the way across a widget.
func (r *rig) point(id string, share float64) {
	r.t.Helper()
	i := slices.IndexFunc(r.controls.widgets, func(w widget) bool { return w.id == id })
	if i < 0 {
		r.t.Fatalf("no widget %q", id)
	}
	hit := r.controls.widgets[i].hit
	r.move(hit.X+hit.W*share, hit.Y+hit.H/2)
}

func (r *rig) expect(want string) {
	r.t.Helper()
	if got := strings.Join(r.log, "; "); got != want {
		r.t.Errorf("did %q, want %q", got, want)
	}
	r.log = nil
}

func (r *rig) shows(texts ...string) {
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

func (r *rig) bare() {
	r.t.Helper()
	if n := len(r.overlay.Layers); n > 0 || !r.overlay.Due.IsZero() {
		r.t.Errorf("%d layers and a frame due at %v, want neither", n, r.overlay.Due)
	}
}

func (r *rig) note(words ...any) { r.log = append(r.log, strings.TrimSpace(fmt.Sprintln(words...))) }

func (r *rig) Typeset(l Label) *image.RGBA {
	width, lines := len([]rune(l.Text))*int(l.Size/2), 1
	if l.Width > 0 && width > l.Width {
		width, lines = l.Width, width/l.Width+1
	}
	m := image.NewRGBA(image.Rect(0, 0, width, lines*int(l.Size)))
	r.texts[m] = l.Text
	return m
}

func (r *rig) Fullscreen() bool                       { return r.fullscreen }
func (r *rig) SetFullscreen(on bool)                  { r.fullscreen = on; r.note("fullscreen", on) }
func (r *rig) Quit()                                  { r.note("quit") }
func (r *rig) Status() Status                         { return r.status }
func (r *rig) Outline() *Outline                      { return r.outline }
func (r *rig) Title() string                          { return "Title" }
func (r *rig) Paused() bool                           { return r.paused }
func (r *rig) SetPaused(p bool)                       { r.paused = p; r.note("paused", p) }
func (r *rig) SeekBy(d time.Duration)                 { r.note("by", d) }
func (r *rig) SeekTo(d time.Duration)                 { r.note("to", d) }
func (r *rig) Step(n int)                             { r.note("step", n) }
func (r *rig) SetSpeed(s float64)                     { r.status.Speed = s; r.note("speed", s) }
func (r *rig) SetVolume(v float64)                    { r.status.Volume = v; r.note("volume", v) }
func (r *rig) SetMuted(m bool)                        { r.status.Muted = m; r.note("muted", m) }
func (r *rig) Back()                                  { r.note("back") }
func (r *rig) Screenshot()                            { r.note("screenshot") }
func (r *rig) MoveFocus(n int) bool                   { r.note("focus", n); return true }
func (r *rig) ActivateFocus() bool                    { r.note("activate"); return true }
func (r *rig) Preview(time.Duration, int) image.Image { return image.NewRGBA(image.Rect(0, 0, 4, 3)) }
func (r *rig) Regions() []render.Area {
	return []render.Area{{Bounds: box(0, 0, 50, 50), Title: "main"}}
}
func (r *rig) Facts() []Fact              { return []Fact{{"Author", "Anon"}} }
func (r *rig) Choose(setting, choice int) { r.note("choose", setting, choice) }
func (r *rig) Recent() []Recent           { return []Recent{{"A", "/a.smil"}, {"B", "/b.smil"}} }
func (r *rig) Open(address string)        { r.note("open", address) }
func (r *rig) Browse()                    { r.note("browse") }
func (r *rig) Demo()                      { r.note("demo") }
func (r *rig) Home()                      { r.note("home") }
func (r *rig) Move(render.Point)          {}
func (r *rig) Leave()                     {}
func (r *rig) Press(render.Point)         { r.note("press") }
func (r *rig) Release(render.Point)       { r.note("release") }
func (r *rig) Key(char rune) bool         { return strings.ContainsRune(r.accessKeys, char) }

func (r *rig) Settings() (all []Setting) {
	for i := range 9 {
		all = append(all, Setting{Label: fmt.Sprint("Setting ", i), Choices: []string{"a", "b", "c"}})
	}
	return all
}
