package pcm

import (
	"math"

	"smilplay/media/internal/track"
)

// filter is a Kaiser-windowed sinc, tabulated for phases+1 positions between
// two input samples.
type filter struct {
	taps, phases int
	weights      []float32
}

func newFilter(rate, half int) filter {
	f := filter{taps: 2 * half, phases: min(track.Rate/gcd(rate, track.Rate), maxPhases)}
	f.weights = make([]float32, (f.phases+1)*f.taps)
	band := math.Pi * cutoff * min(1, track.Rate/float64(rate))
	row := make([]float64, f.taps)
	for p := range f.phases + 1 {
		sum := 0.0
		for i := range row {
			x := float64(i-half+1) - float64(p)/float64(f.phases)
			edge := x / float64(half)
			row[i] = sinc(band*x) * bessel(kaiserBeta*math.Sqrt(max(1-edge*edge, 0)))
			sum += row[i]
		}
		for i, w := range row {
			f.weights[p*f.taps+i] = float32(w / sum)
		}
	}
	return f
}

// apply filters in at phase/track.Rate of a sample past its centre.
func (f *filter) apply(in []float32, phase int) (left, right float32) {
	row, rest := phase*f.phases/track.Rate, phase*f.phases%track.Rate
	left, right = dot(f.weights[row*f.taps:][:f.taps], in)
	if rest == 0 {
		return left, right
	}
	l, r := dot(f.weights[(row+1)*f.taps:][:f.taps], in)
	t := float32(rest) / track.Rate
	return left + (l-left)*t, right + (r-right)*t
}

// dot takes two taps a step, so that the additions overlap in the processor.
func dot(weights, in []float32) (left, right float32) {
	var l, r float32
	for len(weights) >= 2 && len(in) >= 4 {
		left += weights[0] * in[0]
		right += weights[0] * in[1]
		l += weights[1] * in[2]
		r += weights[1] * in[3]
		weights, in = weights[2:], in[4:]
	}
	return left + l, right + r
}

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(x) / x
}

// bessel is the modified Bessel function of the first kind and order zero.
func bessel(x float64) float64 {
	sum, term := 1.0, 1.0
	for k := 1.0; term > sum*1e-9; k++ {
		term *= x * x / (4 * k * k)
		sum += term
	}
	return sum
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
