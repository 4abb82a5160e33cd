// Package fetch gets the bytes behind file:, data: and http(s) URLs.
//
// Its errors give the cause in plain words and leave the URL out, since it may
// hold a password. Name gives a form of it that is safe to show.
package fetch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/redact"
)

// headSize is how much of the content a Resource shows in Head.
const headSize = 4096

// ErrOffline is the answer to any network URL in offline mode.
var ErrOffline = errors.New("not fetched, because the player is offline")

// ErrStream is the answer when a document is wanted and the content does not end.
var ErrStream = errors.New("this is a stream, not a document")

// Client fetches resources. It is safe for concurrent use.
type Client struct {
	offline bool
	http    *http.Client
	// patience is how long a server may stay silent.
	patience time.Duration
	// grace is how long a body is given to turn out small.
	grace time.Duration
	store *cache.Store

	// life ends at Close, and with it the workers: the relay and background downloads.
	life    context.Context
	end     context.CancelFunc
	workers sync.WaitGroup
	turn    sync.Mutex // held by the one background download that runs

	mu       sync.Mutex
	versions map[cache.Key]cache.Version
	queued   map[cache.Key]bool
	down     map[string]time.Time // by host, until when
	relay    *relay
}

// NewClient returns a Client. One that is offline never touches the network. Its
// Close closes the store too.
func NewClient(offline bool, store *cache.Store) *Client {
	c := &Client{
		offline: offline, http: newHTTPClient(), patience: 20 * time.Second, grace: time.Second, store: store,
		versions: map[cache.Key]cache.Version{}, queued: map[cache.Key]bool{}, down: map[string]time.Time{},
	}
	c.life, c.end = context.WithCancel(context.Background())
	return c
}

// Close ends the client's goroutines and connections.
func (c *Client) Close() {
	c.mu.Lock()
	c.end()
	if c.relay != nil {
		_ = c.relay.server.Close() // Its readers have no more to play.
	}
	c.mu.Unlock()
	c.workers.Wait()
	c.store.Close()
	c.http.CloseIdleConnections()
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
			c.remember(u, r.version)
		}
		return r, err
	case "data":
		return getData(u)
	case archiveScheme:
		return c.getEntry(ctx, u)
	case "http", "https":
		return c.getCached(ctx, u)
	}
	return nil, fmt.Errorf("%s: URLs are not supported", u.Scheme)
}

// Resource is content that has been found. It holds no file or connection open,
// and is safe for concurrent use.
type Resource struct {
	// URL is where the content was found, after redirects and respelling.
	URL *url.URL
	// ContentType is the type its server or data: URL gave, with parameters.
	ContentType string
	// Path is set for a local or cached file.
	Path string
	// Head is the first few kilobytes.
	Head []byte
	// Size is the length in bytes, or -1 for a stream that may never end.
	Size int64
	// Note warns that the file was found only under another spelling.
	Note string

	version cache.Version
	// live marks what is known to be a broadcast, and is never cached.
	live bool
	// The content is in body unless open is set.
	body []byte
	open func(context.Context) (io.ReadSeekCloser, error)
}

// Open returns a new reader at the start of the content. Cancelling ctx unblocks
// it. Where Size is unknown it cannot seek from the end.
func (r *Resource) Open(ctx context.Context) (io.ReadSeekCloser, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if r.open != nil {
		return r.open(ctx)
	}
	return memoryReader{bytes.NewReader(r.body)}, nil
}

// ReadAll returns the whole content, or an error if it has over limit bytes.
func (r *Resource) ReadAll(ctx context.Context, limit int64) ([]byte, error) {
	tooLarge := fmt.Errorf("larger than the limit of %d MB", limit>>20)
	if r.Size > limit {
		return nil, tooLarge
	}
	in, err := r.Open(ctx)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, limit+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, nil
}

// Held returns roughly how many bytes of memory the resource keeps.
func (r *Resource) Held() int64 { return int64(cap(r.body) + len(r.Head)) }

func (r *Resource) keep(body []byte) {
	r.body, r.Size = body, int64(len(body))
	r.Head = body[:min(len(body), headSize)]
}

type memoryReader struct{ *bytes.Reader }

func (memoryReader) Close() error { return nil }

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
