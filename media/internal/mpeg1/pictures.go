package mpeg1

import (
	"bytes"
	"math"
	"time"
)

// Picture coding types.
const (
	intra         = 1
	bidirectional = 3
)

const (
	maxSequenceSize = 12 + 2*64
	maxPictureSize  = 16 << 20
)

// sequence is a sequence header, start code included.
type sequence []byte

func parseSequence(b []byte) sequence {
	size := 12
	if len(b) >= size && b[size-1]&2 != 0 {
		size += 64 // the intra matrix
	}
	if len(b) >= size && b[size-1]&1 != 0 {
		size += 64 // the non-intra matrix
	}
	if len(b) < size {
		return nil
	}
	s := sequence(b[:size])
	if rate := s[7] & 15; s.width() == 0 || s.height() == 0 || rate == 0 || rate > 8 {
		return nil
	}
	return s
}

func (s sequence) width() int  { return int(s[4])<<4 | int(s[5]>>4) }
func (s sequence) height() int { return int(s[5]&15)<<8 | int(s[6]) }

func (s sequence) displayWidth() int {
	pixelHeight := [16]float64{
		1, 1, 0.6735, 0.7031, 0.7615, 0.8055, 0.8437, 0.8935, 0.9157, 0.9815, 1.0255, 1.0695, 1.0950, 1.1575, 1.2015, 1,
	}[s[7]>>4]
	return int(math.Round(float64(s.width()) / pixelHeight))
}

// duration is how long n pictures show.
func (s sequence) duration(n int) time.Duration {
	rate := [...]float64{0, 24000.0 / 1001, 24, 25, 30000.0 / 1001, 30, 50, 60000.0 / 1001, 60}[s[7]&15]
	return time.Duration(float64(n)*1e9/rate + 1e-3)
}

// decodesLike compares size, picture rate and quantiser matrices.
func (s sequence) decodesLike(other sequence) bool {
	return bytes.Equal(s[4:7], other[4:7]) && s[7]&15 == other[7]&15 && s[11]&3 == other[11]&3 && bytes.Equal(s[12:], other[12:])
}

// picture is a coded picture's place in the stream.
type picture struct {
	start, end int64
	pts        time.Duration
	kind       byte
}

// displayedPicture is a picture's index in coded order, and when it is shown.
type displayedPicture struct {
	picture int
	at      time.Duration
}

type videoIndex struct {
	stream
	sequence     sequence
	pictures     []picture          // in coded order
	displayOrder []displayedPicture // in display order
	lastCode     byte
	// origin is the time stamp of the first picture shown, and offset its media time.
	origin, offset, length time.Duration
}

func (v *videoIndex) write(payload []byte, filePos int64, pts time.Duration) error {
	return v.scan(v.add(payload, filePos, pts), maxSequenceSize)
}

// scan indexes the pending start codes that have margin bytes after them.
func (v *videoIndex) scan(base int64, margin int) error {
	b, done := v.pending, 0
	for limit := len(b) - margin; done < limit; {
		i := bytes.Index(b[done:limit+2], []byte(startPrefix))
		if i < 0 {
			done = limit
			break
		}
		if err := v.addStartCode(b[done+i:], base+int64(done+i)); err != nil {
			return err
		}
		done += i + 3
	}
	v.consume(done)
	return nil
}

func (v *videoIndex) addStartCode(b []byte, pos int64) error {
	code, previous := b[3], v.lastCode
	v.lastCode = code
	switch {
	case code == codeExtension && previous == codeSequence:
		return unsupported("MPEG-2 video")
	case code == codeSequence:
		s := parseSequence(b)
		if v.sequence == nil {
			v.sequence = bytes.Clone(s)
		} else if s != nil && !s.decodesLike(v.sequence) {
			return unsupported("the video format changes")
		}
	case code == codePicture && v.sequence != nil:
		v.endPicture(pos)
		kind, pts := b[5]>>3&7, v.takeTimestamp(pos)
		if kind == intra || kind > intra && kind <= bidirectional && len(v.pictures) > 0 {
			v.pictures = append(v.pictures, picture{start: pos, pts: pts, kind: kind})
		}
	}
	return nil
}

func (v *videoIndex) endPicture(pos int64) {
	if n := len(v.pictures); n > 0 && v.pictures[n-1].end == 0 {
		v.pictures[n-1].end = min(pos, v.pictures[n-1].start+maxPictureSize)
	}
}

// finish puts the pictures in display order, and times them.
func (v *videoIndex) finish() {
	// A header in the last few bytes describes no pictures, so cannot be at fault.
	_ = v.scan(v.size-int64(len(v.pending)), 6)
	v.endPicture(v.size)
	v.origin = noTime
	if len(v.pictures) == 0 {
		return
	}
	held := 0 // A reference picture shows after the B pictures that follow it.
	for i := 1; i < len(v.pictures); i++ {
		if v.pictures[i].kind != bidirectional {
			v.displayOrder, held = append(v.displayOrder, displayedPicture{picture: held}), i
		} else if held > 0 { // Earlier ones may refer to a picture that was cut off.
			v.displayOrder = append(v.displayOrder, displayedPicture{picture: i})
		}
	}
	v.displayOrder = append(v.displayOrder, displayedPicture{picture: held})
	var gaps time.Duration // where pictures were left out
	for i := range v.displayOrder {
		at := v.sequence.duration(i)
		if pts := v.pictures[v.displayOrder[i].picture].pts; pts != noTime && v.origin == noTime {
			v.origin = pts - at
		} else if late := pts - v.origin - at - gaps; pts != noTime && late > v.sequence.duration(3)/2 && late < maxGap {
			gaps += late
		}
		v.displayOrder[i].at = at + gaps
	}
	v.length = v.sequence.duration(len(v.displayOrder)) + gaps
}
