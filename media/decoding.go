package media

import (
	"errors"
	"fmt"
	"time"
)

// decoderTimeout is how long a decoder may give nothing before it counts as failed.
const decoderTimeout = 10 * time.Second

// The most decoders that are open at once. Each may be a process.
const (
	maxSoundDecoders = 128
	maxVideoDecoders = 64
)

var (
	errTooManySounds  = fmt.Errorf("not played: it is past the limit of %d sounds at once", maxSoundDecoders)
	errTooManyVideos  = fmt.Errorf("not shown: it is past the limit of %d videos at once", maxVideoDecoders)
	errDecoderStalled = errors.New("no data came for " + decoderTimeout.String())
	errEndedEarly     = errors.New("the data ended early")
	errPlaybackClosed = errors.New("playback is closed")
)
