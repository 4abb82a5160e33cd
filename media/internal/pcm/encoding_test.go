package pcm

import (
	"slices"
	"testing"
)

func TestEncodings(t *testing.T) {
	const step = 1.0 / (1 << 15)
	for _, c := range []struct {
		name     string
		encoding Encoding
		data     string
		want     []float32
	}{
		{"8 bits", Uint8, "\x00\x80\xc0", []float32{-1, 0, 0.5}},
		{"16 bits and half a sample", Int16, "\x00\x80\x01\x00\x07", []float32{-1, step}},
		{"24 bits", Int24, "\x00\x00\x80\xff\xff\xff\x00\x00\x40", []float32{-1, -1.0 / (1 << 23), 0.5}},
		{"32 bits", Int32, "\x00\x00\x00\x80\x00\x00\x00\x40", []float32{-1, 0.5}},
		{"float, NaN and infinity", Float32, "\x00\x00\x00\xbf\x00\x00\xc0\x7f\x00\x00\x80\x7f", []float32{-0.5, 0, 0}},
		{"double", Float64, "\x00\x00\x00\x00\x00\x00\xd0\x3f", []float32{0.25}},
		{"A-law", ALaw, "\xd5\x55\xaa\x2a", []float32{8 * step, -8 * step, 32256 * step, -32256 * step}},
		{"µ-law", MuLaw, "\xff\xfe\x80\x00", []float32{0, 8 * step, 32124 * step, -32124 * step}},
	} {
		if got := c.encoding.Append(nil, []byte(c.data)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}
