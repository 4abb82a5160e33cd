package media

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"smilplay/media/internal/fetch"
	"smilplay/media/internal/sniff"
	"smilplay/media/internal/still"
	"smilplay/media/internal/track"
)

const maxTextSize = 2 << 20

// content is a resource that is being opened as an Object.
type content struct {
	*fetch.Resource
	declaredType string
	library      *Library
}

func (l *Library) probe(ctx context.Context, u *url.URL, declaredType string) (*Object, error) {
	if isLive(u) {
		return l.openLive(ctx, u)
	}
	r, err := l.client.Get(ctx, u)
	if errors.Is(err, fetch.ErrShoutcast) {
		return l.openLive(ctx, u)
	}
	if err != nil {
		return nil, err
	}
	c := &content{Resource: r, declaredType: declaredType, library: l}
	o, err := c.openAs(ctx, recognise(c))
	if err != nil {
		if !errors.Is(err, ErrPresentation) && ctx.Err() == nil {
			l.client.Distrust(u)
		}
		return nil, err
	}
	o.note, o.source = r.Note, r
	o.heldBytes += r.Held()
	return o, nil
}

// resolve turns a reference in c, such as an image's, into a URL that c may read.
func (c *content) resolve(reference string) (*url.URL, error) {
	u, err := c.URL.Parse(strings.TrimSpace(reference))
	if err != nil {
		u = c.URL.ResolveReference(&url.URL{Path: reference})
	}
	return u, fetch.MayRead(c.URL, u)
}

// declaredCharset returns the charset that the document, or else the server, gave for c.
func (c *content) declaredCharset() string {
	return cmp.Or(charsetOf(c.declaredType), charsetOf(c.ContentType))
}

// openImage opens an image that c refers to. It bypasses the library's cache, so that
// the caller can unload it. If the content is no image, the error is what notImage makes of its
// format's name.
func (c *content) openImage(ctx context.Context, u *url.URL, notImage func(name string) error) (*Object, error) {
	r, err := c.library.client.Get(ctx, u)
	if err != nil {
		return nil, err
	}
	image := &content{Resource: r, library: c.library}
	f := recognise(image)
	// Any other format might refer back to c, and so never finish opening.
	if !strings.HasPrefix(f.types, "image/") || f.name == "RealPix" {
		return nil, notImage(f.name)
	}
	o, err := image.openAs(ctx, f)
	if err != nil {
		return nil, err
	}
	o.heldBytes += r.Held()
	return o, nil
}

func (c *content) openAs(ctx context.Context, f *format) (*Object, error) {
	switch {
	case c.Size == 0 && !f.textual:
		return nil, errors.New("the file is empty")
	case f.needs == needsReader:
		return nil, fmt.Errorf("%s is not supported, and cannot be shown", f.name)
	case f.needs == needsFFmpeg:
		return openWithFFmpeg(ctx, c)
	}
	return f.open(ctx, c)
}

func openStill(codec still.Codec) opener {
	return func(ctx context.Context, c *content) (*Object, error) {
		return drawingObject(c.library.stills.Open(ctx, codec, c.Open, c.ffmpegClip))
	}
}

func openGIF(ctx context.Context, c *content) (*Object, error) {
	return drawingObject(still.OpenGIF(ctx, c.Open))
}

// openClip uses a built-in decoder, and FFmpeg for what that cannot read.
func openClip(open func(context.Context, track.Source) (track.Clip, error)) opener {
	return func(ctx context.Context, c *content) (*Object, error) {
		if c.Size < 0 { // The built-in decoders measure a clip by reading it to its end.
			return openWithFFmpeg(ctx, c)
		}
		o, err := clipObject(open(ctx, c.Open))
		if err == nil {
			return o, nil
		}
		o, other := openWithFFmpeg(ctx, c)
		if other == nil || errors.Is(err, track.ErrUnsupported) {
			return o, other
		}
		return nil, err
	}
}

// preferFFmpeg uses a slow built-in decoder only on machines with no FFmpeg.
func preferFFmpeg(builtIn opener) opener {
	return func(ctx context.Context, c *content) (*Object, error) {
		if _, err := c.library.ffmpeg(); err != nil {
			return builtIn(ctx, c)
		}
		return openWithFFmpeg(ctx, c)
	}
}

func withReadTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(ctx, readTimeout, fmt.Errorf("still not read after %v", readTimeout))
}

// readWhole reads text or markup. It refuses a binary stream, and gives up after readTimeout.
func readWhole(ctx context.Context, r *fetch.Resource, limit int64) ([]byte, error) {
	if r.Size < 0 && !sniff.Text(r.Head) {
		return nil, fetch.ErrStream
	}
	ctx, cancel := withReadTimeout(ctx)
	defer cancel()
	return r.ReadAll(ctx, limit)
}
