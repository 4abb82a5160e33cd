package fetch

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/url"

	"smilplay/media/internal/cache"
)

// headSize is how much of the content a Resource shows in Head.
const headSize = 4096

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
	// live is set for a live stream, which is never cached.
	live bool
	// remote is set for content that is streamed from a server.
	remote *remote
	// unfit is set for content that the cache has refused.
	unfit bool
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
	if r.Size > limit {
		return nil, tooLarge(limit)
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
		return nil, tooLarge(limit)
	}
	return data, nil
}

// Outdated reports whether the content is damaged, or no longer to be had, so that another Get may give
// something better.
func (r *Resource) Outdated() bool { return r.unfit || r.remote != nil && r.remote.outdated.Load() }

func tooLarge(limit int64) error { return fmt.Errorf("larger than the limit of %d MB", limit>>20) }

// Held returns roughly how many bytes of memory the resource keeps.
func (r *Resource) Held() int64 { return int64(cap(r.body) + len(r.Head)) }

func (r *Resource) setBody(body []byte) {
	r.body, r.Size = body, int64(len(body))
	r.Head = body[:min(len(body), headSize)]
}

type memoryReader struct{ *bytes.Reader }

func (memoryReader) Close() error { return nil }
