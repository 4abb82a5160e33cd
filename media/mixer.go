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

// Mixer turns cues into one stream of 48 kHz interleaved stereo. The cues given so far are its plan. Its
// methods are safe for concurrent use, but only one goroutine at a time may mix. Cues are dropped as they
// are mixed, so a caller that keeps extending the plan must keep mixing.
//
// Each open decoder has a goroutine, which restarts it when it fails or hangs, and ends with the
// decoder or with Close.
type Mixer struct {
	workers  sync.WaitGroup
	progress chan struct{} // signalled when there is more plan or more decoded sound

	mu         sync.Mutex
	mixed      int64  // the next sample frame to mix
	planEnd    int64  // the sample frame at which the plan ends
	unassigned []span // the spans that have no decoder yet, by begin
	decoders   []*soundDecoder
	reports    reports
	faults     faults
	closed     bool
}

// NewMixer returns a mixer at playing time zero, with an empty plan.
func NewMixer() *Mixer {
	return &Mixer{progress: make(chan struct{}, 1)}
}

// Close ends every decoder and waits for them. Mixing then fails.
func (m *Mixer) Close() {
	m.mu.Lock()
	m.closed = true
	for _, d := range m.decoders {
		d.close()
	}
	m.decoders, m.unassigned = nil, nil
	m.mu.Unlock()
	notify.Send(m.progress)
	m.workers.Wait()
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
		m.unassigned = appendSpans(m.unassigned, &cues[i], m.mixed)
	}
	slices.SortStableFunc(m.unassigned, func(a, b span) int { return cmp.Compare(a.begin, b.begin) })
	m.planEnd = max(m.planEnd, sampleAt(until))
	m.updateDecoders()
	notify.Send(m.progress)
}

// Cut drops the plan after what has been mixed, and returns that time.
func (m *Mixer) Cut() time.Duration {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.dropPlan(m.mixed)
	return sampleTime(m.mixed)
}

// Rewind drops the whole plan, and mixing goes on from the given time. Going
// back by up to half a second needs no new decoders. No Mix may be under way.
func (m *Mixer) Rewind(to time.Duration) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.dropPlan(sampleAt(to))
}

func (m *Mixer) dropPlan(at int64) {
	m.mixed, m.planEnd, m.unassigned = at, at, nil
	m.decoders = slices.DeleteFunc(m.decoders, func(d *soundDecoder) bool { return !d.opened() })
	for _, d := range m.decoders {
		d.dropPlan(at)
	}
}

// Reports returns the lags and failures since it was last called. The mixer assumes that cues given after
// the next Cut or Rewind already allow for those lags. If neither comes within half a second, the sound
// catches up with its cues.
func (m *Mixer) Reports() ([]Lag, []Failure) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, d := range m.decoders {
		d.noteReported(m.mixed)
		d.reportFailureAhead(&m.reports)
	}
	return m.reports.drain()
}

// Mix fills dst with the next whole stereo frames and returns how many floats it
// wrote, which is fewer than fit only at the end of the plan or with an error.
// It waits while nothing is planned, and for the decoders of cues that cannot
// slip, until they are given up. It never waits for an endless object.
func (m *Mixer) Mix(ctx context.Context, dst []float32) (int, error) {
	return m.mix(ctx, dst, true)
}

// MixExact is Mix for export: it waits for every decoder that has not been given up, so nothing slips.
func (m *Mixer) MixExact(ctx context.Context, dst []float32) (int, error) {
	return m.mix(ctx, dst, false)
}

func (m *Mixer) mix(ctx context.Context, dst []float32, allowSlip bool) (int, error) {
	done := 0
	for len(dst)-done >= 2 {
		if err := ctx.Err(); err != nil {
			return done, err
		}
		n, planned, err := m.mixNextBlock(dst[done:], allowSlip)
		done += n
		if err != nil || !planned && done > 0 {
			return done, err
		}
		if n == 0 {
			select {
			case <-m.progress:
			case <-ctx.Done():
			}
		}
	}
	return done, nil
}

// mixNextBlock mixes one block, or nothing if it would have to wait.
func (m *Mixer) mixNextBlock(dst []float32, allowSlip bool) (n int, planned bool, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		return 0, false, errPlaybackClosed
	}
	if m.mixed >= m.planEnd {
		return 0, false, nil
	}
	end := m.blockEnd(int64(len(dst) / 2))
	for _, d := range m.decoders {
		if s := d.spanAt(m.mixed); s != nil && !d.canPlay(s, end) && d.err == nil && (!allowSlip || !s.canSlip) {
			return 0, true, nil
		}
	}
	dst = dst[:2*(end-m.mixed)]
	clear(dst)
	for _, d := range m.decoders {
		if s := d.spanAt(m.mixed); s != nil {
			if d.lastFrameNeeded(s, end) >= d.head && (!allowSlip || !d.object.info.Endless) {
				m.reports.addFailure(s.owner, d.err)
			}
			d.mixInto(dst, s, m.mixed, &m.reports)
		}
	}
	clipSamples(dst)
	m.mixed = end
	m.updateDecoders()
	return len(dst), true, nil
}

// blockEnd returns the end of the next block, chosen so that no span begins or ends inside it.
func (m *Mixer) blockEnd(room int64) int64 {
	end := min(m.mixed+min(room, mixBlock), m.planEnd)
	for _, d := range m.decoders {
		if s := d.spanAt(m.mixed); s != nil {
			end = min(end, s.end)
		} else if len(d.spans) > 0 {
			end = min(end, d.spans[0].begin)
		}
	}
	return end
}
