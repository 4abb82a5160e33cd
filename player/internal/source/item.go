package source

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"net/url"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// MaxEmbedding is how deeply presentations may play inside each other.
const MaxEmbedding = 8

// Item is what a media object's src turned out to be. One of the first three fields is set.
type Item struct {
	Object   *media.Object
	Document *Document
	Err      error
	// Local is set if no server is involved, so that a failure is the author's to mend.
	Local bool

	// previous is the item that this one replaced. It stays in use before the playing time from.
	previous *Item
	from     time.Duration
}

// ErrOpening is the error of an item that stands for content which is still being opened.
var ErrOpening = errors.New("it is still opening")

// Opening reports whether item is such an item.
func (item *Item) Opening() bool { return errors.Is(item.Err, ErrOpening) }

// Item opens the content of a media object. It reports nothing: see Use.
func (c *Catalog) Item(ctx context.Context, doc *Document, el *smil.Element) *Item {
	return c.fill(ctx, doc, el, doc.Slot(el))
}

// fill returns the item in a slot, which it opens if there is none.
func (c *Catalog) fill(ctx context.Context, doc *Document, el *smil.Element, slot Slot) *Item {
	if item := slot.Item(); item != nil {
		return item
	}
	item := c.Open(ctx, doc, el.Media)
	if ctx.Err() != nil {
		return item
	}
	slot.Set(nil, item)
	return slot.Item()
}

// itemCache keeps items by what they were opened from, the latest few thousand.
type itemCache struct {
	mu           sync.Mutex
	newer, older map[itemKey]*atomic.Pointer[Item]
}

type itemKey struct{ src, mimeType, inline string }

func (c *itemCache) slot(m *smil.Media) *atomic.Pointer[Item] {
	const generation = 2048
	c.mu.Lock()
	defer c.mu.Unlock()
	key := itemKey{m.Src, m.Type, m.Inline}
	slot := cmp.Or(c.newer[key], c.older[key], new(atomic.Pointer[Item]))
	if c.newer == nil || len(c.newer) == generation {
		c.newer, c.older = map[itemKey]*atomic.Pointer[Item]{}, c.newer
	}
	c.newer[key] = slot
	return slot
}

// Open opens the content of m anew, and keeps nothing.
func (c *Catalog) Open(ctx context.Context, doc *Document, m *smil.Media) *Item {
	if m.Inline != "" {
		item := &Item{Local: true}
		item.Object, item.Err = c.Library.Open(ctx, &url.URL{Scheme: "data", Opaque: ";charset=utf-8," + url.PathEscape(m.Inline)}, m.Type)
		return item
	}
	if m.Src == "" {
		return &Item{Err: errNoSrc}
	}
	u, err := doc.Resolve(m.Src)
	if err != nil {
		return &Item{Err: err, Local: true}
	}
	if m.CacheControl == smil.OnlyIfCached && !c.Library.Cached(u) {
		return &Item{Err: errors.New("it is not in the cache, and its cacheControl is onlyIfCached")}
	}
	item := &Item{Local: uri.IsLocal(u)}
	item.Object, item.Err = c.Library.Open(ctx, u, m.Type)
	if errors.Is(item.Err, media.ErrPresentation) {
		item.Document, item.Err = c.Load(ctx, u, uri.Name(u))
	}
	return item
}

var errNoSrc = errors.New("there is no src")

// Use is Item for content that is going to play: what is wrong with it is reported.
func (c *Catalog) Use(ctx context.Context, doc *Document, el *smil.Element) *Item {
	item := c.Item(ctx, doc, el)
	switch {
	case ctx.Err() != nil || errors.Is(item.Err, errNoSrc) || item.Opening():
	case item.Err != nil:
		severity, code := smil.Error, problem.BadMedia
		if errors.Is(item.Err, fs.ErrNotExist) {
			code = problem.MissingMedia
		}
		if errors.Is(item.Err, media.ErrNoFFmpeg) {
			severity, code = smil.Warning, problem.NoFFmpeg
		} else if !item.Local {
			severity = smil.Warning
		}
		doc.Report(el, severity, code, problem.Describe(el, problem.Cause(item.Err)))
	case item.Object != nil && item.Object.Note() != "":
		doc.Warn(el, problem.FileName, problem.Describe(el, item.Object.Note()))
	}
	return item
}
