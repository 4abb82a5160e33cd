package mpeg1

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"runtime/debug"
	"sort"
	"time"

	"github.com/gen2brain/mpeg"

	"smilplay/media/internal/track"
)

const (
	// pictureStart is a start code and the high bits of a temporal reference. The
	// library decodes a picture only once it sees this much of the next.
	pictureStart = startPrefix + "\x00\x00"
	// paddingBytes is how many zeros follow a picture, so that a damaged one cannot read past its end.
	paddingBytes = 2048
)

type frameReader struct {
	*streamReader
	index     *videoIndex
	converter *converter
	next      int // the next index in displayOrder
	coded     int // the next picture that others may refer to

	feed      *mpeg.Buffer
	lib       *mpeg.Video
	reference *mpeg.Frame
	data      []byte
	err       error
}

func (c *clip) Frames(ctx context.Context, from time.Duration, size image.Point) (track.FrameReader, error) {
	if !c.info.Visible {
		return nil, errors.New("the clip has no picture")
	}
	if size.X < 1 || size.Y < 1 {
		return nil, fmt.Errorf("frames cannot have size %v", size)
	}
	v := &c.video
	feed, err := mpeg.NewBuffer(nil)
	if err != nil {
		return nil, err
	}
	stream, err := c.openStream(ctx, &v.stream)
	if err != nil {
		return nil, err
	}
	r := &frameReader{streamReader: stream, index: v, feed: feed}
	r.converter = newConverter(image.Pt(v.sequence.width(), v.sequence.height()), size)
	r.next = max(sort.Search(len(v.displayOrder), func(i int) bool { return v.offset+v.displayOrder[i].at > from })-1, 0)
	key := r.next
	for v.pictures[v.displayOrder[key].picture].kind != intra {
		key--
	}
	r.coded = v.displayOrder[key].picture
	r.feedLibrary(bytes.Clone(v.sequence))
	r.lib = mpeg.NewVideo(feed)
	return r, nil
}

func (r *frameReader) Next(dst *image.RGBA) (time.Duration, error) {
	if dst.Rect.Size() != r.converter.size {
		return 0, fmt.Errorf("a frame of size %v does not fit %v", r.converter.size, dst.Rect.Size())
	}
	if r.next == len(r.index.displayOrder) {
		return 0, io.EOF
	}
	s := r.index.displayOrder[r.next]
	if r.err == nil {
		r.err = r.decodeInto(s.picture, dst)
	}
	if r.err != nil {
		return 0, r.err
	}
	r.next++
	return r.index.offset + s.at, nil
}

func (r *frameReader) decodeInto(n int, dst *image.RGBA) (err error) {
	// The library's assembly follows motion vectors without checking them.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer recoverAsError(&err)
	pictures := r.index.pictures
	for ; r.coded <= n; r.coded++ {
		if p := pictures[r.coded]; p.kind != bidirectional {
			r.reference, err = r.decode(p)
			if err != nil {
				return err
			}
		}
	}
	frame := r.reference
	if pictures[n].kind == bidirectional {
		frame, err = r.decode(pictures[n])
		if err != nil {
			return err
		}
	}
	r.converter.convert(dst, frame.YCbCr())
	return nil
}

func (r *frameReader) decode(p picture) (_ *mpeg.Frame, err error) {
	r.data, err = r.read(r.data, min(p.start+int64(len(pictureStart)), p.end), p.end)
	if err != nil {
		return nil, err
	}
	r.feedLibrary(cutAtInvalidSlice(r.data))
	// With no delay the library returns the reference picture it has just decoded.
	r.lib.SetNoDelay(p.kind != bidirectional)
	if frame := r.lib.Decode(); frame != nil {
		return frame, nil
	}
	return nil, errors.New("MPEG-1: a picture is damaged")
}

func (r *frameReader) feedLibrary(b []byte) {
	r.data = append(append(b, make([]byte, paddingBytes)...), pictureStart...)
	r.feed.Write(r.data)
}

// cutAtInvalidSlice cuts a picture short at a slice of the top row that has no valid
// first address, for which the library would write in front of its frame.
func cutAtInvalidSlice(b []byte) []byte {
	for pos := 0; ; pos += 4 {
		i := bytes.Index(b[pos:], []byte(startPrefix+"\x01"))
		if i < 0 {
			return b
		}
		pos += i
		if !startsWithAddress(b[pos+4:]) {
			return b[:pos]
		}
	}
}

func startsWithAddress(slice []byte) bool {
	const codeSize, stuffing, escape, lowest = 11, 15, 8, 24
	bits := func(pos, n int) (v int) {
		for ; n > 0; n, pos = n-1, pos+1 {
			v <<= 1
			if pos/8 < len(slice) {
				v |= int(slice[pos/8] >> (7 - pos%8) & 1)
			}
		}
		return v
	}
	pos := 5 // after the quantiser scale
	for bits(pos, 1) == 1 {
		pos += 9 // extra information
	}
	for pos++; bits(pos, codeSize) == stuffing; {
		pos += codeSize
	}
	code := bits(pos, codeSize)
	return code == escape || code >= lowest
}
