// Package speaker plays 48 kHz stereo on the default sound device, through Oto.
package speaker

import (
	"encoding/binary"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"smilplay/media/internal/track"
)

// Rate is how many stereo frames are played each second.
const Rate = track.Rate

const (
	// period is how much the device takes at a time. Its buffer holds two.
	period = 15 * time.Millisecond

	frameBytes  = 8
	periodBytes = int(period*Rate/time.Second) * frameBytes
	// queueBytes is how much waits in Oto, so that two quick takes find enough.
	queueBytes = 2 * periodBytes
)

// Source fills all of dst with interleaved samples, the first of which will be
// heard after delay. It is called from one goroutine at a time, and must not wait.
type Source func(dst []float32, delay time.Duration)

// Speaker is the open sound device. Its methods are safe for concurrent use.
type Speaker struct {
	device  device
	player  player
	source  Source
	samples []float32
	closed  atomic.Bool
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
	s := &Speaker{source: source, samples: make([]float32, periodBytes/4)}
	var err error
	s.device, s.player, err = openOto(sourceReader{s})
	if err != nil {
		return nil, fmt.Errorf("opening the sound device: %w", err)
	}
	s.player.SetBufferSize(queueBytes)
	s.player.Play()
	return s, nil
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
	s.closed.Store(true)
	s.player.Pause()
	_ = s.device.Suspend() // a broken device has stopped already
}

// sourceReader is the reader that Oto plays.
type sourceReader struct{ *Speaker }

// Read gives one period at a time, which keeps Oto's queue short and even.
func (f sourceReader) Read(p []byte) (int, error) {
	samples := f.samples[:min(len(f.samples), len(p)/frameBytes*2)]
	if f.closed.Load() {
		clear(samples)
	} else {
		queued := time.Duration(f.player.BufferedSize()/frameBytes) * time.Second / Rate
		f.source(samples, queued+driverDelay())
	}
	for i, x := range samples {
		binary.LittleEndian.PutUint32(p[4*i:], math.Float32bits(x))
	}
	return 4 * len(samples), nil
}
