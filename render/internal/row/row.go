// Package row does the arithmetic on rows of pixels that the software painter spends its time in. A pixel
// is four bytes, red first, with premultiplied alpha.
//
// Each function gives as much of its row as it can to vector instructions, and the rest to a plain Go twin
// in plain.go. The two give the same bytes, so a picture does not depend on the processor.
package row

import (
	"bytes"
	"encoding/binary"
)

// Weight is a share from 0 to One.
type Weight int16

// One is the whole.
const One Weight = 1 << weightBits

const weightBits = 14

// WeightOf rounds a share from 0 to 1.
func WeightOf(share float64) Weight { return Weight(share*float64(One) + 0.5) }

// Mix sets dst to a, moved towards b by w. It may be either of them.
func Mix(dst, a, b []byte, w Weight) {
	a, b = a[:len(dst)], b[:len(dst)]
	if w == One {
		copy(dst, b)
		return
	}
	n := mixVector(dst, a, b, w)
	mixPlain(dst[n:], a[n:], b[n:], w)
}

// Over lays src over dst, with an opacity.
func Over(dst, src []byte, opacity Weight) {
	src = src[:len(dst)]
	n := overVector(dst, src, opacity)
	overPlain(dst[n:], src[n:], opacity)
}

// Mask sets dst to src, with each pixel multiplied by one byte of alpha.
func Mask(dst, src, alpha []byte) {
	src, alpha = src[:len(dst)], alpha[:len(dst)/4]
	n := maskVector(dst, src, alpha)
	maskPlain(dst[n:], src[n:], alpha[n/4:])
}

// Add adds each byte of src, times w, to one of sums.
func Add(sums []int32, src []byte, w Weight) {
	src = src[:len(sums)]
	n := addVector(sums, src, w)
	addPlain(sums[n:], src[n:], w)
}

// Round sets dst to sums whose weights have added up to One.
func Round(dst []byte, sums []int32) {
	sums = sums[:len(dst)]
	n := roundVector(dst, sums)
	roundPlain(dst[n:], sums[n:])
}

// SwapRedBlue sets dst to src, which it may be, with the first and third byte of each pixel exchanged.
func SwapRedBlue(dst, src []byte) {
	src = src[:len(dst)]
	n := swapVector(dst, src)
	swapPlain(dst[n:], src[n:])
}

// Fill repeats a pixel over dst.
func Fill(dst []byte, pixel [4]byte) {
	for done := copy(dst, pixel[:]); done < len(dst); done *= 2 {
		copy(dst[done:], dst[:done])
	}
}

// Opaque reports whether every pixel is.
func Opaque(src []byte) bool {
	const alphas = 0xff000000_ff000000
	all := uint64(alphas)
	for ; len(src) >= 32; src = src[32:] {
		all &= binary.LittleEndian.Uint64(src) & binary.LittleEndian.Uint64(src[8:]) &
			binary.LittleEndian.Uint64(src[16:]) & binary.LittleEndian.Uint64(src[24:])
	}
	for ; len(src) >= 4; src = src[4:] {
		if src[3] != 0xff {
			return false
		}
	}
	return all == alphas
}

// Transparent reports whether every pixel is.
func Transparent(src []byte) bool { return bytes.Count(src, []byte{0}) == len(src) }

// Gather fills dst with pixels of src that lie step bytes apart, from the one at first on.
func Gather(dst, src []byte, first, step int) {
	n := gatherVector(dst, src, first, step)
	gatherPlain(dst[n:], src, first+n/4*step, step)
}
