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
	// soundShortfall is how much sooner than its stated length sound may end
	// without fault, since lengths are often estimates.
	soundShortfall = 250 * time.Millisecond
)

// open starts the voice's decoder.
func (m *Mixer) open(v *voice) {
	ctx, cancel := context.WithCancel(context.Background())
	v.cancel, v.room, v.ring = cancel, make(chan struct{}, 1), make([]float32, 2*voiceRing)
	m.decoders.Go(func() {
		watchdog := time.AfterFunc(decoderPatience, func() { m.finish(v, errDecoderStalled) })
		defer watchdog.Stop()
		reader, err := v.object.clip.Samples(ctx, v.start)
		if err != nil {
			m.finish(v, err)
			return
		}
		defer func() { _ = reader.Close() }() // what was read is good either way
		m.finish(v, m.decode(ctx, v, reader.Read, watchdog))
	})
}

// decode keeps the voice's ring full, and returns why it stopped.
func (m *Mixer) decode(ctx context.Context, v *voice, read func([]float32) (int, error), watchdog *time.Timer) error {
	block := make([]float32, 2*decodeBlock)
	for ctx.Err() == nil {
		n, err := read(block)
		if n > 0 {
			watchdog.Stop()
			for !m.store(v, block[:n]) && ctx.Err() == nil {
				select {
				case <-v.room:
				case <-ctx.Done():
				}
			}
			watchdog.Reset(decoderPatience)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// store puts samples into the voice's ring, if there is room.
func (m *Mixer) store(v *voice, samples []float32) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	if v.ended || !v.hasRoom() {
		return false
	}
	n := copy(v.ring[2*(v.head%voiceRing):], samples)
	copy(v.ring, samples[n:])
	v.head += int64(len(samples) / 2)
	notify.Send(m.wake)
	return true
}

// finish records the first reason why the voice gives no more.
func (m *Mixer) finish(v *voice, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if v.ended {
		return
	}
	if errors.Is(err, io.EOF) {
		err = soundEnd(v.object.info, sampleTime(v.head))
	}
	v.ended, v.fault.err = true, err
	v.cancel()
	notify.Send(m.wake)
}

// soundEnd returns an error if sound should not have ended at the given time. A
// video's sound may well be shorter than its picture.
func soundEnd(info Info, at time.Duration) error {
	if info.Endless || !info.Visible && at < info.Duration-soundShortfall {
		return fmt.Errorf("%w, at %v", errEndedEarly, at.Round(time.Millisecond))
	}
	return nil
}
