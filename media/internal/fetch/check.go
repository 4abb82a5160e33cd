package fetch

import (
	"context"
	"errors"
	"io/fs"
	"net/url"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/sniff"
)

// Verifier returns an error if next, which a server gave for u, is not fit for the cache. previous is what
// it would replace, or nil. The size of both is known. It must not ask the Client for other URLs.
type Verifier func(ctx context.Context, u *url.URL, next, previous *Resource) error

// A rejection is forgotten after a time, since a server may mend a file and keep its validators.
const (
	smallRejectionTime = time.Minute
	largeRejectionTime = 15 * time.Minute
)

// rejection is the error for a version that is not fit for the cache. It has what is needed to know that
// version again without downloading it.
type rejection struct {
	Reason  string        `json:"reason"`
	Version cache.Version `json:"version"`
	HeadSum string        `json:"head"`
	IsText  bool          `json:"text,omitempty"`
}

func (r *rejection) Error() string { return r.Reason }

func isRejection(err error) bool { return errors.As(err, new(*rejection)) }

// validates reports whether a conditional request to target tells if u still has the rejected version. r
// may be nil. The date of an error page does not tell, since the file behind the page may be older.
func (r *rejection) validates(u, target *url.URL) bool {
	return r != nil && (r.Version.ETag != "" || r.Version.StrongDate && !r.IsText) && belongsTo(r.Version, u, target)
}

// match returns r if a large response, which starts with head, seems to be the rejected version. r may be
// nil.
func (r *rejection) match(v cache.Version, head []byte) error {
	if r != nil && v.Size > smallBody && r.Version.Same(v) && r.HeadSum == cache.Sum(head) {
		return r
	}
	return nil
}

// rejected returns the version of u that any user of the cache has lately rejected, or nil.
func (c *Client) rejected(u *url.URL) *rejection {
	if r, _, ok := c.rejections.Get(mediaKey(u)); ok {
		return &r
	}
	return nil
}

// check returns a rejection if next may not be cached for u in place of old, which may be nil. Any other
// error says that this could not be told.
func (c *Client) check(ctx context.Context, u *url.URL, next *Resource, old *cache.Entry) error {
	err := c.findFault(ctx, u, next, old)
	switch {
	case err == nil:
		c.rejections.Delete(mediaKey(u))
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case next.remote != nil && next.remote.failed.Load(), errors.As(err, new(*fs.PathError)):
		return errors.New(err.Error()) // The cause must not be taken for the server's answer.
	}
	r := rejection{Reason: err.Error(), Version: next.version, HeadSum: cache.Sum(next.Head), IsText: sniff.Text(next.Head)}
	switch {
	case next.Size > smallBody:
		c.rejections.Set(mediaKey(u), r, largeRejectionTime)
	case old != nil: // With nothing to show, a small file is worth every try.
		c.rejections.Set(mediaKey(u), r, smallRejectionTime)
	}
	return &r
}

func (c *Client) findFault(ctx context.Context, u *url.URL, next *Resource, old *cache.Entry) error {
	if old != nil && old.Sum == next.version.Sum {
		return nil
	}
	if err := checkSubstitute(u, c.goodVersion(u, old), next.version); err != nil {
		return err
	}
	var previous *Resource
	if old != nil {
		previous, _ = resourceOf(u, *old) // It may just have been replaced.
	}
	return c.verify(ctx, u, next, previous)
}

// goodVersion returns the last version of u that was of use, or nil. old is its entry, or nil.
func (c *Client) goodVersion(u *url.URL, old *cache.Entry) *cache.Version {
	if old != nil {
		return &old.Version
	}
	if s, ok := c.servedVersion(u); ok && !s.outdated {
		return &s.version
	}
	return nil
}
