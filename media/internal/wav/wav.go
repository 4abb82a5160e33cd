// Package wav decodes uncompressed and G.711 WAVE files.
package wav

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"time"

	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

const blockBytes = 16 << 10

type clip struct {
	header
	source track.Source
}

// Open reads a WAVE file's header. Compressed and big-endian files give
// track.ErrUnsupported.
func Open(ctx context.Context, source track.Source) (track.Clip, error) {
	r, err := source(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	h, err := readHeader(r)
	if err != nil {
		return nil, fmt.Errorf("WAV: %w", err)
	}
	return &clip{h, source}, nil
}

func (c *clip) Info() track.Info {
	return track.Info{Audible: true, Duration: pcm.Duration(c.frames, c.rate)}
}

func (c *clip) Frames(context.Context, time.Duration, image.Point) (track.FrameReader, error) {
	return nil, errors.New("WAV has no picture")
}

func (c *clip) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	return pcm.Resample(c.rate, from, func(first int64) (pcm.Decoder, error) {
		r, err := c.source(ctx)
		if err != nil {
			return nil, err
		}
		first = min(first, c.frames)
		if _, err := r.Seek(c.offset+first*c.frameSize(), io.SeekStart); err != nil {
			return nil, errors.Join(err, r.Close())
		}
		return &decoder{
			ReadCloser: r, header: c.header, ctx: ctx, next: first,
			mix: pcm.NewDownmix(c.channels, c.speakers),
			raw: make([]byte, max(blockBytes/c.frameSize(), 1)*c.frameSize()),
		}, nil
	})
}

type decoder struct {
	io.ReadCloser
	header
	ctx             context.Context
	mix             pcm.Downmix
	next            int64
	raw             []byte
	samples, stereo []float32
}

func (d *decoder) Decode() ([]float32, int64, error) {
	if err := d.ctx.Err(); err != nil {
		return nil, 0, err
	}
	size := min(int64(len(d.raw)), (d.frames-d.next)*d.frameSize())
	if size == 0 {
		return nil, 0, io.EOF
	}
	if _, err := io.ReadFull(d, d.raw[:size]); err != nil {
		return nil, 0, err
	}
	d.samples = d.encoding.Append(d.samples[:0], d.raw[:size])
	d.stereo = d.mix.Append(d.stereo[:0], d.samples)
	at := d.next
	d.next += size / d.frameSize()
	return d.stereo, at, nil
}
