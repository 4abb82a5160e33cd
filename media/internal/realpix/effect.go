package realpix

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"time"

	"smilplay/media/internal/track"
)

// apply paints a step as it is at a time. For an animate it returns how long that holds.
func (co *compositor) apply(dst *image.RGBA, b *checkpoint, e *step, at time.Duration) time.Duration {
	p := 1.0
	if at < e.end {
		p = float64(at-e.start) / float64(e.end-e.start)
	}
	kx, ky := float64(dst.Rect.Dx())/float64(co.size.X), float64(dst.Rect.Dy())/float64(co.size.Y)
	to := boxOf(e.dst).scaled(kx, ky)
	area := to.round().Intersect(dst.Rect)
	source := co.decoded[e.image]
	switch {
	case e.kind == fill:
		alpha := color.NRGBA{e.color.R, e.color.G, e.color.B, uint8(math.Round(255 * p))}
		draw.Draw(dst, area, image.NewUniform(alpha), image.Point{}, draw.Over)
	case source == nil:
	case e.kind == viewchange:
		fillRect(dst, boxOf(e.fromDst).scaled(kx, ky).round(), co.background)
		co.drawImage(dst, e, between(e.fromSrc, e.src, p), between(e.fromDst, e.dst, p).scaled(kx, ky), nil)
	case e.kind == animate:
		// The frame that stays is the last that was shown.
		frame := source.moving.Draw(track.View{At: max(0, min(at, e.end-1)-e.start), Scale: 1})
		co.drawImage(dst, e, boxOf(e.src), to, frame.Image)
		return frame.Holds
	case p == 1:
		co.drawImage(dst, e, boxOf(e.src), to, nil)
	case !area.Empty():
		if b.scaled[e] == nil {
			b.scaled[e] = image.NewRGBA(area)
			co.drawImage(b.scaled[e], e, boxOf(e.src), to, nil)
		}
		if e.kind == fade {
			blend(dst, b.scaled[e], p)
		} else {
			slideIn(dst, b.scaled[e], e, p)
		}
	}
	return 0
}

// drawImage draws a step's image in a box, with bars of the background if it keeps its shape.
func (co *compositor) drawImage(dst *image.RGBA, e *step, src, to box, frame image.Image) {
	inner := to.round()
	if e.aspect {
		inner = to.fit(src).round()
		_, bars := cut([]image.Rectangle{to.round()}, inner)
		for _, bar := range bars {
			fillRect(dst, bar, co.background)
		}
	}
	co.decoded[e.image].paint(dst, inner, src, frame)
}

func fillRect(dst *image.RGBA, r image.Rectangle, c color.RGBA) {
	draw.Draw(dst, r, image.NewUniform(c), image.Point{}, draw.Src)
}

// blend draws src over the opaque dst at an opacity, several times as fast as image/draw.
func blend(dst, src *image.RGBA, opacity float64) {
	k := uint32(math.Round(256 * opacity))
	for y := src.Rect.Min.Y; y < src.Rect.Max.Y; y++ {
		from := src.Pix[src.PixOffset(src.Rect.Min.X, y):][:4*src.Rect.Dx()]
		to := dst.Pix[dst.PixOffset(src.Rect.Min.X, y):][:len(from)]
		for i := 0; i+4 <= len(from); i += 4 {
			s, d := from[i:i+4:i+4], to[i:i+4:i+4]
			rest := 256 - (uint32(s[3])*k+254)/255
			d[0] = uint8((uint32(s[0])*k + uint32(d[0])*rest) >> 8)
			d[1] = uint8((uint32(s[1])*k + uint32(d[1])*rest) >> 8)
			d[2] = uint8((uint32(s[2])*k + uint32(d[2])*rest) >> 8)
		}
	}
}

// slideIn moves src in over what is there, which a push moves out ahead of it.
func slideIn(dst, src *image.RGBA, e *step, p float64) {
	area := src.Rect
	whole := image.Pt(e.direction.X*area.Dx(), e.direction.Y*area.Dy())
	moved := image.Pt(int(math.Round(float64(whole.X)*p)), int(math.Round(float64(whole.Y)*p)))
	if e.kind == push {
		r := area.Add(moved).Intersect(area)
		draw.Draw(dst, r, dst, r.Min.Sub(moved), draw.Src)
	}
	offset := moved.Sub(whole)
	r := area.Add(offset).Intersect(area)
	draw.Draw(dst, r, src, r.Min.Sub(offset), draw.Over)
}
