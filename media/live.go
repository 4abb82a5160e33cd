package media

import (
	"context"
	"image"
	"time"

	"smilplay/media/internal/track"
)

// reconnectDelay is the time between attempts to reconnect.
const reconnectDelay = time.Second

// liveClip is an endless clip whose readers reconnect after the stream drops. A stream that never gave
// anything fails instead.
type liveClip struct{ track.Clip }

func (b liveClip) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	in, err := b.Clip.Samples(ctx, from)
	if err != nil {
		return nil, err
	}
	return &liveSamples{ctx: ctx, clip: b.Clip, in: in}, nil
}

// liveSamples gives silence while its stream is down, so that the clock goes on.
type liveSamples struct {
	ctx     context.Context
	clip    track.Clip
	in      track.SampleReader // nil between attempts
	started bool
	silence int // floats to give before the next attempt
}

func (s *liveSamples) Read(dst []float32) (n int, err error) {
	if s.in == nil && s.silence == 0 {
		s.in, err = s.clip.Samples(s.ctx, 0)
		if err != nil {
			s.in = nil
			return 0, err
		}
	}
	if s.in != nil {
		n, err = s.in.Read(dst)
		s.started = s.started || n > 0
		if err == nil || !s.started || s.ctx.Err() != nil {
			return n, err
		}
		_ = s.Close() // It has failed already.
		s.silence = 2 * int(sampleAt(reconnectDelay))
	}
	quiet := min(len(dst)&^1-n, s.silence)
	clear(dst[n : n+quiet])
	s.silence -= quiet
	return n + quiet, nil
}

func (s *liveSamples) Close() error {
	in := s.in
	s.in = nil
	if in == nil {
		return nil
	}
	return in.Close()
}

func (b liveClip) Frames(ctx context.Context, from time.Duration, size image.Point) (track.FrameReader, error) {
	in, err := b.Clip.Frames(ctx, from, size)
	if err != nil {
		return nil, err
	}
	return &liveFrames{FrameReader: in, ctx: ctx, clip: b.Clip, size: size}, nil
}

// liveFrames reconnects until its context ends. Its frame times keep counting during a gap.
type liveFrames struct {
	track.FrameReader
	ctx         context.Context
	clip        track.Clip
	size        image.Point
	started     bool
	last, shift time.Duration
}

func (f *liveFrames) Next(dst *image.RGBA) (time.Duration, error) {
	at, err := f.FrameReader.Next(dst)
	for dropped := time.Now(); err != nil && f.started; {
		select {
		case <-f.ctx.Done():
			return 0, err
		case <-time.After(reconnectDelay):
		}
		in, failure := f.clip.Frames(f.ctx, 0, f.size)
		if failure != nil {
			return 0, failure
		}
		_ = f.Close() // It has failed already.
		f.FrameReader = in
		at, err = in.Next(dst)
		f.shift = f.last + time.Since(dropped) - at
	}
	f.started, f.last = f.started || err == nil, at+f.shift
	return f.last, err
}
