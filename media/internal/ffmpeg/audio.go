package ffmpeg

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

const (
	// preRoll lets a decoder settle after a seek.
	preRoll = time.Second
	// maxDecodeFromStart is how far we decode from the start rather than seek, in formats
	// whose times are too coarse to name a sample.
	maxDecodeFromStart = time.Minute
	// maxJitter is how far a packet's time may stray before it means a gap.
	maxJitter = 200 * time.Millisecond
	// maxLiveGap is the longest gap in a live stream that is played as silence.
	maxLiveGap    = 2 * time.Second
	audioPipeSize = 256 << 10
)

// Samples takes sound at its own rate and resamples it here, so that a sample
// is the same wherever decoding started.
func (c *clip) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	if c.audio == nil {
		return nil, errors.New("the clip has no sound")
	}
	if c.info.Endless {
		from = 0
	}
	return pcm.Resample(c.audio.Rate, from, func(first int64) (pcm.Decoder, error) {
		d := &audioDecoder{clip: c, ctx: ctx, channels: c.audio.Channels}
		if d.channels > 2 && c.audio.Layout != "" && c.audio.Layout != "unknown" {
			d.channels = 2 // Only FFmpeg knows where the speakers are.
		}
		d.mix = pcm.NewDownmix(d.channels, 0)
		d.target = min(pcm.Duration(first, c.audio.Rate), c.info.Duration)
		seek := (d.target - preRoll).Truncate(time.Second)
		if seek <= c.streamStart(c.audio) || seek < maxDecodeFromStart && !c.timesAreExact() {
			seek = 0
		}
		return d, d.startAt(seek)
	})
}

func (c *clip) timesAreExact() bool {
	return c.hasFormat("wav", "w64", "aiff", "au", "caf", "flac") ||
		c.hasFormat("mov") && (c.audio.Codec == "alac" || strings.HasPrefix(c.audio.Codec, "pcm_"))
}

type audioDecoder struct {
	*process
	clip         *clip
	ctx          context.Context
	nut          *nutReader
	channels     int
	mix          pcm.Downmix
	target, seek time.Duration

	started         bool
	next            int64
	skipped         int64 // the length of the gaps that were left out
	raw             []byte
	samples, stereo []float32
}

func (d *audioDecoder) startAt(seek time.Duration) error {
	rate := d.clip.audio.Rate
	filter := fmt.Sprintf("aresample=%d:rematrix_maxval=1,asetpts=PTS+%d", rate, pcm.Frames(timestampOffset, rate))
	p, err := d.clip.run(d.ctx, job{
		stream: d.clip.audio, seek: seek, pipeSize: audioPipeSize,
		convert: []string{"-af", filter, "-ac", strconv.Itoa(d.channels), "-ar", strconv.Itoa(rate), "-c:a", "pcm_f32le"},
	})
	if err == nil {
		d.process, d.nut, d.seek = p, newNUTReader(p), seek
	}
	return err
}

// firstPacket returns the first packet, seeking further back until it is early enough.
func (d *audioDecoder) firstPacket() (time.Duration, int, error) {
	for {
		at, size, err := d.nut.next()
		// A seek in these lands inside a frame, and times are wrong until the
		// parser is back in step.
		for d.seek > 0 && d.clip.hasFormat("mpeg", "mpegts") && err == nil && at-timestampOffset < d.target-preRoll/2 {
			at, size, err = d.nut.next()
		}
		if d.seek == 0 || d.process.ctx.Err() != nil || err == nil && at-timestampOffset <= d.target-preRoll/4 {
			return at, size, err
		}
		_ = d.Close()
		if err := d.startAt(earlierSeek(d.seek, d.target)); err != nil {
			return 0, 0, err
		}
	}
}

func (d *audioDecoder) nextPacket() (time.Duration, int, error) {
	if d.started {
		return d.nut.next()
	}
	return d.firstPacket()
}

func (d *audioDecoder) Decode() ([]float32, int64, error) {
	at, size, err := d.nextPacket()
	if errors.Is(err, io.EOF) && !d.started && len(d.log.head) > 0 {
		err = d.failure("no sound could be decoded")
	} else if errors.Is(err, io.EOF) && d.started {
		err = d.clip.checkEnd(d.process, d.clip.audio, pcm.Duration(d.next, d.clip.audio.Rate))
	}
	if err != nil {
		return nil, 0, err
	}
	d.raw = slices.Grow(d.raw[:0], size)[:size]
	if err := d.nut.read(d.raw); err != nil {
		return nil, 0, err
	}
	d.samples = pcm.Float32.Append(d.samples[:0], d.raw)
	d.stereo = d.mix.Append(d.stereo[:0], d.samples)
	rate := d.clip.audio.Rate
	start := d.next
	stamped := pcm.Frames(at-timestampOffset, rate) - d.skipped
	switch gap := stamped - start; {
	case d.started && d.clip.info.Endless && gap > pcm.Frames(maxLiveGap, rate):
		d.skipped += gap
	case !d.started || gap > pcm.Frames(maxJitter, rate):
		start = stamped
	}
	d.started, d.next = true, start+int64(len(d.stereo)/2)
	return d.stereo, start, nil
}
