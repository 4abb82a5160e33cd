package media

import (
	"context"
	"errors"
	"image"
	"io"
	"time"

	"smilplay/media/internal/restart"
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
		object: o, size: size, start: at, backwards: backwards, layout: layoutOf(o.clip, p.planarVideo), wanted: at, unplayed: true,
		openedAt: p.now, lastUse: p.markUse(), hasSpace: make(chan struct{}, 1), cancel: cancel,
	}
	d.dropBefore, d.earliest = at, at-timeTolerance
	if backwards {
		d.start = at.Truncate(reverseVideoChunk)
		d.earliest = d.start
	}
	room := p.makeRoom()
	p.decoders = append(p.decoders, d)
	if !room {
		d.ended, d.err = true, errTooManyVideos
		cancel()
		return d
	}
	job := newJob(o)
	job.Try = func(ctx context.Context, w *restart.Watchdog) error { return p.decode(ctx, d, w) }
	job.Known = func() bool {
		p.mu.Lock()
		defer p.mu.Unlock()
		return p.faults.known(o, d.place())
	}
	job.Failed = func(err error, givenUp bool) { p.noteFailure(d, err, givenUp) }
	p.workers.Go(func() { p.finish(d, job.Run(ctx)) })
	return d
}

// place returns how far d has come.
func (d *videoDecoder) place() time.Duration {
	if d.framesGiven == 0 {
		return atOpening
	}
	return d.decodedTo()
}

// makeRoom reports whether another decoder may open. At the limit, it closes the idle ones first.
func (p *Projector) makeRoom() bool {
	open := func() (n int) {
		for _, d := range p.decoders {
			if !errors.Is(d.err, errTooManyVideos) {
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

// frameRun is the frames of one reader.
type frameRun struct {
	from  time.Duration // the media time that it was opened at
	given int
	shift time.Duration // from the times of a live stream to those of its decoder
}

// resume returns the media time from which d needs frames.
func (p *Projector) resume(d *videoDecoder) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !d.restarting || d.backwards {
		return d.decodedTo()
	}
	return max(d.decodedTo(), d.dropBefore)
}

// decode opens a reader and keeps d's queue full. It returns nil at the proper end of the video.
func (p *Projector) decode(ctx context.Context, d *videoDecoder, w *restart.Watchdog) error {
	run := frameRun{from: p.resume(d)}
	reader, err := d.layout.open(ctx, run.from, d.size)
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }() // what was read is good either way
	for read := 0; ; read++ {
		w.Rest()
		buffer, ok := p.awaitBuffer(ctx, d)
		if !ok {
			return ctx.Err()
		}
		w.Wait()
		at, err := reader.next(buffer)
		switch {
		case errors.Is(err, io.EOF) && read == 0:
			return errEndedEarly
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		if p.store(d, &run, buffer, at) {
			w.Gave()
		}
		if d.backwards && at > d.start+reverseVideoChunk {
			return nil
		}
	}
}

// awaitBuffer returns a buffer for the next frame, or false once d is closed.
func (p *Projector) awaitBuffer(ctx context.Context, d *videoDecoder) (image.Image, bool) {
	for ctx.Err() == nil {
		var buffer image.Image
		p.mu.Lock()
		full := d.full()
		if n := len(d.free); n > 0 && !full {
			buffer, d.free = d.free[n-1], d.free[:n-1]
		}
		p.mu.Unlock()
		switch {
		case buffer != nil:
			return buffer, true
		case !full:
			return d.layout.newImage(d.size), true
		}
		select {
		case <-d.hasSpace:
		case <-ctx.Done():
		}
	}
	return nil, false
}

// store queues a frame of a run, and reports whether it is one that d did not have.
func (p *Projector) store(d *videoDecoder, run *frameRun, buffer image.Image, at time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if d.object.info.Endless {
		at = d.liveTime(run, at)
	}
	switch {
	case run.given > 0:
		d.framePeriod = at - d.decodedTo()
	case len(d.frames) == 0:
		d.earliest = min(d.earliest, at)
	case at <= d.frames[len(d.frames)-1].at+timeTolerance:
		d.free = append(d.free, buffer)
		return false
	}
	if run.given == 0 {
		d.startupDelay = max(0, d.wanted-run.from)
	}
	run.given++
	d.framesGiven++
	d.restarting, d.err = false, nil
	p.serial++
	d.frames = append(d.frames, queuedFrame{image: buffer, at: at, revision: p.serial})
	d.dropLate(p.tick)
	if d.backwards {
		d.thinChunk(p.tick)
	}
	p.signalArrival(d.signalWanted)
	if _, exact := d.find(d.wanted); exact {
		d.signalWanted = false
	}
	return true
}

// liveTime turns the time of a live stream's frame into d's. The first frame of a run, and one after a jump,
// show as soon as those before them have.
func (d *videoDecoder) liveTime(run *frameRun, at time.Duration) time.Duration {
	if run.given > 0 && (at+run.shift-d.decodedTo()).Abs() <= maxCatchUp {
		return at + run.shift
	}
	d.wanted = max(d.wanted, d.dropBefore)
	next := d.wanted
	if len(d.frames) > 0 {
		next = max(next, d.decodedTo()+2*timeTolerance)
	}
	run.shift = next - at
	return next
}

// noteFailure says that d's reader has failed. If it is given up, nothing waits for d until it gives a
// frame again.
func (p *Projector) noteFailure(d *videoDecoder, err error, givenUp bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	d.restarting = true
	if givenUp && d.err == nil {
		d.err = err
		p.faults.note(d.object, d.place())
		p.signalArrival(d.signalWanted)
	}
}

// finish marks d as ended, for a reason that is nil at the end of the video.
func (p *Projector) finish(d *videoDecoder, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	d.ended, d.free = true, nil
	if err == nil || d.err == nil {
		d.err = err
	}
	d.cancel()
	p.signalArrival(d.signalWanted)
}
