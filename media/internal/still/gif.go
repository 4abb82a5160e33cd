package still

import (
	"bufio"
	"bytes"
	"compress/lzw"
	"context"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"time"

	"smilplay/media/internal/track"
)

// GIFs are read here because image/gif gives up on faults that old files are full
// of and browsers pass over (no trailer, frames outside the screen, too few or too
// many pixels, colours outside the palette), and cannot bound an animation's size.

// OpenGIF measures a GIF. It is decoded by Load, and animates by View.At.
func OpenGIF(ctx context.Context, src track.Source) (track.Drawing, error) {
	g, err := readGIF(ctx, src, false)
	if err != nil {
		return nil, err
	}
	return newStill(g.size, func(ctx context.Context) (frames, error) {
		g, err := readGIF(ctx, src, true)
		if err != nil {
			return nil, err
		}
		return newAnimation(g), nil
	})
}

const (
	disposeToBackground = 2
	disposeToPrevious   = 3
	opaque              = -1
)

type gifFrame struct {
	bounds      image.Rectangle
	palette     []byte // Red, green and blue for each index.
	pixels      []byte // In stored order, and short if the file is.
	interlaced  bool
	transparent int
	disposal    byte
	delay       time.Duration
}

type gifFile struct {
	size   image.Point
	frames []gifFrame
	plays  int // Zero means for ever.
	bytes  int64
}

// gifReader keeps its first error, and gives zeros from then on.
type gifReader struct {
	in  *bufio.Reader
	err error
}

// readGIF reads all frames, or else only as far as the size is known.
func readGIF(ctx context.Context, src track.Source, whole bool) (*gifFile, error) {
	in, err := src(ctx)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	r := &gifReader{in: bufio.NewReader(io.LimitReader(in, maxFileSize))}
	screen := r.take(13)
	if !bytes.HasPrefix(screen, []byte("GIF")) {
		return nil, decodeError(ctx, errors.New("not a GIF file"))
	}
	g := &gifFile{size: point(screen[6:]), plays: 1}
	blank := gifFrame{palette: r.palette(screen[10], nil), transparent: opaque}
	for next := blank; r.err == nil && ctx.Err() == nil && (whole || len(g.frames) == 0); {
		switch r.take(1)[0] {
		case '!':
			r.extension(g, &next)
		case ',':
			if err := r.frame(g, next, whole); err != nil {
				return nil, err
			}
			next = blank
		case ';':
			r.err = io.EOF
		}
	}
	if len(g.frames) == 0 || ctx.Err() != nil {
		return nil, decodeError(ctx, r.err)
	}
	if r.err != nil && !errors.Is(r.err, io.EOF) && !errors.Is(r.err, io.ErrUnexpectedEOF) {
		return nil, r.err
	}
	return g, nil
}

func (r *gifReader) extension(g *gifFile, next *gifFrame) {
	const graphicControl, application = 0xf9, 0xff
	label := r.take(1)[0]
	data := r.blocks()
	switch {
	case label == graphicControl && len(data) >= 4:
		next.disposal = data[0] >> 2 & 7
		next.delay = time.Duration(binary.LittleEndian.Uint16(data[1:])) * 10 * time.Millisecond
		if data[0]&1 != 0 {
			next.transparent = int(data[3])
		}
	case label == application && len(data) >= 14 && data[11] == 1:
		if name := string(data[:11]); name == "NETSCAPE2.0" || name == "ANIMEXTS1.0" {
			g.plays = int(binary.LittleEndian.Uint16(data[12:]))
			if g.plays > 0 {
				g.plays++ // The count is of repeats.
			}
		}
	}
}

func (r *gifReader) frame(g *gifFile, f gifFrame, decode bool) error {
	const overhead = 1024 // A palette and more, so that empty frames count too.
	descriptor := r.take(9)
	f.bounds = image.Rectangle{Max: point(descriptor[4:])}.Add(point(descriptor))
	f.interlaced = descriptor[8]&0x40 != 0
	f.palette = r.palette(descriptor[8], f.palette)
	codeSize := int(r.take(1)[0])
	if r.err != nil {
		return nil
	}
	if len(g.frames) == 0 {
		g.size = image.Pt(max(g.size.X, f.bounds.Max.X), max(g.size.Y, f.bounds.Max.Y))
		if err := checkSize(g.size); err != nil {
			return err
		}
	}
	area := int64(f.bounds.Dx()) * int64(f.bounds.Dy())
	g.bytes += area + overhead
	if g.bytes > 4*maxPixels {
		return errors.New("the animation's frames take more than the limit of 512 MB")
	}
	if decode {
		codes := lzw.NewReader(bytes.NewReader(r.blocks()), lzw.LSB, codeSize)
		defer codes.Close()
		f.pixels = make([]byte, area)
		n, _ := io.ReadFull(codes, f.pixels) // What came before a fault is shown.
		f.pixels = f.pixels[:n]
	}
	g.frames = append(g.frames, f)
	return nil
}

func (r *gifReader) take(n int) []byte {
	p := make([]byte, n)
	if r.err == nil {
		_, r.err = io.ReadFull(r.in, p)
	}
	return p
}

func (r *gifReader) palette(flags byte, otherwise []byte) []byte {
	if flags&0x80 == 0 {
		return otherwise
	}
	return r.take(3 * (2 << (flags & 7)))
}

// blocks joins a sequence of data sub-blocks.
func (r *gifReader) blocks() []byte {
	var data []byte
	var block [255]byte
	for n := int(r.take(1)[0]); n > 0; n = int(r.take(1)[0]) {
		n, r.err = io.ReadFull(r.in, block[:n])
		data = append(data, block[:n]...)
	}
	return data
}

func point(p []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(p)), int(binary.LittleEndian.Uint16(p[2:])))
}
