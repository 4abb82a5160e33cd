package speaker

import (
	"io"
	"time"

	"github.com/ebitengine/oto/v3"
)

// driverDelay is how long sound takes from leaving Oto's queue to being heard:
// the audio queue's four buffers.
func driverDelay() time.Duration { return 4 * period }

// openOto uses version 3, as version 2 does not build for macOS beside Ebitengine.
func openOto(source io.Reader) (device, player, error) {
	context, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: Rate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: 2 * period,
	})
	if err != nil {
		return nil, nil, err
	}
	<-ready
	if err := context.Err(); err != nil {
		return nil, nil, err
	}
	return context, context.NewPlayer(source), nil
}
