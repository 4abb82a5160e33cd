package speaker

import (
	"io"
	"sync"

	"github.com/ebitengine/oto/v3"
)

// sharedContext is the one context that Oto allows. It rebuilds its audio queue by itself.
var sharedContext = sync.OnceValues(func() (*oto.Context, error) {
	context, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: Rate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: askedBuffer,
	})
	if err != nil {
		return nil, err
	}
	<-ready
	return context, nil
})

// openOto uses version 3, as version 2 does not build for macOS beside Ebitengine.
func openOto(source io.Reader) (device, player, error) {
	context, err := sharedContext()
	if err != nil {
		return nil, nil, err
	}
	if err := context.Err(); err != nil {
		return nil, nil, err
	}
	// An earlier speaker leaves the context suspended.
	if err := context.Resume(); err != nil {
		return nil, nil, err
	}
	return context, context.NewPlayer(source), nil
}
