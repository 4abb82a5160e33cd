// Package loader opens the media of a presentation that plays in real time, so that
// one slow file holds nothing else up, and tries those that have failed again.
//
// A stage asks for an item as it would ask the catalog. If the content does not open in
// the time that can be spared, the stage gets an item that is still opening, and the work
// goes on in the background. When that ends, the planner calls [Loader.Publish] and plans anew.
package loader

import (
	"context"
	"maps"
	"sync"
	"time"

	"smilplay/media/notify"
	"smilplay/media/retry"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/uri"
)

const (
	// maxOpening bounds the items that open at once. Any more start when they are next asked for.
	maxOpening = 64
	// maxTasks bounds the failures that are remembered, since a template can name a new file each time.
	maxTasks = 1 << 14
	// localWait is how long a file on this computer is waited for even with no time to
	// spare. After one such wait has been in vain, there is none for localWaitPause.
	localWait      = time.Second
	localWaitPause = 5 * time.Second
	// With many failed items each is tried less often, so that a server sees about two
	// requests a second.
	minRetryCeiling, maxRetryCeiling = 5 * time.Second, time.Minute
	retryCeilingPerItem              = 500 * time.Millisecond
)

// Loader is the owner of every item that is opening or has failed. It is safe for
// concurrent use.
//
// Each try has a goroutine, which Close ends.
type Loader struct {
	ctx        context.Context
	cancel     context.CancelFunc
	goroutines sync.WaitGroup
	wake       chan<- struct{}

	mu sync.Mutex
	// tasks has the items that are opening or have failed.
	tasks   map[source.Slot]*task
	opening int
	// results are those that stages have yet to be given.
	results     []result
	deadline    time.Time
	noLocalWait time.Time
}

type task struct {
	status retry.Status
	// done is closed when the try under way ends, and is nil if there is none.
	done    chan struct{}
	nextTry time.Time
}

type result struct {
	slot source.Slot
	item *source.Item
}

// Request names the content that a stage wants.
type Request struct {
	Catalog  *source.Catalog
	Document *source.Document
	Element  *smil.Element
	Slot     source.Slot
}

// New returns a Loader that signals wake whenever there is something to Publish.
func New(wake chan<- struct{}) *Loader {
	l := &Loader{wake: wake, tasks: map[source.Slot]*task{}}
	l.ctx, l.cancel = context.WithCancel(context.Background())
	return l
}

// Close gives up all tries, and waits for them.
func (l *Loader) Close() {
	l.mu.Lock()
	l.cancel()
	l.mu.Unlock()
	l.goroutines.Wait()
}

// SetDeadline says until when Open may wait for content from a server.
func (l *Loader) SetDeadline(deadline time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.deadline = deadline
}

// Open sees to it that r's slot has an item, though it may be one that is still
// opening. With plans set it waits up to the deadline, or until ctx ends, and starts
// another try of a failed item if that is due. Without, it never waits.
func (l *Loader) Open(ctx context.Context, r Request, plans bool) {
	item := r.Slot.Item()
	if item != nil && (item.Err == nil || !plans) {
		return
	}
	done := l.start(r, item)
	if item == nil && done != nil && plans {
		l.await(ctx, r, done)
	}
	r.Slot.Set(nil, &source.Item{Err: source.ErrOpening})
}

// Reopen is for content that opened, but could not be decoded. If the file has changed
// since, the new one takes its place. It never waits.
func (l *Loader) Reopen(r Request) { l.start(r, nil) }

// start begins a try if one is due, and returns the channel of any that is under way.
// item is what the slot holds, if that matters.
func (l *Loader) start(r Request, item *source.Item) <-chan struct{} {
	l.mu.Lock()
	defer l.mu.Unlock()
	t := l.tasks[r.Slot]
	if t == nil {
		if len(l.tasks) >= maxTasks {
			l.forget()
		}
		t = &task{}
		l.tasks[r.Slot] = t
		if item != nil && !item.Opening() { // It failed when somebody else opened it.
			l.backOff(t, item.Err)
		}
	}
	if t.done == nil && t.status.State() != retry.Playing && l.opening < maxOpening && !time.Now().Before(t.nextTry) && l.ctx.Err() == nil {
		if t.status.State() == retry.Failed {
			t.status.Set(retry.Retrying)
		}
		t.done = make(chan struct{})
		l.opening++
		l.goroutines.Go(func() { l.finish(r.Slot, t, l.open(r)) })
	}
	return t.done
}

func (l *Loader) open(r Request) *source.Item {
	if old := r.Slot.Item(); old != nil && old.Object != nil {
		if u, err := r.Document.Resolve(r.Element.Media.Src); err == nil {
			_, _ = r.Catalog.Library.Revalidate(l.ctx, u) // If that fails, the same content opens again.
		}
	}
	item := r.Catalog.Open(l.ctx, r.Document, r.Element.Media)
	if item.Document != nil {
		r.Catalog.SettleCanvas(l.ctx, item.Document)
	}
	return item
}

func (l *Loader) finish(slot source.Slot, t *task, item *source.Item) {
	l.mu.Lock()
	defer l.mu.Unlock()
	defer close(t.done) // Whoever waits must find the slot filled.
	t.done = nil
	l.opening--
	if l.ctx.Err() != nil {
		return
	}
	// No stage has seen an empty slot, so that needs no new plan.
	slot.Set(nil, item)
	news := isNews(slot.Item(), item)
	switch {
	case item.Err == nil && slot.Item() == item:
		delete(l.tasks, slot)
	case item.Err == nil && news:
		t.status.Set(retry.Playing) // Publish removes the task.
	default: // It has failed, or is the same content that could not be decoded.
		l.backOff(t, item.Err)
	}
	if news {
		l.results = append(l.results, result{slot, item})
		notify.Send(l.wake)
	}
}

// isNews reports whether item tells a stage more than old does.
func isNews(old, item *source.Item) bool {
	return old.Opening() || item.Err == nil && (old.Err != nil || item.Object != old.Object)
}

func (l *Loader) backOff(t *task, err error) {
	t.status.Ceiling = min(max(time.Duration(len(l.tasks))*retryCeilingPerItem, minRetryCeiling), maxRetryCeiling)
	t.nextTry = time.Now().Add(t.status.Fail(err))
}

func (l *Loader) await(ctx context.Context, r Request, done <-chan struct{}) {
	local := isOnThisComputer(r)
	l.mu.Lock()
	wait := time.Until(l.deadline)
	extended := local && wait < localWait && time.Now().After(l.noLocalWait)
	l.mu.Unlock()
	if extended {
		wait = localWait
	}
	timeout := time.NewTimer(wait)
	defer timeout.Stop()
	select {
	case <-done:
	case <-ctx.Done():
	case <-timeout.C:
		if extended {
			l.mu.Lock()
			l.noLocalWait = time.Now().Add(localWaitPause)
			l.mu.Unlock()
		}
	}
}

func isOnThisComputer(r Request) bool {
	u, err := r.Document.Resolve(r.Element.Media.Src)
	return r.Element.Media.Inline != "" || err != nil || uri.IsLocal(u) || r.Catalog.Library.Cached(u)
}

// HasResults reports whether Publish would change anything.
func (l *Loader) HasResults() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.results) > 0
}

// Publish gives stages the content that has opened or failed in the background, from
// a playing time on. Every plan that goes beyond that time must be made anew.
func (l *Loader) Publish(from time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, r := range l.results {
		if old := r.slot.Item(); isNews(old, r.item) {
			r.slot.Replace(old, r.item, from)
		}
		if r.item.Err == nil {
			delete(l.tasks, r.slot)
		}
	}
	l.results = nil
}

// Forget drops what it remembers of earlier failures. It is for when a presentation
// has been replaced, whose items would else be kept for ever.
func (l *Loader) Forget() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.forget()
}

func (l *Loader) forget() {
	maps.DeleteFunc(l.tasks, func(_ source.Slot, t *task) bool { return t.done == nil })
}
