package ffmpeg

import (
	"bufio"
	"errors"
	"io"
	"math/bits"
	"time"
)

// Frame flags, from the NUT specification.
const (
	nutCodedPTS  = 8
	nutStreamID  = 16
	nutSizeMSB   = 32
	nutChecksum  = 64
	nutReserved  = 128
	nutHeaderIdx = 1024
	nutMatchTime = 2048
	nutCoded     = 4096
	nutInvalid   = 8192
)

const nutSignature = "nut/multimedia container\x00"

var errBadNUT = errors.New("FFmpeg wrote a stream that cannot be read")

// nutReader reads the one stream of a NUT file. NUT carries raw frames with
// exact times, and every version of FFmpeg writes it alike.
type nutReader struct {
	r   *bufio.Reader
	err error // the first failure; reads after it give zeros
	pos int64

	num, den uint64 // the time base
	ptsBits  int64
	codes    [256]nutCode
	elisions [][]byte

	pts    int64
	prefix []byte // the elided start of the current frame
	left   int64  // its unread bytes after the prefix
}

// nutCode holds the defaults that a frame's first byte stands for.
type nutCode struct {
	flags, ptsDelta, sizeMul, sizeLSB, reserved, elision int64
}

func newNUTReader(r io.Reader) *nutReader {
	return &nutReader{r: bufio.NewReader(r), elisions: [][]byte{nil}}
}

// next moves to the next frame, and returns its time and size.
func (n *nutReader) next() (time.Duration, int, error) {
	if n.pos == 0 {
		n.skip(int64(len(nutSignature)))
	}
	n.skip(n.left)
	code := n.byte()
	for ; code == 'N' && n.err == nil; code = n.byte() {
		n.packet()
	}
	n.frame(n.codes[code])
	hi, lo := bits.Mul64(uint64(n.pts), n.num*uint64(time.Second))
	n.check(hi < n.den)
	if n.err != nil {
		return 0, 0, n.err
	}
	at, _ := bits.Div64(hi, lo, n.den)
	return time.Duration(at), len(n.prefix) + int(n.left), nil
}

// read fills b from the current frame.
func (n *nutReader) read(b []byte) error {
	elided := copy(b, n.prefix)
	n.prefix, b = n.prefix[elided:], b[elided:]
	n.check(int64(len(b)) <= n.left)
	if n.err == nil {
		_, n.err = io.ReadFull(n.r, b)
		n.left -= int64(len(b))
	}
	return n.err
}

func (n *nutReader) packet() {
	kind := n.byte()
	n.skip(6) // the rest of the start code
	size := n.unsigned()
	if size > 4096 {
		n.skip(4)
	}
	end := n.pos + size
	switch kind {
	case 'M':
		n.mainHeader()
	case 'S':
		n.unsigned()         // id
		n.unsigned()         // class
		n.skip(n.unsigned()) // codec
		n.unsigned()         // time base
		n.ptsBits = n.unsigned()
		n.check(n.ptsBits < 62)
	case 'K':
		n.pts = n.unsigned()
	}
	n.skip(end - n.pos)
}

func (n *nutReader) mainHeader() {
	n.check(n.unsigned() == 3) // version
	n.check(n.unsigned() == 1) // streams
	n.unsigned()               // distance between sync points
	n.check(n.unsigned() == 1) // time bases
	n.num, n.den = uint64(n.unsigned()), uint64(n.unsigned())
	n.codeTable()
	count := n.unsigned()
	n.elisions = n.elisions[:1]
	for ; count > 0 && n.err == nil; count-- {
		var elision []byte
		for size := n.unsigned(); size > 0 && n.err == nil; size-- {
			elision = append(elision, n.byte())
		}
		n.elisions = append(n.elisions, elision)
	}
}

func (n *nutReader) codeTable() {
	code := nutCode{sizeMul: 1}
	for i := 0; i < len(n.codes) && n.err == nil; {
		for count := n.codeRun(&code); count > 0 && i < len(n.codes); i++ {
			if i != 'N' {
				n.codes[i] = code
				code.sizeLSB++
				count--
			}
		}
	}
}

// codeRun updates code for the next run of the table, and returns its length.
func (n *nutReader) codeRun(code *nutCode) (count int64) {
	code.flags, code.sizeLSB, code.reserved = n.unsigned(), 0, 0
	fields := n.unsigned()
	for field := int64(0); field < fields && n.err == nil; field++ {
		switch v := n.unsigned(); field {
		case 0:
			code.ptsDelta = (v + 1) / 2
			if v%2 == 0 {
				code.ptsDelta = -code.ptsDelta
			}
		case 1:
			code.sizeMul = v
		case 3:
			code.sizeLSB = v
		case 4:
			code.reserved = v
		case 5:
			count = v
		case 7:
			code.elision = v
		}
	}
	if fields <= 5 {
		return code.sizeMul - code.sizeLSB
	}
	return count
}

func (n *nutReader) frame(code nutCode) {
	flags := code.flags ^ n.optional(code.flags&nutCoded, 0)
	n.check(flags&nutInvalid == 0)
	n.optional(flags&nutStreamID, 0)
	if flags&nutCodedPTS == 0 {
		n.pts += code.ptsDelta
	} else if coded, mask := n.unsigned(), int64(1)<<n.ptsBits-1; coded > mask {
		n.pts = coded - mask - 1
	} else {
		lowest := n.pts - mask/2
		n.pts = lowest + (coded-lowest)&mask
	}
	size := code.sizeLSB + code.sizeMul*n.optional(flags&nutSizeMSB, 0)
	n.optional(flags&nutMatchTime, 0)
	elision := n.optional(flags&nutHeaderIdx, code.elision)
	for i := n.optional(flags&nutReserved, code.reserved); i > 0 && n.err == nil; i-- {
		n.unsigned()
	}
	if flags&nutChecksum != 0 {
		n.skip(4)
	}
	n.prefix = nil
	n.check(elision < int64(len(n.elisions)))
	if n.err == nil && size <= 4096 {
		n.prefix = n.elisions[elision]
	}
	n.left = size - int64(len(n.prefix))
	n.check(n.left >= 0 && n.left < 1<<31)
}

func (n *nutReader) check(ok bool) {
	if !ok && n.err == nil {
		n.err = errBadNUT
	}
}

func (n *nutReader) byte() (b byte) {
	if n.err == nil {
		b, n.err = n.r.ReadByte()
		n.pos++
	}
	return b
}

func (n *nutReader) skip(count int64) {
	if n.err == nil {
		_, n.err = n.r.Discard(int(count))
		n.pos += count
	}
}

func (n *nutReader) unsigned() (v int64) {
	for {
		b := n.byte()
		v = (v<<7 | int64(b&0x7f)) & (1<<63 - 1)
		if b < 0x80 {
			return v
		}
	}
}

// optional reads a number if flag is set.
func (n *nutReader) optional(flag, otherwise int64) int64 {
	if flag == 0 {
		return otherwise
	}
	return n.unsigned()
}
