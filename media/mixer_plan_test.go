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
	// The new cue allows for the lag only if the caller has been told of it.
	for reported, from := range map[bool]time.Duration{true: 100 * msec, false: 1600 * msec} {
		withMixer(t, func(t *testing.T, m *Mixer) {
			clip, o := newRampSound(time.Minute)
			clip.delay = time.Second
			c := plainCue(o, 0, 2*time.Second, 0)
			c.CanSlip = true
			m.Extend(c.End, []Cue{c})
			mixLeft(t, m, 1500*msec)
			time.Sleep(2 * time.Second)
			mixLeft(t, m, 100*msec)
			if reported {
				m.Reports()
			}
			c.Begin, c.From, c.To = m.Cut(), from, from+400*msec
			m.Extend(c.End, []Cue{c})
			checkSamples(t, mixLeft(t, m, 100*msec), 0, func(i float64) float32 { return rampAt(i + 4800) })
			if d := m.decoders[0]; d.plannedPosition != float64(sampleAt(c.To)) {
				t.Errorf("reported %v: the cue ends at frame %v, want %v", reported, d.plannedPosition, sampleAt(c.To))
			}
			checkCount(t, "opens", &clip.opens, 1)
		})
	}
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
