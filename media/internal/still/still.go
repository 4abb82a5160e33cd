// Package still measures and decodes images, animated GIFs among them.
package still

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/track"
)

// maxPixels bounds the size of one picture.
const maxPixels = 128_000_000

var errTooLarge = fmt.Errorf("larger than the limit of %d megapixels", maxPixels/1_000_000)

// Codec reads one format.
type Codec struct {
	Config func(io.Reader) (image.Config, error)
	Decode func(io.Reader) (image.Image, error)
	// Orientation, if set, finds how the picture is stored.
	Orientation func(io.ReadSeeker) Orientation
}

// Fallback opens the content with a more forgiving decoder, as a clip whose first
// frame is the picture.
type Fallback func(context.Context) (track.Clip, error)

// Open measures an image. It is decoded by Load.
func (d *Decoder) Open(ctx context.Context, codec Codec, src track.Source, fallback Fallback) (track.Drawing, error) {
	in, err := src(ctx)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	config, err := decodeSafely(ctx, codec.Config, in)
	if err != nil {
		if clip, other := fallback(ctx); other == nil && clip.Info().Visible {
			return d.FirstFrame(clip)
		}
		return nil, decodeError(ctx, err)
	}
	var orientation Orientation
	if codec.Orientation != nil {
		orientation = codec.Orientation(in)
	}
	stored := image.Pt(config.Width, config.Height)
	return d.newRaster(orientation.size(stored), func(ctx context.Context) (image.Image, Orientation, error) {
		img, err := decode(ctx, codec, src)
		if err == nil {
			return img, orientation, nil
		}
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		if clip, other := fallback(ctx); other == nil {
			frame, other := firstFrame(ctx, clip)
			switch {
			case other != nil:
			case frame.Rect.Size() == orientation.size(stored):
				return frame, 0, nil
			default: // Only newer versions of FFmpeg turn a picture themselves.
				return frame, orientation, nil
			}
		}
		return nil, 0, decodeError(ctx, err)
	})
}

// FirstFrame returns the first frame of clip as a still.
func (d *Decoder) FirstFrame(clip track.Clip) (track.Drawing, error) {
	info := clip.Info()
	return d.newRaster(image.Pt(info.Width, info.Height), func(ctx context.Context) (image.Image, Orientation, error) {
		img, err := firstFrame(ctx, clip)
		if err != nil {
			return nil, 0, decodeError(ctx, err)
		}
		return img, 0, nil
	})
}

func firstFrame(ctx context.Context, clip track.Clip) (*image.RGBA, error) {
	size := image.Pt(clip.Info().Width, clip.Info().Height)
	if err := checkSize(size); err != nil {
		return nil, err
	}
	in, err := clip.Frames(ctx, 0, size)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	img := image.NewRGBA(image.Rectangle{Max: size})
	_, err = in.Next(img)
	return img, err
}

func decode(ctx context.Context, codec Codec, src track.Source) (image.Image, error) {
	in, err := src(ctx)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	// The file may have been replaced since it passed the pixel limit.
	config, err := decodeSafely(ctx, codec.Config, in)
	if err == nil {
		err = checkSize(image.Pt(config.Width, config.Height))
	}
	if err == nil {
		_, err = in.Seek(0, io.SeekStart)
	}
	if err != nil {
		return nil, err
	}
	return decodeSafely(ctx, codec.Decode, in)
}

// cancellableReader fails once its context ends, which is how a decoder is stopped.
type cancellableReader struct {
	ctx context.Context
	in  io.Reader
}

func (r cancellableReader) Read(b []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.in.Read(b)
}

// maxFileSize keeps a decoder from following a stream for ever.
const maxFileSize = 1 << 30

// decodeSafely runs a decoder, and turns its panic on a malformed file into an error.
func decodeSafely[T any](ctx context.Context, read func(io.Reader) (T, error), in io.Reader) (result T, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("%v", p)
		}
	}()
	return read(bufio.NewReader(io.LimitReader(cancellableReader{ctx, in}, maxFileSize)))
}

func decodeError(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the image is cut short")
	}
	return fmt.Errorf("cannot decode the image: %w", err)
}

func checkSize(size image.Point) error {
	if size.X <= 0 || size.Y <= 0 {
		return errors.New("the image has no pixels")
	}
	if size.X > maxPixels/size.Y {
		return fmt.Errorf("an image of %dx%d is %w", size.X, size.Y, errTooLarge)
	}
	return nil
}

// frames is a decoded image. It is safe for concurrent use.
type frames interface {
	// picture leaves Covers unset.
	picture(view track.View) track.Picture
	bytes() int64
}

type singleFrame struct{ img *image.RGBA }

func (s singleFrame) picture(track.View) track.Picture { return track.Picture{Image: s.img} }
func (s singleFrame) bytes() int64                     { return int64(len(s.img.Pix)) }

type still struct {
	size    image.Point
	covers  image.Rectangle // the part that its frames show
	decode  func(context.Context) (frames, error)
	loading sync.Mutex // Draw never takes it.
	loaded  atomic.Pointer[frames]
}

func newStill(size image.Point, decode func(context.Context) (frames, error)) (track.Drawing, error) {
	if err := checkSize(size); err != nil {
		return nil, err
	}
	return &still{size: size, covers: image.Rectangle{Max: size}, decode: decode}, nil
}

func (s *still) Info() track.Info {
	return track.Info{Width: s.size.X, Height: s.size.Y, Visible: true}
}

func (s *still) Load(ctx context.Context) (int64, error) {
	s.loading.Lock()
	defer s.loading.Unlock()
	if f := s.loaded.Load(); f != nil {
		return (*f).bytes(), nil
	}
	f, err := s.decode(ctx)
	if err != nil {
		return 0, err
	}
	s.loaded.Store(&f)
	return f.bytes(), nil
}

func (s *still) Unload() { s.loaded.Store(nil) }

func (s *still) Size(track.View) image.Point { return s.size }

func (s *still) Draw(view track.View) track.Picture {
	f := s.loaded.Load()
	if f == nil {
		return track.Picture{}
	}
	p := (*f).picture(view)
	p.Covers = s.covers
	return p
}
