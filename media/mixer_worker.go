package media

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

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
	m.workers.Go(func() {
		watchdog := time.AfterFunc(decoderTimeout, func() { m.finish(d, errDecoderStalled) })
		defer watchdog.Stop()
		reader, err := d.object.clip.Samples(ctx, d.start)
		if err != nil {
			m.finish(d, err)
			return
		}
		defer func() { _ = reader.Close() }() // what was read is good either way
		m.finish(d, m.decode(ctx, d, reader.Read, watchdog))
	})
}

// decode keeps d's ring full, and returns why it stopped.
func (m *Mixer) decode(ctx context.Context, d *soundDecoder, read func([]float32) (int, error), watchdog *time.Timer) error {
	block := make([]float32, 2*decodeBlock)
	for ctx.Err() == nil {
		n, err := read(block)
		if n > 0 {
			watchdog.Stop()
			for !m.store(d, block[:n]) && ctx.Err() == nil {
				select {
				case <-d.hasSpace:
				case <-ctx.Done():
				}
			}
			watchdog.Reset(decoderTimeout)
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
	if d.ended || !d.hasRoom() {
		return false
	}
	n := copy(d.ring[2*(d.head%ringFrames):], samples)
	copy(d.ring, samples[n:])
	d.head += int64(len(samples) / 2)
	notify.Send(m.progress)
	return true
}

// finish marks d as ended. Only the first reason is kept.
func (m *Mixer) finish(d *soundDecoder, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if d.ended {
		return
	}
	if errors.Is(err, io.EOF) {
		err = checkSoundEnd(d.object.info, sampleTime(d.head))
	}
	d.ended, d.failure.err = true, err
	d.cancel()
	notify.Send(m.progress)
}

// checkSoundEnd returns an error if sound should not have ended at the given time. A
// video's sound may well be shorter than its picture.
func checkSoundEnd(info Info, at time.Duration) error {
	if info.Endless || !info.Visible && at < info.Duration-earlyEndTolerance {
		return fmt.Errorf("%w, at %d", errEndedEarly, at.Round(time.Millisecond))
	}
	return nil
}
