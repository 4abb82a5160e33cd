package row

// half rounds a sum of weighted bytes.
const half = 1 << (weightBits - 1)

// times returns v × w, rounded.
func times(v int32, w Weight) int32 { return (v*int32(w) + half) >> weightBits }

// timesAlpha returns v × alpha / 255, rounded.
func timesAlpha(v, alpha int32) int32 { return (v*alpha + 128) * 257 >> 16 }

func clamp(v int32) byte { return byte(max(0, min(v, 255))) }

func mixPlain(dst, a, b []byte, w Weight) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] + byte(times(int32(b[i])-int32(a[i]), w))
	}
}

func overPlain(dst, src []byte, opacity Weight) {
	for ; len(dst) >= 4 && len(src) >= 4; dst, src = dst[4:], src[4:] {
		if [4]byte(src) == [4]byte{} {
			continue
		}
		rest := 255 - times(int32(src[3]), opacity)
		for i := range 4 {
			dst[i] = clamp(times(int32(src[i]), opacity) + timesAlpha(int32(dst[i]), rest))
		}
	}
}

func maskPlain(dst, src, alpha []byte) {
	for x, a := range alpha {
		switch d, s := (*[4]byte)(dst[4*x:]), (*[4]byte)(src[4*x:]); a {
		case 0:
			*d = [4]byte{}
		case 255:
			*d = *s
		default:
			for i, v := range s {
				d[i] = byte(timesAlpha(int32(v), int32(a)))
			}
		}
	}
}

func addPlain(sums []int32, src []byte, w Weight) {
	for i, v := range src[:len(sums)] {
		sums[i] += int32(v) * int32(w)
	}
}

func roundPlain(dst []byte, sums []int32) {
	for i, sum := range sums[:len(dst)] {
		dst[i] = byte((sum + half) >> weightBits)
	}
}

func swapPlain(dst, src []byte) {
	for ; len(dst) >= 4 && len(src) >= 4; dst, src = dst[4:], src[4:] {
		dst[0], dst[1], dst[2], dst[3] = src[2], src[1], src[0], src[3]
	}
}

func gatherPlain(dst, src []byte, first, step int) {
	for ; len(dst) >= 4; dst, first = dst[4:], first+step {
		*(*[4]byte)(dst) = [4]byte(src[first:])
	}
}

// scalePlain reads length source pixels for each that it makes. A pixel's next two weights are stride further on.
func scalePlain(dst, src []byte, first []int32, weights [][2]Weight, stride, length int) {
	for x, start := range first {
		r, g, b, a := int32(half), int32(half), int32(half), int32(half)
		for i := range length {
			p, w := (*[4]byte)(src[4*(int(start)+i):]), int32(weights[i>>1*stride+x][i&1])
			r, g, b, a = r+int32(p[0])*w, g+int32(p[1])*w, b+int32(p[2])*w, a+int32(p[3])*w
		}
		*(*[4]byte)(dst[4*x:]) = [4]byte{byte(r >> weightBits), byte(g >> weightBits), byte(b >> weightBits), byte(a >> weightBits)}
	}
}

// fromYCbCrPlain works in 64ths of a level, which is what fits the vector code's 16 bits.
func fromYCbCrPlain(dst, luma, cb, cr []byte, m *Matrix) {
	product := func(v int32, k int16) int32 { return (v*int32(k) + 1<<14) >> 15 }
	var r, g, b int32
	for x, v := range luma {
		if x%2 == 0 {
			blue, red := (int32(cb[x/2])-128)<<8, (int32(cr[x/2])-128)<<8
			r, g, b = product(red, m.redOfCr), product(blue, m.greenOfCb)+product(red, m.greenOfCr), product(blue, m.blueOfCb)
		}
		y, p := product((int32(v)-16)<<7, m.luma)+32, (*[4]byte)(dst[4*x:])
		p[0], p[1], p[2], p[3] = clamp((y+r)>>6), clamp((y+g)>>6), clamp((y+b)>>6), 255
	}
}

func packPlain(dst, luma, cb, cr []byte) {
	for x := range cb {
		p := (*[4]byte)(dst[4*x:])
		p[0], p[1], p[2], p[3] = luma[2*x], cb[x], luma[min(2*x+1, len(luma)-1)], cr[x]
	}
}
