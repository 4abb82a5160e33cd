package pcm

import (
	"encoding/binary"
	"math"
)

// Encoding is how one sample is stored. All are little-endian.
type Encoding int

// The encodings.
const (
	Uint8 Encoding = iota
	Int16
	Int24
	Int32
	Float32
	Float64
	ALaw
	MuLaw
)

// Size is how many bytes a sample takes.
func (e Encoding) Size() int {
	return [...]int{Uint8: 1, Int16: 2, Int24: 3, Int32: 4, Float32: 4, Float64: 8, ALaw: 1, MuLaw: 1}[e]
}

// Append decodes the whole samples of src and appends them to dst.
func (e Encoding) Append(dst []float32, src []byte) []float32 {
	le := binary.LittleEndian
	for size := e.Size(); len(src) >= size; src = src[size:] {
		var v float32
		switch e {
		case Uint8:
			v = (float32(src[0]) - 128) / (1 << 7)
		case Int16:
			v = float32(int16(le.Uint16(src))) / (1 << 15)
		case Int24:
			v = float32(int32(int8(src[2]))<<16|int32(le.Uint16(src))) / (1 << 23)
		case Int32:
			v = float32(int32(le.Uint32(src))) / (1 << 31)
		case Float32:
			v = zeroIfAbsurd(math.Float32frombits(le.Uint32(src)))
		case Float64:
			v = zeroIfAbsurd(float32(math.Float64frombits(le.Uint64(src))))
		case ALaw:
			v = aLaw(src[0])
		case MuLaw:
			v = muLaw(src[0])
		}
		dst = append(dst, v)
	}
	return dst
}

// zeroIfAbsurd silences NaN and huge values, which would ruin the whole mix.
func zeroIfAbsurd(v float32) float32 {
	if v > -1e6 && v < 1e6 {
		return v
	}
	return 0
}

// aLaw expands by ITU-T G.711.
func aLaw(b byte) float32 {
	b ^= 0x55
	v := int(b&15)<<4 + 8
	if segment := b >> 4 & 7; segment > 0 {
		v = (v + 256) << (segment - 1)
	}
	if b&0x80 == 0 {
		v = -v
	}
	return float32(v) / (1 << 15)
}

// muLaw expands by ITU-T G.711.
func muLaw(b byte) float32 {
	const bias = 132
	b = ^b
	v := (int(b&15)<<3+bias)<<(b>>4&7) - bias
	if b&0x80 != 0 {
		v = -v
	}
	return float32(v) / (1 << 15)
}
