package pcm

import (
	"io"
	"math"
	"slices"
	"testing"

	"smilplay/media/internal/track"
)

// tone is a Decoder of one second of a sine, upside down on the right.
type tone struct {
	rate, next int64
	pitch      float64
	block      []float32
}

func (s *tone) Decode() ([]float32, int64, error) {
	at := s.next
	if at >= s.rate {
		return nil, 0, io.EOF
	}
	for s.block = s.block[:0]; s.next < min(at+777, s.rate); s.next++ {
		v := float32(math.Sin(2 * math.Pi * s.pitch * float64(s.next) / float64(s.rate)))
		s.block = append(s.block, v, -v)
	}
	return s.block, at, nil
}

func (*tone) Close() error { return nil }

func resampleTone(t testing.TB, rate int, pitch float64, from int64) []float32 {
	t.Helper()
	return resampleAll(t, rate, from, func(first int64) (Decoder, error) {
		return &tone{rate: int64(rate), pitch: pitch, next: first / 100 * 100}, nil
	})
}

func TestResample(t *testing.T) {
	for _, c := range []struct {
		rate                   int
		pitch, gain, tolerance float64
	}{
		{48000, 1000, 1, 1e-7},
		{8000, 3000, 1, 1e-4},
		{8012, 3000, 1, 1e-4},
		{11025, 440, 1, 1e-4},
		{44100, 18000, 1, 1e-4},
		{96000, 10000, 1, 1e-4},
		{96000, 25000, 0, 1e-4}, // would alias
	} {
		whole := resampleTone(t, c.rate, c.pitch, 0)
		if len(whole) != 2*track.Rate {
			t.Fatalf("%v: got %d frames", c, len(whole)/2)
		}
		for i := 500; i < track.Rate-500; i++ {
			want := c.gain * math.Sin(2*math.Pi*c.pitch*float64(i)/track.Rate)
			if math.Abs(float64(whole[2*i])-want) > c.tolerance || whole[2*i+1] != -whole[2*i] {
				t.Fatalf("%v: frame %d is %v, want %v", c, i, whole[2*i:][:2], want)
			}
		}
		for _, from := range []int64{7, 31234, track.Rate - 1, track.Rate, 2 * track.Rate} {
			if !slices.Equal(resampleTone(t, c.rate, c.pitch, from), whole[2*min(from, track.Rate):]) {
				t.Errorf("%v: samples differ when read from %d", c, from)
			}
		}
	}
}

func BenchmarkResampleOneSecond(b *testing.B) {
	for b.Loop() {
		resampleTone(b, 44100, 0, 0)
	}
}
