package still

import (
	"context"
	"image"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"smilplay/media/internal/track"
)

const (
	// maxDecodingPixels is how many pixels are decoded at once: those of two photographs. A larger picture
	// is decoded alone.
	maxDecodingPixels = 26_000_000
	// A picture of up to smallPixels does not wait for its turn.
	smallPixels = 1_000_000
	// Decoding photographPixels takes longer than collecting the garbage, as a rule.
	photographPixels = 8_000_000
)

// Decoder opens single pictures, and bounds the memory that decoding them takes. It is safe for concurrent use.
type Decoder struct {
	room *semaphore.Weighted
	// leftGarbage is set once a photograph has been decoded.
	leftGarbage atomic.Bool
}

// NewDecoder returns a Decoder, which needs no closing.
func NewDecoder() *Decoder { return &Decoder{room: semaphore.NewWeighted(maxDecodingPixels)} }

// awaitTurn waits until a picture of a size may be decoded, and returns the function to call afterwards.
func (d *Decoder) awaitTurn(ctx context.Context, size image.Point) (done func(), err error) {
	pixels := min(int64(size.X*size.Y), maxDecodingPixels)
	if pixels <= smallPixels {
		return func() {}, nil
	}
	if err := d.room.Acquire(ctx, pixels); err != nil {
		return nil, err
	}
	if pixels >= photographPixels && d.leftGarbage.Swap(true) {
		// This one can then use the memory of the last. Left to itself, Go lets several pile up.
		runtime.GC()
	}
	return func() { d.room.Release(pixels) }, nil
}

// decodeFunc gives a picture as it is stored.
type decodeFunc func(context.Context) (image.Image, Orientation, error)

// raster is a single picture. It is a track.Reducible.
type raster struct {
	*still
	decoder *Decoder
	decode  decodeFunc
}

func (d *Decoder) newRaster(size image.Point, decode decodeFunc) (track.Drawing, error) {
	if err := checkSize(size); err != nil {
		return nil, err
	}
	r := &raster{decoder: d, decode: decode}
	r.still = r.reduced(size, image.Rectangle{Max: size}, size)
	return r, nil
}

func (r *raster) Reduced(part image.Rectangle, size image.Point) track.Drawing {
	return r.reduced(r.size, part, size)
}

func (r *raster) reduced(whole image.Point, part image.Rectangle, size image.Point) *still {
	return &still{size: whole, covers: part, decode: func(ctx context.Context) (frames, error) {
		done, err := r.decoder.awaitTurn(ctx, whole)
		if err != nil {
			return nil, err
		}
		defer done()
		img, orientation, err := r.decode(ctx)
		if err != nil {
			return nil, err
		}
		rgba, err := storedPart(ctx, img, orientation.size(whole), orientation.stored(part, whole), orientation.size(size))
		if err != nil {
			return nil, err
		}
		return singleFrame{orientation.upright(rgba)}, nil
	}}
}

// storedPart returns a part of img at a size, given that img was measured as whole.
func storedPart(ctx context.Context, img image.Image, whole image.Point, part image.Rectangle, size image.Point) (*image.RGBA, error) {
	bounds := img.Bounds()
	if found := bounds.Size(); found != whole {
		// The file has been replaced, and what it holds now takes the place of what it held.
		part = image.Rect(part.Min.X*found.X/whole.X, part.Min.Y*found.Y/whole.Y,
			(part.Max.X*found.X+whole.X-1)/whole.X, (part.Max.Y*found.Y+whole.Y-1)/whole.Y)
	}
	if rgba, ok := img.(*image.RGBA); ok && part == bounds && size == bounds.Size() {
		return rgba, nil
	}
	return shrink(ctx, img, part.Add(bounds.Min), size)
}
