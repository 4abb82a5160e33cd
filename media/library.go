package media

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"mime"
	"net/url"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/fetch"
	"smilplay/media/internal/ffmpeg"
	"smilplay/media/internal/still"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

const (
	defaultCacheSize = 2 << 30
	maxDocumentSize  = 256 << 20
	// readTimeout bounds the reading of something whole, which may be a slow stream.
	readTimeout = 2 * time.Minute
)

// ErrPresentation is matched by the error of Open when the content is a SMIL
// document, which the caller may Read instead.
var ErrPresentation = errors.New("this is a SMIL presentation")

// errLibraryClosed matches context.Canceled, since closing cancels all the library's work.
var errLibraryClosed error = closedError{}

type closedError struct{}

func (closedError) Error() string { return "the media library is closed" }
func (closedError) Unwrap() error { return context.Canceled }

// Options configure a Library.
type Options struct {
	// Offline never touches the network: what is not in the cache fails.
	Offline bool
	// CacheDir is where content from the network is kept, up to CacheSize bytes.
	// With none, nothing is. A size of zero means 2 GB.
	CacheDir  string
	CacheSize int64
	// HardwareDecoding lets a GPU decode large video. Where that fails, the processor takes over.
	HardwareDecoding bool
}

// Library opens content by URL. It is safe for concurrent use, and Close ends
// its goroutines. Its errors name the content, but never a password.
type Library struct {
	offline   bool
	hardware  bool
	client    *fetch.Client
	ffmpeg    func() (*ffmpeg.Tool, error)
	fonts     typeset.Fonts
	stills    *still.Decoder
	objects   objectCache
	tempFiles tempFiles

	// ctx ends at Close, which cancels what is being opened.
	ctx    context.Context
	cancel context.CancelFunc
}

// NewLibrary returns a Library, which must be closed.
func NewLibrary(options Options) *Library {
	return newLibrary(options, cache.New(options.CacheDir, cmp.Or(options.CacheSize, defaultCacheSize)))
}

func newLibrary(options Options, store *cache.Store) *Library {
	l := &Library{offline: options.Offline, stills: still.NewDecoder(), hardware: options.HardwareDecoding, ffmpeg: new(ffmpegFinder).find}
	l.client = fetch.NewClient(options.Offline, store, l.verify)
	l.ctx, l.cancel = context.WithCancel(context.Background())
	return l
}

// Close ends calls in progress and removes temporary files. The library's objects
// must not be played after it.
func (l *Library) Close() error {
	l.cancel()
	l.client.Close()
	return l.tempFiles.close()
}

// Open recognises and measures the content of u, ignoring its fragment. The format
// comes from a signature in the content, else from declaredType, which may be
// empty, else from the server's type, else from the extension.
//
// Calls for one URL, however it is signed, share one probe and, for as long as the
// library's bounded cache keeps it, one Object. A failure is not kept, nor is content
// that is damaged or has changed while it streamed, so a later call tries again. The
// error for content that does not exist matches fs.ErrNotExist.
func (l *Library) Open(ctx context.Context, u *url.URL, declaredType string) (*Object, error) {
	whole := withoutFragment(u)
	ctx, release := l.withLifetime(ctx)
	defer release()
	l.client.Offer(u)
	o, err := l.objects.get(ctx, keyOf(u), func() (*Object, error) {
		return l.probe(ctx, whole, declaredType)
	})
	if err != nil {
		return nil, l.wrapError(u, err)
	}
	return o, nil
}

// File is content that was read whole.
type File struct {
	Data []byte
	// URL is where it was found, after redirects. Relative URLs start from there.
	URL *url.URL
	// Charset is the encoding that its server or data: URL declared, if any.
	Charset string
	// Note is as for Object.Note.
	Note string
	// Stale is the error because of which the kept copy was returned. It is nil if the server answered.
	Stale error

	version cache.Version
}

// Read returns the content of u, afresh on each call, if it is at most 256 MB. A
// stream of sound or video is refused.
//
// The copy that Keep stored is given if the server says that it is current, and also,
// with Stale set, if the server is out of reach or out of order. So it is if
// the server has a damaged version of what Open or Download has cached. Read stores nothing.
func (l *Library) Read(ctx context.Context, u *url.URL) (File, error) {
	ctx, release := l.withLifetime(ctx)
	defer release()
	if fetch.IsHTTP(u) {
		return l.readRemote(ctx, u)
	}
	r, err := l.client.Get(ctx, u)
	if err != nil {
		return File{}, l.wrapError(u, err)
	}
	data, err := readWhole(ctx, r, maxDocumentSize)
	if err != nil {
		return File{}, l.wrapError(u, err)
	}
	return File{Data: data, URL: r.URL, Charset: charsetOf(r.ContentType), Note: r.Note}, nil
}

// Supports reports whether content of a MIME type can be played on this machine.
func (l *Library) Supports(mimeType string) bool {
	switch f := formatOfType(mimeType); {
	case f == nil || f.needs == needsReader:
		return false
	case f.needs == needsFFmpeg:
		_, err := l.ffmpeg()
		return err == nil
	}
	return true
}

// Text returns s as an object of plain text, and the same Object for the same s as
// Open does for a URL. It does not block. In a View with an empty Box the text is
// not wrapped, and has its natural size.
func (l *Library) Text(s string) *Object {
	// Neither this context nor this function can fail.
	o, _ := l.objects.get(context.Background(), objectKey{text: s}, func() (*Object, error) {
		return drawingObject(text.New(&l.fonts, func() []typeset.Paragraph { return text.Plain(s) }), nil)
	})
	return o
}

// withLifetime returns a context that also ends when the library closes.
func (l *Library) withLifetime(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancel(ctx)
	if l.ctx.Err() != nil {
		cancel()
	}
	stop := context.AfterFunc(l.ctx, cancel)
	return ctx, func() { stop(); cancel() }
}

func (l *Library) wrapError(u *url.URL, err error) error {
	if l.ctx.Err() != nil {
		err = errLibraryClosed
	}
	return fmt.Errorf("%s: %w", fetch.Name(u), err)
}

func charsetOf(mimeType string) string {
	_, params, _ := mime.ParseMediaType(mimeType) // A malformed type declares nothing.
	return params["charset"]
}
