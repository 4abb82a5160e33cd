package media

import (
	"context"
	"image"
	"io"
	"time"

	"smilplay/media/internal/track"
)

// frameLayout is the type of image that a decoder's frames have.
type frameLayout struct {
	newImage func(size image.Point) image.Image
	open     frameOpener
}

type frameOpener func(ctx context.Context, from time.Duration, size image.Point) (frameReader, error)

// frameReader is a track.FrameReader for the images of one layout.
type frameReader struct {
	next func(dst image.Image) (time.Duration, error)
	io.Closer
}

// layoutOf returns Y'CbCr if that is wanted and the clip has it, and else RGBA.
func layoutOf(clip track.Clip, wantPlanar bool) frameLayout {
	if planar, ok := clip.(track.Planar); ok && wantPlanar {
		if matrix, ok := planar.Matrix(); ok {
			return newLayout(func(size image.Point) *track.YCbCr { return track.NewYCbCr(size, matrix) }, planar.PlanarFrames)
		}
	}
	return newLayout(func(size image.Point) *image.RGBA { return image.NewRGBA(image.Rectangle{Max: size}) }, clip.Frames)
}

type readerOf[Image image.Image] interface {
	Next(dst Image) (time.Duration, error)
	io.Closer
}

func newLayout[Image image.Image, Reader readerOf[Image]](
	newImage func(image.Point) Image, open func(context.Context, time.Duration, image.Point) (Reader, error),
) frameLayout {
	return frameLayout{
		newImage: func(size image.Point) image.Image { return newImage(size) },
		open: func(ctx context.Context, from time.Duration, size image.Point) (frameReader, error) {
			r, err := open(ctx, from, size)
			if err != nil {
				return frameReader{}, err
			}
			return frameReader{func(dst image.Image) (time.Duration, error) { return r.Next(dst.(Image)) }, r}, nil
		},
	}
}
