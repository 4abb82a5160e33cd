package pcm

import (
	"errors"
	"fmt"
	"io"
	"math"

	"smilplay/media/internal/track"
)

const (
	zeroCrossings = 32   // on each side of the sinc
	cutoff        = 0.93 // of the lower of the two Nyquist frequencies
	kaiserBeta    = 9    // about 90 dB of rejection
	maxPhases     = 640  // enough for every usual rate; others interpolate
	readAhead     = 2048 // frames
)

// CheckRate refuses a sample rate that Resample cannot take.
func CheckRate(rate int) error {
	if rate < 1 || rate > MaxRate {
		return fmt.Errorf("sample rate %d Hz is not between 1 and %d", rate, MaxRate)
	}
	return nil
}

// Resample reads sound of the given rate at track.Rate, starting at output
// frame from. It calls open once, for a Decoder that starts at or before the
// input frame first.
//
// An output sample depends only on its index, never on from. Input at
// track.Rate passes through untouched.
func Resample(rate int, from int64, open func(first int64) (Decoder, error)) (track.SampleReader, error) {
	if err := CheckRate(rate); err != nil {
		return nil, err
	}
	from = min(max(from, 0), math.MaxInt64/MaxRate/2)
	first, half := from, 0
	if rate != track.Rate {
		half = (zeroCrossings*max(rate, track.Rate) + track.Rate - 1) / track.Rate
		first = from*int64(rate)/track.Rate - int64(half) + 1
	}
	dec, err := open(max(first, 0))
	if err != nil {
		return nil, err
	}
	in := &alignedReader{dec: dec, pos: max(first, 0)}
	if rate == track.Rate {
		return in, nil
	}
	return &resampler{
		alignedReader: in,
		filter:        newFilter(rate, half),
		rate:          int64(rate),
		next:          from,
		start:         first,
		window:        make([]float32, 2*max(-first, 0), 2*(2*half+readAhead)),
		end:           math.MaxInt64,
	}, nil
}

type resampler struct {
	*alignedReader
	filter filter
	rate   int64
	next   int64     // the next output frame
	window []float32 // input, with silence before its start and after its end
	start  int64     // the input frame of window[0]
	end    int64     // the input's length, once it is known
}

func (r *resampler) Read(dst []float32) (int, error) {
	taps := r.filter.taps
	n := 0
	for n+2 <= len(dst) {
		centre, phase := r.next*r.rate/track.Rate, r.next*r.rate%track.Rate
		if centre >= r.end {
			if n == 0 {
				return 0, io.EOF
			}
			break
		}
		offset := int(centre-r.start) - taps/2 + 1
		if 2*(offset+taps) > len(r.window) {
			if n > 0 {
				break
			}
			if err := r.fill(offset); err != nil {
				return 0, err
			}
			continue
		}
		dst[n], dst[n+1] = r.filter.apply(r.window[2*offset:], int(phase))
		n += 2
		r.next++
	}
	return n, nil
}

// fill drops the window's first frames and reads more.
func (r *resampler) fill(drop int) error {
	r.window = r.window[:copy(r.window, r.window[2*drop:])]
	r.start += int64(drop)
	room := r.window[len(r.window):cap(r.window)]
	n, err := r.alignedReader.Read(room)
	if errors.Is(err, io.EOF) {
		r.end = r.pos
		clear(room)
		n, err = len(room), nil
	}
	r.window = r.window[:len(r.window)+n]
	return err
}
