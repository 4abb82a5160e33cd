package render

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// greys makes an image of one row.
func greys(values ...byte) *image.Gray {
	return &image.Gray{Pix: values, Stride: len(values), Rect: image.Rect(0, 0, len(values), 1)}
}

func span(x, w float64) Rect { return Rect{x, 0, w, 1} }

func fill(grey byte, target Rect) Layer {
	return Layer{Color: color.NRGBA{grey, grey, grey, 255}, Target: target, Clip: target, Opacity: 1}
}

func picture(m image.Image, source, target Rect) Layer {
	return Layer{Image: m, Source: source, Target: target, Clip: target, Opacity: 1}
}

func noise(r image.Rectangle) *image.RGBA {
	m, random := image.NewRGBA(r), rand.New(rand.NewPCG(1, 2))
	for i := range m.Pix {
		m.Pix[i] = 255
		if i%4 != 3 {
			m.Pix[i] = byte(random.Uint32())
		}
	}
	return m
}

func TestPaintRow(t *testing.T) {
	faint, clipped := fill(200, span(0, 4)), picture(greys(10, 20, 30, 40), span(0, 4), span(0, 4))
	faint.Opacity, clipped.Clip = 0.25, span(1, 2)
	for _, c := range []struct {
		name   string
		layers []Layer
		want   []byte
	}{
		{"cut pixels", []Layer{fill(200, span(0.5, 1.75))}, []byte{100, 200, 50, 0}},
		{"within one pixel", []Layer{fill(200, span(1.25, 0.5))}, []byte{0, 100, 0, 0}},
		{"no seam", []Layer{fill(200, span(0, 1.5)), fill(200, span(1.5, 2.5))}, []byte{200, 200, 200, 200}},
		{"no fringe", []Layer{fill(255, span(0, 1.4)), fill(0, span(0, 1.4))}, []byte{0, 0, 0, 0}},
		{"opacity", []Layer{fill(100, span(0, 2)), faint}, []byte{125, 125, 50, 50}},
		{"clip", []Layer{clipped}, []byte{0, 20, 30, 0}},
		{"enlarged within Source", []Layer{picture(greys(255, 0, 200, 255), span(1, 2), span(0, 4))}, []byte{0, 50, 150, 200}},
		{"shrunk", []Layer{picture(greys(0, 0, 90, 30, 30, 240), span(0, 6), span(1, 2))}, []byte{0, 30, 100, 0}},
		{"moved half a pixel", []Layer{picture(greys(40, 200), span(0, 2), span(0.5, 2))}, []byte{20, 120, 100, 0}},
		{"Source past the image", []Layer{picture(greys(10, 20), span(-1, 4), span(0, 4))}, []byte{0, 10, 20, 0}},
	} {
		dst := image.NewRGBA(image.Rect(0, 0, 4, 1))
		Paint(dst, &Scene{Width: 4, Height: 1, Background: color.NRGBA{A: 255}, Layers: c.layers})
		if got := []byte{dst.Pix[0], dst.Pix[4], dst.Pix[8], dst.Pix[12]}; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestPaintCopiesExactly(t *testing.T) {
	m, dst := noise(image.Rect(3, 5, 40, 30)), image.NewRGBA(image.Rect(-7, 9, 30, 34))
	Paint(dst, &Scene{Width: 37, Height: 25, Layers: []Layer{picture(m, RectOf(m.Rect), Rect{0, 0, 37, 25})}})
	if !bytes.Equal(dst.Pix, m.Pix) {
		t.Error("the copy differs")
	}
}

func TestTilesLeaveNoSeamAtAnySize(t *testing.T) {
	s := &Scene{Width: 100, Height: 100, Background: color.NRGBA{A: 255}}
	for i := range 21 {
		const w, h = 100.0 / 7, 100.0 / 3
		s.Layers = append(s.Layers, fill(255, Rect{float64(i%7) * w, float64(i/7) * h, w, h}))
	}
	for size := 1; size < 150; size++ {
		dst := image.NewRGBA(image.Rect(0, 0, size, size+3))
		Paint(dst, s)
		if slices.Min(dst.Pix) != 255 {
			t.Errorf("a seam at size %d", size)
		}
	}
}

func TestAbsurdLayersStayInTheirClip(t *testing.T) {
	values := []float64{0, 0, 1, 2.5, 8, 8, -3, 1e-300, 1e-7, 1e12, -1e12, 1e300, -1e300, math.MaxFloat64, math.Inf(1), math.NaN()}
	random, m := rand.New(rand.NewPCG(3, 4)), noise(image.Rect(0, 0, 8, 8))
	value := func() float64 { return values[random.IntN(len(values))] }
	rect := func() Rect { return Rect{value(), value(), value(), value()} }
	dst := image.NewRGBA(image.Rect(0, 0, 8, 8))
	for range 200_000 {
		l := picture(m, RectOf(m.Rect), RectOf(m.Rect))
		for range 2 {
			*[]*Rect{&l.Source, &l.Target, &l.Clip}[random.IntN(3)] = rect()
		}
		Paint(dst, &Scene{Width: 8, Height: 8, Layers: []Layer{l}})
		if dst.RGBAAt(7, 7).A != 0 && !image.Pt(7, 7).In(l.Clip.Pixels()) {
			t.Fatalf("painted outside Clip: %v %v %v", l.Source, l.Target, l.Clip)
		}
	}
}

func BenchmarkPaint(b *testing.B) {
	for name, height := range map[string]int{"copy": 720, "enlarge": 360, "shrink": 1080} {
		b.Run(name, func(b *testing.B) {
			m, dst := noise(image.Rect(0, 0, height*16/9, height)), image.NewRGBA(image.Rect(0, 0, 1280, 720))
			s := &Scene{Width: 1280, Height: 720, Layers: []Layer{picture(m, RectOf(m.Rect), RectOf(dst.Rect))}}
			for b.Loop() {
				Paint(dst, s)
			}
		})
	}
}

func TestPaintColumn(t *testing.T) {
	column := func(y, h float64) Rect { return Rect{0, y, 1, h} }
	tall := func(values ...byte) *image.Gray {
		return &image.Gray{Pix: values, Stride: 1, Rect: image.Rect(0, 0, 1, len(values))}
	}
	for _, c := range []struct {
		name  string
		layer Layer
		want  []byte
	}{
		{"cut pixels", fill(200, column(0.5, 1.75)), []byte{100, 200, 50, 0}},
		{"enlarged", picture(tall(0, 200), column(0, 2), column(0, 4)), []byte{0, 50, 150, 200}},
		{"shrunk and moved", picture(tall(0, 0, 90, 30, 30, 240), column(0, 6), column(1, 2)), []byte{0, 30, 100, 0}},
	} {
		dst := image.NewRGBA(image.Rect(0, 0, 1, 4))
		Paint(dst, &Scene{Width: 1, Height: 4, Background: color.NRGBA{A: 255}, Layers: []Layer{c.layer}})
		if got := []byte{dst.Pix[0], dst.Pix[4], dst.Pix[8], dst.Pix[12]}; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestPaintKeepsTheChannelsApart(t *testing.T) {
	one := span(0, 1)
	pair := &image.RGBA{Pix: []byte{10, 60, 200, 255, 30, 100, 240, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)}
	flat := func(alpha byte, opacity float64) Layer {
		return Layer{Color: color.NRGBA{0, 100, 200, alpha}, Target: one, Clip: one, Opacity: opacity}
	}
	for _, c := range []struct {
		name  string
		layer Layer
		want  color.RGBA
	}{
		{"half opacity", flat(255, 0.5), color.RGBA{50, 75, 105, 255}},
		{"a translucent colour", flat(51, 1), color.RGBA{80, 60, 48, 255}},
		{"opacity above 1", flat(255, 3), color.RGBA{0, 100, 200, 255}},
		{"resampled", picture(pair, span(0, 2), one), color.RGBA{20, 80, 220, 255}},
	} {
		dst := image.NewRGBA(image.Rect(0, 0, 1, 1))
		Paint(dst, &Scene{Width: 1, Height: 1, Background: color.NRGBA{100, 50, 10, 255}, Layers: []Layer{c.layer}})
		if got := dst.RGBAAt(0, 0); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}
