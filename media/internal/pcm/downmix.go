package pcm

import (
	"math"
	"math/bits"
)

// Speakers is a set of speaker positions, numbered as in a WAV channel mask.
// Channels come in the order of their bits.
type Speakers uint32

const (
	frontLeft Speakers = 1 << iota
	frontRight
	frontCentre
	lowFrequency
	backLeft
	backRight
	frontLeftOfCentre
	frontRightOfCentre
	backCentre
	sideLeft
	sideRight
	_ // top centre
	topFrontLeft
	_ // top front centre
	topFrontRight
	topBackLeft
	_ // top back centre
	topBackRight
)

// Downmix holds the left and right gain of each channel.
type Downmix [][2]float32

// NewDownmix mixes by ITU-R BS.775, scaled so that it cannot clip. Mono goes to
// both sides at full level. If speakers does not name every channel, the usual
// layout for their number is taken.
func NewDownmix(channels int, speakers Speakers) Downmix {
	if channels == 1 {
		return Downmix{{1, 1}}
	}
	if channels == 2 || bits.OnesCount32(uint32(speakers)) < channels {
		speakers = usualSpeakers(channels)
	}
	mix := make(Downmix, channels)
	var left, right float32
	for i := range mix {
		lowest := speakers & -speakers
		speakers &^= lowest
		mix[i] = gains(lowest)
		left, right = left+mix[i][0], right+mix[i][1]
	}
	scale := max(left, right, 1)
	for i := range mix {
		mix[i][0] /= scale
		mix[i][1] /= scale
	}
	return mix
}

func usualSpeakers(channels int) Speakers {
	const front, back, side = frontLeft | frontRight, backLeft | backRight, sideLeft | sideRight
	switch channels {
	case 2, 3:
		return front | frontCentre
	case 4:
		return front | back
	case 5:
		return front | frontCentre | back
	case 7:
		return front | frontCentre | lowFrequency | backCentre | side
	default:
		return front | frontCentre | lowFrequency | back | side
	}
}

func gains(speaker Speakers) [2]float32 {
	const halfPower = math.Sqrt2 / 2
	switch speaker {
	case frontLeft, frontLeftOfCentre:
		return [2]float32{1, 0}
	case frontRight, frontRightOfCentre:
		return [2]float32{0, 1}
	case frontCentre:
		return [2]float32{halfPower, halfPower}
	case lowFrequency:
		return [2]float32{}
	case backLeft, sideLeft, topFrontLeft, topBackLeft:
		return [2]float32{halfPower, 0}
	case backRight, sideRight, topFrontRight, topBackRight:
		return [2]float32{0, halfPower}
	default:
		return [2]float32{0.5, 0.5}
	}
}

// Append mixes the whole frames of src and appends them to dst as stereo.
func (m Downmix) Append(dst, src []float32) []float32 {
	for ; len(src) >= len(m); src = src[len(m):] {
		var left, right float32
		for i, gain := range m {
			left += src[i] * gain[0]
			right += src[i] * gain[1]
		}
		dst = append(dst, left, right)
	}
	return dst
}
