package track

import (
	"context"
	"time"
)

// SlowStarter is a Clip that knows how long a reader may take to give anything.
type SlowStarter interface {
	// StartTime is how long the clip took to open.
	StartTime() time.Duration
}

// Activity is why a reader that gives nothing has not hung.
type Activity uint8

const (
	// Working is using the processor, or waiting for it.
	Working Activity = iota + 1
	// Polling is being in touch with a live source that has nothing new. Another reader would only get
	// the old again.
	Polling
)

type activityKey struct{}

// WithActivity returns a context whose readers may call note, from any goroutine, to say what they are doing.
func WithActivity(ctx context.Context, note func(Activity)) context.Context {
	return context.WithValue(ctx, activityKey{}, note)
}

// NoteActivity calls the function that ctx was given by WithActivity, if any.
func NoteActivity(ctx context.Context, a Activity) {
	if note, ok := ctx.Value(activityKey{}).(func(Activity)); ok {
		note(a)
	}
}
