package row

import "slices"

// Tap says which run of source pixels makes one pixel, along one axis.
type Tap struct {
	First   int
	Weights []Weight // they add up to One
}

// Scaler resamples rows. It holds taps in the form that vector instructions take: all as long as each
// other, and none reading past the row. Using one again saves allocation.
type Scaler struct {
	first []int32 // for each pixel made, the first that it reads
	// weights has the first two weights of every pixel, then the next two of every pixel, and so on.
	weights [][2]Weight
	length  int // of a tap; even, unless the row is too short for that
	width   int
}

// Reset sets the taps, which must go from left to right within a row of width pixels.
func (s *Scaler) Reset(taps []Tap, width int) {
	s.length, s.width = 0, width
	for _, t := range taps {
		s.length = max(s.length, len(t.Weights))
	}
	s.length = min(s.length+s.length%2, width)
	n := (s.length + 1) / 2 * len(taps)
	s.first, s.weights = s.first[:0], slices.Grow(s.weights[:0], n)[:n]
	clear(s.weights)
	for i, t := range taps {
		first := min(t.First, width-s.length)
		s.first = append(s.first, int32(first))
		for j, w := range t.Weights {
			j += t.First - first
			s.weights[j/2*len(taps)+i][j%2] = w
		}
	}
}

// Reads returns the span of source pixels that Scale reads to make the pixels from from up to to.
func (s *Scaler) Reads(from, to int) (start, end int) {
	return int(s.first[from]), int(s.first[to-1]) + s.length
}

// Scale fills dst with the pixels from from on. src is the whole source row.
func (s *Scaler) Scale(dst, src []byte, from int) {
	first, weights := s.first[from:from+len(dst)/4], s.weights[from:]
	src = src[:4*s.width] // The vector code checks no bounds.
	n := 0
	if s.length%2 == 0 {
		n = scaleVector(dst, src, first, weights, len(s.first), s.length/2)
	}
	scalePlain(dst[n:], src, first[n/4:], weights[n/4:], len(s.first), s.length)
}
