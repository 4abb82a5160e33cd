package mp4

import (
	"bytes"
	"slices"
)

// Video is H.264 in limited-range 4:2:0 with 8 bits, and square pixels.
type Video struct {
	Width, Height int // before rotation
	Rotation      int // clockwise, in degrees
	Matrix        Matrix
}

// Matrix names the matrix coefficients, by their code in ITU-T H.273.
type Matrix uint8

// The matrices of a plain file.
const (
	BT709       Matrix = 1
	Unspecified Matrix = 2
	BT470BG     Matrix = 5
	SMPTE170M   Matrix = 6
)

// readVideo reads an avc1 sample entry (ISO/IEC 14496-15 §5.4.2), and the header of its track.
func readVideo(entry, track box) (*Video, bool) {
	boxes := entry.from(78)
	config := boxes.child("avcC")
	length := int(config.uint32(4) & 0xffff)
	if len(config) < 8+length || config[5]&0x1f != 1 || boxes.child("clap") != nil {
		return nil, false
	}
	v, ok := readParameterSet(config[8 : 8+length])
	if colour := boxes.child("colr"); colour != nil {
		// The file must not contradict the stream.
		fullRange := len(colour) > 10 && colour[10] >= 0x80
		ok = ok && bytes.HasPrefix(colour, []byte("ncl")) && colour.uint32(6)&0xffff == uint32(v.Matrix) && !fullRange
	}
	// The matrix and the size that is shown end the header.
	tail, aspect := track.from(max(len(track)-44, 0)), boxes.child("pasp")
	square := aspect.uint32(0) == aspect.uint32(4) && int(tail.uint32(36)>>16) == v.Width && int(tail.uint32(40)>>16) == v.Height
	var turns bool
	v.Rotation, turns = rotationOf(tail)
	return &v, ok && square && turns && v.Width > 0 && v.Height > 0
}

// readParameterSet reads a sequence parameter set (ITU-T H.264 §7.3.2.1.1). The libraries that do so allocate whatever a
// damaged one asks for.
func readParameterSet(unit []byte) (v Video, plain bool) {
	const baseline, main, high = 66, 77, 100
	r := bitReader{data: bytes.ReplaceAll(unit, []byte{0, 0, 3}, []byte{0, 0})}
	r.bits(8) // the unit's header
	profile := r.bits(8)
	r.bits(16) // constraints and level
	r.number() // id
	plain = profile == baseline || profile == main
	if profile == high {
		chroma, lumaDepth, chromaDepth := r.number(), r.number(), r.number()
		r.flag() // transform bypass
		scalingLists := r.flag()
		plain = chroma == 1 && lumaDepth == 0 && chromaDepth == 0 && !scalingLists
	}
	r.number() // the length of frame numbers
	order := r.number()
	if order == 0 {
		r.number()
	}
	r.number() // reference frames
	r.flag()   // gaps
	v.Width, v.Height, v.Matrix = 16*(r.number()+1), 16*(r.number()+1), Unspecified
	progressive := r.flag()
	r.flag() // direct inference
	if r.flag() {
		v.Width -= 2 * (r.number() + r.number())
		v.Height -= 2 * (r.number() + r.number())
	}
	if r.flag() {
		plain = v.readUsability(&r) && plain
	}
	return v, plain && progressive && order != 1 && !r.failed
}

// readUsability reads the start of the video usability information (§E.1.1).
func (v *Video) readUsability(r *bitReader) (plain bool) {
	const square, extended = 1, 255
	plain = true
	if r.flag() {
		ratio := r.bits(8)
		plain = ratio <= square
		if ratio == extended {
			width, height := r.bits(16), r.bits(16)
			plain = width == height
		}
	}
	if r.flag() {
		r.flag() // overscan
	}
	if r.flag() {
		r.bits(3) // format
		plain = !r.flag() && plain
		if r.flag() {
			r.bits(16) // primaries and transfer
			v.Matrix = Matrix(r.bits(8))
		}
	}
	return plain && slices.Contains([]Matrix{BT709, Unspecified, BT470BG, SMPTE170M}, v.Matrix)
}
