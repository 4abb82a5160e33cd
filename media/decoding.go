package media

import (
	"errors"
	"time"
)

// decoderPatience is how long a decoder may give nothing before it has failed.
const decoderPatience = 10 * time.Second

var (
	errDecoderStalled = errors.New("no data came for " + decoderPatience.String())
	errEndedEarly     = errors.New("the data ended early")
	errPlaybackClosed = errors.New("playback is closed")
)

// nudge wakes the goroutine that waits on c, which has room for one signal.
func nudge(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
