package track

import (
	"image"
	"slices"
	"testing"
)

func TestPackedInterleavesThePlanes(t *testing.T) {
	m := NewYCbCr(image.Pt(3, 3), Matrix{})
	copy(m.Pix, []byte{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 20, 21, 22, 23})
	want := []byte{1, 10, 2, 20, 3, 11, 3, 21, 4, 10, 5, 20, 6, 11, 6, 21, 7, 12, 8, 22, 9, 13, 9, 23}
	if pairs, _, _ := m.Packed(); !slices.Equal(pairs.Pix, want) {
		t.Errorf("got %v, want %v", pairs.Pix, want)
	}
}
