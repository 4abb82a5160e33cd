package media

import (
	"context"
	"image"
	"slices"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/notify"
)

const (
	// frameRounding is by how much two reckonings of one media time may differ.
	frameRounding = 2 * time.Millisecond
	// frameReach is how far a decoder runs to catch up before a new one is quicker.
	frameReach = 2 * time.Second
	// frameOverdue is how long a frame holds while the next is late. Changed tells of
	// that one's arrival, and looking sooner would only take time from its decoder.
	frameOverdue = 30 * time.Millisecond
	// frameChunk is how much video is decoded at once to play backwards, and
	// frameChunkBytes is the most that it may take.
	frameChunk      = 500 * time.Millisecond
	frameChunkBytes = 128 << 20

	// A queue holds frameQueue frames, or up to frameQueueMax to reach a time asked for.
	frameQueue    = 4
	frameQueueMax = 16
)

// reel is one decoder of video, with its queue of frames. The projector's lock
// guards it.
type reel struct {
	object *Object
	size   image.Point
	start  time.Duration
	// backwards marks a reel that keeps all of one chunk, from start on.
	backwards bool
	// packed marks a reel whose frames are Y'CbCr, with matrix.
	packed bool
	matrix track.Matrix

	frames   []queuedFrame
	free     []frameBuffer
	lent     []frameBuffer // out of the queue, but on show until the next Advance
	earliest time.Duration // the first media time that it can still show
	headway  time.Duration // how far behind it was when its first frame came
	ended    bool
	fault    fault
	room     chan struct{}
	cancel   context.CancelFunc

	asked    time.Duration // the media time last wanted
	cursor   time.Duration // frames that end before it are dropped
	viewed   time.Duration // for an endless object, the view's time at asked
	due      time.Duration // the playing time of the coming cue that it waits for
	openedAt time.Duration // playing time
	used     usage
	// The ticks in which a cue played it, it was on show, and viewed was set.
	cued, shown, timed uint64

	fresh   bool // it has not been played yet
	canSlip bool
	missed  bool // the frame loop waits for it
	awaited bool
}

// frameBuffer is a frame's memory, as the decoder fills it and as it is shown.
type frameBuffer struct {
	pixels *image.RGBA
	image  image.Image
}

func (r *reel) newBuffer() frameBuffer {
	if r.packed {
		m := track.NewYUYV(r.size, r.matrix)
		return frameBuffer{m.Pairs, m}
	}
	m := image.NewRGBA(image.Rectangle{Max: r.size})
	return frameBuffer{m, m}
}

type queuedFrame struct {
	frameBuffer
	at       time.Duration
	revision uint64
	shown    uint64 // the tick in which it was last handed out
}

// newest returns how far the decoder has come.
func (r *reel) newest() time.Duration {
	if len(r.frames) == 0 {
		return r.start
	}
	return max(r.start, r.frames[len(r.frames)-1].at)
}

// reaches reports whether the reel has, or soon will have, the frame for at.
func (r *reel) reaches(at time.Duration) bool {
	switch {
	case r.object.info.Endless:
		return true
	case at < r.earliest:
		return false
	case r.backwards:
		return at <= r.start+frameChunk
	case at <= r.newest() || r.ended && r.fault.err == nil:
		return true
	case at-r.asked > frameReach:
		return false
	}
	return r.ended || r.canSlip || len(r.frames) == 0 || at-r.newest() <= frameReach+r.headway
}

func (r *reel) distance(at time.Duration) time.Duration { return (at - r.asked).Abs() }

// rank is lowest for the reel that belongs to the playback that is at at.
func (r *reel) rank(at, now time.Duration, backwards bool) time.Duration {
	rank := r.distance(at)
	if r.due > now {
		rank += frameReach
	}
	if r.backwards != backwards {
		rank += frameRounding
	}
	return rank
}

// localTime turns a view's time into the reel's. An endless object has no
// position, so it follows the view's steps, once a tick, and ignores its jumps.
func (r *reel) localTime(at time.Duration, tick uint64) time.Duration {
	if !r.object.info.Endless {
		return clampTime(r.object, at)
	}
	if r.timed == tick {
		return r.asked
	}
	step := at - r.viewed
	r.viewed, r.timed = at, tick
	if r.fresh || step < 0 || step > frameReach {
		return r.asked
	}
	if r.asked-r.newest() > frameReach && !r.ended {
		return r.newest() // a live source never makes up for lost time
	}
	return r.asked + step
}

// seek asks for the frame at a time, and gives up those that end before cursor.
func (r *reel) seek(at, cursor time.Duration, tick uint64) {
	r.asked, r.fresh = at, false
	if r.canSlip {
		cursor = min(cursor, r.newest())
	}
	r.cursor = max(r.cursor, cursor)
	r.dropLate(tick)
	if !r.full() {
		notify.Send(r.room)
	}
}

func (r *reel) dropLate(tick uint64) {
	for !r.backwards && len(r.frames) > 1 && r.frames[1].at <= r.cursor-frameRounding {
		r.drop(0, tick)
		r.earliest = r.frames[0].at
	}
}

func (r *reel) drop(i int, tick uint64) {
	switch f := r.frames[i]; {
	case f.shown != tick:
		r.free = append(r.free, f.frameBuffer)
	case len(r.lent) < frameQueue: // any more are left to the garbage collector
		r.lent = append(r.lent, f.frameBuffer)
	}
	r.frames = slices.Delete(r.frames, i, i+1)
}

func (r *reel) reclaim() {
	r.free = append(r.free, r.lent...)
	r.lent = r.lent[:0]
}

func (r *reel) full() bool {
	n := len(r.frames)
	return !r.backwards && n >= frameQueue && r.newest() > r.cursor && (r.newest() > r.asked || n >= frameQueueMax)
}

// find returns the index of the best frame for at, or -1, and whether it is the
// right one. That is known only once the next frame, or the end, has come.
func (r *reel) find(at time.Duration) (i int, exact bool) {
	if len(r.frames) == 0 {
		return -1, false
	}
	for i+1 < len(r.frames) && r.frames[i+1].at <= at {
		i++
	}
	return i, i+1 < len(r.frames) || r.ended && r.fault.err == nil
}

// show hands out frame i.
func (r *reel) show(i int, at time.Duration, tick uint64) Picture {
	f := &r.frames[i]
	f.shown, r.shown = tick, tick
	picture := Picture{Image: f.image, Revision: f.revision, Covers: image.Rect(0, 0, r.object.info.Width, r.object.info.Height)}
	switch {
	case i+1 < len(r.frames):
		picture.Holds = r.frames[i+1].at - at
	case !r.ended:
		picture.Holds = frameOverdue
	}
	return picture
}

// thin keeps a chunk within its budget by dropping the frame least missed.
func (r *reel) thin(tick uint64) {
	if len(r.frames) <= max(frameQueueMax, frameChunkBytes/(4*r.size.X*r.size.Y)) {
		return
	}
	hole := func(i int) time.Duration { return r.frames[i+1].at - r.frames[i-1].at }
	least := 1
	for i := 2; i+1 < len(r.frames); i++ {
		if hole(i) < hole(least) {
			least = i
		}
	}
	r.drop(least, tick)
}
