package pcm

import (
	"errors"
	"io"
	"math"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/track"
)

type block struct {
	at      int64
	samples []float32
}

// blocks is a Decoder of the blocks in it.
type blocks []block

func (b *blocks) Decode() ([]float32, int64, error) {
	if len(*b) == 0 {
		return nil, 0, io.EOF
	}
	next := (*b)[0]
	*b = (*b)[1:]
	return next.samples, next.at, nil
}

func (*blocks) Close() error { return nil }

func readBlocks(t *testing.T, rate int, from int64, in blocks) []float32 {
	t.Helper()
	return resampleAll(t, rate, from, func(int64) (Decoder, error) { return &in, nil })
}

// resampleAll reads into a buffer that is not silent, so that a sample left unwritten shows.
func resampleAll(t testing.TB, rate int, from int64, open func(int64) (Decoder, error)) (all []float32) {
	t.Helper()
	r, err := Resample(rate, from, open)
	for dirty := slices.Repeat([]float32{9}, 999); err == nil; {
		var n int
		n, err = r.Read(dirty)
		all = append(all, dirty[:n]...)
	}
	if !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	return all
}

func TestBlocksAreAligned(t *testing.T) {
	for _, c := range []struct {
		name string
		from int64
		in   blocks
		want []float32
	}{
		{"a gap", 0, blocks{{0, []float32{1, 2}}, {2, []float32{3, 4}}}, []float32{1, 2, 0, 0, 3, 4}},
		{"an overlap", 0, blocks{{0, []float32{1, 2}}, {0, []float32{3, 4, 5, 6}}}, []float32{1, 2, 5, 6}},
		{"an early start", 1, blocks{{-1, []float32{1, 2}}, {0, []float32{3, 4, 5, 6}}}, []float32{5, 6}},
		{"from before the start", -5, blocks{{0, []float32{1, 2}}}, []float32{1, 2}},
		{"from far past the end", math.MaxInt64, blocks{{0, []float32{1, 2}}}, nil},
	} {
		if got := readBlocks(t, track.Rate, c.from, c.in); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestResampleKeepsTheChannelsApart(t *testing.T) {
	signal := func(seconds float64) (left, right float64) {
		return 0.8 * math.Sin(2*math.Pi*500*seconds), 0.1 + 0.3*math.Cos(2*math.Pi*1300*seconds)
	}
	// 8012 Hz has more phases than the filter holds, so its weights are interpolated.
	for _, rate := range []int{8000, 8012, 22050, 44100, 48000, 96000} {
		var in []float32
		for i := range rate / 10 {
			left, right := signal(float64(i) / float64(rate))
			in = append(in, float32(left), float32(right))
		}
		for _, from := range []int64{-3, 0, 1234} {
			got := readBlocks(t, rate, from, blocks{{0, in}})
			for i := 500; i < 3000; i++ {
				left, right := signal(float64(max(from, 0)+int64(i)) / track.Rate)
				if math.Abs(float64(got[2*i])-left) > 1e-4 || math.Abs(float64(got[2*i+1])-right) > 1e-4 {
					t.Fatalf("%d Hz from %d: frame %d is %v, want [%v %v]", rate, from, i, got[2*i:][:2], left, right)
				}
			}
		}
	}
}

func TestCheckRate(t *testing.T) {
	for rate, ok := range map[int]bool{-1: false, 0: false, 1: true, MaxRate: true, MaxRate + 1: false} {
		if err := CheckRate(rate); (err == nil) != ok {
			t.Errorf("%d Hz: %v", rate, err)
		}
	}
}

func TestFramesRoundsToTheNearest(t *testing.T) {
	for d, want := range map[time.Duration]int64{
		0: 0, 62499: 0, 62500: 1, -62500: -1, time.Second: 8000, 1000 * time.Hour: 8000 * 3_600_000,
	} {
		if got := Frames(d, 8000); got != want {
			t.Errorf("Frames(%v) = %d, want %d", d, got, want)
		}
	}
	if got, want := Duration(8000*3_600_000+1, 8000), 1000*time.Hour+125*time.Microsecond; got != want {
		t.Errorf("Duration = %v, want %v", got, want)
	}
}
