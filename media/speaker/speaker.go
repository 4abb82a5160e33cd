// Package speaker plays 48 kHz stereo on the default sound device, through Oto. [Open] uses the device
// from this process, once. A [Restartable] can open it again after a failure, in a helper process.
// Start with speaker.go, then restartable.go. docs/sound.md has the reasons.
package speaker

import (
	"fmt"
	"time"

	"smilplay/media/internal/track"
)

// Rate is how many stereo frames are played each second.
const Rate = track.Rate

// absentError means that there was no device to open. The try has left nothing open, so the same
// process can try again.
type absentError string

func (e absentError) Error() string { return string(e) }

// Source fills all of dst with interleaved samples, the first of which will be
// heard after delay. It is called from one goroutine at a time, and must not wait.
type Source func(dst []float32, delay time.Duration)

// Speaker is the open sound device. Its methods are safe for concurrent use.
type Speaker struct {
	device device
	queue  *queue
}

// device and player are what both versions of Oto have in common.
type device interface {
	Suspend() error
	Resume() error
	Err() error
}

type player interface {
	Play()
	Pause()
	SetBufferSize(bytes int)
	BufferedSize() int
}

// Open opens the device, which may take a while, and starts to play the source.
// Oto allows one device in the life of a process.
func Open(source Source) (*Speaker, error) {
	silenceDriver()
	q := newQueue(source)
	d, p, err := openOto(q)
	if err != nil {
		return nil, fmt.Errorf("opening the sound device: %w", err)
	}
	q.play(p)
	return &Speaker{d, q}, nil
}

// SetSuspended stops or restarts the calls of the source. A suspended speaker
// uses no processor time.
func (s *Speaker) SetSuspended(suspended bool) error {
	if suspended {
		return s.device.Suspend()
	}
	return s.device.Resume()
}

// Err returns the error that has stopped the device, if any.
func (s *Speaker) Err() error { return s.device.Err() }

// Close stops the sound for good.
func (s *Speaker) Close() {
	s.queue.stop()
	_ = s.device.Suspend() // a broken device has stopped already
}
