//go:build linux

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// TestEndToEnd builds the program once and gives each scenario a machine of its own.
func TestEndToEnd(t *testing.T) {
	if testing.Short() {
		t.Skip("starts an X server and a sound server")
	}
	program := buildProgram(t)
	for name, scenario := range map[string]func(*testing.T, *machine){
		"anchor":         clickAnAnchor,
		"outward links":  followOutwardLinks,
		"welcome":        playTheWelcome,
		"pause":          pauseWithTheButton,
		"seek bar":       dragTheSeekBarAndResume,
		"tab and enter":  followALinkByKeyboard,
		"language":       changeTheLanguage,
		"watch":          watchForSaves,
		"error":          showAnError,
		"kiosk rotation": rotateAKiosk,
		"kiosk keys":     typeAtAKiosk,
		"kiosk visitor":  visitAKiosk,
		"kiosk refresh":  refreshAndRestartOffline,
		"kiosk fallback": fallBackUntilThePlaylistComes,
	} {
		for _, renderer := range []string{"cpu", "gpu"} {
			t.Run(name+" with "+renderer, func(t *testing.T) {
				m := newMachine(t, program)
				m.renderer = renderer
				scenario(t, m)
			})
		}
	}
	// These do not depend on the renderer.
	for name, scenario := range map[string]func(*testing.T, *machine){
		"no display":      playWithNoDisplay,
		"no sound device": playWithNoSoundDevice,
		"late sound":      startSoundAfterSilence,
		"expected sound":  pointAtAButtonWithSound,
		"video size":      decodeAtTheSizeShown,
		"no FFmpeg":       playWithNoFFmpeg,
		"SIGKILL":         func(t *testing.T, m *machine) { endBySignal(t, m, syscall.SIGKILL, -1) },
		"SIGTERM":         func(t *testing.T, m *machine) { endBySignal(t, m, syscall.SIGTERM, exitDone) },
		"stopped export":  interruptAnExport,
		"kiosk service":   runAKioskAsAService,
		"kiosk sync":      keepTwoKiosksInStep,
	} {
		t.Run(name, func(t *testing.T) { scenario(t, newMachine(t, program)) })
	}
}

func clickAnAnchor(t *testing.T, m *machine) {
	m.addScreen()
	m.addSpeaker()
	m.write("show.smil", document(`
		<par dur="1h">
			<img src="red.png" region="all">
				<anchor href="#right" coords="160,0,320,180"/>
			</img>
			<audio src="440.wav" repeat="indefinite"/>
		</par>
		<par id="right" dur="1h">
			<img src="blue.png" region="all"/>
			<audio src="880.wav" repeat="indefinite"/>
		</par>`))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, red)
	m.awaitTone(tone{440, .5})

	// The canvas is doubled, so this misses the anchor, though 200,100 of the canvas is in it.
	m.click(200, 100)
	m.press("space")
	m.awaitTone(tone{})
	m.press("space")
	m.awaitTone(tone{440, .5})
	awaitFullScreen(m, red)

	m.click(500, 300)
	awaitFullScreen(m, blue)
	m.awaitTone(tone{880, .5})

	m.press("q")
	if status := p.wait(); status != exitDone || strings.Contains(p.stderr(), "warning") {
		t.Errorf("exit status %d: %s", status, p.stderr())
	}
}

func awaitFullScreen(m *machine, colour rgb) {
	m.t.Helper()
	m.awaitPixel(2, 2, colour)
	m.awaitPixel(screenWidth-3, screenHeight-3, colour)
}

func followOutwardLinks(t *testing.T, m *machine) {
	m.addScreen()
	must(t, os.WriteFile(m.path("xdg-open"), []byte("#!/bin/sh\nprintf '%s\\n' \"$@\" >> opened\n"), 0o700))
	m.setenv("PATH", m.home)
	m.write("other.smil", document(`<img src="green.png" region="all" dur="1h" system-language="fr"/>`))
	m.write("show.smil", document(`<img src="red.png" region="all" dur="1h">
		<anchor href="http://localhost/?a=1&amp;b=2" show="new" coords="0,0,160,180"/>
		<anchor href="other.smil" show="new" coords="160,0,320,180"/></img>`))
	p := m.play("--fullscreen", "--lang", "fr", "show.smil")
	awaitFullScreen(m, red)

	m.click(100, 100)
	m.await("the browser", func() (any, bool) {
		got := readOrEmpty(m.path("opened"))
		return got, got == "http://localhost/?a=1&b=2\n"
	})
	m.click(500, 100)
	awaitFullScreen(m, green)
	if got := p.children("smilplay"); len(got) != 1 {
		t.Errorf("second players: %v", got)
	}
}

func playTheWelcome(t *testing.T, m *machine) {
	const timingCard, longBar rgb = 0x20243f, 0xffc857
	m.addScreen()
	m.addSpeaker()
	m.setenv("PATH", m.home) // No FFmpeg.
	p := m.play("--fullscreen")
	// Once Open lights up, the window has its size and takes input. The demo's button is beside it.
	const buttonY, litAccent = 190, 0x7fe6d5
	m.hover("the Open button to light up", 280, buttonY, func() bool { return near(m.pixel(130, buttonY), rgb(litAccent)) })
	m.click(400, buttonY)
	m.awaitPixel(190, 255, timingCard) // above the control bar
	m.click(190, 255)
	m.awaitPixel(500, 235, longBar)
	if strings.Contains(p.stderr(), "warning") {
		t.Error(p.stderr())
	}
}

// wantPrintedOnce waits for the end and checks the status, and that one line holds each phrase.
func wantPrintedOnce(t *testing.T, p *process, status int, phrases ...string) {
	t.Helper()
	if got := p.wait(); got != status {
		t.Errorf("exit status %d, want %d: %s", got, status, p.stderr())
	}
	for _, phrase := range phrases {
		lines := 0
		for line := range strings.Lines(p.stderr()) {
			if strings.Contains(strings.ToLower(line), phrase) {
				lines++
			}
		}
		if lines != 1 {
			t.Errorf("%q is on %d lines of: %s", phrase, lines, p.stderr())
		}
	}
}

func playWithNoDisplay(t *testing.T, m *machine) {
	m.write("show.smil", document(`<img src="red.png" region="all" dur="1s"/>`))
	wantPrintedOnce(t, m.play("show.smil"), exitFailed, "no display", "snapshot", "export")
}

func playWithNoSoundDevice(t *testing.T, m *machine) {
	m.addScreen()
	m.write("show.smil", document(`<audio src="440.wav" dur="0.3s"/><audio src="880.wav" dur="0.3s"/>`))
	wantPrintedOnce(t, m.play("--exit", "show.smil"), exitDone, "sound device")
}

// writeVideo makes a green video that only FFmpeg decodes, too long to be read ahead whole.
func writeVideo(m *machine, name string) {
	m.do("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=0x00ff00:s=160x90:r=10:d=300", "-c:v", "mpeg4", name)
}

func decodeAtTheSizeShown(t *testing.T, m *machine) {
	m.addScreen()
	m.do("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=0x00ff00:s=1280x720:r=1:d=300", "-colorspace", "smpte170m", "-preset", "ultrafast", "large.mp4")
	m.write("show.smil", `<smil><head><layout><root-layout width="1280" height="720"/></layout></head><body><video src="large.mp4"/></body></smil>`)
	p := m.play("--fullscreen", "show.smil")
	awaitDecoder := func(scale string) {
		m.await("one decoder, with "+scale, func() (any, bool) {
			decoders := p.children("ffmpeg")
			return decoders, len(decoders) == 1 && strings.Contains(readOrEmpty(fmt.Sprintf("/proc/%d/cmdline", decoders[0])), scale)
		})
	}
	awaitDecoder("scale=640:360")
	awaitFullScreen(m, green)
	m.press("f")
	m.await("a smaller window", func() (any, bool) { return "none", !near(m.pixel(2, screenHeight-3), green) })
	m.do("xdotool", "search", "--class", "smilplay", "windowsize", "320", "180")
	awaitDecoder("scale=320:180")
}

func playWithNoFFmpeg(t *testing.T, m *machine) {
	m.addScreen()
	m.addSpeaker()
	writeVideo(m, "a.mp4")
	m.write("b.mp4", readOrEmpty(m.path("a.mp4")))
	m.setenv("PATH", m.home)
	m.write("show.smil", document(`<video src="a.mp4" region="all" dur="0.2s"/><video src="b.mp4" region="all"/>
		<par dur="1h"><img src="blue.png" region="all"/><audio src="440.wav" repeat="indefinite"/></par>`))
	p := m.play("--fullscreen", "--volume", "50", "show.smil")
	awaitFullScreen(m, blue)
	m.awaitTone(tone{440, .25})
	m.press("q")
	wantPrintedOnce(t, p, exitDone, "ffmpeg")
}

func endBySignal(t *testing.T, m *machine, signal syscall.Signal, status int) {
	m.addScreen()
	writeVideo(m, "a.mp4")
	m.write("show.smil", document(`<video src="a.mp4" region="all"/>`))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, green)
	var decoders []int
	m.await("a decoder", func() (any, bool) {
		decoders = p.children("ffmpeg")
		return decoders, len(decoders) > 0
	})
	must(t, p.cmd.Process.Signal(signal))
	if got := p.wait(); got != status {
		t.Errorf("exit status %d, want %d: %s", got, status, p.stderr())
	}
	for _, pid := range decoders {
		m.await("the decoder to end", func() (any, bool) {
			_, _, alive := inspect(pid)
			return pid, !alive
		})
	}
}

func interruptAnExport(t *testing.T, m *machine) {
	m.write("show.smil", document(`<audio src="440.wav" repeat="indefinite"/>`))
	must(t, os.Mkdir(m.path("out"), 0o700))
	written := func() []string {
		names, err := filepath.Glob(m.path("out/*"))
		must(t, err)
		return names
	}
	p := m.play("export", "--until", "5h", "-o", "out/a.wav", "show.smil")
	m.await("the export to begin", func() (any, bool) { return "no file", len(written()) > 0 })
	must(t, p.cmd.Process.Signal(os.Interrupt))
	wantPrintedOnce(t, p, exitFailed, "interrupted")
	if left := written(); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}
