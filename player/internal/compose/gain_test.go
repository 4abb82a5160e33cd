package compose

import (
	"fmt"
	"testing"

	"smilplay/player/internal/compose/composetest"
)

func describeGains(g Gains) (s string) {
	for _, gain := range g.Of {
		s += fmt.Sprintf("%.4g %.4g", gain.Left, gain.Right)
	}
	if g.Varying {
		s += " varying"
	}
	return s
}

const loudspeakers = `<layout><root-layout width="9" height="9"/><region id="half" soundLevel="50%"/><region id="left" soundAlign="left"/></layout>
	<transition id="fade" type="audioFade" dur="2s"/><transition id="mute" type="fade" dur="2s"/>`

func TestGains(t *testing.T) {
	const sound = `<audio src="sound.wav" `
	for _, c := range []struct {
		name, body string
		at         float64
		want       string
	}{
		{"plain", sound + `/>`, 1, "1 1"},
		{"frozen", sound + `dur="1s" fill="freeze"/>`, 2, ""},
		{"a picture", `<img src="red.png"/>`, 1, ""},
		{"soundLevel", sound + `region="half"/>`, 1, "0.5 0.5"},
		{"soundAlign", sound + `region="left"/>`, 1, "1 0"},
		{"through an embedder", `<ref src="inner.smil" region="left"/>`, 1, "0.5 0"},
		{"through an embedder's fade", `<ref src="inner.smil" transIn="fade"/>`, 1, "0.25 0.25 varying"},
		{"animated", sound + `region="half"/><animate targetElement="half" attributeName="soundLevel" from="0%" to="100%" dur="4s"/>`, 1, "0.25 0.25 varying"},
		{"beside another animation", sound + `/><animate targetElement="half" attributeName="left" to="4" dur="4s"/>`, 1, "1 1"},
		{"fading in", sound + `transIn="fade"/>`, 0.5, "0.25 0.25 varying"},
		{"a fade of the picture alone", sound + `transIn="mute"/>`, 0.5, "1 1"},
		{"long before a fade out", sound + `dur="4s" transOut="fade"/>`, 0.5, "1 1"},
		{"as a fade out begins", sound + `dur="4s" transOut="fade"/>`, 2, "1 1 varying"},
		{"fading out", sound + `dur="4s" transOut="fade"/>`, 2.5, "0.75 0.75 varying"},
	} {
		f := openFiles(t, files{"main.smil": document(loudspeakers, c.body), "inner.smil": composetest.Document(loudspeakers, sound+`region="half"/>`)})
		expect(t, c.name, describeGains(Animate(f.at(c.at)).Gains()), c.want)
	}
}

func TestGainInATargetRegion(t *testing.T) {
	in := open(t, loudspeakers, ``).at(0)
	in.Playbacks = append(in.Playbacks, open(t, loudspeakers, `<audio src="sound.wav" region="half"/>`).inRegion("left", 0))
	in.Playbacks[0].Level, in.Playbacks[1].Level = 0.1, 0.5
	expect(t, "gains", describeGains(Animate(in).Gains()), "0.25 0")
}
