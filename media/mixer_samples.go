package media

import (
	"math"
)

// frame returns a sample frame, which is silent if the ring does not hold it.
func (d *soundDecoder) frame(n int64) (left, right float32) {
	if n < d.start || n >= d.head || n < d.head-ringFrames {
		return 0, 0
	}
	i := 2 * (n % ringFrames)
	return d.ring[i], d.ring[i+1]
}

// addPlain adds s to dst at normal speed, frame for frame.
func (d *soundDecoder) addPlain(dst []float32, s *span, at int64) {
	first := int64(math.Round(s.position(at) - d.slip))
	for i := range int64(len(dst) / 2) {
		left, right := d.frame(first + i)
		gain := s.gainAt(at + i)
		dst[2*i] += left * float32(gain.Left)
		dst[2*i+1] += right * float32(gain.Right)
	}
}

// addResampled adds s to dst at any speed but 1. It interpolates with a cubic kernel, which widens with
// the speed to filter out the frequencies that would alias.
func (d *soundDecoder) addResampled(dst []float32, s *span, at int64) {
	width := max(1, math.Abs(s.step))
	for i := range int64(len(dst) / 2) {
		centre := s.position(at+i) - d.slip
		var left, right, total float64
		for n := math.Ceil(centre - 2*width); n < centre+2*width; n++ {
			weight := catmullRom(math.Abs(n-centre) / width)
			l, r := d.frame(int64(n))
			left, right, total = left+weight*float64(l), right+weight*float64(r), total+weight
		}
		gain := s.gainAt(at + i)
		dst[2*i] += float32(left / total * gain.Left)
		dst[2*i+1] += float32(right / total * gain.Right)
	}
}

// catmullRom is the kernel's weight at a distance from 0 to 2.
func catmullRom(x float64) float64 {
	if x < 1 {
		return (1.5*x-2.5)*x*x + 1
	}
	return ((-0.5*x+2.5)*x-4)*x + 2
}

// clipSamples limits samples to the range -1 to 1. Beyond it they would wrap around as integers.
func clipSamples(samples []float32) {
	for i, x := range samples {
		switch {
		case x >= -1 && x <= 1:
		case x > 1:
			samples[i] = 1
		case x < -1:
			samples[i] = -1
		default: // not a number
			samples[i] = 0
		}
	}
}
