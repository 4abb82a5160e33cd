package media

import (
	"context"
	"errors"
	"image"
	"io"
	"time"

	"smilplay/media/internal/track"
)

// openDecoder starts a decoder for the frame at a time, on a goroutine that its cancel ends and Close
// waits for. Past the limit on decoders, it returns one that has already failed.
func (p *Projector) openDecoder(o *Object, at time.Duration, size image.Point, backwards bool) *videoDecoder {
	p.closeDecoders(maxUncuedVideoDecoders-1, func(d *videoDecoder) bool {
		// Decoders used since the last Advance are spared, or a thousand videos in one scene would each
		// start a process only to be closed by the next.
		sameFrame := d.lastUse.tick == p.tick
		return d.cuedTick+1 < p.tick && d.reservedFor == 0 && !sameFrame
	})
	if o.info.Endless {
		at = 0
	}
	ctx, cancel := context.WithCancel(context.Background())
	d := &videoDecoder{
		object: o, size: size, start: at, backwards: backwards, wanted: at, unplayed: true,
		openedAt: p.now, lastUse: p.markUse(), hasSpace: make(chan struct{}, 1), cancel: cancel,
	}
	d.dropBefore, d.earliest = at, at-timeTolerance
	if backwards {
		d.start = at.Truncate(reverseVideoChunk)
		d.earliest = d.start
	}
	open := o.clip.Frames
	if packer, ok := o.clip.(track.Packer); ok && p.packVideo {
		d.matrix, d.packed = packer.Packing(size)
		if d.packed {
			open = packer.PackedFrames
		}
	}
	room := p.makeRoom()
	p.decoders = append(p.decoders, d)
	if !room {
		d.ended, d.failure.err = true, errTooManyVideos
		cancel()
		return d
	}
	p.workers.Go(func() {
		watchdog := time.AfterFunc(decoderTimeout, func() { p.finish(d, errDecoderStalled) })
		defer watchdog.Stop()
		reader, err := open(ctx, d.start, size)
		if err != nil {
			p.finish(d, err)
			return
		}
		defer func() { _ = reader.Close() }() // what was read is good either way
		p.finish(d, p.decode(ctx, d, reader, watchdog))
	})
	return d
}

// makeRoom reports whether another decoder may open. At the limit, it closes the idle ones first.
func (p *Projector) makeRoom() bool {
	open := func() (n int) {
		for _, d := range p.decoders {
			if !errors.Is(d.failure.err, errTooManyVideos) {
				n++
			}
		}
		return n
	}
	if open() >= maxVideoDecoders {
		p.closeDecoders(0, func(d *videoDecoder) bool { return !p.recentlyUsed(d.lastUse) && !d.awaited })
	}
	return open() < maxVideoDecoders
}

// decode keeps d's queue full, and returns why it stopped.
func (p *Projector) decode(ctx context.Context, d *videoDecoder, reader track.FrameReader, watchdog *time.Timer) error {
	var origin time.Duration
	for first := true; ; first = false {
		buffer, ok := p.awaitBuffer(ctx, d)
		if !ok {
			return ctx.Err()
		}
		watchdog.Reset(decoderTimeout)
		at, err := reader.Next(buffer.pixels)
		watchdog.Stop()
		if err != nil {
			return err
		}
		if first && d.object.info.Endless {
			origin = at
		}
		p.store(d, buffer, at-origin)
		if d.backwards && at > d.start+reverseVideoChunk {
			return io.EOF
		}
	}
}

// awaitBuffer returns a buffer for the next frame, or false once d is closed.
func (p *Projector) awaitBuffer(ctx context.Context, d *videoDecoder) (frameBuffer, bool) {
	for ctx.Err() == nil {
		var buffer frameBuffer
		p.mu.Lock()
		full := d.full()
		if n := len(d.free); n > 0 && !full {
			buffer, d.free = d.free[n-1], d.free[:n-1]
		}
		p.mu.Unlock()
		switch {
		case buffer.pixels != nil:
			return buffer, true
		case !full:
			return d.newBuffer(), true
		}
		select {
		case <-d.hasSpace:
		case <-ctx.Done():
		}
	}
	return frameBuffer{}, false
}

func (p *Projector) store(d *videoDecoder, buffer frameBuffer, at time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if d.ended {
		return
	}
	if len(d.frames) == 0 {
		d.startupDelay = max(0, d.wanted-d.start)
		d.earliest = min(d.earliest, at)
	}
	p.serial++
	d.frames = append(d.frames, queuedFrame{frameBuffer: buffer, at: at, revision: p.serial})
	d.dropLate(p.tick)
	if d.backwards {
		d.thinChunk(p.tick)
	}
	p.signalArrival(d.signalWanted)
	if _, exact := d.find(d.wanted); exact {
		d.signalWanted = false
	}
}

// finish marks d as ended. Only the first reason is kept.
func (p *Projector) finish(d *videoDecoder, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if d.ended {
		return
	}
	if errors.Is(err, io.EOF) {
		err = nil
		if len(d.frames) == 0 {
			err = errEndedEarly
		}
	}
	d.ended, d.failure.err, d.free = true, err, nil
	d.cancel()
	p.signalArrival(d.signalWanted)
}
