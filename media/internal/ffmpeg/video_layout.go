package ffmpeg

import (
	"image"
	"time"

	"smilplay/media/internal/track"
)

// frameMemory is where the bytes of a frame go: into pieces of one length, which start stride apart.
type frameMemory struct {
	size                   image.Point
	pix                    []byte
	pieces, length, stride int
}

type planarReader struct{ *frameReader }

func (r planarReader) Next(dst *track.YCbCr) (time.Duration, error) {
	return r.next(frameMemory{size: dst.Bounds().Size(), pix: dst.Pix, pieces: 1, length: len(dst.Pix)})
}

type rgbaReader struct{ *frameReader }

func (r rgbaReader) Next(dst *image.RGBA) (time.Duration, error) {
	m := frameMemory{dst.Rect.Size(), dst.Pix, dst.Rect.Dy(), 4 * dst.Rect.Dx(), dst.Stride}
	if m.stride == m.length {
		m.pieces, m.length = 1, m.pieces*m.length
	}
	at, err := r.next(m)
	if err == nil && r.clip.video.hasAlpha() {
		premultiply(dst)
	}
	return at, err
}

// premultiply turns FFmpeg's straight alpha into that of image.RGBA.
func premultiply(m *image.RGBA) {
	for y := range m.Rect.Dy() {
		for p := m.Pix[y*m.Stride:][:4*m.Rect.Dx()]; len(p) >= 4; p = p[4:] {
			if a := uint32(p[3]); a != 255 {
				p[0] = uint8((uint32(p[0])*a + 127) / 255)
				p[1] = uint8((uint32(p[1])*a + 127) / 255)
				p[2] = uint8((uint32(p[2])*a + 127) / 255)
			}
		}
	}
}
