package i420

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"testing"
)

func TestTheStandardColours(t *testing.T) {
	for c, want := range map[color.RGBA][3]byte{
		{0, 0, 0, 255}: {16, 128, 128}, {255, 255, 255, 255}: {235, 128, 128},
		{255, 0, 0, 255}: {63, 102, 240}, {0, 255, 0, 255}: {173, 42, 26}, {0, 0, 255, 255}: {32, 240, 118},
	} {
		m := image.NewRGBA(image.Rect(0, 0, 10, 4))
		draw.Draw(m, m.Rect, image.NewUniform(c), image.Point{}, draw.Src)
		planes := bytes.Join([][]byte{{7}, bytes.Repeat(want[:1], 40), bytes.Repeat(want[1:2], 10), bytes.Repeat(want[2:], 10)}, nil)
		if got := Append([]byte{7}, m); !bytes.Equal(got, planes) {
			t.Errorf("%v: got %v, want %v", c, got, want)
		}
	}
}

func TestVectorCodeEqualsPlainCode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for width := 2; width < 200; width += 2 {
		m := image.NewRGBA(image.Rect(0, 0, width, 2))
		for i := range m.Pix {
			m.Pix[i] = [3]byte{0, 255, byte(random.Uint32())}[random.IntN(3)]
		}
		want := make([]byte, 3*width)
		r := rows{m.Pix, m.Pix[m.Stride:], want[:width], want[width:], want[2*width:], want[width*5/2:]}
		r.convertPlain(0)
		if got := Append(nil, m); !bytes.Equal(got, want) {
			t.Fatalf("at width %d:\n got %v\nwant %v", width, got, want)
		}
	}
}
