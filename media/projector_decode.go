package media

import (
	"context"
	"errors"
	"image"
	"io"
	"time"

	"smilplay/media/internal/track"
)

// openReel starts a decoder for the frame at a time. Past the limit, the reel has failed.
func (p *Projector) openReel(o *Object, at time.Duration, size image.Point, backwards bool) *reel {
	p.closeReels(maxReels-1, func(r *reel) bool {
		// Those of one frame do not take turns, or a thousand would each start a process.
		sameFrame := r.used.tick == p.tick
		return r.cued+1 < p.tick && r.due == 0 && !sameFrame
	})
	if o.info.Endless {
		at = 0
	}
	ctx, cancel := context.WithCancel(context.Background())
	r := &reel{
		object: o, size: size, start: at, backwards: backwards, asked: at, fresh: true,
		openedAt: p.now, used: p.use(), room: make(chan struct{}, 1), cancel: cancel,
	}
	r.cursor, r.earliest = at, at-frameRounding
	if backwards {
		r.start = at.Truncate(frameChunk)
		r.earliest = r.start
	}
	open := o.clip.Frames
	if packer, ok := o.clip.(track.Packer); ok && p.packs {
		if r.matrix, r.packed = packer.Packing(size); r.packed {
			open = packer.PackedFrames
		}
	}
	room := p.makeRoom()
	p.reels = append(p.reels, r)
	if !room {
		r.ended, r.fault.err = true, errTooManyVideos
		cancel()
		return r
	}
	p.workers.Go(func() {
		watchdog := time.AfterFunc(decoderPatience, func() { p.finish(r, errDecoderStalled) })
		defer watchdog.Stop()
		reader, err := open(ctx, r.start, size)
		if err != nil {
			p.finish(r, err)
			return
		}
		defer func() { _ = reader.Close() }() // what was read is good either way
		p.finish(r, p.decode(ctx, r, reader, watchdog))
	})
	return r
}

// makeRoom reports whether another decoder may open, if need be in place of idle ones.
func (p *Projector) makeRoom() bool {
	open := func() (n int) {
		for _, r := range p.reels {
			if !errors.Is(r.fault.err, errTooManyVideos) {
				n++
			}
		}
		return n
	}
	if open() >= maxVideoDecoders {
		p.closeReels(0, func(r *reel) bool { return !p.current(r.used) && !r.awaited })
	}
	return open() < maxVideoDecoders
}

// decode keeps the reel's queue full, and returns why it stopped.
func (p *Projector) decode(ctx context.Context, r *reel, reader track.FrameReader, watchdog *time.Timer) error {
	var origin time.Duration
	for first := true; ; first = false {
		buffer, ok := p.awaitRoom(ctx, r)
		if !ok {
			return ctx.Err()
		}
		watchdog.Reset(decoderPatience)
		at, err := reader.Next(buffer.pixels)
		watchdog.Stop()
		if err != nil {
			return err
		}
		if first && r.object.info.Endless {
			origin = at
		}
		p.store(r, buffer, at-origin)
		if r.backwards && at > r.start+frameChunk {
			return io.EOF
		}
	}
}

// awaitRoom returns a buffer for the next frame, or false once the reel is closed.
func (p *Projector) awaitRoom(ctx context.Context, r *reel) (frameBuffer, bool) {
	for ctx.Err() == nil {
		var buffer frameBuffer
		p.mu.Lock()
		full := r.full()
		if n := len(r.free); n > 0 && !full {
			buffer, r.free = r.free[n-1], r.free[:n-1]
		}
		p.mu.Unlock()
		switch {
		case buffer.pixels != nil:
			return buffer, true
		case !full:
			return r.newBuffer(), true
		}
		select {
		case <-r.room:
		case <-ctx.Done():
		}
	}
	return frameBuffer{}, false
}

func (p *Projector) store(r *reel, buffer frameBuffer, at time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if r.ended {
		return
	}
	if len(r.frames) == 0 {
		r.headway = max(0, r.asked-r.start)
		r.earliest = min(r.earliest, at)
	}
	p.serial++
	r.frames = append(r.frames, queuedFrame{frameBuffer: buffer, at: at, revision: p.serial})
	r.dropLate(p.tick)
	if r.backwards {
		r.thin(p.tick)
	}
	p.announce(r.missed)
	if _, exact := r.find(r.asked); exact {
		r.missed = false
	}
}

// finish records the first reason why the reel gives no more.
func (p *Projector) finish(r *reel, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if r.ended {
		return
	}
	if errors.Is(err, io.EOF) {
		err = nil
		if len(r.frames) == 0 {
			err = errEndedEarly
		}
	}
	r.ended, r.fault.err, r.free = true, err, nil
	r.cancel()
	p.announce(r.missed)
}
