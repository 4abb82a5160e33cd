//go:build linux

package main

// End-to-end scenarios of the controls and settings, in a window that fills the screen.

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// Where the bar's parts are on this screen, and the colours of the main button and of an error.
const (
	playButtonX, playButtonY = 39, 323
	seekBarY                 = 293

	accent rgb = 0x4fd6c0
	alarm  rgb = 0xff7a6b
)

const settingsFile = ".config/smilplay/settings.json"

// thirds is a document of an hour, in three colours.
func thirds(first, second, third string) string {
	var body strings.Builder
	for _, colour := range []string{first, second, third} {
		fmt.Fprintf(&body, `<img src="%s.png" region="all" dur="20min"/>`, colour)
	}
	return document(body.String())
}

// showBar stirs the pointer beside x, y until the bar has faded in over a red picture.
func showBar(m *machine, x, y int) {
	m.t.Helper()
	m.hover("the bar", x, y, func() bool { return m.pixel(18, 310)>>16 < 0x60 })
}

func quit(t *testing.T, m *machine, p *process, status int) {
	t.Helper()
	m.press("q")
	if got := p.wait(); got != status {
		t.Errorf("exit status %d, want %d: %s", got, status, p.stderr())
	}
}

func pauseWithTheButton(t *testing.T, m *machine) {
	m.addScreen()
	m.addSpeaker()
	m.write("show.smil", document(`<par dur="1h"><img src="red.png" region="all"/><audio src="440.wav" repeat="indefinite"/></par>`))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, red)
	m.awaitTone(tone{440, .5})
	showBar(m, playButtonX, playButtonY)
	m.click(playButtonX, playButtonY)
	m.awaitTone(tone{})
	m.press("space")
	m.awaitTone(tone{440, .5})
	quit(t, m, p, exitDone)
}

func dragTheSeekBarAndResume(t *testing.T, m *machine) {
	m.addScreen()
	m.write("show.smil", thirds("red", "green", "blue"))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, red)
	showBar(m, 500, seekBarY)
	m.do("xdotool", "mousedown", "1")
	awaitFullScreen(m, blue)
	m.move(320, seekBarY-100) // A drag holds outside the bar.
	awaitFullScreen(m, green)
	m.do("xdotool", "mouseup", "1")
	quit(t, m, p, exitDone)

	for _, run := range []struct {
		flags string
		want  rgb
	}{{"--fullscreen", green}, {"--fullscreen --start 0", red}} {
		m.await("the window to go", func() (any, bool) { return "it still there", !near(m.pixel(2, 2), green) })
		p = m.play(strings.Fields(run.flags + " show.smil")...)
		awaitFullScreen(m, run.want)
		quit(t, m, p, exitDone)
	}
}

func followALinkByKeyboard(t *testing.T, m *machine) {
	m.addScreen()
	m.write("other.smil", document(`<img src="blue.png" region="all" dur="1h"/>`))
	m.write("show.smil", document(`<img src="red.png" region="all" dur="1h"><anchor href="other.smil" coords="80,40,240,100"/></img>`))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, red)
	m.press("Tab")
	m.findInColumn("the focus ring", 200, 70, 90, func(c rgb) bool { return !near(c, red) })
	m.press("Return")
	awaitFullScreen(m, blue)
	m.press("BackSpace")
	awaitFullScreen(m, red)
	quit(t, m, p, exitDone)
}

func changeTheLanguage(t *testing.T, m *machine) {
	m.addScreen()
	// Green is only reached if the position is kept.
	m.write("show.smil", document(`<switch>
		<seq system-language="fr"><img src="blue.png" region="all" dur="20min"/><img src="green.png" region="all" dur="1h"/></seq>
		<img src="red.png" region="all" dur="1h"/></switch>`))
	const line = "--fullscreen --start 30min show.smil"
	p := m.play(strings.Fields(line + " --captions")...)
	awaitFullScreen(m, red)
	m.press("o")
	m.await("the panel", func() (any, bool) { return "no shade", !near(m.pixel(2, 2), red) })
	m.press("Right")
	m.await("the stored language", func() (any, bool) {
		stored := readOrEmpty(m.path(settingsFile))
		return stored, strings.Contains(stored, `"language": "fr"`) && strings.Contains(stored, `"captions": false`)
	})
	m.press("Escape")
	awaitFullScreen(m, green)
	quit(t, m, p, exitDone)

	p = m.play(strings.Fields(line + " --lang en")...)
	awaitFullScreen(m, red)
	quit(t, m, p, exitDone)
	m.play(strings.Fields(line)...)
	awaitFullScreen(m, green)

	timeline := m.start(m.program, "timeline", "--json", "show.smil")
	timeline.wait()
	if !strings.Contains(timeline.stdout(), "red.png") {
		t.Errorf("timeline used the stored language: %s", timeline.stdout())
	}
}

func watchForSaves(t *testing.T, m *machine) {
	m.addScreen()
	m.write("show.smil", thirds("blue", "red", "blue"))
	p := m.play("--fullscreen", "--watch", "--start", "30min", "show.smil")
	awaitFullScreen(m, red)

	m.write("show.smil", document("<par></seq>"))
	m.findInColumn("the error", 320, 0, 40, func(c rgb) bool { return near(c, alarm) })
	awaitFullScreen(m, red)

	m.write("show.new", thirds("blue", "green", "blue"))
	must(t, os.Rename(m.path("show.new"), m.path("show.smil")))
	awaitFullScreen(m, green)
	m.awaitPixel(320, 30, green)

	m.write("green.png", readOrEmpty(m.path("red.png")))
	awaitFullScreen(m, red)
	m.press("q")
	wantPrintedOnce(t, p, exitDone, "show.smil:2:")
}

func showAnError(t *testing.T, m *machine) {
	m.addScreen()
	m.write("show.smil", document("<par></seq>"))
	wantPrintedOnce(t, m.play("--exit", "show.smil"), exitFailed, "show.smil:2:")

	p := m.play("--fullscreen", "show.smil")
	m.findInColumn("the Open button", 100, 0, screenHeight, func(c rgb) bool { return near(c, accent) })
	m.press("q")
	wantPrintedOnce(t, p, exitFailed, "show.smil:2:")
}
