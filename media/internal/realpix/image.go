package realpix

import (
	"context"
	"image"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"smilplay/media/internal/track"
)

// loadedImage is a decoded image, ready to be drawn at any size.
type loadedImage struct {
	size image.Point
	// levels each have half the sides of the one before, so that cheap sampling of
	// the right one is smooth.
	levels []image.Image
	opaque bool
	// moving is set, and stays loaded, if an animate effect plays it.
	moving track.Drawing
	bytes  int64
}

// loadImage returns nil for an image that cannot be decoded.
func loadImage(ctx context.Context, d track.Drawing, moving bool, maxPixels int) *loadedImage {
	held, err := d.Load(ctx)
	img := d.Draw(track.View{Scale: 1}).Image
	if err != nil || img == nil {
		return nil
	}
	s := &loadedImage{size: image.Pt(d.Info().Width, d.Info().Height)}
	if rgba, ok := img.(*image.RGBA); ok {
		s.opaque = rgba.Opaque() && !moving
	}
	if moving {
		s.moving, s.bytes = d, held
	} else {
		d.Unload()
	}
	for {
		size := img.Bounds().Size()
		smallest := max(size.X, size.Y) <= 16
		if smallest || size.X*size.Y <= maxPixels {
			s.levels = append(s.levels, img)
			s.bytes += 4 * int64(size.X*size.Y)
		}
		if smallest {
			return s
		}
		half := image.NewRGBA(image.Rect(0, 0, (size.X+1)/2, (size.Y+1)/2))
		draw.ApproxBiLinear.Scale(half, half.Rect, img, img.Bounds(), draw.Src, nil)
		img = half
	}
}

// box is a rectangle that need not lie on whole pixels, so that a pan is smooth.
type box struct{ x, y, w, h float64 }

func between(from, to image.Rectangle, p float64) box {
	mix := func(a, b int) float64 { return float64(a) + float64(b-a)*p }
	return box{mix(from.Min.X, to.Min.X), mix(from.Min.Y, to.Min.Y), mix(from.Dx(), to.Dx()), mix(from.Dy(), to.Dy())}
}

func boxOf(r image.Rectangle) box { return between(r, r, 0) }

func (b box) scaled(x, y float64) box { return box{b.x * x, b.y * y, b.w * x, b.h * y} }

func (b box) round() image.Rectangle {
	whole := func(v float64) int { return int(math.Round(v)) }
	return image.Rect(whole(b.x), whole(b.y), whole(b.x+b.w), whole(b.y+b.h))
}

// fit centres the largest box of the shape of src in b.
func (b box) fit(src box) box {
	k := min(b.w/src.w, b.h/src.h)
	return box{b.x + (b.w-k*src.w)/2, b.y + (b.h-k*src.h)/2, k * src.w, k * src.h}
}

// paint draws the part src of the image, or of frame if that is set, over the part to of dst.
func (s *loadedImage) paint(dst *image.RGBA, to image.Rectangle, src box, frame image.Image) {
	if frame == nil {
		frame = s.levels[0]
		need := max(float64(to.Dx())/src.w, float64(to.Dy())/src.h) * float64(s.size.X)
		for _, level := range s.levels {
			if float64(level.Bounds().Dx()) >= need {
				frame = level
			}
		}
	}
	bounds := frame.Bounds()
	src = src.scaled(float64(bounds.Dx())/float64(s.size.X), float64(bounds.Dy())/float64(s.size.Y))
	kx, ky := float64(to.Dx())/src.w, float64(to.Dy())/src.h
	part := image.Rect(int(src.x), int(src.y), int(math.Ceil(src.x+src.w)), int(math.Ceil(src.y+src.h))).Intersect(bounds)
	op := draw.Over
	if s.opaque {
		op = draw.Src
	}
	switch m := (f64.Aff3{kx, 0, float64(to.Min.X) - src.x*kx, 0, ky, float64(to.Min.Y) - src.y*ky}); {
	case to.Empty():
	case src == boxOf(part):
		draw.ApproxBiLinear.Scale(dst, to, frame, part, op, nil)
	default:
		draw.ApproxBiLinear.Transform(dst.SubImage(to).(*image.RGBA), m, frame, part, op, nil)
	}
}
