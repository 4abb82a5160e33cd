package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

const (
	wavRate       = 48000
	wavChannels   = 2
	wavSampleSize = 2
	wavHeaderSize = 44
	// RIFF counts bytes in 32 bits.
	wavMaxData = math.MaxUint32 - wavHeaderSize
)

// writeWAV stores the 48 kHz stereo samples that produce hands to write as 16-bit PCM.
func writeWAV(file io.WriteSeeker, produce func(write func([]float32) error) error) error {
	out := bufio.NewWriterSize(file, 1<<16)
	if _, err := out.Write(wavHeader(0)); err != nil {
		return err
	}
	var size int64
	var pcm []byte
	err := produce(func(samples []float32) error {
		size += int64(len(samples)) * wavSampleSize
		if size > wavMaxData {
			return errors.New("a WAV file holds only 6 hours 12 minutes; stop earlier with --until TIME")
		}
		pcm = pcm[:0]
		for _, sample := range samples {
			level := math.Round(float64(sample) * -math.MinInt16)
			pcm = binary.LittleEndian.AppendUint16(pcm, uint16(int16(max(math.MinInt16, min(math.MaxInt16, level)))))
		}
		_, err := out.Write(pcm)
		return err
	})
	if err != nil {
		return err
	}
	if err := out.Flush(); err != nil {
		return err
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err = file.Write(wavHeader(uint32(size)))
	return err
}

func wavHeader(dataSize uint32) []byte {
	const formatSize, formatPCM, frameSize = 16, 1, wavChannels * wavSampleSize
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), wavHeaderSize-8+dataSize)
	h = le.AppendUint32(append(h, "WAVEfmt "...), formatSize)
	h = le.AppendUint16(h, formatPCM)
	h = le.AppendUint16(h, wavChannels)
	h = le.AppendUint32(h, wavRate)
	h = le.AppendUint32(h, wavRate*frameSize)
	h = le.AppendUint16(h, frameSize)
	h = le.AppendUint16(h, 8*wavSampleSize)
	return le.AppendUint32(append(h, "data"...), dataSize)
}
