//go:build linux

package main

// The harness of the end-to-end tests: the built program on a private screen and sound server.
// Nothing here waits for a fixed time; every check polls, so a busy machine is only slower.

import (
	"encoding/binary"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

const (
	screenWidth, screenHeight = 640, 360
	patience                  = 90 * time.Second
)

// buildProgram builds smilplay in a folder that lasts as long as the test.
func buildProgram(t *testing.T) string {
	t.Helper()
	program := filepath.Join(t.TempDir(), "smilplay")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	return program
}

// machine is a user's computer: a home folder with the test media, and an environment. It has no
// screen or speaker until they are added. Whatever it starts is ended with the test.
type machine struct {
	t         *testing.T
	program   string
	renderer  string // for play; empty means the default
	home      string
	env       []string
	processes []*process
	recorder  *process
}

func newMachine(t *testing.T, program string) *machine {
	t.Helper()
	// Not t.TempDir, whose paths can be too long for a socket.
	home, err := os.MkdirTemp("", "smilplay-")
	must(t, err)
	t.Cleanup(func() { os.RemoveAll(home) })
	m := &machine{t: t, program: program, home: home}
	m.env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "XDG_RUNTIME_DIR=" + home, "LC_ALL=C.UTF-8",
		"PULSE_SERVER=unix:" + m.path("pulse/native"),
	}
	// This also keeps the program off a real sound card.
	m.write(".asoundrc", "pcm.!default { type pulse }\n")
	writeMedia(t, home)
	return m
}

func (m *machine) path(name string) string { return filepath.Join(m.home, name) }

func (m *machine) write(name, content string) { writeFile(m.t, m.path(name), content) }

func (m *machine) setenv(name, value string) { m.env = append(m.env, name+"="+value) }

func (m *machine) command(tool string, args ...string) *exec.Cmd {
	m.t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		if os.Getenv("CI") == "true" {
			m.t.Fatal(err)
		}
		m.t.Skipf("%v; make test installs it", err)
	}
	cmd := exec.Command(tool, args...)
	cmd.Dir, cmd.Env = m.home, m.env
	return cmd
}

// do runs a tool to its end.
func (m *machine) do(tool string, args ...string) {
	m.t.Helper()
	if p := m.start(tool, args...); p.wait() != 0 {
		m.t.Fatalf("%s %q: %s", tool, args, p.stderr())
	}
}

// play starts the program.
func (m *machine) play(args ...string) *process {
	m.t.Helper()
	if m.renderer != "" {
		args = append([]string{"--renderer", m.renderer}, args...)
	}
	return m.start(m.program, args...)
}

// await polls until check holds. If it never does, the test fails with what check last saw.
func (m *machine) await(what string, check func() (saw any, ok bool)) {
	m.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		saw, ok := check()
		if ok {
			return
		}
		if time.Now().After(deadline) {
			for _, p := range m.processes {
				if said := p.stderr(); said != "" {
					m.t.Logf("%s said: %s", p.cmd.Args[0], said)
				}
			}
			m.t.Fatalf("waited in vain for %s; last saw %v", what, saw)
		}
	}
}

// addScreen starts an X server and a window manager.
func (m *machine) addScreen() {
	m.t.Helper()
	m.addBareScreen()
	m.start("openbox", "--startup", "touch managed")
	m.await("the window manager", func() (any, bool) { return "no sign of it", exists(m.path("managed")) })
}

// addBareScreen starts an X server alone.
func (m *machine) addBareScreen() {
	m.t.Helper()
	x := m.start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", m.home,
		"-screen", "0", fmt.Sprintf("%dx%dx24", screenWidth, screenHeight))
	m.await("the X server", func() (any, bool) { return x.stdout(), strings.HasSuffix(x.stdout(), "\n") })
	m.setenv("DISPLAY", ":"+strings.TrimSpace(x.stdout()))
}

// addSpeaker starts a sound server and records what it plays.
func (m *machine) addSpeaker() {
	m.t.Helper()
	m.start("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1",
		"-L", "module-native-protocol-unix", "-L", "module-null-sink sink_name=out rate=48000")
	m.await("the sound server", func() (any, bool) {
		err := m.command("pactl", "get-sink-mute", "out").Run()
		return err, err == nil
	})
	m.recorder = m.start("parec", "-d", "out.monitor", "--latency-msec=20", "--channels=2", "--rate=48000", "--format=s16le")
	m.await("the recorder", func() (any, bool) { return "no samples", m.recorder.stdout() != "" })
}

// pixel reads the screen, which Xvfb keeps in a file in XWD format. The pointer is drawn on it.
func (m *machine) pixel(x, y int) rgb {
	m.t.Helper()
	return m.capture()(x, y)
}

func (m *machine) capture() (pixel func(x, y int) rgb) {
	m.t.Helper()
	screen, err := os.ReadFile(m.path("Xvfb_screen0"))
	must(m.t, err)
	field := func(i int) int { return int(binary.BigEndian.Uint32(screen[4*i:])) }
	headerSize, rowSize, colourMapSize := field(0), field(12), 12*field(19)
	return func(x, y int) rgb {
		return rgb(binary.LittleEndian.Uint32(screen[headerSize+colourMapSize+y*rowSize+4*x:]) & 0xffffff)
	}
}

// findInColumn waits for a pixel that matches between two heights, and returns the topmost.
func (m *machine) findInColumn(what string, x, top, bottom int, matches func(rgb) bool) (y int) {
	m.t.Helper()
	m.await(what, func() (any, bool) {
		pixel := m.capture()
		for y = top; y < bottom; y++ {
			if matches(pixel(x, y)) {
				break
			}
		}
		return "no such pixel", y < bottom
	})
	return y
}

func (m *machine) awaitPixel(x, y int, want rgb) {
	m.t.Helper()
	m.await(fmt.Sprintf("%06x at %d,%d", want, x, y), func() (any, bool) {
		got := m.pixel(x, y)
		return fmt.Sprintf("%06x", got), near(got, want)
	})
}

// awaitTone waits until a tenth of a second recorded after the call holds want.
func (m *machine) awaitTone(want tone) {
	m.t.Helper()
	const span = wavRate / 10 * 4
	from := len(m.recorder.stdout()) / span * span
	var got tone
	m.await(fmt.Sprintf("%+v", want), func() (any, bool) {
		for pcm := m.recorder.stdout(); from+2*span <= len(pcm); from += span {
			got = measure([]byte(pcm[from+span:][:span]))
			if got.near(want) {
				return got, true
			}
		}
		return got, false
	})
}

// move puts the pointer at a point of the screen.
func (m *machine) move(x, y int) {
	m.t.Helper()
	m.do("xdotool", "mousemove", strconv.Itoa(x), strconv.Itoa(y))
}

// hover stirs the pointer at a point until something shows.
func (m *machine) hover(what string, x, y int, shows func() bool) {
	m.t.Helper()
	step := 0
	m.await(what, func() (any, bool) {
		step++
		m.move(x+step%2, y)
		return "no sign of it", shows()
	})
}

// click presses the left button at a point of the screen.
func (m *machine) click(x, y int) {
	m.t.Helper()
	m.do("xdotool", "mousemove", strconv.Itoa(x), strconv.Itoa(y), "click", "1")
}

// press types a key, named as X names it.
func (m *machine) press(key string) {
	m.t.Helper()
	m.do("xdotool", "key", key)
}

// process is a running program whose output goes to files.
type process struct {
	m      *machine
	cmd    *exec.Cmd
	output string
	ended  chan struct{} // closed by the goroutine that reaps it
}

func (m *machine) start(tool string, args ...string) *process {
	m.t.Helper()
	p := &process{m: m, cmd: m.command(tool, args...), output: m.path(strconv.Itoa(len(m.processes))), ended: make(chan struct{})}
	stdout, err := os.Create(p.output + ".stdout")
	must(m.t, err)
	defer stdout.Close()
	stderr, err := os.Create(p.output + ".stderr")
	must(m.t, err)
	defer stderr.Close()
	p.cmd.Stdout, p.cmd.Stderr = stdout, stderr
	// A group of its own lets stop reach its children; Pdeathsig covers a test that times out.
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGTERM}
	must(m.t, p.cmd.Start())
	go func() {
		_ = p.cmd.Wait() // wait reads the status from ProcessState.
		close(p.ended)
	}()
	m.processes = append(m.processes, p)
	m.t.Cleanup(p.stop)
	return p
}

func (p *process) stop() {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		if p.running() {
			_ = syscall.Kill(-p.cmd.Process.Pid, signal) // It may have just ended.
		}
		select {
		case <-p.ended:
		case <-time.After(10 * time.Second):
		}
	}
}

func (p *process) running() bool {
	select {
	case <-p.ended:
		return false
	default:
		return true
	}
}

// wait returns the exit status, or -1 after a fatal signal.
func (p *process) wait() int {
	p.m.t.Helper()
	p.m.await(p.cmd.Args[0]+" to end", func() (any, bool) { return "it running", !p.running() })
	return p.cmd.ProcessState.ExitCode()
}

func (p *process) stdout() string { return readOrEmpty(p.output + ".stdout") }
func (p *process) stderr() string { return readOrEmpty(p.output + ".stderr") }

// children lists the living processes that p started and that run the named program.
func (p *process) children(program string) []int {
	var found []int
	entries, err := os.ReadDir("/proc")
	must(p.m.t, err)
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			if name, parent, alive := inspect(pid); alive && parent == p.cmd.Process.Pid && name == program {
				found = append(found, pid)
			}
		}
	}
	return found
}

// inspect describes a process. One that only waits to be reaped is not alive.
func inspect(pid int) (name string, parent int, alive bool) {
	stat := readOrEmpty(fmt.Sprintf("/proc/%d/stat", pid))
	open, shut := strings.IndexByte(stat, '('), strings.LastIndexByte(stat, ')')
	if shut < 0 {
		return "", 0, false
	}
	fields := strings.Fields(stat[shut+1:])
	parent, _ = strconv.Atoi(fields[1])
	return stat[open+1 : shut], parent, fields[0] != "Z" && fields[0] != "X"
}

func readOrEmpty(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}
