//go:build linux

package main

import (
	"testing"
	"time"
)

// The sound device is open only for sound, and yet all of the first sound is heard.
func startSoundAfterSilence(t *testing.T, m *machine) {
	m.addScreen()
	m.addSpeaker()
	m.write("show.smil", document(`
		<img src="red.png" region="all" dur="0.5s"/>
		<a href="#bell"><img src="green.png" region="all" dur="1h"/></a>
		<ref id="bell" src="440.wav" dur="0.5s"/>
		<img src="blue.png" region="all" dur="1h"/>`))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, green)
	if helpers := p.children("smilplay-sound"); len(helpers) != 0 {
		t.Errorf("silence has the helpers %v", helpers)
	}
	m.click(200, 100)
	awaitFullScreen(m, blue)
	m.awaitTone(tone{})
	const piece = 5 * time.Millisecond
	const pieceBytes = 4 * wavRate / int(time.Second/piece)
	var heard time.Duration
	for pcm := []byte(m.recorder.stdout()); len(pcm) >= pieceBytes; pcm = pcm[pieceBytes:] {
		if measure(pcm[:pieceBytes]) != (tone{}) {
			heard += piece
		}
	}
	if heard < 500*time.Millisecond {
		t.Errorf("%v of 0.5 s was heard", heard)
	}
}

func pointAtAButtonWithSound(t *testing.T, m *machine) {
	m.addScreen()
	m.addSpeaker()
	m.write("show.smil", document(`<par>
		<img id="button" src="red.png" region="all" dur="1h"/>
		<audio src="440.wav" begin="button.activateEvent"/></par>`))
	p := m.play("--fullscreen", "show.smil")
	awaitFullScreen(m, red)
	m.hover("the sound device to open", 200, 100, func() bool { return len(p.children("smilplay-sound")) == 1 })
	m.click(200, 100)
	m.awaitTone(tone{440, .5})
}
