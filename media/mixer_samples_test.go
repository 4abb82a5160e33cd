package media

import (
	"context"
	"math"
	"testing"
	"time"

	"smilplay/media/internal/track"
)

// formulaSound is endless sound whose frames are a function of their position.
type formulaSound struct {
	track.Clip
	frame func(n float64) (left, right float64)
	next  int64
}

func formulaObject(frame func(n float64) (left, right float64)) *Object {
	return &Object{info: Info{Audible: true, Duration: time.Hour}, clip: formulaSound{frame: frame}}
}

func (s formulaSound) Samples(_ context.Context, from int64) (track.SampleReader, error) {
	s.next = from
	return &s, nil
}

func (s *formulaSound) Read(dst []float32) (int, error) {
	for i := 0; i < len(dst); i, s.next = i+2, s.next+1 {
		left, right := s.frame(float64(s.next))
		dst[i], dst[i+1] = float32(left), float32(right)
	}
	return len(dst), nil
}

func (*formulaSound) Close() error { return nil }

// checkStereo mixes for a while, and compares each channel with what is wanted at each frame.
func checkStereo(t *testing.T, m *Mixer, d time.Duration, tolerance float64, want func(i float64) (left, right float64)) {
	t.Helper()
	got := make([]float32, 2*sampleAt(d))
	if n, err := m.Mix(t.Context(), got); n != len(got) || err != nil {
		t.Fatalf("Mix = %d, %v; want %d", n, err, len(got))
	}
	for i := range len(got) / 2 {
		left, right := want(float64(i))
		if !(math.Abs(float64(got[2*i])-left) <= tolerance && math.Abs(float64(got[2*i+1])-right) <= tolerance) {
			t.Fatalf("frame %d = %v, want [%v %v]", i, got[2*i:][:2], left, right)
		}
	}
}

// unlikeRamps differ in sign, level and slope, so no mix-up of the channels goes unseen.
func unlikeRamps(n float64) (left, right float64) { return 0.1 + n/4e6, -0.3 + n/9e6 }

func TestMixerKeepsTheChannelsApart(t *testing.T) {
	const length, from = 100 * msec, 3 * time.Second
	speeds := map[string]float64{"normal": 1, "slow": 0.5, "nearly normal": 1.01, "fast": 8, "backwards": -1, "fast backwards": -3}
	gains := map[string][2]Gain{
		"unchanged":  {{1, 1}, {1, 1}},
		"panned":     {{0.75, 0.25}, {0.75, 0.25}},
		"left only":  {{1, 0}, {1, 0}},
		"right only": {{0, 1}, {0, 1}},
		"fading":     {{1, 0.5}, {0, 0}},
		"panning":    {{1, 0}, {0.25, 1}},
	}
	for speedName, speed := range speeds {
		for gainName, gain := range gains {
			t.Run(speedName+"/"+gainName, func(t *testing.T) {
				withMixer(t, func(t *testing.T, m *Mixer) {
					c := plainCue(formulaObject(unlikeRamps), 0, length, from)
					c.To, c.GainFrom, c.GainTo = from+time.Duration(speed*float64(length)), gain[0], gain[1]
					steady := formulaObject(func(float64) (left, right float64) { return 0.01, 0.02 })
					m.Extend(length, []Cue{plainCue(steady, 0, length, 0), c})
					checkStereo(t, m, length, 1e-6, func(i float64) (left, right float64) {
						left, right = unlikeRamps(3*track.Rate + speed*i)
						part := i / float64(sampleAt(length))
						return 0.01 + left*(gain[0].Left+part*(gain[1].Left-gain[0].Left)),
							0.02 + right*(gain[0].Right+part*(gain[1].Right-gain[0].Right))
					})
				})
			})
		}
	}
}

func TestMixerJoinsACueThatHasBegun(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		m.Extend(50*msec, nil)
		mixLeft(t, m, 50*msec)
		c := plainCue(formulaObject(unlikeRamps), 0, 100*msec, 0)
		c.GainFrom, c.GainTo = Gain{1, 0}, Gain{0, 1}
		m.Extend(100*msec, []Cue{c})
		checkStereo(t, m, 50*msec, 1e-6, func(i float64) (left, right float64) {
			left, right = unlikeRamps(2400 + i)
			return left * (0.5 - i/4800), right * (0.5 + i/4800)
		})
	})
}

func TestMixerFiltersWhatWouldAlias(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		// At four times the speed 12 kHz is one cycle a frame, which would come out as a steady level.
		c := plainCue(formulaObject(func(n float64) (left, right float64) {
			return math.Cos(n * math.Pi / 2), -math.Cos(n * math.Pi / 2)
		}), 0, 10*msec, time.Second)
		c.To = c.From + 40*msec
		m.Extend(10*msec, []Cue{c})
		checkStereo(t, m, 10*msec, 1e-6, func(float64) (left, right float64) { return 0, 0 })
	})
}

func TestMixerClipsEachChannel(t *testing.T) {
	for _, c := range []struct{ left, right, wantLeft, wantRight float64 }{
		{3, -3, 1, -1},
		{-1.5, 0.5, -1, 0.5},
		{math.NaN(), math.Inf(1), 0, 1},
	} {
		withMixer(t, func(t *testing.T, m *Mixer) {
			o := formulaObject(func(float64) (left, right float64) { return c.left, c.right })
			m.Extend(msec, []Cue{plainCue(o, 0, msec, 0)})
			checkStereo(t, m, msec, 0, func(float64) (left, right float64) { return c.wantLeft, c.wantRight })
		})
	}
}
