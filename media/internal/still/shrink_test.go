package still

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/track"
)

// meanOf is the mean colour of an area of img, worked out the slow way.
func meanOf(img image.Image, x0, y0, x1, y1 float64) (mean [4]float64) {
	for y := math.Floor(y0); y < y1; y++ {
		for x := math.Floor(x0); x < x1; x++ {
			share := (min(x+1, x1) - max(x, x0)) * (min(y+1, y1) - max(y, y0)) / ((x1 - x0) * (y1 - y0))
			r, g, b, a := img.At(int(x), int(y)).RGBA()
			for i, v := range []uint32{r, g, b, a} {
				mean[i] += share * float64(v) / 257
			}
		}
	}
	return mean
}

func wantMeans(t *testing.T, got *image.RGBA, src image.Image, part image.Rectangle, tolerance float64) {
	t.Helper()
	w, h := float64(part.Dx())/float64(got.Rect.Dx()), float64(part.Dy())/float64(got.Rect.Dy())
	for y := range got.Rect.Dy() {
		for x := range got.Rect.Dx() {
			left, top := float64(part.Min.X)+float64(x)*w, float64(part.Min.Y)+float64(y)*h
			for i, want := range meanOf(src, left, top, left+w, top+h) {
				if v := got.Pix[got.PixOffset(x, y)+i]; math.Abs(float64(v)-want) > tolerance {
					t.Fatalf("%T, %v at %v: channel %d of %d,%d is %d, want %.1f", src, part, got.Rect.Max, i, x, y, v, want)
				}
			}
		}
	}
}

func noise(random *rand.Rand, pix []byte, low, high int) {
	for i := range pix {
		pix[i] = byte(low + random.IntN(high-low+1))
	}
}

func TestShrinkAverages(t *testing.T) {
	random, bounds := rand.New(rand.NewPCG(1, 2)), image.Rect(0, 0, 61, 47)
	translucent, grey := image.NewNRGBA(bounds), image.NewGray(bounds)
	noise(random, translucent.Pix, 0, 255)
	noise(random, grey.Pix, 0, 255)
	tolerances := map[image.Image]float64{translucent: 1.6, grey: 0.6}
	for ratio := image.YCbCrSubsampleRatio444; ratio <= image.YCbCrSubsampleRatio410; ratio++ {
		// Its chroma is smooth, since that is interpolated.
		m, step := image.NewYCbCr(bounds, ratio), chromaStep(ratio)
		noise(random, m.Y, 70, 180)
		for i := range m.Cb {
			m.Cb[i], m.Cr[i] = byte(100+i%m.CStride*step.X), byte(150-i/m.CStride*step.Y)
		}
		tolerances[m] = 2.5 + float64(step.X)
	}
	for src, tolerance := range tolerances {
		random := rand.New(rand.NewPCG(3, 4))
		for range 30 {
			part := image.Rect(random.IntN(30), random.IntN(20), 61-random.IntN(30), 47-random.IntN(20))
			got, err := shrink(t.Context(), src, part, image.Pt(1+random.IntN(part.Dx()), 1+random.IntN(part.Dy())))
			if err != nil {
				t.Fatal(err)
			}
			wantMeans(t, got, src, part, tolerance)
		}
	}
}

func TestAReducedPartIsThatOfTheUprightPicture(t *testing.T) {
	stored := image.NewGray(image.Rect(0, 0, 40, 30))
	noise(rand.New(rand.NewPCG(5, 6)), stored.Pix, 0, 255)
	var file bytes.Buffer
	if err := png.Encode(&file, stored); err != nil {
		t.Fatal(err)
	}
	for o := range Orientation(9) {
		codec := Codec{png.DecodeConfig, png.Decode, func(io.ReadSeeker) Orientation { return o }}
		whole, err := NewDecoder().Open(t.Context(), codec, source(file.Bytes()), noFallback)
		load(t, whole, err)
		part := image.Rect(2, 5, 23, 17)
		reduced := whole.(track.Reducible).Reduced(part, image.Pt(9, 4))
		load(t, reduced, nil)
		got := reduced.Draw(track.View{})
		if got.Covers != part || got.Image.Bounds().Max != image.Pt(9, 4) || reduced.Info() != whole.Info() {
			t.Fatalf("orientation %d: %v covers %v of %+v", o, got.Image.Bounds(), got.Covers, reduced.Info())
		}
		wantMeans(t, got.Image.(*image.RGBA), whole.Draw(track.View{}).Image, part, 0.6)
	}
}

// The picture is also smaller than it was measured, as when its file has been replaced.
func TestFewPhotographsAreDecodedAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var decoding atomic.Int32
		var loads sync.WaitGroup
		decoder := NewDecoder()
		for range 12 {
			d, err := decoder.newRaster(image.Pt(4000, 3000), func(context.Context) (image.Image, Orientation, error) {
				if n := decoding.Add(1); n > 2 {
					t.Errorf("%d at once", n)
				}
				defer decoding.Add(-1)
				time.Sleep(time.Second)
				return image.NewGray(image.Rect(0, 0, 3, 2)), 0, nil
			})
			if err != nil {
				t.Fatal(err)
			}
			loads.Go(func() {
				d = d.(track.Reducible).Reduced(image.Rect(3990, 10, 4000, 20), image.Pt(8, 8))
				if _, err := d.Load(t.Context()); err != nil || d.Draw(track.View{}).Image.At(7, 7) != (color.RGBA{A: 0xff}) {
					t.Errorf("it is not black: %v", err)
				}
			})
		}
		loads.Wait()
	})
}

func BenchmarkShrinkAPhotograph(b *testing.B) {
	m := image.NewYCbCr(image.Rect(0, 0, 4000, 3000), image.YCbCrSubsampleRatio420)
	for b.Loop() {
		if _, err := shrink(b.Context(), m, m.Rect, image.Pt(1440, 1080)); err != nil {
			b.Fatal(err)
		}
	}
}
