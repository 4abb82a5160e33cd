package media

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"smilplay/media/internal/restart"
	"smilplay/media/notify"
)

const (
	// decodeBlock is the most sample frames that are read at once.
	decodeBlock = 4096
	// earlyEndTolerance is how much sooner than its stated length sound may end without an error, since
	// lengths are often estimates.
	earlyEndTolerance = 250 * time.Millisecond
)

// startDecoder starts the goroutine that fills d's ring. d.cancel ends it, and Close waits for it.
func (m *Mixer) startDecoder(d *soundDecoder) {
	ctx, cancel := context.WithCancel(context.Background())
	d.cancel, d.hasSpace, d.ring = cancel, make(chan struct{}, 1), make([]float32, 2*ringFrames)
	job := newJob(d.object)
	job.Try = func(ctx context.Context, w *restart.Watchdog) error { return m.decode(ctx, d, w) }
	job.Known = func() bool {
		m.mu.Lock()
		defer m.mu.Unlock()
		return m.faults.known(d.object, d.place())
	}
	job.Failed = func(err error, givenUp bool) {
		if givenUp {
			m.giveUp(d, err)
		}
	}
	m.workers.Go(func() { m.finish(d, job.Run(ctx)) })
}

// place returns how far d has come.
func (d *soundDecoder) place() time.Duration {
	if !d.gave {
		return atOpening
	}
	return sampleTime(d.head)
}

// resume returns the frame from which d's ring is to be filled: the next one, unless playing has gone well
// past that.
func (m *Mixer) resume(d *soundDecoder) int64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	if position := int64(d.position); position > d.head+maxSoundSkip && !d.object.info.Endless {
		d.start, d.head = position, position
	}
	return d.head
}

// decode opens a reader and keeps d's ring full. It returns nil at the proper end of the sound.
func (m *Mixer) decode(ctx context.Context, d *soundDecoder, w *restart.Watchdog) error {
	next := m.resume(d)
	reader, err := d.object.clip.Samples(ctx, next)
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }() // what was read is good either way
	block := make([]float32, 2*decodeBlock)
	for ctx.Err() == nil {
		w.Wait()
		n, err := reader.Read(block)
		if n > 0 {
			w.Gave()
			for ctx.Err() == nil && !m.store(d, block[:n]) {
				select {
				case <-d.hasSpace:
				case <-ctx.Done():
				}
			}
			next += int64(n / 2)
		}
		if errors.Is(err, io.EOF) {
			return checkSoundEnd(d.object.info, sampleTime(next))
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// store puts samples into d's ring, and reports whether there was room.
func (m *Mixer) store(d *soundDecoder, samples []float32) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	if !d.hasRoom() {
		return false
	}
	n := copy(d.ring[2*(d.head%ringFrames):], samples)
	copy(d.ring, samples[n:])
	d.head += int64(len(samples) / 2)
	d.gave, d.err = true, nil
	notify.Send(m.progress)
	return true
}

// giveUp ends all waiting for d, until it gives sound again.
func (m *Mixer) giveUp(d *soundDecoder, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if d.err == nil {
		d.err = err
		m.faults.note(d.object, d.place())
	}
	notify.Send(m.progress)
}

// finish marks d as ended, for a reason that is nil at the end of the sound.
func (m *Mixer) finish(d *soundDecoder, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	d.ended = true
	if err == nil || d.err == nil {
		d.err = err
	}
	d.cancel()
	notify.Send(m.progress)
}

// checkSoundEnd returns an error if sound should not have ended at the given time. A
// video's sound may well be shorter than its picture.
func checkSoundEnd(info Info, at time.Duration) error {
	if info.Endless || !info.Visible && at < info.Duration-earlyEndTolerance {
		return fmt.Errorf("%w, at %v", errEndedEarly, at.Round(time.Millisecond))
	}
	return nil
}
