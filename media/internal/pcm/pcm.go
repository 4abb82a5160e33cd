// Package pcm turns sound of any rate and channel count into the 48 kHz stereo that every clip gives.
// Encoding decodes samples, Downmix makes them stereo, and Resample changes their rate.
package pcm

import (
	"io"
	"time"
)

// MaxRate is the highest sample rate taken. The filter grows with the rate.
const MaxRate = 3_072_000

// Duration is how long the given number of sample frames last.
func Duration(frames int64, rate int) time.Duration {
	r := int64(rate)
	return time.Duration(frames/r)*time.Second + time.Duration(frames%r)*time.Second/time.Duration(r)
}

// Frames is the sample frame nearest to d.
func Frames(d time.Duration, rate int) int64 {
	if d < 0 {
		return -Frames(-d, rate)
	}
	r := int64(rate)
	return int64(d/time.Second)*r + (int64(d%time.Second)*r+int64(time.Second/2))/int64(time.Second)
}

// Decoder gives stereo sound in blocks, at its own rate.
type Decoder interface {
	// Decode returns the next block, which is valid until the next call, and the
	// index of its first sample frame. It returns io.EOF at the end.
	Decode() (block []float32, at int64, err error)
	io.Closer
}

// alignedReader reads a Decoder from an exact frame. It drops what comes earlier or
// overlaps, and fills gaps with silence.
type alignedReader struct {
	dec   Decoder
	pos   int64 // the next frame to give
	block []float32
	at    int64 // the frame of block[0]
	err   error
}

func (a *alignedReader) Read(dst []float32) (int, error) {
	for a.err == nil && (len(a.block) == 0 || a.at+int64(len(a.block)/2) <= a.pos) {
		a.block, a.at, a.err = a.dec.Decode()
	}
	if a.err != nil {
		return 0, a.err
	}
	n := len(dst) &^ 1
	if a.at > a.pos {
		n = 2 * int(min(int64(n/2), a.at-a.pos))
		clear(dst[:n])
	} else {
		n = copy(dst[:n], a.block[2*(a.pos-a.at):])
	}
	a.pos += int64(n / 2)
	return n, nil
}

func (a *alignedReader) Close() error { return a.dec.Close() }
