package conformance

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
)

const (
	// A sound check looks at 40 ms, so it counts a frequency in steps of 25 Hz.
	windowsPerSecond = 25
	windowLength     = sampleRate / windowsPerSecond

	toneTolerance  = windowsPerSecond
	levelTolerance = 0.04
	// Sound that peaks below silence has no tone.
	silence = 0.01
)

// samplesAround returns the window of the exported sound's left channel whose middle is at a time.
func (t *trial) samplesAround(seconds float64) ([]float64, error) {
	wav, err := t.produce("out.wav", "export", "--until", t.until())
	if err != nil {
		return nil, err
	}
	data, err := stereoData(wav)
	if err != nil {
		return nil, err
	}
	const frameSize = 4
	start, frames := math.Round(seconds*sampleRate)-windowLength/2, float64(len(data)/frameSize)
	if start < 0 || start+windowLength > frames {
		return nil, fmt.Errorf("the sound lasts from 0 to %.3f", frames/sampleRate)
	}
	window := make([]float64, windowLength)
	for i := range window {
		window[i] = float64(int16(binary.LittleEndian.Uint16(data[(int(start)+i)*frameSize:]))) / (1 << 15)
	}
	return window, nil
}

// stereoData returns the samples of a WAV file in the one format that export writes.
func stereoData(wav []byte) ([]byte, error) {
	var header struct {
		_                  [20]byte
		Encoding, Channels uint16
		Rate               uint32
		_                  [6]byte
		Bits               uint16
		DataID             [4]byte
		_                  uint32
	}
	size, err := binary.Decode(wav, binary.LittleEndian, &header)
	const pcm = 1
	if err != nil || header.Encoding != pcm || header.Channels != 2 || header.Rate != sampleRate || header.Bits != 16 ||
		!bytes.Equal(header.DataID[:], []byte("data")) {
		return nil, errors.New("the export is not a plain WAV file of 16-bit stereo at 48 kHz")
	}
	return wav[size:], nil
}

// frequency counts upward zero crossings. It is 0 for silence.
func frequency(window []float64) (hertz int) {
	if slices.Max(window) < silence {
		return 0
	}
	for i := 1; i < len(window); i++ {
		if window[i-1] < 0 && window[i] >= 0 {
			hertz += windowsPerSecond
		}
	}
	return hertz
}

// level returns a sine's amplitude as a share of the amplitude of the test media.
func level(window []float64) float64 {
	var energy float64
	for _, sample := range window {
		energy += sample * sample
	}
	return math.Sqrt(2*energy/float64(len(window))) / amplitude
}

func parseTone(a *arguments) check {
	at, want := a.number(), a.number()
	return func(t *trial) error {
		window, err := t.samplesAround(at)
		if err != nil {
			return err
		}
		got := frequency(window)
		return verdict(within(toneTolerance, float64(got), want), strconv.Itoa(got))
	}
}

func parseLevel(a *arguments) check {
	at, want := a.number(), a.number()
	return func(t *trial) error {
		window, err := t.samplesAround(at)
		if err != nil {
			return err
		}
		got := level(window)
		return verdict(within(levelTolerance, got, want), fmt.Sprintf("%.3f", got))
	}
}
