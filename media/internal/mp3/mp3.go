// Package mp3 decodes MPEG-1 and MPEG-2 layer III sound, gaplessly and with
// exact seeks.
package mp3

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"sync"
	"time"

	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

type clip struct {
	source track.Source
	stream header
	// startPadding and length count the decoded samples to skip, and then to play.
	startPadding, length int64
	index                index
}

// Open finds the length, from the first frame where it can. Layers I and II,
// MPEG-2.5 and the free format give track.ErrUnsupported.
func Open(ctx context.Context, source track.Source) (track.Clip, error) {
	file, err := source(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	c := &clip{source: source}
	if err := c.measure(newScanner(ctx, file, 0)); err != nil {
		return nil, fmt.Errorf("MP3: %w", err)
	}
	return c, nil
}

func (c *clip) measure(s *scanner) error {
	first, origin, err := s.next()
	if errors.Is(err, io.EOF) {
		return fmt.Errorf("no layer III frames: %w", track.ErrUnsupported)
	}
	if err != nil {
		return err
	}
	c.stream = first.header()
	if err := supported(c.stream); err != nil {
		return err
	}
	start := origin
	info, ok := readInfoFrame(first)
	if ok {
		start += int64(len(first))
	}
	c.index.add(0, start)
	end, err := audioEnd(s)
	if err != nil {
		return err
	}
	frames := info.frames
	if !info.describes(end - origin) {
		frames, err = countConstant(s, c.stream, start, end)
		if frames == 0 && err == nil {
			frames, err = c.countFrames(s, start)
		}
	}
	if frames != info.frames {
		info.endPadding = 0
	}
	c.startPadding, c.length = info.startPadding, max(frames*int64(c.stream.samples())-info.startPadding-info.endPadding, 0)
	return err
}

func supported(h header) error {
	const intensityStereo = 0b0101
	switch {
	case h.version() == 0:
		return fmt.Errorf("MPEG-2.5: %w", track.ErrUnsupported)
	case !h.mpeg1() && h>>4&0b1101 == intensityStereo:
		return fmt.Errorf("MPEG-2 intensity stereo: %w", track.ErrUnsupported)
	case h.rate() == 22050 && h&bitrateBits == topBitrate: // See decoder.repack.
		return fmt.Errorf("160 kbit/s at 22.05 kHz: %w", track.ErrUnsupported)
	}
	return nil
}

func (c *clip) Info() track.Info {
	return track.Info{Audible: true, Duration: pcm.Duration(c.length, c.stream.rate())}
}

func (c *clip) Frames(context.Context, time.Duration, image.Point) (track.FrameReader, error) {
	return nil, errors.New("MP3 has no picture")
}

func (c *clip) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	return pcm.Resample(c.stream.rate(), from, func(first int64) (pcm.Decoder, error) {
		file, err := c.source(ctx)
		if err != nil {
			return nil, err
		}
		d := &decoder{Closer: file, clip: c, frames: newScanner(ctx, file, c.stream)}
		d.first = (min(first, c.length)+c.startPadding)/int64(c.stream.samples()) - overlapFrames
		var pos int64
		d.next, pos = c.index.before(d.first - reservoirFrames)
		if err := d.frames.seek(pos); err != nil {
			return nil, errors.Join(err, file.Close())
		}
		return d, nil
	})
}

// index holds the position of every indexStep'th frame, as far as any reader
// has come. It is safe for concurrent use.
type index struct {
	mu        sync.Mutex
	positions []int64
}

const indexStep = 32

func (x *index) add(n, pos int64) {
	if n%indexStep != 0 {
		return
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if n/indexStep == int64(len(x.positions)) {
		x.positions = append(x.positions, pos)
	}
}

// before returns the last known frame that is no later than n, and its position.
func (x *index) before(n int64) (known, pos int64) {
	x.mu.Lock()
	defer x.mu.Unlock()
	i := min(max(n/indexStep, 0), int64(len(x.positions)-1))
	return i * indexStep, x.positions[i]
}
