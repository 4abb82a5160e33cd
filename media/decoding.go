package media

import (
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"smilplay/media/internal/restart"
	"smilplay/media/internal/track"
)

// The most decoders that are open at once. Each may be a process.
const (
	maxSoundDecoders = 128
	maxVideoDecoders = 64
)

var (
	errTooManySounds  = fmt.Errorf("not played: it is past the limit of %d sounds at once", maxSoundDecoders)
	errTooManyVideos  = fmt.Errorf("not shown: it is past the limit of %d videos at once", maxVideoDecoders)
	errEndedEarly     = errors.New("the data ended early")
	errPlaybackClosed = errors.New("playback is closed")
)

// newJob returns a job for a decoder of o, whose functions the caller sets.
func newJob(o *Object) restart.Job {
	job := restart.Job{Endless: o.info.Endless, Remote: isRemote(o)}
	if clip, ok := o.clip.(track.SlowStarter); ok {
		job.StartTime = clip.StartTime()
	}
	return job
}

// isRemote reports whether o is read from a server as it plays.
func isRemote(o *Object) bool {
	return o.source != nil && o.source.Path == "" && strings.HasPrefix(o.source.URL.Scheme, "http")
}

const (
	// faultLifetime is how long it is remembered where an object was given up.
	faultLifetime = time.Minute
	// faultTolerance is how far apart two failures may be, and still be at the same place.
	faultTolerance = 250 * time.Millisecond
	// atOpening is the place of a failure that came before any data.
	atOpening = -time.Hour
)

// faults remembers where objects were given up, so that each pass of a loop over a broken clip takes one
// try. The zero value is ready.
type faults struct{ byObject map[*Object]fault }

type fault struct {
	place time.Duration // media time, or atOpening
	noted time.Time
}

func (f fault) expired() bool { return time.Since(f.noted) > faultLifetime }

func (f *faults) note(o *Object, place time.Duration) {
	if f.byObject == nil {
		f.byObject = map[*Object]fault{}
	}
	maps.DeleteFunc(f.byObject, func(_ *Object, old fault) bool { return old.expired() })
	f.byObject[o] = fault{place, time.Now()}
}

func (f *faults) known(o *Object, place time.Duration) bool {
	old, ok := f.byObject[o]
	return ok && !old.expired() && (old.place-place).Abs() <= faultTolerance
}
