package stage

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"smilplay/media"
	"smilplay/player/internal/compose/composetest"
)

// describeCues gives each cue's playing times, media times, left gains and any scale.
func describeCues(cues []media.Cue) string {
	var lines []string
	for _, c := range cues {
		line := fmt.Sprintf("%v..%v of %v..%v at %.3g..%.3g", c.Begin.Seconds(), c.End.Seconds(), c.From.Seconds(), c.To.Seconds(), c.GainFrom.Left, c.GainTo.Left)
		if c.Scale != 0 {
			line += fmt.Sprint(" x", c.Scale)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func TestCues(t *testing.T) {
	const sound, picture = `<audio src="sound.wav" region="l" `, `<img id="a" src="red.png" region="l" dur="9s"/>`
	const level = `targetElement="l" attributeName="soundLevel" `
	for _, c := range []struct {
		name, body   string
		until, scale float64
		want         string
	}{
		{"a clip", sound + `begin="1s" clipBegin="2s" clipEnd="3s"/>`, 5, 0, "1..2 of 2..3 at 1..1"},
		{"cut at until", sound + `/>`, 1.5, 0, "0..1.5 of 0..1.5 at 1..1"},
		{"a clipEnd past the end of the media", sound + `clipBegin="3s" clipEnd="9s" repeatCount="2"/>`, 5, 0, "0..1 of 3..4 at 1..1; 1..2 of 3..4 at 1..1"},
		{"a dur past clipEnd", sound + `clipEnd="1s" dur="4s"/>`, 5, 0, "0..1 of 0..1 at 1..1"},
		{"a speed", sound + `speed="2"/>`, 5, 0, "0..2 of 0..4 at 1..1"},
		{"a picture without a scale", picture, 1, 0, ""},
		{"a picture", picture, 1, 2, "0..1 of 0..1 at 0..0 x2"},
		{"a text frozen at clipEnd", `<textstream src="captions.srt" region="l" clipEnd="1s" fill="freeze"/>`, 5, 1, "0..1 of 0..1 at 0..0 x1; 1..5 of 0.999..0.999 at 0..0 x1"},
		{"a moving picture", picture + `<animate targetElement="a" attributeName="left" to="9" dur="9s"/>`, 0.15, 1, "0..0.1 of 0..0.1 at 0..0 x1; 0.1..0.15 of 0.1..0.15 at 0..0 x1"},
		{"a sudden change of gain", sound + `/><set ` + level + `to="50%" begin="1s"/>`, 2, 0,
			"0..0.995 of 0..0.995 at 1..1; 0.995..1 of 0.995..1 at 1..0.5; 1..2 of 1..2 at 0.5..0.5"},
		{"one after a short cue", sound + `/><set ` + level + `to="50%" begin="8ms"/>`, 1, 0, "0..0.008 of 0..0.008 at 1..0.5; 0.008..1 of 0.008..1 at 0.5..0.5"},
		{"a gain that varies", sound + `/><animate ` + level + `from="0%" to="100%" dur="0.1s"/>`, 0.02, 0, "0..0.01 of 0..0.01 at 0..0.1; 0.01..0.02 of 0.01..0.02 at 0.1..0.2"},
	} {
		f := playFiles(t, files{"main.smil": document(`<par dur="20s">` + c.body + `</par>`), "captions.srt": "1\n00:00:00,000 --> 00:00:02,000\nHello\n"}, Settings{})
		expect(t, c.name, describeCues(f.Cues(seconds(c.until), c.scale)), c.want)
		expect(t, c.name, f.Now(), seconds(c.until))
	}
}

func TestGainRampsAfterAnInput(t *testing.T) {
	f := play(t, `<par><audio src="sound.wav" region="l"/><set targetElement="l" attributeName="soundLevel" to="50%" begin="accesskey(k)"/></par>`).to(1)
	f.Key('k')
	expect(t, "cues", describeCues(f.Cues(seconds(2), 0)), "1..1.005 of 1..1.005 at 1..0.5; 1.005..2 of 1.005..2 at 0.5..0.5")
}

func TestLevelsOfLinks(t *testing.T) {
	for attributes, want := range map[string]string{
		`destinationLevel="25%"`:                              "2..3 of 1..2 at 0.25..0.25",
		`destinationLevel="25%" sourceLevel="50%" target="r"`: "2..3 of 2..3 at 0.5..0.5; 2..3 of 1..2 at 0.25..0.25",
		`sourcePlaystate="pause" target="r"`:                  "2..3 of 1..2 at 1..1",
	} {
		f := play(t, `<par><audio src="sound.wav"/><a href="sound.wav" `+attributes+`>`+brush("a", "l", `dur="4s"`)+`</a></par>`, clickAt(1, left)).to(2)
		expect(t, attributes, describeCues(f.Cues(seconds(3), 0)), want)
	}
}

func TestFastLoopIsCuedInCoarseSteps(t *testing.T) {
	f := play(t, `<audio src="sound.wav" clipEnd="1ms" repeatCount="indefinite"/>`)
	expect(t, "cues", len(f.Cues(seconds(3.001), 0)), 2001+200)
}

func TestLagAndFailure(t *testing.T) {
	f := play(t, `<audio id="a" src="sound.wav" syncBehavior="canSlip"/>`)
	cue := f.Cues(seconds(1), 0)[0]
	expect(t, "it can slip", cue.CanSlip, true)
	f.ApplyLag(media.Lag{Owner: cue.Owner, By: seconds(0.5)})
	expect(t, "length", f.Length(), seconds(4.5))
	f.ReportFailure(media.Failure{Owner: cue.Owner + 1, Err: errors.New("of another playback")})
	f.expectProblems("")
	f.ReportFailure(media.Failure{Owner: cue.Owner, Err: errors.New("broken")})
	f.expectProblems("decoder-failed")
}

func TestActiveMedia(t *testing.T) {
	f := playFiles(t, files{"inner.smil": composetest.Document("", `<brush id="inner" color="red" dur="9s"/>`), "main.smil": document(`<par dur="9s">
		<img id="picture" src="red.png"/><img id="failed" src="none.png"/><audio id="silent" src="none.wav"/><ref id="embedder" src="inner.smil"/>
		<audio id="running" src="sound.wav" dur="1s" repeatCount="5"/><audio id="over" src="sound.wav" clipEnd="0.1s" dur="9s"/></par>`)}, Settings{})
	passes := func() map[string]ActiveMedia {
		byID := map[string]ActiveMedia{}
		for _, m := range f.AppendActiveMedia(nil) {
			byID[m.Element.ID] = m
		}
		return byID
	}
	f.to(0.5)
	first := passes()
	want := map[string][3]bool{"picture": {false, true, false}, "failed": {true}, "silent": {true}, "inner": {false, true}, "running": {false, false, true}, "over": {}}
	expect(t, "count", len(first), len(want))
	f.to(1.5)
	for id, m := range passes() {
		expect(t, id+" failed, visible, running", [3]bool{m.Failed, m.Visible, m.Running}, want[id])
		expect(t, id+" is in the same pass", m.Pass == first[id].Pass, id != "running")
	}
}

func TestFrameHoldsUntilTheNextMilestone(t *testing.T) {
	f := play(t, threeSlides()).to(2.5)
	expect(t, "holds", f.frame().Holds, seconds(1.5))
	expect(t, "regions", len(f.Regions()), 2)
}
