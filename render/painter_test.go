package render

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"smilplay/render/internal/row"
)

// video is a planar picture. Its other methods are those of the same picture in RGBA.
type video struct {
	*image.RGBA
	planes *image.YCbCr
}

func (v *video) Planes() (planes *image.YCbCr, red, blue float32) { return v.planes, 0.299, 0.114 }

func noiseVideo(w, h int) *video {
	bounds, m := image.Rect(0, 0, w, h), row.NewMatrix(0.299, 0.114)
	p, random := image.NewYCbCr(bounds, image.YCbCrSubsampleRatio420), noise(bounds).Pix
	copy(p.Y, random)
	copy(p.Cb, random[1:])
	copy(p.Cr, random[2:])
	v := &video{image.NewRGBA(bounds), p}
	for y := range h {
		row.FromYCbCr(v.Pix[y*v.Stride:][:4*w], p.Y[y*w:], p.Cb[p.COffset(0, y):], p.Cr[p.COffset(0, y):], &m)
	}
	return v
}

// countedImage counts how often its pixels are read.
type countedImage struct {
	image.Image
	reads atomic.Int64
}

func (m *countedImage) At(x, y int) color.Color {
	m.reads.Add(1)
	return m.Image.At(x, y)
}

func placed(m image.Image, target Rect) Layer { return picture(m, RectOf(m.Bounds()), target) }

// randomLayer is often on whole pixels and at its own size, since those have ways of their own.
func randomLayer(random *rand.Rand, images []image.Image) Layer {
	number := func(most int) float64 {
		return float64(random.IntN(most)) + [3]float64{0, 0, random.Float64()}[random.IntN(3)]
	}
	l := fill(byte(random.Uint32()), Rect{number(90) - 10, number(90) - 10, 1 + number(90), 1 + number(90)})
	if random.IntN(4) > 0 {
		l = placed(images[random.IntN(len(images))], l.Target)
		if random.IntN(3) == 0 {
			l.Source = Rect{number(9), number(9), 1 + number(20), 1 + number(20)}
		}
		if random.IntN(2) == 0 {
			l.Target.W, l.Target.H = l.Source.W, l.Source.H
		}
	}
	switch random.IntN(6) {
	case 0:
		l.Opacity = random.Float64()
	case 1:
		l.Wipes[0] = Wipe{Shape: WipeShape(1 + random.IntN(100)), Bounds: l.Target, Progress: random.Float64(), Edge: EdgeBlend, Border: number(3)}
	}
	return l
}

func TestRepaintingEqualsPaintingAfresh(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	glass, changing := image.NewNRGBA(image.Rect(0, 0, 30, 30)), noise(image.Rect(0, 0, 31, 40))
	draw.Draw(glass, image.Rect(5, 5, 25, 25), image.NewUniform(color.NRGBA{200, 0, 90, 100}), image.Point{}, draw.Src)
	text := image.NewRGBA(image.Rect(0, 0, 30, 30))
	draw.Draw(text, image.Rect(0, 6, 30, 13), image.White, image.Point{}, draw.Src)
	images := []image.Image{text, noise(image.Rect(2, 3, 150, 170)), noiseVideo(41, 31), glass, changing}
	var p Painter
	var revision uint64
	got, s := image.NewRGBA(image.Rect(0, 0, 100, 100)), &Scene{Width: 100, Height: 100}
	for step := range 1500 {
		i := random.IntN(len(s.Layers) + 1)
		switch kind := random.IntN(8); {
		case i == len(s.Layers) || kind < 2 && len(s.Layers) < 25:
			s.Layers = slices.Insert(s.Layers, i, randomLayer(random, images))
		case kind < 4:
			s.Layers = slices.Delete(s.Layers, i, i+1)
		case kind == 4:
			s.Layers[i].Opacity = random.Float64()
		case kind == 5:
			s.Layers[0], s.Layers[i] = s.Layers[i], s.Layers[0]
		case kind == 6:
			s.Background = color.NRGBA{9, 99, 199, byte(random.IntN(2) * 255)}
		default:
			revision++
			changing.SetRGBA(15, 15, color.RGBA{byte(step % 100), 0, 0, byte(255 - random.IntN(2)*100)})
		}
		for i := range s.Layers {
			if s.Layers[i].Image == changing {
				s.Layers[i].Revision = revision
			}
		}
		p.Paint(ImageSurface{got}, s, got.Rect, nil)
		if want := paintPlainly(s, got.Rect); !bytes.Equal(got.Pix, want.Pix) {
			t.Fatalf("step %d differs: %+v", step, s.Layers)
		}
	}
}

// paintPlainly paints every layer whole, with nothing left out, kept or planar.
func paintPlainly(s *Scene, bounds image.Rectangle) *image.RGBA {
	var projection Projection
	projection.Project(s, bounds)
	b := bandPainter{band: *image.NewRGBA(bounds)}
	draw.Draw(&b.band, bounds, image.NewUniform(s.Background), image.Point{}, draw.Src)
	for _, l := range projection.Layers {
		p := placedLayer{Layer: l, box: l.Clip.Pixels().Intersect(bounds), opaque: l.Image == nil || alphaShapeOf(l.Image).opaque}
		if v, ok := l.Image.(*video); ok {
			p.Image = v.RGBA
		}
		if l.Image != nil {
			p.picture = new(resampling)
			p.picture.reset(p.placement())
		}
		b.paintLayer(&p, p.box)
	}
	return &b.band
}

func TestOnlyWhatChangedIsPainted(t *testing.T) {
	left, right, cover := Rect{0, 0, 50, 100}, Rect{60, 10, 40, 40}, fill(9, Rect{55, 0, 45, 60})
	m := noise(image.Rect(0, 0, 8, 8))
	frame := func(revision uint64) Layer {
		l := placed(m, right)
		l.Revision = revision
		return l
	}
	line := image.NewRGBA(left.Pixels())
	line.Set(5, 40, color.White)
	var p Painter
	dst := ImageSurface{image.NewRGBA(image.Rect(0, 0, 100, 100))}
	for _, c := range []struct {
		name   string
		layers []Layer
		want   []image.Rectangle
	}{
		{"the first scene", []Layer{fill(1, left), frame(1)}, []image.Rectangle{dst.Rect}},
		{"the same scene", []Layer{fill(1, left), frame(1)}, nil},
		{"the next frame", []Layer{fill(1, left), frame(2)}, []image.Rectangle{right.Pixels()}},
		{"a layer behind goes", []Layer{frame(2)}, []image.Rectangle{left.Pixels()}},
		{"a cover comes", []Layer{frame(2), cover}, []image.Rectangle{cover.Clip.Pixels()}},
		{"the next frame is hidden", []Layer{frame(3), cover}, nil},
		{"a line in a tall picture", []Layer{cover, placed(line, left)}, []image.Rectangle{image.Rect(0, 38, 50, 44)}},
	} {
		if got := p.Paint(dst, &Scene{Width: 100, Height: 100, Layers: c.layers}, dst.Rect, nil); !slices.Equal(got, c.want) {
			t.Errorf("%s: painted %v, want %v", c.name, got, c.want)
		}
	}
}

func TestAFadingPictureIsNotScaledAgainAndAgain(t *testing.T) {
	var p Painter
	m, dst := &countedImage{Image: noise(image.Rect(0, 0, 50, 50))}, ImageSurface{image.NewRGBA(image.Rect(0, 0, 20, 20))}
	for step := 1; step <= 10; step++ {
		l := placed(m, RectOf(dst.Rect))
		l.Opacity = float64(step) / 10
		p.Paint(dst, &Scene{Width: 20, Height: 20, Layers: []Layer{l}}, dst.Rect, nil)
	}
	if got := m.reads.Load(); got != 2*50*50 {
		t.Errorf("%d pixels were read, want each twice", got)
	}
}

func TestSharedWorkEqualsOneWorkers(t *testing.T) {
	dst := image.NewRGBA(image.Rect(0, 0, 1500, 1000))
	faint := placed(noiseVideo(64, 48), Rect{0.5, 0.5, 1400, 900})
	faint.Opacity = 0.4
	s := &Scene{Width: 1500, Height: 1000, Layers: []Layer{placed(noise(image.Rect(0, 0, 99, 99)), RectOf(dst.Rect)), faint}}
	Paint(dst, s)
	if !bytes.Equal(dst.Pix, paintPlainly(s, dst.Rect).Pix) {
		t.Error("the pictures differ")
	}
}

func TestAnImageThatCannotBeComparedIsPainted(t *testing.T) {
	type byValue struct {
		image.Image
		_ []byte
	}
	dst := image.NewRGBA(image.Rect(0, 0, 1, 1))
	Paint(dst, &Scene{Width: 1, Height: 1, Layers: []Layer{placed(byValue{Image: greys(77)}, span(0, 1))}})
	if dst.Pix[0] != 77 {
		t.Errorf("got %v", dst.Pix)
	}
}

func TestPaintingVideoAllocatesNothing(t *testing.T) {
	var p Painter
	dst := ImageSurface{image.NewRGBA(image.Rect(0, 0, 100, 100))}
	s := &Scene{Width: 100, Height: 100, Layers: []Layer{placed(noiseVideo(64, 48), Rect{0, 0, 90, 70}), placed(noise(image.Rect(0, 0, 300, 9)), Rect{0, 80, 300, 9})}}
	frame := func() {
		s.Layers[0].Revision++
		s.Layers[1].Target.X -= 0.3
		p.Paint(dst, s, dst.Rect, nil)
	}
	frame()
	if n := testing.AllocsPerRun(50, frame); n > 0 {
		t.Errorf("%v allocations a frame", n)
	}
}

func BenchmarkPainter(b *testing.B) {
	screen := image.Rect(0, 0, 1920, 1080)
	all, photo := RectOf(screen), noise(image.Rect(0, 0, 3000, 2000))
	nextFrame := func(l *Layer, _ float64) { l.Revision++ }
	wipe := func(kind string) func(*Layer, float64) {
		shape, _, _ := FindWipe(kind, "")
		return func(l *Layer, t float64) { l.Wipes[0] = Wipe{Shape: shape, Bounds: all, Progress: t} }
	}
	for _, c := range []struct {
		name   string
		image  image.Image
		change func(l *Layer, t float64)
	}{
		{"video", noiseVideo(1920, 1080), nextFrame},
		{"video enlarged", noiseVideo(1280, 720), nextFrame},
		{"video shrunk", noiseVideo(3840, 2160), nextFrame},
		{"crossfade", photo, func(l *Layer, t float64) { l.Opacity = t }},
		{"panZoom", photo, func(l *Layer, t float64) { l.Source = Rect{t * 99, t * 99, 2800 - t*500, 1800 - t*300} }},
		{"barWipe", photo, wipe("barWipe")},
		{"clockWipe", photo, wipe("clockWipe")},
	} {
		b.Run(c.name, func(b *testing.B) {
			var p Painter
			dst := ImageSurface{image.NewRGBA(screen)}
			s := &Scene{Width: 1920, Height: 1080, Layers: []Layer{placed(noise(screen), all), placed(c.image, all)}}
			for i := 0; b.Loop(); i++ {
				c.change(&s.Layers[1], float64(1+i%59)/60)
				p.Paint(dst, s, screen, nil)
			}
		})
	}
}
