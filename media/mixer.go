package media

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"smilplay/media/notify"
)

// mixBlock is the most sample frames that are mixed in one step.
const mixBlock = 512

// Mixer turns cues into one stream of 48 kHz interleaved stereo. Its methods are
// safe for concurrent use, but only one goroutine at a time may mix.
//
// Each open decoder has a goroutine, which ends with the decoder or with Close.
type Mixer struct {
	decoders sync.WaitGroup
	wake     chan struct{} // there is more plan or more sound

	mu      sync.Mutex
	mixed   int64  // the next sample frame to mix
	until   int64  // where the plan ends
	queue   []span // the spans that have no voice yet, by begin
	voices  []*voice
	reports reports
	closed  bool
}

// NewMixer returns a mixer at playing time zero, with an empty plan.
func NewMixer() *Mixer {
	return &Mixer{wake: make(chan struct{}, 1)}
}

// Close ends every decoder and waits for them. Mixing then fails.
func (m *Mixer) Close() {
	m.mu.Lock()
	m.closed = true
	for _, v := range m.voices {
		v.close()
	}
	m.voices, m.queue = nil, nil
	m.mu.Unlock()
	notify.Send(m.wake)
	m.decoders.Wait()
}

// Extend adds all the cues from the end of the plan up to until. It ignores
// those that make no sound. Times are rounded to the nearest sample.
func (m *Mixer) Extend(until time.Duration, cues []Cue) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		return
	}
	for i := range cues {
		m.queue = appendSpans(m.queue, &cues[i], m.mixed)
	}
	slices.SortStableFunc(m.queue, func(a, b span) int { return cmp.Compare(a.begin, b.begin) })
	m.until = max(m.until, sampleAt(until))
	m.arrange()
	notify.Send(m.wake)
}

// Cut drops the plan after what has been mixed, and returns that time.
func (m *Mixer) Cut() time.Duration {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.restart(m.mixed)
	return sampleTime(m.mixed)
}

// Rewind drops the whole plan, and mixing goes on from the given time. Going
// back by up to half a second needs no new decoders. No Mix may be under way.
func (m *Mixer) Rewind(to time.Duration) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.restart(sampleAt(to))
}

func (m *Mixer) restart(at int64) {
	m.mixed, m.until, m.queue = at, at, nil
	m.voices = slices.DeleteFunc(m.voices, func(v *voice) bool { return !v.opened() })
	for _, v := range m.voices {
		v.release(at)
	}
}

// Reports returns the lags and failures since it was last called. Cues planned
// after the next Cut or Rewind are taken to allow for those lags.
func (m *Mixer) Reports() ([]Lag, []Failure) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, v := range m.voices {
		v.unreported = 0
	}
	return m.reports.drain()
}

// Mix fills dst with the next whole stereo frames and returns how many floats it
// wrote, which is fewer than fit only at the end of the plan or with an error.
// It waits while nothing is planned, and for the decoders of cues that cannot
// slip.
func (m *Mixer) Mix(ctx context.Context, dst []float32) (int, error) {
	return m.mix(ctx, dst, true)
}

// MixExact is Mix for export: it waits for every decoder, so nothing slips.
func (m *Mixer) MixExact(ctx context.Context, dst []float32) (int, error) {
	return m.mix(ctx, dst, false)
}

func (m *Mixer) mix(ctx context.Context, dst []float32, live bool) (int, error) {
	done := 0
	for len(dst)-done >= 2 {
		if err := ctx.Err(); err != nil {
			return done, err
		}
		n, planned, err := m.step(dst[done:], live)
		done += n
		if err != nil || !planned && done > 0 {
			return done, err
		}
		if n == 0 {
			select {
			case <-m.wake:
			case <-ctx.Done():
			}
		}
	}
	return done, nil
}

// step mixes one block, or nothing if it would have to wait.
func (m *Mixer) step(dst []float32, live bool) (n int, planned bool, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		return 0, false, errPlaybackClosed
	}
	if m.mixed >= m.until {
		return 0, false, nil
	}
	end := m.blockEnd(int64(len(dst) / 2))
	for _, v := range m.voices {
		if s := v.playing(m.mixed); s != nil && !v.has(s, end) && (!live || !s.canSlip) {
			return 0, true, nil
		}
	}
	dst = dst[:2*(end-m.mixed)]
	clear(dst)
	for _, v := range m.voices {
		if s := v.playing(m.mixed); s != nil {
			v.play(dst, s, m.mixed, &m.reports)
		}
	}
	limitSamples(dst)
	m.mixed = end
	m.arrange()
	return len(dst), true, nil
}

// blockEnd ends the next block before any span begins or ends within it.
func (m *Mixer) blockEnd(room int64) int64 {
	end := min(m.mixed+min(room, mixBlock), m.until)
	for _, v := range m.voices {
		if s := v.playing(m.mixed); s != nil {
			end = min(end, s.end)
		} else if len(v.spans) > 0 {
			end = min(end, v.spans[0].begin)
		}
	}
	return end
}

// limitSamples clips an overload, which would wrap around as integers.
func limitSamples(samples []float32) {
	for i, x := range samples {
		switch {
		case x >= -1 && x <= 1:
		case x > 1:
			samples[i] = 1
		case x < -1:
			samples[i] = -1
		default: // not a number
			samples[i] = 0
		}
	}
}
