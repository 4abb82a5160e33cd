package media

import (
	"context"
	"image"
	"slices"
	"time"

	"smilplay/media/notify"
)

const (
	// timeTolerance is by how much two calculations of one media time may differ.
	timeTolerance = 2 * time.Millisecond
	// maxCatchUp is how far a decoder runs to catch up. Beyond that, a new one is quicker.
	maxCatchUp = 2 * time.Second
	// lateFrameHold is how long a frame holds while the next is late. Changed is signalled when that one
	// arrives, and asking sooner would only take time from its decoder.
	lateFrameHold = 30 * time.Millisecond
	// reverseVideoChunk is how much video is decoded at once to play backwards, and maxReverseChunkBytes
	// is the most memory that it may take.
	reverseVideoChunk    = 500 * time.Millisecond
	maxReverseChunkBytes = 128 << 20

	// A queue holds frameQueueLength frames, or up to maxFrameQueueLength to reach the wanted time.
	frameQueueLength    = 4
	maxFrameQueueLength = 16
)

// videoDecoder is one open reader of a clip's video, with its queue of frames. Times are media times
// unless said otherwise. The projector's lock guards it.
type videoDecoder struct {
	object *Object
	size   image.Point
	start  time.Duration
	// backwards is set if it keeps all the frames of one chunk, from start on.
	backwards bool
	layout    frameLayout

	frames       []queuedFrame
	free         []image.Image
	onScreen     []image.Image // out of the queue, but on show until the next Advance
	lastShown    image.Image   // the pixels last handed out, which a screen may go on showing
	parked       image.Image   // the buffer of lastShown, once that is out of the queue
	earliest     time.Duration // the first media time that it can still show
	startupDelay time.Duration // how far behind it was when its reader's first frame came
	ended        bool
	restarting   bool  // its reader has failed, and the next has given nothing yet
	err          error // why it is given up; unless it has ended, it may yet come back
	framesGiven  int
	framePeriod  time.Duration // between the last two frames of one reader
	lag          lagMeter
	hasSpace     chan struct{}
	cancel       context.CancelFunc

	wanted      time.Duration // the media time last wanted
	dropBefore  time.Duration // frames that end before it are dropped
	viewTime    time.Duration // for an endless object, the view's time when wanted was set
	reservedFor time.Duration // the playing time of the coming cue that it waits for
	openedAt    time.Duration // playing time
	delayedAt   time.Duration // the playing time at which a lag last moved its cues back
	lastUse     usage
	// The last ticks in which a cue played it, a frame was shown, and viewTime was set.
	cuedTick, shownTick, viewTick uint64

	rescaled     bool // Rescale has been called since it opened
	unplayed     bool // it has not been played yet
	delayed      bool // a lag has moved its cues back, perhaps to before its earliest frame
	signalWanted bool // Changed is to be signalled when a frame arrives
	awaited      bool // an Await is waiting for it
}

type queuedFrame struct {
	image     image.Image
	at        time.Duration
	revision  uint64
	shownTick uint64 // the tick in which it was last handed out
}

// decodedTo returns how far the decoder has come.
func (d *videoDecoder) decodedTo() time.Duration {
	if len(d.frames) == 0 {
		return d.start
	}
	return max(d.start, d.frames[len(d.frames)-1].at)
}

// canReach reports whether d has, or soon will have, the frame for at.
func (d *videoDecoder) canReach(at time.Duration) bool {
	switch {
	case d.object.info.Endless:
		return true
	case at < d.earliest-maxCatchUp, at < d.earliest && !d.delayed:
		return false
	case d.backwards:
		return at <= d.start+reverseVideoChunk
	case at <= d.decodedTo() || d.ended && d.err == nil:
		return true
	case at-d.wanted > maxCatchUp:
		return false
	}
	return d.ended || d.restarting || len(d.frames) == 0 || at-d.decodedTo() <= maxCatchUp+d.startupDelay
}

func (d *videoDecoder) distance(at time.Duration) time.Duration { return (at - d.wanted).Abs() }

// matchCost says how badly d suits a request for media time at. It keeps two playbacks of one object each
// on its own decoder.
func (d *videoDecoder) matchCost(at, now time.Duration, backwards bool) time.Duration {
	cost := d.distance(at)
	if d.reservedFor > now {
		cost += maxCatchUp
	}
	if d.backwards != backwards {
		cost += timeTolerance
	}
	return cost
}

// localTime turns a view's time into d's. An endless object has no position, so d advances by the view's
// steps, once a tick, and ignores its jumps.
func (d *videoDecoder) localTime(at time.Duration, tick uint64) time.Duration {
	if !d.object.info.Endless {
		return clampTime(d.object, at)
	}
	if d.viewTick == tick {
		return d.wanted
	}
	step := at - d.viewTime
	d.viewTime, d.viewTick = at, tick
	if d.unplayed || step < 0 || step > maxCatchUp {
		return d.wanted
	}
	if d.wanted-d.decodedTo() > maxCatchUp && !d.ended {
		return d.decodedTo() // a live source never makes up for lost time
	}
	return d.wanted + step
}

// seek asks for the frame at a time, and drops those that end before dropBefore.
func (d *videoDecoder) seek(at, dropBefore time.Duration, tick uint64) {
	d.wanted, d.unplayed = at, false
	if dropBefore > d.dropBefore || d.delayed {
		d.dropBefore = dropBefore
	}
	d.dropLate(tick)
	if !d.full() {
		notify.Send(d.hasSpace)
	}
}

func (d *videoDecoder) dropLate(tick uint64) {
	for !d.backwards && len(d.frames) > 1 && d.frames[1].at <= d.dropBefore-timeTolerance {
		d.drop(0, tick)
		d.earliest = d.frames[0].at
	}
}

func (d *videoDecoder) drop(i int, tick uint64) {
	switch f := d.frames[i]; {
	case f.image != nil && f.image == d.lastShown:
		d.parked = f.image
	case f.shownTick != tick:
		d.free = append(d.free, f.image)
	case len(d.onScreen) < frameQueueLength: // any more are left to the garbage collector
		d.onScreen = append(d.onScreen, f.image)
	}
	d.frames = slices.Delete(d.frames, i, i+1)
}

// keepOnScreen makes the frames that were shown in a tick count as shown in the next.
func (d *videoDecoder) keepOnScreen(tick uint64) {
	if d.shownTick == tick {
		d.shownTick++
	}
	for i := range d.frames {
		if d.frames[i].shownTick == tick {
			d.frames[i].shownTick++
		}
	}
}

func (d *videoDecoder) reclaimBuffers() {
	d.free = append(d.free, d.onScreen...)
	d.onScreen = d.onScreen[:0]
}

func (d *videoDecoder) full() bool {
	n := len(d.frames)
	return !d.backwards && n >= frameQueueLength && d.decodedTo() > d.dropBefore && (d.decodedTo() > d.wanted || n >= maxFrameQueueLength)
}

// find returns the index of the best frame for at, or -1, and whether it is the
// right one. That is known only once the next frame, or the end, has come.
func (d *videoDecoder) find(at time.Duration) (i int, exact bool) {
	if len(d.frames) == 0 {
		return -1, false
	}
	for i+1 < len(d.frames) && d.frames[i+1].at <= at {
		i++
	}
	return i, i+1 < len(d.frames) || d.ended && d.err == nil
}

// show hands out frame i.
func (d *videoDecoder) show(i int, at time.Duration, tick uint64) Picture {
	f := &d.frames[i]
	f.shownTick, d.shownTick, d.lastShown = tick, tick, f.image
	if d.parked != nil && len(d.onScreen) < frameQueueLength {
		d.onScreen = append(d.onScreen, d.parked)
	}
	d.parked = nil
	picture := Picture{Image: f.image, Revision: f.revision, Covers: image.Rect(0, 0, d.object.info.Width, d.object.info.Height)}
	switch {
	case i+1 < len(d.frames):
		picture.Holds = d.frames[i+1].at - at
	case !d.ended:
		picture.Holds = lateFrameHold
	}
	return picture
}

// thinChunk keeps a reverse chunk within its budget, by dropping the frame that leaves the shortest gap.
func (d *videoDecoder) thinChunk(tick uint64) {
	if len(d.frames) <= max(maxFrameQueueLength, maxReverseChunkBytes/(4*d.size.X*d.size.Y)) {
		return
	}
	hole := func(i int) time.Duration { return d.frames[i+1].at - d.frames[i-1].at }
	least := 1
	for i := 2; i+1 < len(d.frames); i++ {
		if hole(i) < hole(least) {
			least = i
		}
	}
	d.drop(least, tick)
}
