package media

import (
	"context"
	"image"
	"time"

	"smilplay/media/internal/track"
)

// reconnectPause is the time between attempts to join a stream again.
const reconnectPause = time.Second

// broadcast is an endless clip whose readers join it again after a drop. A stream
// that never gave anything fails instead.
type broadcast struct{ track.Clip }

func (b broadcast) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	in, err := b.Clip.Samples(ctx, from)
	if err != nil {
		return nil, err
	}
	return &broadcastSound{ctx: ctx, clip: b.Clip, in: in}, nil
}

// broadcastSound is silent while its stream is away, so that the clock goes on.
type broadcastSound struct {
	ctx     context.Context
	clip    track.Clip
	in      track.SampleReader // nil between attempts
	heard   bool
	silence int // floats to give before the next attempt
}

func (s *broadcastSound) Read(dst []float32) (n int, err error) {
	if s.in == nil && s.silence == 0 {
		if s.in, err = s.clip.Samples(s.ctx, 0); err != nil {
			s.in = nil
			return 0, err
		}
	}
	if s.in != nil {
		n, err = s.in.Read(dst)
		if s.heard = s.heard || n > 0; err == nil || !s.heard || s.ctx.Err() != nil {
			return n, err
		}
		_ = s.Close() // It has failed already.
		s.silence = 2 * int(sampleAt(reconnectPause))
	}
	quiet := min(len(dst)&^1-n, s.silence)
	clear(dst[n : n+quiet])
	s.silence -= quiet
	return n + quiet, nil
}

func (s *broadcastSound) Close() error {
	in := s.in
	if s.in = nil; in == nil {
		return nil
	}
	return in.Close()
}

func (b broadcast) Frames(ctx context.Context, from time.Duration, size image.Point) (track.FrameReader, error) {
	in, err := b.Clip.Frames(ctx, from, size)
	if err != nil {
		return nil, err
	}
	return &broadcastFrames{FrameReader: in, ctx: ctx, clip: b.Clip, size: size}, nil
}

// broadcastFrames tries again until its context ends. Its times run on over a gap.
type broadcastFrames struct {
	track.FrameReader
	ctx         context.Context
	clip        track.Clip
	size        image.Point
	seen        bool
	last, shift time.Duration
}

func (f *broadcastFrames) Next(dst *image.RGBA) (time.Duration, error) {
	at, err := f.FrameReader.Next(dst)
	for dropped := time.Now(); err != nil && f.seen; {
		select {
		case <-f.ctx.Done():
			return 0, err
		case <-time.After(reconnectPause):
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
	f.seen, f.last = f.seen || err == nil, at+f.shift
	return f.last, err
}
