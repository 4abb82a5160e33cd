// Package fetch gets the bytes behind file:, data: and http(s) URLs, and the files in zip archives. Start
// with Client.Get.
//
// Its errors give the cause in plain words and leave the URL out, since it may hold a password. Name gives
// a form of it that is safe to show.
package fetch

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/redact"
)

// ErrOffline is the answer to any network URL in offline mode.
var ErrOffline = errors.New("not fetched, because the player is offline")

// ErrStream is the answer when a document is wanted and the content does not end.
var ErrStream = errors.New("this is a stream, not a document")

// Client fetches resources. It is safe for concurrent use.
type Client struct {
	offline     bool
	http        *http.Client
	connections *http.Transport
	// silenceTimeout is how long a server may stay silent.
	silenceTimeout time.Duration
	// smallBodyTimeout is how long to wait for a body to end before treating it as a stream.
	smallBodyTimeout time.Duration
	store            *cache.Store
	verify           Verifier
	rejections       *cache.Notes[rejection]
	signatures       signatures
	hosts            silentHosts
	streams          liveStreams

	// ctx ends at Close, and with it the workers: the relay and background downloads.
	ctx     context.Context
	cancel  context.CancelFunc
	workers sync.WaitGroup
	// downloadTurn is filled by the background download whose turn it is.
	downloadTurn chan struct{}

	mu     sync.Mutex
	served map[cache.Key]served
	queued map[cache.Key]bool
	relay  *relay
}

// NewClient returns a Client. One that is offline never touches the network. Its
// Close closes the store too.
func NewClient(offline bool, store *cache.Store, verify Verifier) *Client {
	c := &Client{
		offline: offline, silenceTimeout: 20 * time.Second, smallBodyTimeout: time.Second, store: store,
		verify: verify, rejections: cache.NewNotes[rejection](store, "rejected"), downloadTurn: make(chan struct{}, 1),
		served: map[cache.Key]served{}, queued: map[cache.Key]bool{},
	}
	c.connections = newConnections()
	c.http = newHTTPClient(c.connections, store)
	c.ctx, c.cancel = context.WithCancel(context.Background())
	return c
}

// Close ends the client's goroutines and connections.
func (c *Client) Close() {
	c.mu.Lock()
	c.cancel()
	if c.relay != nil {
		_ = c.relay.server.Close() // Its readers have no more to play.
	}
	c.mu.Unlock()
	c.workers.Wait()
	c.store.Close()
	c.connections.CloseIdleConnections()
}

// Get finds the content of u and reads its head. The fragment is ignored.
func (c *Client) Get(ctx context.Context, u *url.URL) (*Resource, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	switch strings.ToLower(u.Scheme) {
	case "", "file":
		r, err := getFile(u)
		if err == nil {
			c.noteServed(u, r.version)
		}
		return r, err
	case "data":
		return getData(u)
	case archiveScheme:
		return c.getFromArchive(ctx, u)
	case "http", "https":
		c.Offer(u)
		return c.getCached(ctx, u)
	}
	return nil, fmt.Errorf("%s: URLs are not supported", u.Scheme)
}

// Name returns u as a message may show it: short, and without the user, password
// and query, any of which may be a secret.
func Name(u *url.URL) string {
	switch strings.ToLower(u.Scheme) {
	case "", "file":
		return localPath(u, u.Path)
	case "data":
		return "data: URL"
	case archiveScheme:
		if archive, err := archiveOf(u); err == nil {
			return Name(archive) + u.Path
		}
	}
	return redact.Name((&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path, RawQuery: u.RawQuery}).String())
}
