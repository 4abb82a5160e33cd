package media

import (
	"context"
	"net/url"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/fetch"
)

// ErrNotCached is matched by the error of Download or Keep when the disk is full, the
// content too large for the cache, or there is no cache. Open then streams it.
var ErrNotCached = cache.ErrNotCached

func (l *Library) readRemote(ctx context.Context, u *url.URL) (File, error) {
	ctx, cancel := withReadTimeout(ctx)
	defer cancel()
	d, err := l.client.Read(ctx, u, maxDocumentSize)
	if err != nil {
		return File{}, l.wrapError(u, err)
	}
	if d.Stale != nil {
		d.Stale = l.wrapError(u, d.Stale)
	}
	return fileOf(d), nil
}

func fileOf(d fetch.Document) File {
	return File{Data: d.Data, URL: d.URL, Charset: charsetOf(d.Version.Type), Stale: d.Stale, version: d.Version}
}

// Keep stores what Read gave, which the caller has found good, as the last good copy
// of u, pinned as by Download. It does nothing for a local URL or without a cache.
func (l *Library) Keep(u *url.URL, file File) error {
	if err := l.client.Keep(u, file.version, file.Data); err != nil {
		return l.wrapError(u, err)
	}
	return nil
}

// Kept returns the copy of u that any Library's Keep stored, with no request.
func (l *Library) Kept(u *url.URL) (File, bool) {
	d, ok := l.client.Kept(u)
	return fileOf(d), ok
}

// Download gets the whole of u into the cache, resuming a partial download, and pins
// it against eviction until Close. A cached copy is checked once per Library, and
// serves if that fails or the server's version does not open. There is nothing to do
// for local content and live streams.
//
// Only content that is whole and opens is cached. Another try may mend any error that
// does not match fs.ErrNotExist, and one that matches ErrNotCached once there is room.
func (l *Library) Download(ctx context.Context, u *url.URL) error {
	ctx, release := l.withLifetime(ctx)
	defer release()
	if err := l.client.Download(ctx, u); err != nil {
		return l.wrapError(u, err)
	}
	return nil
}

// Revalidate asks whether u has changed since it was opened or downloaded. If so it
// downloads the new content, and the next Open gives a new Object. An Object made from
// the cache keeps its content while it is reachable. After an error, such as
// for new content that does not open or cannot be saved, nothing has changed.
func (l *Library) Revalidate(ctx context.Context, u *url.URL) (changed bool, err error) {
	ctx, release := l.withLifetime(ctx)
	defer release()
	changed, err = l.client.Revalidate(ctx, u)
	if err != nil {
		return false, l.wrapError(u, err)
	}
	if changed {
		l.objects.forget(keyOf(u))
	}
	return changed, nil
}

// Resign makes every later request for the content of u use u's signature, whichever
// one a caller passes. That includes the requests of objects that are already open.
// It does not block. See Unsigned.
func (l *Library) Resign(u *url.URL) { l.client.Resign(u) }

// Cached reports whether u can be opened without the network.
func (l *Library) Cached(u *url.URL) bool { return !isLive(u) && l.client.Cached(u) }

func withoutFragment(u *url.URL) *url.URL {
	whole := *u
	whole.Fragment, whole.RawFragment = "", ""
	return &whole
}
