//go:build !darwin

package speaker

import (
	"errors"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/hajimehoshi/oto/v2"
)

// driverDelay is how long sound takes from leaving Oto's queue to being heard.
// Oto does not say, so it is reckoned from the buffers on the way.
func driverDelay() time.Duration {
	if runtime.GOOS == "windows" {
		return 2 * period
	}
	// One period waits in Oto's hands for room in ALSA's two.
	return 3 * period
}

type playerV2 struct {
	oto.Player
	oto.BufferSizeSetter
}

func (p playerV2) BufferedSize() int { return p.UnplayedBufferSize() }

func openOto(source io.Reader) (device, player, error) {
	context, ready, err := oto.NewContextWithOptions(&oto.NewContextOptions{
		SampleRate: Rate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: 2 * period,
	})
	if err != nil {
		return nil, nil, err
	}
	<-ready
	if err := context.Err(); err != nil {
		// Oto lists every ALSA plug-in that it tried after the default device.
		cause, _, _ := strings.Cut(err.Error(), `, "`)
		return nil, nil, errors.New(cause)
	}
	p := context.NewPlayer(source)
	setter, ok := p.(oto.BufferSizeSetter)
	if !ok {
		return nil, nil, errors.New("its buffer size cannot be set")
	}
	return context, playerV2{p, setter}, nil
}
