package media

import (
	"container/list"
	"context"
	"net/url"
	"sync"

	"smilplay/media/internal/fetch"
)

const (
	maxCachedObjects = 4096
	maxCachedBytes   = 128 << 20
)

// objectKey has a url or, for an object made from a string, its text.
type objectKey struct{ url, text string }

func keyOf(u *url.URL) objectKey { return objectKey{url: withoutFragment(fetch.Unsigned(u)).String()} }

// objectCache keeps the most recently used objects. The zero value is ready, and safe for concurrent use.
type objectCache struct {
	mu      sync.Mutex
	entries map[objectKey]*objectEntry
	order   list.List // Of finished entries, the latest in front.
	bytes   int64
}

type objectEntry struct {
	key objectKey
	// done is closed once the fields below are set.
	done   chan struct{}
	object *Object
	err    error
	// abandoned says that the caller who was opening it gave up.
	abandoned bool
	element   *list.Element
}

func (e *objectEntry) cost() int64 { return e.object.heldBytes + int64(len(e.key.url)+len(e.key.text)) }

// get returns the object for key. One caller at a time runs open, and those who
// come meanwhile share its result.
func (c *objectCache) get(ctx context.Context, key objectKey, open func() (*Object, error)) (*Object, error) {
	for ctx.Err() == nil {
		e, first := c.claim(key)
		if first {
			e.object, e.err = open()
			e.abandoned = e.err != nil && ctx.Err() != nil
			c.finish(e)
		}
		select {
		case <-e.done:
			if !e.abandoned {
				return e.object, e.err
			}
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

func (c *objectCache) claim(key objectKey) (e *objectEntry, first bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e = c.entries[key]
	if e != nil && e.element != nil && e.object.outdated() {
		c.remove(e)
	} else if e != nil {
		if e.element != nil {
			c.order.MoveToFront(e.element)
		}
		return e, false
	}
	if c.entries == nil {
		c.entries = map[objectKey]*objectEntry{}
	}
	e = &objectEntry{key: key, done: make(chan struct{})}
	c.entries[key] = e
	return e, true
}

// forget makes the next get for key open it anew.
func (c *objectCache) forget(key objectKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e := c.entries[key]; e != nil {
		c.remove(e)
	}
}

func (c *objectCache) remove(e *objectEntry) {
	if e.element != nil {
		c.order.Remove(e.element)
		c.bytes -= e.cost()
	}
	delete(c.entries, e.key)
}

func (c *objectCache) finish(e *objectEntry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	defer close(e.done)
	if c.entries[e.key] != e { // It was forgotten meanwhile.
		return
	}
	if e.err != nil {
		delete(c.entries, e.key)
		return
	}
	e.element = c.order.PushFront(e)
	c.bytes += e.cost()
	for c.order.Len() > maxCachedObjects || c.bytes > maxCachedBytes && c.order.Len() > 1 {
		c.remove(c.order.Back().Value.(*objectEntry))
	}
}
