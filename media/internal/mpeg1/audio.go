package mpeg1

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"time"

	"github.com/gen2brain/mpeg"

	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

// audioHeader is the first four bytes of a frame.
type audioHeader uint32

// size is zero unless the frame is MPEG-1 layer II.
func (h audioHeader) size() int {
	kilobits := [16]int{0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384}[h>>12&15]
	if h>>17 != 0x7FFE || kilobits == 0 || h.rate() == 0 {
		return 0
	}
	return 144_000*kilobits/h.rate() + int(h>>9&1)
}

func (h audioHeader) rate() int { return [4]int{44100, 48000, 32000}[h>>10&3] }

// decodesLike compares bit rate and mode, which the library cannot change.
func (h audioHeader) decodesLike(other audioHeader) bool { return (h^other)&0xF0C0 == 0 }

type audioFrame struct {
	start  int64
	header audioHeader
}

type audioIndex struct {
	stream
	frames     []audioFrame
	frameBytes int64 // the bytes in frames
	inSync     bool  // the pending bytes follow a frame
	hasOrigin  bool  // origin is known
	// origin is the time stamp of the first frame, and offset its media time.
	origin, offset time.Duration
}

func (a *audioIndex) rate() int { return a.frames[0].header.rate() }

func (a *audioIndex) length() time.Duration {
	return pcm.Duration(int64(len(a.frames))*mpeg.SamplesPerFrame, a.rate())
}

func (a *audioIndex) write(payload []byte, filePos int64, pts time.Duration) {
	base := a.add(payload, filePos, pts)
	b := a.pending
	for len(b) >= 4 {
		h := audioHeader(binary.BigEndian.Uint32(b))
		size := h.size()
		if size > len(b) || size > 0 && !a.inSync && size+4 > len(b) {
			break
		}
		// After junk, only a second header tells a frame from a chance sync word.
		a.inSync = size > 0 && (len(a.frames) == 0 || h.rate() == a.rate()) &&
			(a.inSync || audioHeader(binary.BigEndian.Uint32(b[size:])).size() > 0)
		if !a.inSync {
			b = b[1:]
			continue
		}
		a.addFrame(audioFrame{base + int64(len(a.pending)-len(b)), h})
		b = b[size:]
	}
	a.consume(len(a.pending) - len(b))
}

func (a *audioIndex) addFrame(f audioFrame) {
	if !a.hasOrigin {
		if pts := a.takeTimestamp(f.start); pts != noTime {
			a.origin, a.hasOrigin = pts-pcm.Duration(int64(len(a.frames))*mpeg.SamplesPerFrame, f.header.rate()), true
		}
	}
	a.frames = append(a.frames, f)
	a.frameBytes += int64(f.header.size())
}

func (c *clip) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	if !c.info.Audible {
		return nil, errors.New("the clip has no sound")
	}
	a := &c.audio
	return pcm.Resample(a.rate(), from, func(first int64) (pcm.Decoder, error) {
		stream, err := c.openStream(ctx, &a.stream)
		if err != nil {
			return nil, err
		}
		d := &audioDecoder{streamReader: stream, frames: a.frames, offset: pcm.Frames(a.offset, a.rate())}
		// One frame fills the filter bank, whose rounding repeats every four.
		d.next = max((first-d.offset)/mpeg.SamplesPerFrame-1, 0) &^ 3
		return d, nil
	})
}

type audioDecoder struct {
	*streamReader
	frames       []audioFrame
	offset, next int64

	header  audioHeader // of the last frame given to lib
	feed    *mpeg.Buffer
	lib     *mpeg.Audio
	data    []byte
	samples [2 * mpeg.SamplesPerFrame]float32
}

func (d *audioDecoder) Decode() (block []float32, at int64, err error) {
	defer recoverAsError(&err)
	if d.next >= int64(len(d.frames)) {
		return nil, 0, io.EOF
	}
	f := d.frames[d.next]
	clear(d.samples[:])
	if d.lib != nil && !f.header.decodesLike(d.header) {
		// A silent frame flushes what is still in the old decoder's filter bank.
		d.data = binary.BigEndian.AppendUint32(d.data[:0], uint32(d.header))
		d.data = append(d.data, make([]byte, d.header.size()-4)...)
		d.mix()
		d.lib = nil
	}
	if d.lib == nil {
		d.feed, err = mpeg.NewBuffer(nil)
		if err != nil {
			return nil, 0, err
		}
		d.lib = mpeg.NewAudio(d.feed)
	}
	d.data, err = d.read(d.data, f.start, f.start+int64(f.header.size()))
	if err != nil {
		return nil, 0, err
	}
	d.header = f.header
	d.mix()
	d.next++
	return d.samples[:], d.offset + (d.next-1)*mpeg.SamplesPerFrame, nil
}

// mix decodes the frame in d.data and adds it to d.samples.
func (d *audioDecoder) mix() {
	// The library's output is divided by this, which is a little over full scale.
	const gain = 1090519040.0 / (1 << 30)
	d.feed.Rewind() // drops the last frame's ancillary data
	// A damaged frame may claim more bits than it has.
	d.data = append(d.data, make([]byte, 3*paddingBytes)...)
	d.feed.Write(d.data)
	if decoded := d.lib.Decode(); decoded != nil {
		for i, v := range decoded.Interleaved {
			d.samples[i] += gain * v
		}
	}
}
