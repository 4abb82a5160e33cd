package media

import (
	"context"
	"errors"
	"image"
	"io"
	"time"

	"smilplay/media/internal/track"
)

var errStreamEnded = errors.New("the live stream broke off")

// liveClip is an endless clip. Its readers never give io.EOF: the end of a live stream is a failure, after
// which their owner joins it again.
type liveClip struct{ track.Clip }

func (c liveClip) StartTime() time.Duration {
	if clip, ok := c.Clip.(track.SlowStarter); ok {
		return clip.StartTime()
	}
	return 0
}

func (c liveClip) Samples(ctx context.Context, _ int64) (track.SampleReader, error) {
	in, err := c.Clip.Samples(ctx, 0)
	if err != nil {
		return nil, err
	}
	return liveSamples{in}, nil
}

func (c liveClip) Frames(ctx context.Context, _ time.Duration, size image.Point) (track.FrameReader, error) {
	in, err := c.Clip.Frames(ctx, 0, size)
	if err != nil {
		return nil, err
	}
	return liveFrames{in}, nil
}

type liveSamples struct{ track.SampleReader }

func (s liveSamples) Read(dst []float32) (int, error) {
	n, err := s.SampleReader.Read(dst)
	return n, neverEOF(err)
}

type liveFrames struct{ track.FrameReader }

func (f liveFrames) Next(dst *image.RGBA) (time.Duration, error) {
	at, err := f.FrameReader.Next(dst)
	return at, neverEOF(err)
}

func neverEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return errStreamEnded
	}
	return err
}
