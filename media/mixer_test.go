package media

import (
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/restart"
	"smilplay/media/internal/track"
)

const msec = time.Millisecond

// rampSound is sound whose samples tell their position.
type rampSound struct {
	track.Clip
	length       int64
	err          error         // what ends it
	delay        time.Duration // before the first sample
	opens, alive atomic.Int32
}

func rampAt(n float64) float32 { return float32((n + 1) / (1 << 22)) }

func newRampSound(length time.Duration) (*rampSound, *Object) {
	c := &rampSound{length: sampleAt(length), err: io.EOF}
	return c, &Object{info: Info{Audible: true, Duration: length}, clip: c}
}

func pause(ctx context.Context, d time.Duration) error {
	if d == 0 {
		return nil
	}
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (c *rampSound) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	c.opens.Add(1)
	if err := pause(ctx, c.delay); err != nil {
		return nil, err
	}
	c.alive.Add(1)
	return &rampReader{c, from}, nil
}

type rampReader struct {
	*rampSound
	at int64
}

func (r *rampReader) Read(dst []float32) (n int, err error) {
	for ; n < min(len(dst), 2000) && r.at < r.length; n, r.at = n+2, r.at+1 {
		dst[n], dst[n+1] = rampAt(float64(r.at)), -rampAt(float64(r.at))
	}
	if n == 0 {
		err = r.err
	}
	return n, err
}

func (r *rampReader) Close() error {
	r.alive.Add(-1)
	return nil
}

func plainCue(o *Object, begin, end, from time.Duration) Cue {
	return Cue{Object: o, Begin: begin, End: end, From: from, To: from + end - begin, GainFrom: Gain{1, 1}, GainTo: Gain{1, 1}, Scale: 1, Owner: 7}
}

func withMixer(t *testing.T, f func(*testing.T, *Mixer)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		m := NewMixer()
		defer m.Close()
		f(t, m)
	})
}

// mixLeft mixes for a while and returns the left channel.
func mixLeft(t *testing.T, m *Mixer, d time.Duration) []float32 {
	t.Helper()
	dst := make([]float32, 2*sampleAt(d))
	if n, err := m.Mix(t.Context(), dst); n != len(dst) || err != nil {
		t.Fatalf("Mix = %d, %v; want %d", n, err, len(dst))
	}
	for i := range len(dst) / 2 {
		dst[i] = dst[2*i]
	}
	return dst[:len(dst)/2]
}

func checkSamples(t *testing.T, got []float32, tolerance float64, want func(i float64) float32) {
	t.Helper()
	for i, x := range got {
		if w := want(float64(i)); math.Abs(float64(x-w)) > tolerance {
			t.Fatalf("sample %d = %v, want %v", i, x, w)
		}
	}
}

func checkCount(t *testing.T, what string, got *atomic.Int32, want int32) {
	t.Helper()
	synctest.Wait()
	if got.Load() != want {
		t.Errorf("%s = %d, want %d", what, got.Load(), want)
	}
}

func TestMixerJoinsAdjoiningCues(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Minute)
		random := rand.New(rand.NewPCG(1, 2))
		const offset = 1234567 // a fraction of a sample, so the two times round differently
		var at time.Duration
		for range 200 {
			end := at + time.Duration(random.Int64N(int64(100*msec)))
			m.Extend(end, []Cue{plainCue(o, at, end, at+offset)})
			at = end
		}
		checkSamples(t, mixLeft(t, m, at), 0, func(i float64) float32 { return rampAt(i + float64(sampleAt(offset))) })
		checkCount(t, "opens", &clip.opens, 1)
	})
}

func TestMixerSamples(t *testing.T) {
	const second = track.Rate
	rate := func(from, to time.Duration) func(*Object) []Cue {
		return func(o *Object) []Cue {
			c := plainCue(o, 0, time.Second, from)
			c.To = to
			return []Cue{c}
		}
	}
	tests := []struct {
		name      string
		cues      func(*Object) []Cue
		want      func(i float64) float32
		tolerance float64
		opens     int32
	}{
		{"start and cut", func(o *Object) []Cue { return []Cue{plainCue(o, 10*msec, 20*msec, time.Second)} },
			func(i float64) float32 {
				if i < 480 || i >= 960 {
					return 0
				}
				return rampAt(i - 480 + second)
			}, 0, 1},
		{"twice at once", func(o *Object) []Cue {
			return []Cue{plainCue(o, 0, 500*msec, 0), plainCue(o, 500*msec, time.Second, 700*msec), plainCue(o, 500*msec, time.Second, 500*msec)}
		}, func(i float64) float32 {
			if i < second/2 {
				return rampAt(i)
			}
			return rampAt(i) + rampAt(i+second/5)
		}, 0, 2},
		{"short gap", func(o *Object) []Cue {
			return []Cue{plainCue(o, 0, 500*msec, 0), plainCue(o, 500*msec, time.Second, time.Second)}
		}, func(i float64) float32 { return rampAt(i + math.Floor(i/(second/2))*second/2) }, 0, 1},
		{"short loop", func(o *Object) []Cue {
			return []Cue{plainCue(o, 0, 500*msec, 0), plainCue(o, 500*msec, time.Second, 0)}
		}, func(i float64) float32 { return rampAt(math.Mod(i, second/2)) }, 0, 1},
		{"fade", func(o *Object) []Cue {
			c := plainCue(o, 0, time.Second, 0)
			c.GainTo = Gain{}
			return []Cue{c}
		}, func(i float64) float32 { return rampAt(i) * float32(1-i/second) }, 1e-8, 1},
		{"overload", func(o *Object) []Cue {
			c := plainCue(o, 0, time.Second, time.Second)
			c.GainFrom, c.GainTo = Gain{60, 60}, Gain{60, 60}
			return []Cue{c, c}
		}, func(float64) float32 { return 1 }, 0, 2},
		{"held", rate(time.Second, time.Second), func(float64) float32 { return 0 }, 0, 0},
		{"slow", rate(time.Second, 1500*msec), func(i float64) float32 { return rampAt(second + i/2) }, 1e-8, 1},
		{"fast", rate(time.Second, 9*time.Second), func(i float64) float32 { return rampAt(second + i*8) }, 1e-7, 1},
		{"backwards", rate(4500*msec, 3500*msec), func(i float64) float32 { return rampAt(4.5*second - i) }, 1e-8, 2},
		{"fast backwards", rate(7*time.Second, time.Second), func(i float64) float32 { return rampAt(7*second - 6*i) }, 1e-7, 4},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			withMixer(t, func(t *testing.T, m *Mixer) {
				clip, o := newRampSound(time.Minute)
				clip.delay = 150 * msec
				m.Extend(time.Second, test.cues(o))
				checkSamples(t, mixLeft(t, m, time.Second), test.tolerance, test.want)
				checkCount(t, "opens", &clip.opens, test.opens)
			})
		})
	}
}

func TestMixerKeepsDecodersOverNewPlans(t *testing.T) {
	for _, endless := range []bool{false, true} {
		for _, back := range []time.Duration{0, 120 * msec} {
			withMixer(t, func(t *testing.T, m *Mixer) {
				clip, o := newRampSound(time.Minute)
				o.info.Endless = endless
				m.Extend(9*time.Second, []Cue{plainCue(o, 0, 9*time.Second, 0)})
				_, err := m.MixExact(t.Context(), make([]float32, 2*5*track.Rate))
				succeeds(t, err)
				synctest.Wait()
				at := m.Cut() - back
				m.Rewind(at)
				from := at
				if endless {
					from = time.Hour
				}
				m.Extend(at+time.Second, []Cue{plainCue(o, at, at+time.Second, from)})
				checkSamples(t, mixLeft(t, m, time.Second), 0, func(i float64) float32 { return rampAt(i + float64(sampleAt(5*time.Second-back))) })
				checkCount(t, "opens", &clip.opens, 1)
			})
		}
	}
}

func TestMixerWaitsForThePlan(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		time.AfterFunc(time.Second, func() { m.Extend(msec, nil) })
		dst := make([]float32, 1000)
		if n, err := m.Mix(t.Context(), dst); n != 96 || err != nil {
			t.Errorf("Mix = %d, %v; want 96", n, err)
		}
		time.AfterFunc(time.Second, m.Close)
		if _, err := m.Mix(t.Context(), dst); !errors.Is(err, errPlaybackClosed) {
			t.Errorf("Mix after Close: %v", err)
		}
	})
}

func TestMixerFailures(t *testing.T) {
	tests := []struct {
		name  string
		spoil func(*rampSound)
		want  error
	}{
		{"short", func(c *rampSound) { c.length = 100 }, errEndedEarly},
		{"broken", func(c *rampSound) { c.length, c.err = 100, io.ErrClosedPipe }, io.ErrClosedPipe},
		{"stalled", func(c *rampSound) { c.delay = time.Hour }, restart.ErrStalled},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			withMixer(t, func(t *testing.T, m *Mixer) {
				clip, o := newRampSound(time.Minute)
				test.spoil(clip)
				m.Extend(2*time.Second, []Cue{plainCue(o, 0, time.Second, 0), plainCue(o, time.Second, 2*time.Second, time.Second)})
				checkSamples(t, mixLeft(t, m, 2*time.Second)[100:], 0, func(float64) float32 { return 0 })
				if _, got := m.Reports(); len(got) != 1 || got[0].Owner != 7 || !errors.Is(got[0].Err, test.want) {
					t.Errorf("failures = %v, want one of %v", got, test.want)
				}
			})
		})
	}
}

func TestMixerSlips(t *testing.T) {
	slipping := func(o *Object, begin, from time.Duration) []Cue {
		c := plainCue(o, begin, begin+time.Second, from)
		c.CanSlip = true
		return []Cue{c}
	}
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Minute)
		clip.delay = time.Second
		m.Extend(time.Second, slipping(o, 0, 0))
		checkSamples(t, mixLeft(t, m, 300*msec), 0, func(float64) float32 { return 0 })
		time.Sleep(2 * time.Second)
		checkSamples(t, mixLeft(t, m, 100*msec), 0, rampAt)
		if lags, _ := m.Reports(); !slices.Equal(lags, []Lag{{7, 300 * msec}}) {
			t.Errorf("lags = %v", lags)
		}
		m.Extend(m.Cut()+time.Second, slipping(o, 400*msec, 100*msec))
		checkSamples(t, mixLeft(t, m, 100*msec), 0, func(i float64) float32 { return rampAt(i + 4800) })
		checkCount(t, "opens", &clip.opens, 1)
	})
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Minute)
		clip.delay = time.Second
		m.Extend(time.Second, slipping(o, 0, 0))
		dst := make([]float32, 2)
		if _, err := m.MixExact(t.Context(), dst); err != nil || !slices.Equal(dst, []float32{rampAt(0), -rampAt(0)}) {
			t.Errorf("MixExact = %v, %v", dst, err)
		}
	})
}

func TestMixerBoundsDecoders(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Hour)
		var cues []Cue
		for at := time.Duration(0); at < time.Second; at += 10 * msec {
			cues = append(cues, plainCue(o, at, at+10*msec, 500*at))
		}
		m.Extend(3*time.Second, cues)
		checkCount(t, "open at first", &clip.alive, 1+maxSoundDecodersAhead)
		mixLeft(t, m, 500*msec)
		checkCount(t, "open midway", &clip.alive, 1+maxSoundDecodersAhead+maxIdleSoundDecoders)
		mixLeft(t, m, 2*time.Second)
		checkCount(t, "open at last", &clip.alive, 0)
	})
}

func BenchmarkMix(b *testing.B) {
	m := NewMixer()
	defer m.Close()
	_, o := newRampSound(1e5 * time.Hour)
	m.Extend(o.info.Duration, []Cue{plainCue(o, 0, o.info.Duration, 0)})
	dst := make([]float32, 2*mixBlock)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := m.Mix(b.Context(), dst); err != nil {
			b.Fatal(err)
		}
	}
}
