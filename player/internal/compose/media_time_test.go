package compose

import (
	"testing"

	"smilplay/player/internal/timing"
)

func TestMediaTime(t *testing.T) {
	const sound, picture, captions = `src="sound.wav" `, `src="red.png" `, `src="captions.srt" `
	// A steady of long stands for a time that is not before the next milestone.
	const long = -1
	for _, c := range []struct {
		name, attributes            string
		at, mediaTime, rate, steady float64
	}{
		{"playing", sound + `begin="1s" clipBegin="1s" clipEnd="3s" dur="9s"`, 1.5, 1.5, 1, 1.5},
		{"at twice the speed", sound + `speed="2" dur="9s"`, 1, 2, 2, 1},
		{"repeating", sound + `clipBegin="3s" repeatCount="3"`, 1.25, 3.25, 1, 0.75},
		{"frozen at clipEnd", sound + `clipBegin="1s" clipEnd="3s" fill="freeze"`, 5, 2.999, 0, long},
		{"a dur past clipEnd", sound + `clipBegin="1s" clipEnd="3s" dur="9s"`, 5, 2.999, 0, long},
		{"exactly at clipEnd", sound + `clipEnd="3s" dur="9s"`, 3, 2.999, 0, long},
		{"frozen after a dur past clipEnd", sound + `clipEnd="3s" dur="5s" fill="freeze"`, 7, 2.999, 0, long},
		{"frozen with clipEnd past the media", sound + `clipEnd="9s" dur="6s" fill="freeze"`, 7, 3.999, 0, long},
		{"frozen before clipEnd", sound + `dur="2s" fill="freeze"`, 5, 1.999, 0, long},
		{"an empty clip", sound + `clipBegin="2s" clipEnd="2s" dur="9s"`, 1, 2, 0, long},
		{"backwards", sound + `speed="-1" dur="6s"`, 3.5, 2.5, -1, 2.5},
		{"backwards, before the clip is reached", sound + `speed="-1" dur="6s"`, 0.5, 3.999, 0, 1.5},
		{"a picture moves on when frozen", picture + `begin="1s" dur="1s" fill="freeze"`, 5, 4, 1, long},
		{"a picture moves on when it repeats", picture + `dur="1s" repeatCount="9"`, 2.5, 2.5, 1, long},
		{"a stripped picture repeats with its element", picture + `dur="1s" repeatCount="9" mediaRepeat="strip"`, 2.25, 0.25, 1, 0.75},
		{"a picture with a speed", picture + `dur="60s" speed="2"`, 3, 6, 2, long},
		{"timed text outlasts its length", captions + `clipBegin="1s" dur="20s"`, 5, 6, 1, long},
		{"timed text stops at clipEnd", captions + `clipEnd="1.5s" dur="20s"`, 1.5, 1.499, 0, long},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := openFiles(t, files{"main.smil": document(halves, `<ref id="a" `+c.attributes+`/>`), "captions.srt": srt})
			e := f.element(f.at(c.at), "a")
			expect(t, "media time", e.mediaTime, seconds(c.mediaTime))
			expect(t, "rate", e.Rate, c.rate)
			if c.steady != long {
				expect(t, "steady", e.Steady.Duration(), seconds(c.steady))
			} else if untilMilestone := f.graph.Next() - f.graph.Now(); e.Steady < untilMilestone {
				t.Errorf("it is steady for only %v of %v", e.Steady, untilMilestone)
			}
		})
	}
}

const srt = "1\n00:00:00,000 --> 00:00:02,000\nHello\n"

func TestTimedTextIsToldWhereItsDurEnds(t *testing.T) {
	f := openFiles(t, files{"main.smil": document(halves, `<textstream id="a" src="captions.srt" region="l" clipBegin="1s" dur="20s"/>`), "captions.srt": srt})
	f.frame(0.5)
	expect(t, "at", f.views["a"].At, seconds(1.5))
	expect(t, "until", f.views["a"].Until, seconds(21))
}

func TestPictureTimeCountsFromThePlaybacksOrigin(t *testing.T) {
	f := open(t, halves, `<img id="a" src="red.png" begin="1s" dur="9s"/>`)
	in := f.at(3)
	in.Now, in.Playbacks[0].Origin = seconds(13), seconds(10)
	expect(t, "media time", f.element(in, "a").mediaTime, seconds(2))
}

func TestPausedPlaybackStandsStill(t *testing.T) {
	f := open(t, halves, `<audio id="a" src="sound.wav"/>`)
	in := f.at(1)
	in.Playbacks[0].Paused = true
	e := f.element(in, "a")
	if e.mediaTime != seconds(1) || e.Rate != 0 || e.Steady != timing.Indefinite {
		t.Errorf("at %v, rate %v, steady for %v", e.mediaTime, e.Rate, e.Steady)
	}
}
