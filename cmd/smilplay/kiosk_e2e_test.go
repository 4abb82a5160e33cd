//go:build linux

package main

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// playlist loops body on the canvas of document, and asks to be checked every second.
func playlist(body string) string {
	loop := document(`<seq repeatCount="indefinite">` + body + `</seq>`)
	return strings.Replace(loop, "<head>", `<head><meta http-equiv="Refresh" content="1"/>`, 1)
}

func slide(colour, dur string) string {
	return fmt.Sprintf(`<img id="%s" src="%[1]s.png" region="all" dur="%s"/>`, colour, dur)
}

// terminate sends SIGTERM, which must end a kiosk that is still running, with status 0.
func terminate(t *testing.T, p *process) {
	t.Helper()
	if !p.running() {
		t.Fatalf("it had quit: %s", p.stderr())
	}
	must(t, p.cmd.Process.Signal(syscall.SIGTERM))
	wantPrintedOnce(t, p, exitDone)
}

// probe returns a reader of one pixel that is cheap enough to call every millisecond.
func (m *machine) probe(x, y int) func() rgb {
	screen, err := os.Open(m.path("Xvfb_screen0"))
	must(m.t, err)
	m.t.Cleanup(func() { screen.Close() })
	read := func(offset int) []byte {
		word := make([]byte, 4)
		_, err := screen.ReadAt(word, int64(offset))
		must(m.t, err)
		return word
	}
	field := func(i int) int { return int(binary.BigEndian.Uint32(read(4 * i))) }
	offset := field(0) + 12*field(19) + y*field(12) + 4*x
	return func() rgb { return rgb(binary.LittleEndian.Uint32(read(offset)) & 0xffffff) }
}

func rotateAKiosk(t *testing.T, m *machine) {
	m.addBareScreen()
	for _, c := range []struct {
		degrees       string
		width, height int
		x, y          int // where the picture's top left lands
	}{
		{"90", 180, 320, screenWidth - 3, 2},
		{"180", 320, 180, screenWidth - 3, screenHeight - 3},
		{"270", 180, 320, 2, screenHeight - 3},
	} {
		m.write("show.smil", fmt.Sprintf(`<smil><head><layout><root-layout width="%d" height="%d"/>
			<region id="all" fit="fill"/><region id="corner" width="40" height="40" z-index="1" fit="fill"/></layout></head>
			<body><par>%s<a href="#blue"><img src="green.png" region="corner" dur="1h"/></a></par>%s</body></smil>`,
			c.width, c.height, slide("red", "1h"), slide("blue", "1h")))
		m.move(screenWidth/2, screenHeight/2)
		p := m.play("--kiosk", "--rotate", c.degrees, "--monitor", "0", "show.smil")
		m.awaitPixel(c.x, c.y, green)
		m.awaitPixel(screenWidth-1-c.x, c.y, red)
		m.awaitPixel(c.x, screenHeight-1-c.y, red)
		m.click(c.x, c.y)
		m.awaitPixel(screenWidth/2, 2, blue)
		terminate(t, p)
	}
}

func typeAtAKiosk(t *testing.T, m *machine) {
	const focusRing rgb = 0xffc857
	m.addScreen()
	m.write("show.smil", strings.Replace(document(`<img src="red.png" region="all" end="accesskey(n)"/>
		<a href="#blue">`+slide("green", "1h")+`</a>`+slide("blue", "1h")), "<smil>", `<smil xmlns="http://www.w3.org/ns/SMIL">`, 1))
	p := m.play("--kiosk", "--monitor", "7", "show.smil")
	awaitFullScreen(m, red)
	for _, key := range []string{"q", "Q", "Escape", "f", "space", "question", "ctrl+q", "ctrl+alt+q", "alt+F4", "n"} {
		m.press(key)
	}
	awaitFullScreen(m, green)
	m.press("Tab")
	m.awaitPixel(1, 100, focusRing)
	m.press("Return")
	m.awaitPixel(100, 100, blue)
	m.press("ctrl+alt+shift+q")
	wantPrintedOnce(t, p, exitDone, "no monitor 7")
	if exists(m.path(".config/smilplay")) {
		t.Error("it wrote settings")
	}
}

func visitAKiosk(t *testing.T, m *machine) {
	const x, y = screenWidth / 2, screenHeight / 2
	m.addBareScreen()
	m.write("show.smil", document(`<a href="#blue">`+slide("red", "1h")+`</a>`+slide("blue", "1h")))
	m.play("--kiosk", "--idle-return", "1.5s", "show.smil")
	awaitFullScreen(m, red)
	cursorShows := func() bool {
		pixel := m.capture()
		for i := range 16 {
			if !near(pixel(x+2, y+i), red) {
				return true
			}
		}
		return false
	}
	if cursorShows() {
		t.Error("the cursor shows before it has moved")
	}
	m.hover("the cursor", x, y, cursorShows)
	m.click(x, y)
	awaitFullScreen(m, blue)
	awaitFullScreen(m, red)
	m.await("the cursor to go", func() (any, bool) { return "it", !cursorShows() })
}

// serveHome serves the machine's folder on loopback. It gives no dates, which are too coarse for a quick test.
func serveHome(t *testing.T, m *machine) *httptest.Server {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if content := readOrEmpty(m.path(r.URL.Path)); content != "" {
			http.ServeContent(w, r, r.URL.Path, time.Time{}, strings.NewReader(content))
		} else {
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return server
}

func refreshAndRestartOffline(t *testing.T, m *machine) {
	m.addBareScreen()
	server := serveHome(t, m)
	m.write("show.smil", playlist(slide("red", "0.5s")))
	args := []string{"--kiosk", "--cache-dir", "cache", server.URL + "/show.smil"}
	p := m.play(args...)
	awaitFullScreen(m, red)

	m.write("show.smil", playlist(slide("blue", "0.5s")))
	pixel, deadline := m.probe(50, 50), time.Now().Add(patience)
	for blues := 0; blues < 500; time.Sleep(time.Millisecond) {
		if got := pixel(); near(got, blue) {
			blues++
		} else if !near(got, red) || blues > 0 || time.Now().After(deadline) {
			t.Fatalf("saw %06x on the way from red to blue: %s", got, p.stderr())
		}
	}
	terminate(t, p)

	server.Close()
	m.awaitPixel(50, 50, 0)
	m.play(args...)
	awaitFullScreen(m, blue)
}

func fallBackUntilThePlaylistComes(t *testing.T, m *machine) {
	m.addBareScreen()
	m.play("--kiosk", "--fallback", "green.png", serveHome(t, m).URL+"/show.smil")
	m.awaitPixel(screenWidth/2, 50, green)
	m.write("show.smil", playlist(slide("red", "0.5s")))
	awaitFullScreen(m, red)
	m.write("show.smil", playlist(`<img src="blue.png" region="all" dur="1s" expr="adapi-weekday()=9"/>`))
	m.awaitPixel(screenWidth/2, 50, green)
}

func runAKioskAsAService(t *testing.T, m *machine) {
	m.addBareScreen()
	manager, err := net.ListenPacket("unixgram", m.path("notify"))
	must(t, err)
	defer manager.Close()
	must(t, manager.SetDeadline(time.Now().Add(patience)))
	awaitNotice := func(want string) {
		for message := make([]byte, 4096); ; {
			n, _, err := manager.ReadFrom(message)
			if err != nil {
				t.Fatalf("no %s: %v", want, err)
			}
			if strings.Contains(string(message[:n]), want) {
				return
			}
		}
	}
	m.setenv("NOTIFY_SOCKET", m.path("notify"))
	m.setenv("WATCHDOG_USEC", "1000000")
	m.write("show.smil", playlist(slide("red", "0.5s")+slide("blue", "1h")))
	p := m.play("--kiosk", "--play-log", "played.jsonl", "--log-format", "json", "show.smil")
	awaitNotice("READY=1")
	for range 5 { // Most come while a still is on screen.
		awaitNotice("WATCHDOG=1")
	}
	m.await("proof of play", func() (any, bool) {
		played := readOrEmpty(m.path("played.jsonl"))
		return played, strings.Contains(played, "red.png")
	})
	must(t, p.cmd.Process.Signal(syscall.SIGTERM))
	awaitNotice("STOPPING=1")
	wantPrintedOnce(t, p, exitDone)
	for line := range strings.Lines(readOrEmpty(m.path("played.jsonl")) + p.stderr()) {
		// ALSA complains by itself of the missing sound server.
		if !json.Valid([]byte(line)) && !strings.HasPrefix(line, "ALSA") && line != "\n" {
			t.Errorf("not JSON: %s", line)
		}
	}
}

func keepTwoKiosksInStep(t *testing.T, first *machine) {
	const changes, dur = 9, 700 * time.Millisecond
	first.addSpeaker() // One follows a sound device, and the other the monotonic clock.
	var pixels [2]func() rgb
	for i, m := range []*machine{first, newMachine(t, first.program)} {
		m.addBareScreen()
		m.write("show.smil", playlist(`<par><audio src="440.wav" dur="0.7s"/>`+slide("red", "0.7s")+`</par>`+
			slide("green", "0.7s")+slide("blue", "0.7s")))
		m.play("--kiosk", "--sync-epoch", "show.smil")
		// A whole pass, so that the second starts seconds after the first.
		for _, colour := range []rgb{red, green, blue} {
			m.awaitPixel(50, 50, colour)
		}
		pixels[i] = m.probe(50, 50)
	}
	shown := [2]rgb{pixels[0](), pixels[1]()}
	var changedAt [2]time.Time
	var gaps []time.Duration
	// A machine that is busy with other tests shows slides late, so only the latest changes count.
	inStep := func() bool {
		return len(gaps) >= changes && slices.Sorted(slices.Values(gaps[len(gaps)-changes:]))[changes/2] <= 50*time.Millisecond
	}
	for deadline := time.Now().Add(patience); !inStep(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gaps between the screens: %v", gaps)
		}
		for i, pixel := range pixels {
			if got := pixel(); got != shown[i] {
				shown[i], changedAt[i] = got, time.Now()
				if gap := changedAt[i].Sub(changedAt[1-i]); got == shown[1-i] && gap < dur {
					gaps = append(gaps, gap)
				}
			}
		}
	}
	t.Logf("gaps between the screens: %v", gaps)
}
