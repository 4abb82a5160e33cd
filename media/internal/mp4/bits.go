package mp4

// bitReader reads bits, the highest of each byte first. Past the end it gives zeros, and has failed.
type bitReader struct {
	data   []byte
	at     int
	failed bool
}

func (r *bitReader) flag() bool { return r.bits(1) == 1 }

func (r *bitReader) bits(n int) (v int) {
	for range n {
		if r.at >= 8*len(r.data) {
			r.failed = true
			return 0
		}
		v = v<<1 | int(r.data[r.at/8]>>(7-r.at%8)&1)
		r.at++
	}
	return v
}

// number reads an Exp-Golomb code (ITU-T H.264 §9.1). None that matters here is large.
func (r *bitReader) number() int {
	const maxZeros = 16
	for zeros := range maxZeros {
		if r.flag() {
			return 1<<zeros - 1 + r.bits(zeros)
		}
	}
	r.failed = true
	return 0
}
