package speaker

import (
	"encoding/binary"
	"math"
	"runtime"
	"slices"
	"sync/atomic"
	"time"
)

const (
	sampleBytes = 4
	frameBytes  = 2 * sampleBytes
	// spareFrames covers a source that is late, as one in another process can be on a busy machine.
	spareFrames = 2 * askedFrames
)

// queue is the reader that Oto plays. The device takes a period at a time from what Oto has read, and
// gets silence for what is missing. So queue keeps one period there, and spareFrames.
type queue struct {
	source  Source
	player  player
	stopped atomic.Bool

	// Only Read uses the rest.
	period   periodMeter
	samples  []float32
	left     int // how many frames the last Read left in Oto
	lastTake time.Time
}

func newQueue(source Source) *queue {
	return &queue{source: source, period: periodMeter{frames: askedFrames}}
}

func (q *queue) play(p player) {
	q.player, q.lastTake = p, time.Now()
	p.SetBufferSize(q.capacity() * frameBytes)
	p.Play()
}

func (q *queue) stop() {
	q.stopped.Store(true)
	q.player.Pause()
}

func (q *queue) capacity() int { return q.period.frames + spareFrames }

func (q *queue) queued() int { return q.player.BufferedSize() / frameBytes }

// Read gives at most a period at a time, which keeps Oto's queue short and even. It gives silence
// until the period is known, since sound might be chopped.
func (q *queue) Read(p []byte) (int, error) {
	queued := q.queued()
	q.measure(queued)
	frames := min(max(q.capacity()-queued, askedFrames), q.period.frames, len(p)/frameBytes)
	q.samples = slices.Grow(q.samples[:0], 2*frames)[:2*frames]
	if q.stopped.Load() || !q.period.known {
		clear(q.samples)
	} else {
		q.source(q.samples, duration(queued)+driverDelay(runtime.GOOS, q.period.frames))
	}
	encodeSamples(p, q.samples)
	q.left = q.queued() + frames
	return frames * frameBytes, nil
}

// measure learns from what the device has taken since the last Read.
func (q *queue) measure(queued int) {
	taken := q.left - queued
	if taken <= 0 {
		return
	}
	now := time.Now()
	if queued == 0 {
		q.period.noteDry(taken, now.Sub(q.lastTake))
	} else {
		q.period.noteTake(taken)
	}
	q.lastTake = now
	q.player.SetBufferSize(q.capacity() * frameBytes)
}

func encodeSamples(dst []byte, samples []float32) {
	for i, x := range samples {
		binary.LittleEndian.PutUint32(dst[sampleBytes*i:], math.Float32bits(x))
	}
}

func decodeSamples(dst []float32, encoded []byte) {
	for i := range min(len(dst), len(encoded)/sampleBytes) {
		dst[i] = math.Float32frombits(binary.LittleEndian.Uint32(encoded[sampleBytes*i:]))
	}
}
