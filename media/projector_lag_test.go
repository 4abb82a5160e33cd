package media

import (
	"testing"
	"time"
)

func TestOnlyARealLagIsReported(t *testing.T) {
	const s = time.Second
	for name, c := range map[string]struct {
		step, cost, stall time.Duration
		audible           bool
		least, most       time.Duration
	}{
		"slow screen":           {step: 50 * msec, cost: 5 * msec},
		"very slow screen":      {step: s, cost: 5 * msec},
		"a little behind":       {step: 20 * msec, cost: 41 * msec},
		"half the speed":        {step: 20 * msec, cost: 80 * msec, least: 3 * s, most: 5 * s},
		"stalled":               {step: 20 * msec, stall: 100 * msec, least: 2 * s, most: 2500 * msec},
		"stalled but for sound": {step: 20 * msec, stall: 100 * msec, audible: true, least: 2 * s, most: 2500 * msec},
	} {
		t.Run(name, func(t *testing.T) {
			withProjector(t, func(t *testing.T, p *Projector) {
				video, o := newNumberedVideo(time.Minute)
				video.cost, o.info.Audible = c.cost, c.audible
				addOutage(o, 2*s, c.stall, true)
				cue := plainCue(o, 0, time.Minute, 0)
				cue.CanSlip = true
				p.Extend(time.Minute, []Cue{cue})
				preRoll(p, 0)
				if got := watch(p, o, 0, 10*s, c.step).lag; got < c.least || got > c.most {
					t.Errorf("lag = %v", got)
				}
			})
		})
	}
}

func TestAppliedLagKeepsTheDecoder(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Minute)
		clip := addOutage(o, 2*time.Second, 100*msec, true)
		var lag, now time.Duration
		var picture Picture
		for ; now < 10*time.Second; now += 20 * msec {
			if now%(240*msec) == 0 {
				lags, _ := p.Reports()
				for _, l := range lags {
					lag += l.By
				}
				cue := plainCue(o, now, time.Minute, now-lag)
				cue.CanSlip = true
				p.Cut(now)
				p.Extend(time.Minute, []Cue{cue})
			}
			p.Advance(now)
			picture, _ = p.Picture(o, View{At: now - lag, Scale: 1})
			time.Sleep(20 * msec)
		}
		if lag < 3500*msec || lag > 4500*msec || frameNumber(picture) != int((now-20*msec-lag)/framePeriod) {
			t.Errorf("frame %d, after a lag of %v", frameNumber(picture), lag)
		}
		checkCount(t, "tries", &clip.tries, 2)
	})
}

func TestPictureLagsWhileItLoads(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		cue := plainCue(&Object{info: Info{Visible: true}, drawing: &heavySlide{}}, 0, time.Minute, 0)
		cue.CanSlip = true
		p.Extend(time.Minute, []Cue{cue})
		if got := watch(p, cue.Object, 0, time.Second, 70*msec).lag; got != 280*msec {
			t.Errorf("lag = %v", got)
		}
	})
}
