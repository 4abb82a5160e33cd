package fetch

import (
	"errors"
	"net/url"
	"sync"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/retry"
)

const (
	// turnLength is how long a background download has the network to itself. The next then starts beside
	// it, so that a slow one stops no other.
	turnLength = 10 * time.Second
	// backgroundCeiling is long since the content plays meanwhile, and a try may fill the disk again.
	backgroundCeiling = 30 * time.Second
)

// downloadInBackground brings the entry for u up to date, and tries until that is done or cannot be. Close
// ends its goroutine. stream, if set, is what plays meanwhile.
func (c *Client) downloadInBackground(u *url.URL, stream *remote) {
	key := mediaKey(u)
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.ctx.Err() != nil || c.queued[key] {
		return
	}
	c.queued[key] = true
	c.workers.Go(func() {
		status := retry.Status{Ceiling: backgroundCeiling}
		err := c.downloadInTurn(u)
		for mayPass(err) && status.Wait(c.ctx, err) {
			err = c.downloadInTurn(u)
		}
		if isRejection(err) && stream != nil {
			stream.markOutdated()
		}
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.queued, key)
	})
}

// mayPass reports whether err is a fault, such as an outage or a full disk, that can end by itself.
func mayPass(err error) bool {
	return err != nil && !isClientError(err) && !isRejection(err) && !errors.Is(err, errLive) && !errors.Is(err, cache.ErrNoRoom)
}

func (c *Client) downloadInTurn(u *url.URL) error {
	select {
	case c.downloadTurn <- struct{}{}:
	case <-c.ctx.Done():
		return c.ctx.Err()
	}
	endTurn := sync.OnceFunc(func() { <-c.downloadTurn })
	defer endTurn()
	defer time.AfterFunc(turnLength, endTurn).Stop()
	e, err := c.update(c.ctx, u, 0)
	if _, known := c.servedVersion(u); err == nil && known {
		c.noteServed(u, e.Version)
	}
	return err
}
