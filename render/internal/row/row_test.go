package row

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// noise has runs of 0 and 255 among its bytes, since the code treats those apart.
func noise(random *rand.Rand, n int) []byte {
	b := make([]byte, 0, n)
	for len(b) < n {
		kind := random.IntN(4)
		for range min(1+random.IntN(70), n-len(b)) {
			b = append(b, [4]byte{0, 255, byte(random.Uint32()), byte(random.Uint32())}[kind])
		}
	}
	return b
}

func randomWeight(random *rand.Rand) Weight {
	return [4]Weight{0, One, One - 1, Weight(random.IntN(int(One)))}[min(random.IntN(8), 3)]
}

// randomTaps makes n taps that go from left to right over a row.
func randomTaps(random *rand.Rand, n, width int) []Tap {
	taps, longest := make([]Tap, n), 1+random.IntN(9)
	for i := range taps {
		t := &taps[i]
		t.First = i * width / n
		left := One
		for range random.IntN(min(longest, width-t.First)) {
			t.Weights = append(t.Weights, Weight(random.IntN(int(left)+1)))
			left -= t.Weights[len(t.Weights)-1]
		}
		t.Weights = append(t.Weights, left)
	}
	return taps
}

func TestVectorCodeEqualsPlainCode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	matrices := []Matrix{NewMatrix(0.299, 0.114), NewMatrix(0.2126, 0.0722)}
	for range 3000 {
		n := 4 * random.IntN(100)
		// The rows start anywhere, and what is around them must stay.
		margin := 4 * random.IntN(8)
		before, a, b := noise(random, n+2*margin), noise(random, n), noise(random, n)
		w, m := randomWeight(random), &matrices[random.IntN(2)]
		check := func(name string, whole, plain func(dst []byte)) {
			t.Helper()
			got, want := slices.Clone(before), slices.Clone(before)
			whole(got[margin:][:n])
			plain(want[margin:][:n])
			if !bytes.Equal(got, want) {
				t.Fatalf("%s of %d bytes with weight %d:\n got %v\nwant %v", name, n, w, got, want)
			}
		}
		check("Mix", func(d []byte) { Mix(d, a, b, w) }, func(d []byte) { mixPlain(d, a, b, w) })
		check("Over", func(d []byte) { Over(d, a, w) }, func(d []byte) { overPlain(d, a, w) })
		check("Mask", func(d []byte) { Mask(d, a, b) }, func(d []byte) { maskPlain(d, a, b[:n/4]) })
		check("SwapRedBlue", func(d []byte) { SwapRedBlue(d, d) }, func(d []byte) { swapPlain(d, d) })
		far, step := noise(random, 6*n), 4*(random.IntN(7)-3)
		check("Gather", func(d []byte) { Gather(d, far, 3*n, step) }, func(d []byte) { gatherPlain(d, far, 3*n, step) })
		cb, cr := b[:n/2], b[n/2:]
		check("FromYCbCr", func(d []byte) { FromYCbCr(d, a, cb, cr, m) }, func(d []byte) { fromYCbCrPlain(d, a[:n/4], cb, cr, m) })
		luma := a[:max(n/2-random.IntN(2), 0)]
		check("Pack", func(d []byte) { Pack(d, luma, cb, cr) }, func(d []byte) { packPlain(d, luma, cb[:n/4], cr) })
		average := func(add func([]int32, []byte, Weight), round func([]byte, []int32)) func([]byte) {
			return func(d []byte) {
				sums := make([]int32, n)
				add(sums, a, w)
				add(sums, b, One-w)
				round(d, sums)
			}
		}
		check("Add and Round", average(Add, Round), average(addPlain, roundPlain))

		var s Scaler
		width, from := 1+random.IntN(200), 1+random.IntN(5)
		source := noise(random, 4*width)
		s.Reset(randomTaps(random, from+n/4, width), width)
		check("Scale", func(d []byte) { s.Scale(d, source, from) },
			func(d []byte) { scalePlain(d, source, s.first[from:], s.weights[from:], len(s.first), s.length) })
	}
}

func TestScaleFollowsItsTaps(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var s Scaler
	for range 1000 {
		n, width := 1+random.IntN(40), 1+random.IntN(40)
		taps, source, got := randomTaps(random, n, width), noise(random, 4*width), make([]byte, 4*n)
		s.Reset(taps, width)
		s.Scale(got, source, 0)
		for i, v := range got {
			tap, want := taps[i/4], 0.0
			for j, w := range tap.Weights {
				want += float64(source[4*(tap.First+j)+i%4]) * float64(w) / float64(One)
			}
			if math.Abs(float64(v)-want) > 0.5 {
				t.Fatalf("byte %d of %d pixels made from %d is %d, want %.2f", i, n, width, v, want)
			}
		}
	}
}

func TestFromYCbCrGivesTheStandardColours(t *testing.T) {
	// The colour bars of BT.709 at full amplitude.
	m := NewMatrix(0.2126, 0.0722)
	for _, c := range [][2][3]byte{
		{{16, 128, 128}, {0, 0, 0}}, {{235, 128, 128}, {255, 255, 255}}, {{126, 128, 128}, {128, 128, 128}},
		{{63, 102, 240}, {255, 1, 0}}, {{173, 42, 26}, {0, 255, 1}}, {{32, 240, 118}, {1, 0, 255}},
		{{255, 255, 255}, {255, 184, 255}},
	} {
		in, out := c[0], c[1]
		got := make([]byte, 8)
		FromYCbCr(got, []byte{in[0], in[0]}, in[1:], in[2:], &m)
		if want := bytes.Repeat([]byte{out[0], out[1], out[2], 255}, 2); !bytes.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", in, got, want)
		}
	}
}

func TestOpaqueSeesEveryPixel(t *testing.T) {
	pixels := make([]byte, 4*19)
	Fill(pixels, [4]byte{1, 2, 3, 255})
	if !Opaque(pixels) {
		t.Fatalf("%v is opaque", pixels)
	}
	for i := 3; i < len(pixels); i += 4 {
		pixels[i]--
		if Opaque(pixels) {
			t.Errorf("pixel %d was overlooked", i/4)
		}
		pixels[i]++
	}
}
