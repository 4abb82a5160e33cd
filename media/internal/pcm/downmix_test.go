package pcm

import (
	"math"
	"testing"
)

func TestDownmix(t *testing.T) {
	const h = math.Sqrt2 / 2
	for _, c := range []struct {
		name     string
		speakers Speakers
		want     [][2]float64 // for each channel, before scaling
		scale    float64
	}{
		{"mono", 0, [][2]float64{{1, 1}}, 1},
		{"stereo", 0, [][2]float64{{1, 0}, {0, 1}}, 1},
		{"stereo whatever the mask", frontCentre | lowFrequency, [][2]float64{{1, 0}, {0, 1}}, 1},
		{"3.0", 0, [][2]float64{{1, 0}, {0, 1}, {h, h}}, 1 + h},
		{"2.1", frontLeft | frontRight | lowFrequency, [][2]float64{{1, 0}, {0, 1}, {}}, 1},
		{"lopsided", frontLeft | frontRight | sideRight, [][2]float64{{1, 0}, {0, 1}, {0, h}}, 1 + h},
		{"quad", 0, [][2]float64{{1, 0}, {0, 1}, {h, 0}, {0, h}}, 1 + h},
		{"5.0", 0, [][2]float64{{1, 0}, {0, 1}, {h, h}, {h, 0}, {0, h}}, 1 + 2*h},
		{"5.1 with too short a mask", frontLeft, [][2]float64{{1, 0}, {0, 1}, {h, h}, {}, {h, 0}, {0, h}}, 1 + 2*h},
		{"6.1", 0, [][2]float64{{1, 0}, {0, 1}, {h, h}, {}, {0.5, 0.5}, {h, 0}, {0, h}}, 1.5 + 2*h},
	} {
		mix := NewDownmix(len(c.want), c.speakers)
		for channel, want := range c.want {
			frame := make([]float32, len(c.want))
			frame[channel] = 1
			got := mix.Append(nil, frame)
			if math.Abs(float64(got[0])-want[0]/c.scale) > 1e-6 || math.Abs(float64(got[1])-want[1]/c.scale) > 1e-6 {
				t.Errorf("%s: channel %d gives %v, want %v / %v", c.name, channel, got, want, c.scale)
			}
		}
	}
}
