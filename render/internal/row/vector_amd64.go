package row

import "golang.org/x/sys/cpu"

// Each function here does the start of a row with AVX2, and returns how much of its first argument that was.
// The callers have checked the lengths of the others.

// vectorPart returns how many of n elements make whole steps, or none if the processor lacks AVX2.
func vectorPart(n, step int) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	return n / step * step
}

func mixVector(dst, a, b []byte, w Weight) int {
	n := vectorPart(len(dst), 32)
	if n > 0 {
		mixAVX2(&dst[0], &a[0], &b[0], n, int(w))
	}
	return n
}

func overVector(dst, src []byte, opacity Weight) int {
	n := vectorPart(len(dst), 32)
	if n > 0 {
		overAVX2(&dst[0], &src[0], n, int(opacity))
	}
	return n
}

func maskVector(dst, src, alpha []byte) int {
	n := vectorPart(len(dst), 32)
	if n > 0 {
		maskAVX2(&dst[0], &src[0], &alpha[0], n)
	}
	return n
}

func addVector(sums []int32, src []byte, w Weight) int {
	n := vectorPart(len(sums), 16)
	if n > 0 {
		addAVX2(&sums[0], &src[0], n, int(w))
	}
	return n
}

func roundVector(dst []byte, sums []int32) int {
	n := vectorPart(len(dst), 16)
	if n > 0 {
		roundAVX2(&dst[0], &sums[0], n)
	}
	return n
}

func swapVector(dst, src []byte) int {
	n := vectorPart(len(dst), 32)
	if n > 0 {
		swapAVX2(&dst[0], &src[0], n)
	}
	return n
}

func gatherVector(dst, src []byte, first, step int) int {
	n := vectorPart(len(dst), 16)
	if n > 0 {
		last := first + (n/4-1)*step
		_, _ = src[min(first, last)], src[max(first, last)+3] // The vector code checks no bounds.
		gatherAVX2(&dst[0], &src[first], n, step)
	}
	return n
}

func fromYCbCrVector(dst, luma, cb, cr []byte, m *Matrix) int {
	n := vectorPart(len(dst), 128)
	if n > 0 {
		fromYCbCrAVX2(&dst[0], &luma[0], &cb[0], &cr[0], n, m)
	}
	return n
}

func packVector(dst, luma, cb, cr []byte) int {
	n := vectorPart(len(dst), 32)
	if n > 0 {
		packAVX2(&dst[0], &luma[0], &cb[0], &cr[0], n)
	}
	return n
}

func scaleVector(dst, src []byte, first []int32, weights [][2]Weight, stride, pairs int) int {
	n := vectorPart(len(dst), 16)
	if n > 0 {
		scaleAVX2(&dst[0], &src[0], &first[0], &weights[0], n, 4*stride, pairs)
	}
	return n
}

//go:noescape
func mixAVX2(dst, a, b *byte, n, w int)

//go:noescape
func overAVX2(dst, src *byte, n, opacity int)

//go:noescape
func maskAVX2(dst, src, alpha *byte, n int)

//go:noescape
func addAVX2(sums *int32, src *byte, n, w int)

//go:noescape
func roundAVX2(dst *byte, sums *int32, n int)

//go:noescape
func swapAVX2(dst, src *byte, n int)

//go:noescape
func gatherAVX2(dst, src *byte, n, step int)

//go:noescape
func fromYCbCrAVX2(dst, luma, cb, cr *byte, n int, m *Matrix)

//go:noescape
func packAVX2(dst, luma, cb, cr *byte, n int)

//go:noescape
func scaleAVX2(dst, src *byte, first *int32, weights *[2]Weight, n, strideBytes, pairs int)
