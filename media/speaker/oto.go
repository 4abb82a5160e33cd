//go:build !darwin

package speaker

import (
	"errors"
	"io"
	"strings"

	"github.com/hajimehoshi/oto/v2"
)

type playerV2 struct {
	oto.Player
	oto.BufferSizeSetter
}

func (p playerV2) BufferedSize() int { return p.UnplayedBufferSize() }

func openOto(source io.Reader) (device, player, error) {
	context, ready, err := oto.NewContextWithOptions(&oto.NewContextOptions{
		SampleRate: Rate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: askedBuffer,
	})
	if err != nil {
		return nil, nil, err
	}
	<-ready
	if err := context.Err(); err != nil {
		// Oto lists every ALSA plug-in that it tried after the default device.
		cause, _, _ := strings.Cut(err.Error(), `, "`)
		if strings.Contains(cause, "snd_pcm_open") {
			return nil, nil, absentError(cause)
		}
		return nil, nil, errors.New(cause)
	}
	p := context.NewPlayer(source)
	setter, ok := p.(oto.BufferSizeSetter)
	if !ok {
		return nil, nil, errors.New("its buffer size cannot be set")
	}
	return context, playerV2{p, setter}, nil
}
