package media

import (
	"errors"
	"testing"
	"time"
)

func silence(float64) float32 { return 0 }

func TestMixerOpensNothingForSilentCues(t *testing.T) {
	for name, spoil := range map[string]func(*Cue){
		"no sound":           func(c *Cue) { c.Object.info.Audible = false },
		"too fast":           func(c *Cue) { c.To = c.From + (maxSoundRate+1)*c.End },
		"too fast backwards": func(c *Cue) { c.To = c.From - (maxSoundRate+1)*c.End },
	} {
		t.Run(name, func(t *testing.T) {
			withMixer(t, func(t *testing.T, m *Mixer) {
				clip, o := newRampSound(time.Minute)
				c := plainCue(o, 0, 10*msec, time.Second)
				spoil(&c)
				m.Extend(c.End, []Cue{c})
				checkSamples(t, mixLeft(t, m, c.End), 0, silence)
				checkCount(t, "opens", &clip.opens, 0)
			})
		})
	}
}

func TestMixerPlanNeverShrinksByExtend(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		m.Extend(20*msec, nil)
		m.Extend(10*msec, nil)
		mixLeft(t, m, 20*msec)
	})
}

func TestMixerCutDropsNearAndFarCues(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		_, o := newRampSound(time.Minute)
		m.Extend(5*time.Second, []Cue{plainCue(o, 0, time.Second, 0), plainCue(o, 4*time.Second, 5*time.Second, 0)})
		mixLeft(t, m, 100*msec)
		if at := m.Cut(); at != 100*msec {
			t.Errorf("Cut = %v", at)
		}
		m.Extend(5*time.Second, nil)
		checkSamples(t, mixLeft(t, m, 4900*msec), 0, silence)
	})
}

func TestMixerAfterASlip(t *testing.T) {
	// The sound has slipped by 1.5 s, and has played up to 100 ms.
	for _, c := range []struct {
		name       string
		reported   bool
		from, want time.Duration
		opens      int32
	}{
		{"the plan allows for the lag", true, 100 * msec, 100 * msec, 1},
		{"the plan has yet to hear of it", false, 1600 * msec, 100 * msec, 1},
		{"the plan knows, and seeks", true, 1600 * msec, 1600 * msec, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			withMixer(t, func(t *testing.T, m *Mixer) {
				clip, o := newRampSound(time.Minute)
				clip.delay = time.Second
				cue := plainCue(o, 0, 2*time.Second, 0)
				cue.CanSlip = true
				m.Extend(cue.End, []Cue{cue})
				mixLeft(t, m, 1500*msec)
				time.Sleep(2 * time.Second)
				mixLeft(t, m, 100*msec)
				if c.reported {
					m.Reports()
				}
				m.Extend(cue.End, []Cue{plainCue(o, m.Cut(), cue.End, c.from)})
				checkSamples(t, mixLeft(t, m, 100*msec), 0, func(i float64) float32 { return rampAt(i + float64(sampleAt(c.want))) })
				checkCount(t, "opens", &clip.opens, c.opens)
			})
		})
	}
}

func TestMixerDoesNotDecodeThePastOfACue(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		_, o := newRampSound(time.Minute)
		m.Rewind(30 * time.Second)
		m.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		if got := m.decoders[0].start; got != sampleAt(30*time.Second) {
			t.Errorf("the decoder starts at frame %d", got)
		}
	})
}

func TestMixerSoundMayEndEarly(t *testing.T) {
	const length = 10 * time.Second
	for _, c := range []struct {
		name  string
		info  Info
		at    time.Duration
		fails bool
	}{
		{"within the tolerance", Info{Duration: length}, length - earlyEndTolerance, false},
		{"beyond it", Info{Duration: length}, length - earlyEndTolerance - 1, true},
		{"in a video", Info{Duration: length, Visible: true}, time.Second, false},
		{"in a live stream", Info{Endless: true, Visible: true}, time.Hour, true},
	} {
		if err := checkSoundEnd(c.info, c.at); errors.Is(err, errEndedEarly) != c.fails {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestMixerRefusesTooManySounds(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Second)
		cues := make([]Cue, maxSoundDecoders+1)
		for i := range cues {
			cues[i] = plainCue(o, 0, 10*msec, 0)
			cues[i].Owner = i
		}
		m.Extend(10*msec, cues)
		mixLeft(t, m, msec)
		checkCount(t, "opens", &clip.opens, maxSoundDecoders)
		if _, got := m.Reports(); len(got) != 1 || got[0] != (Failure{maxSoundDecoders, errTooManySounds}) {
			t.Errorf("failures = %v", got)
		}
	})
}
