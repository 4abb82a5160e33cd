package source

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"maps"
	"net/url"
	"slices"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// A renewed item takes over at a playing time that no plan has reached, so that
// every copy of a stage goes on to see the same.
//
// Horizon returns such a time.
type Horizon func() time.Duration

// AsOf returns the edition of an item for a playing time. A clip that was
// playing, since began, plays on in the old one.
func (item *Item) AsOf(began, now time.Duration) *Item {
	old := item.previous
	if old != nil && old.Object != nil && old.Object.Info().Duration > 0 {
		now = began
	}
	if old != nil && now < item.from {
		return old
	}
	return item
}

// named is an element that names content, and where its item is kept.
type named struct {
	doc  *Document
	el   *smil.Element
	u    *url.URL
	slot *atomic.Pointer[Item]
}

func (c *Catalog) documents() []*Document {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Collect(maps.Values(c.byPlan))
}

// names returns what doc names, short of what its test attributes rule out.
func (c *Catalog) names(doc *Document) (all []named) {
	for _, el := range doc.Elements {
		if el.Media == nil || el.Media.Src == "" || el.Template.Covers("src") || !c.acceptsAll(el) {
			continue
		}
		if u, err := doc.Resolve(el.Media.Src); err == nil && u.Scheme != "data" {
			all = append(all, named{doc, el, withoutFragment(u), doc.slot(el)})
		}
	}
	for _, el := range doc.backgrounds() {
		if u, err := doc.Resolve(el.Media.Src); err == nil && u.Scheme != "data" {
			all = append(all, named{doc, el, withoutFragment(u), doc.computed.slot(el.Media)})
		}
	}
	return all
}

// Download gets what doc and the documents in it name into the cache, and opens
// it, so that playing never waits for a server. Its error is the first that may pass.
func (c *Catalog) Download(ctx context.Context, doc *Document) (passing error) {
	done, embedded := map[string]bool{}, 0
	for queue := []*Document{doc}; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		for _, n := range c.names(queue[0]) {
			if isLocal(n.u) {
				continue
			}
			var err error
			if !done[n.u.String()] {
				err = c.download(ctx, n)
			}
			if passing == nil && mayPass(err) {
				passing = err
			}
			item := n.slot.Load()
			if item == nil || item.Err != nil && err == nil {
				opened := c.open(ctx, n.doc, n.el.Media)
				if ctx.Err() == nil && (item == nil || !c.playing.Load()) {
					n.slot.CompareAndSwap(item, opened)
				}
				item = opened
			}
			if item.Document != nil && !done[n.u.String()] && embedded < timing.MaxEmbedded {
				embedded++
				queue = append(queue, item.Document)
			}
			done[n.u.String()] = true
		}
	}
	return errors.Join(passing, ctx.Err())
}

func (c *Catalog) download(ctx context.Context, n named) error {
	err := c.Library.Download(ctx, n.u)
	if errors.Is(err, media.ErrNotCached) {
		c.Warn(n.doc, n.el, codeNotCached, Describe(n.el, cause(err)))
	}
	return err
}

func mayPass(err error) bool {
	return err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, media.ErrNotCached)
}

// Playing says that a stage is using the items, so that only Renew may replace them.
func (c *Catalog) Playing() { c.playing.Store(true) }

// Renew tries the failed items again and, with revalidate, looks for new content
// behind the others. With an address, it does so only for that.
func (c *Catalog) Renew(ctx context.Context, address *url.URL, revalidate bool, horizon Horizon) {
	for _, doc := range c.documents() {
		changed := map[string]bool{}
		for _, n := range c.names(doc) {
			item, key := n.slot.Load(), n.u.String()
			if ctx.Err() != nil || address != nil && key != withoutFragment(address).String() || item != nil && item.Document != nil {
				continue
			}
			failed := item != nil && item.Err != nil
			if _, asked := changed[key]; !asked && (revalidate || failed) {
				changed[key] = c.ask(ctx, n, failed)
			}
			if item != nil && (failed || changed[key]) {
				c.replace(ctx, n, item, horizon)
			}
		}
	}
}

// ask reports whether the content that n names has changed.
func (c *Catalog) ask(ctx context.Context, n named, failed bool) bool {
	changed, _ := c.Library.Revalidate(ctx, n.u) // On failure the old content stays.
	if c.Kiosk && failed && !c.Library.Cached(n.u) {
		_ = c.download(ctx, n) // Opening it tells the cause.
	}
	return changed
}

func (c *Catalog) replace(ctx context.Context, n named, old *Item, horizon Horizon) {
	item := c.open(ctx, n.doc, n.el.Media)
	if ctx.Err() != nil || item.Err != nil || item.Object != nil && item.Object == old.Object {
		return
	}
	previous := *old
	previous.previous = nil
	item.previous, item.from = &previous, horizon()
	n.slot.CompareAndSwap(old, item)
}

// Prefetch gets the content of a prefetch into the cache, or revalidates that of
// a media object, for whatever names it.
func (c *Catalog) Prefetch(ctx context.Context, doc *Document, el *smil.Element, horizon Horizon) {
	u, err := doc.Resolve(el.Media.Src)
	if err != nil {
		return
	}
	revalidate := el.Media.CacheControl == smil.NoCache
	if el.Kind == smil.Prefetch && !c.Library.Cached(u) {
		if c.Library.Download(ctx, u) == nil {
			c.Renew(ctx, u, false, horizon)
		}
	} else if revalidate {
		c.Renew(ctx, u, true, horizon)
	}
	c.Item(ctx, doc, el)
}

// Keep records the documents that have been read as the last good ones.
func (c *Catalog) Keep() (err error) {
	for _, doc := range c.documents() {
		if doc.file != nil {
			err = errors.Join(err, c.Library.Keep(doc.home, *doc.file))
		}
	}
	return err
}

// Outdated reports whether the bytes of a document differ from those that were read.
func (c *Catalog) Outdated(ctx context.Context) (outdated bool, first error) {
	for _, doc := range c.documents() {
		if doc.file == nil {
			continue
		}
		file, err := c.Library.Read(ctx, doc.home)
		if err == nil {
			err = file.Stale
		}
		if err == nil && !bytes.Equal(file.Data, doc.file.Data) {
			return true, nil
		}
		if first == nil {
			first = err
		}
	}
	return false, first
}

// Files returns the local files that the documents read so far are and name.
func (c *Catalog) Files() (files []string) {
	for _, doc := range c.documents() {
		files = append(files, doc.files()...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}
