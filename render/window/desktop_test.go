//go:build linux

package window

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"smilplay/render"
)

const (
	childVariable             = "WINDOW_TEST_CHILD"
	rendererVariable          = "WINDOW_TEST_RENDERER"
	screenWidth, screenHeight = 400, 300
	testTimeout               = 20 * time.Second
)

// TestMain doubles as the program under test, since a window needs the main goroutine.
func TestMain(m *testing.M) {
	if os.Getenv(childVariable) == "" {
		os.Exit(m.Run())
	}
	p := &fakeApp{scenes: testScenes(), changed: make(chan struct{}, 1)}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		defer cancel()
		p.readSceneIndexes(os.Stdin)
	}()
	renderer := map[string]Renderer{"gpu": RendererGPU, "cpu": RendererCPU}[os.Getenv(rendererVariable)]
	err := Run(ctx, p, Options{Fullscreen: len(os.Args) == 1, Renderer: renderer})
	fmt.Println("returned", err == nil, errors.Is(err, ErrNoDisplay))
}

// fakeApp is a Presentation that shows the scene it is told to, and prints what is done to it.
type fakeApp struct {
	App
	scenes  []namedScene
	index   atomic.Int64
	changed chan struct{}
	paused  bool
}

func (s *fakeApp) readSceneIndexes(r io.Reader) {
	for {
		var index int64
		if _, err := fmt.Fscan(r, &index); err != nil {
			return
		}
		s.index.Store(index)
		s.changed <- struct{}{}
	}
}

func (s *fakeApp) Frame(float64) (*render.Scene, time.Duration) {
	return s.scenes[s.index.Load()].show(), time.Hour
}
func (s *fakeApp) Changed() <-chan struct{}               { return s.changed }
func (s *fakeApp) Title() string                          { return "script" }
func (s *fakeApp) Ended() bool                            { return false }
func (s *fakeApp) Paused() bool                           { return s.paused }
func (s *fakeApp) SetPaused(p bool)                       { s.paused = p; fmt.Println("paused", p) }
func (s *fakeApp) SeekBy(d time.Duration)                 { fmt.Println("seek", d) }
func (s *fakeApp) Move(render.Point)                      {}
func (s *fakeApp) Leave()                                 { fmt.Println("leave") }
func (s *fakeApp) Press(p render.Point)                   { fmt.Println("press", p) }
func (s *fakeApp) Release(p render.Point)                 { fmt.Println("release", p) }
func (s *fakeApp) Scroll(p render.Point, dx, dy float64)  { fmt.Println("scroll", p, dx+0, dy+0) }
func (s *fakeApp) Status() Status                         { return Status{State: Playing, Speed: 1} }
func (s *fakeApp) Outline() *Outline                      { return &Outline{Length: time.Minute} }
func (s *fakeApp) Typeset(Label) *image.RGBA              { return nil }
func (s *fakeApp) Resized(size image.Point)               { fmt.Println("resized", size) }
func (s *fakeApp) Browse()                                { fmt.Println("browse") }
func (s *fakeApp) MoveFocus(steps int) bool               { fmt.Println("focus", steps); return true }
func (s *fakeApp) ActivateFocus() bool                    { fmt.Println("activate"); return true }
func (s *fakeApp) SeekTo(d time.Duration)                 { fmt.Println("scrub", d == time.Minute) }
func (s *fakeApp) Preview(time.Duration, int) image.Image { return nil }
func (s *fakeApp) Back()                                  {}
func (s *fakeApp) Key(r rune) bool                        { return r == 'Q' }

// process is a child that ends with the test.
type process struct {
	t           *testing.T
	handleInput io.WriteCloser
	lines       chan string
}

func tool(t *testing.T, display, name string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Env = append(os.Environ(), "DISPLAY="+display, "WAYLAND_DISPLAY=", childVariable+"=1")
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.Stderr = t.Output()
	return cmd
}

func start(t *testing.T, display, name string, args ...string) *process {
	t.Helper()
	cmd := tool(t, display, name, args...)
	input, inErr := cmd.StdinPipe()
	output, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	p := &process{t, input, make(chan string, 100)}
	go func() {
		defer close(p.lines)
		for lines := bufio.NewScanner(output); lines.Scan(); {
			p.lines <- lines.Text()
		}
	}()
	return p
}

func (p *process) line() string {
	p.t.Helper()
	select {
	case line := <-p.lines:
		return line
	case <-time.After(testTimeout):
		return "nothing in time"
	}
}

func (p *process) expect(lines ...string) {
	p.t.Helper()
	for _, want := range lines {
		if got := p.line(); got != want {
			p.t.Fatalf("got %q, want %q", got, want)
		}
	}
}

// desktop is a private X server with the window on it.
type desktop struct {
	*process
	display, framebuffer string
}

// setup is a kind of desktop, and the renderer that is asked for on it.
type setup struct {
	renderer       string
	noSharedMemory bool
	openGLName     string // what Mesa calls itself, if not by its own name
	dpi            int
}

// withBothRenderers runs a test with each of the two ways to the screen.
func withBothRenderers(t *testing.T, test func(*testing.T, setup)) {
	for _, renderer := range []string{"gpu", "cpu"} {
		t.Run(renderer, func(t *testing.T) { test(t, setup{renderer: renderer}) })
	}
}

// open shows the window in fullscreen, unless there are args.
func (s setup) open(t *testing.T, args ...string) desktop {
	dir := t.TempDir()
	server := []string{"-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", dir, "-screen", "0", fmt.Sprintf("%dx%dx24", screenWidth, screenHeight)}
	if s.noSharedMemory {
		server = append(server, "-extension", "MIT-SHM")
	}
	d := desktop{process: &process{t: t}, framebuffer: filepath.Join(dir, "Xvfb_screen0")}
	d.display = ":" + start(t, "", "Xvfb", server...).line()
	if s.dpi > 0 {
		d.run("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", fmt.Sprintf("Xft.dpi:%d", s.dpi))
	}
	command := []string{rendererVariable + "=" + s.renderer}
	if s.openGLName != "" {
		command = append(command, "force_gl_renderer="+s.openGLName)
	}
	d.process = start(t, d.display, "env", slices.Concat(command, os.Args[:1], args)...)
	d.expect("paused true", "paused false")
	return d
}

func (d desktop) run(name string, args ...string) string {
	d.t.Helper()
	out, err := tool(d.t, d.display, name, args...).Output()
	if err != nil {
		d.t.Fatal(err)
	}
	return string(out)
}

func (d desktop) xdotool(args string) {
	d.t.Helper()
	d.run("xdotool", strings.Fields(args)...)
}

// screenshot reads the server's memory, which is in XWD format.
func (d desktop) screenshot() *image.RGBA {
	file, err := os.ReadFile(d.framebuffer)
	if err != nil {
		d.t.Fatal(err)
	}
	headerSize, colours := binary.BigEndian.Uint32(file), binary.BigEndian.Uint32(file[76:])
	m := image.NewRGBA(image.Rect(0, 0, screenWidth, screenHeight))
	copy(m.Pix, file[headerSize+12*colours:])
	for i := 0; i < len(m.Pix); i += 4 {
		m.Pix[i], m.Pix[i+2], m.Pix[i+3] = m.Pix[i+2], m.Pix[i], 255
	}
	return m
}

func TestNoDisplay(t *testing.T) {
	for _, display := range []string{"", ":59999"} {
		start(t, display, os.Args[0]).expect("paused true", "returned false true")
	}
}

func TestInput(t *testing.T) { withBothRenderers(t, testInput) }

func testInput(t *testing.T, s setup) {
	d := s.open(t) // The canvas is 200x100, so it is doubled, with bars of 50.
	for _, step := range []struct {
		do   string
		want []string
	}{
		{"mousemove 20 70 click 1", []string{"press {10 10}", "release {10 10}"}},
		{"click 5", []string{"scroll {10 10} 0 20"}},
		{"sleep 0.5 mousedown 1", []string{"press {10 10}"}},
		{"mousemove 20 10 mouseup 1", []string{"release {10 -20}", "leave"}},
		{"click 1 key --delay 0 space space", []string{"paused true", "paused false"}},
		{"key Q Right", []string{"seek 5s"}},
		{"key Left", []string{"seek -5s"}},
		{"key Up", []string{"seek 1m0s"}},
		{"key Down", []string{"seek -1m0s"}},
		{"mousemove 100 100 sleep 0.1 mousemove 110 100 sleep 0.6 mousemove 200 256 sleep 0.1 mousedown 1", []string{"leave", "scrub false"}},
		{"mousemove 399 100 sleep 0.1 mouseup 1", []string{"scrub true"}},
		{"key Tab", []string{"focus 1"}},
		{"key shift+Tab", []string{"focus -1"}},
		{"key Return", []string{"activate"}},
		{"key ctrl+o", []string{"browse"}},
		{"key q", []string{"returned true false"}},
	} {
		t.Log(step.do)
		d.xdotool(step.do)
		d.expect(step.want...)
	}
}

func TestUsersSizeIsKept(t *testing.T) { withBothRenderers(t, testUsersSizeIsKept) }

func testUsersSizeIsKept(t *testing.T, s setup) {
	d := s.open(t, "windowed")
	d.xdotool("mousemove 399 299 sleep 1 search --name script windowsize 180 120")
	for line := ""; line != "resized (180,120)"; {
		line = d.line()
		if line != "leave" && line != "resized (180,120)" {
			t.Fatalf("got %q, want the new size", line)
		}
	}
	for i := range testScenes() { // They have several canvases.
		fmt.Fprintln(d.handleInput, i)
	}
	out, err := tool(t, d.display, "xdotool", "sleep", "0.5", "search", "--name", "script", "getwindowgeometry").Output()
	if err != nil || !strings.Contains(string(out), "180x120") {
		t.Errorf("got %q, %v, want 180x120", out, err)
	}
}
