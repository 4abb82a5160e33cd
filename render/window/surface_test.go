package window

import (
	"image"
	"image/color"
	"testing"

	"smilplay/render"
)

func TestTheSurfaceTurnsPartsAsPointsAreTurned(t *testing.T) {
	size, part := image.Pt(30, 20), image.NewRGBA(image.Rect(2, 3, 17, 14))
	for i := range part.Pix {
		part.Pix[i] = byte(1 + i%251)
	}
	for _, r := range []Rotation{Rotate0, Rotate90, Rotate180, Rotate270} {
		screen := image.NewRGBA(image.Rectangle{Max: size})
		s := screenSurface{screen.Pix, size, r}
		s.Put(part)
		for y := range size.Y {
			for x := range size.X {
				at := r.onScreen(size).toPicture(render.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5})
				c := part.RGBAAt(int(at.X), int(at.Y))
				got, want := screen.RGBAAt(x, y), color.RGBA{c.B, c.G, c.R, c.A}
				if got != want || image.Pt(x, y).In(s.toScreen(part.Rect)) != (c.A != 0) {
					t.Fatalf("rotation %d: %d,%d is %v, want %v; the part is at %v", r, x, y, got, want, s.toScreen(part.Rect))
				}
			}
		}
	}
}

func BenchmarkSurface(b *testing.B) {
	for name, r := range map[string]Rotation{"upright": Rotate0, "turned": Rotate90} {
		b.Run(name, func(b *testing.B) {
			s := screenSurface{make([]byte, 4*1920*1080), image.Pt(1920, 1080), r}
			band := image.NewRGBA(image.Rect(0, 0, s.Bounds().Dx(), 30))
			for b.Loop() {
				for y := 0; y < s.Bounds().Dy(); y += 30 {
					band.Rect.Min.Y, band.Rect.Max.Y = y, y+30
					s.Put(band)
				}
			}
		})
	}
}
