package ffmpeg

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"smilplay/media/internal/track"
)

const (
	videoPipeSize = 1 << 20
	// smallPicture is the most pixels of video that is light in any codec.
	smallPicture = 1024 * 576
	// lookBack is how long before the wanted time its frame is assumed to begin, at most. Earlier frames
	// are not scaled or piped, unless the assumption proves wrong.
	lookBack = 500 * time.Millisecond
	// timeTolerance covers the error in times that FFmpeg gives in microseconds.
	timeTolerance = 2 * time.Microsecond
)

func (c *clip) Frames(ctx context.Context, from time.Duration, size image.Point) (track.FrameReader, error) {
	r, err := c.frames(ctx, from, size, false)
	if err != nil {
		return nil, err
	}
	return rgbaReader{r}, nil
}

func (c *clip) PlanarFrames(ctx context.Context, from time.Duration, size image.Point) (track.PlanarReader, error) {
	r, err := c.frames(ctx, from, size, true)
	if err != nil {
		return nil, err
	}
	return planarReader{r}, nil
}

func (c *clip) frames(ctx context.Context, from time.Duration, size image.Point, planar bool) (*frameReader, error) {
	if c.video == nil {
		return nil, errors.New("the clip has no picture")
	}
	if size.X < 1 || size.Y < 1 {
		return nil, fmt.Errorf("frames cannot have size %v", size)
	}
	r := &frameReader{clip: c, ctx: ctx, size: size, from: max(from, 0), filter: c.video.pixelFilter(size, planar)}
	r.hardware = c.useHardware.Load()
	if c.info.Endless {
		r.from = 0
	}
	r.target = min(r.from, c.info.Duration)
	if length := time.Duration(c.video.Duration); length > 0 {
		r.target = min(r.target, c.streamStart(c.video)+length)
	}
	if err := r.start(); err != nil {
		return nil, err
	}
	return r, nil
}

// start seeks to where the first frame is likely to need.
func (r *frameReader) start() error {
	c, seek := r.clip, r.target
	if !c.hasFormat("mov", "matroska", "avi") {
		seek -= 2 * time.Second // A seek in other formats lands after the key frame that is needed.
	}
	if seek < c.streamStart(c.video)+time.Second {
		seek = 0
	}
	return r.startAt(seek, r.target-lookBack)
}

type frameReader struct {
	*process
	clip   *clip
	ctx    context.Context
	nut    *nutReader
	size   image.Point // of the images that it fills
	filter string
	// target is from, or the end of the picture if that is earlier.
	from, target time.Duration
	seek         time.Duration
	hardware     bool // FFmpeg is asked to decode with a GPU
	skipsNothing bool // no frame has been left out

	started bool
	last    time.Duration // the time of the last frame given
	// peeked is set while at and err describe a frame whose pixels are unread.
	peeked bool
	at     time.Duration
	err    error
}

// startAt decodes from about seek, and leaves out the frames before keep.
func (r *frameReader) startAt(seek, keep time.Duration) error {
	c := r.clip
	var filters []string
	if seek > 0 {
		// Frames before the first key frame are damaged.
		filters = append(filters, "select='st(0,ld(0)+key)*gte(t,"+formatSeconds(keep)+")'")
	} else if keep > c.streamStart(c.video) {
		filters = append(filters, "select='gte(t,"+formatSeconds(keep)+")'")
	}
	r.skipsNothing = filters == nil
	filters = append(filters, r.filter, fmt.Sprintf("settb=1/1000000,setpts=PTS+%d", timestampOffset.Microseconds()))
	decode := append(c.videoDecoder(), c.video.threadOptions()...)
	if r.hardware {
		decode = append(decode, "-hwaccel", "auto")
	}
	p, err := c.run(r.ctx, job{
		stream: c.video, seek: seek, pipeSize: videoPipeSize, decode: decode,
		convert: append(c.timingOptions(), "-vf", strings.Join(filters, ","), "-enc_time_base", "1:1000000", "-c:v", "rawvideo"),
	})
	if err == nil {
		r.process, r.nut, r.seek, r.peeked = p, newNUTReader(p), seek, false
	}
	return err
}

// timingOptions pass every frame on as it is. -fps_mode came in FFmpeg 5.1, to replace -vsync. For a plain MP4 the
// version is not known, and the default for NUT will do: it drops only frames whose time goes back.
func (c *clip) timingOptions() []string {
	if c.plain {
		return nil
	}
	if slices.ContainsFunc(c.Libraries, func(l library) bool { return l.Name == "libavformat" && l.Major < 60 }) {
		return []string{"-vsync", "passthrough"}
	}
	return []string{"-fps_mode", "passthrough"}
}

// videoDecoder asks for libvpx where needed: FFmpeg's own decoders drop WebM's alpha.
func (c *clip) videoDecoder() []string {
	if c.video.Tags.Alpha == "1" && strings.Contains(c.Program.Configuration, "--enable-libvpx") {
		switch c.video.Codec {
		case "vp8":
			return []string{"-c:v", "libvpx"}
		case "vp9":
			return []string{"-c:v", "libvpx-vp9"}
		}
	}
	return nil
}

// threadOptions keeps a small machine's decoder from taking the window's core too. Each
// thread holds frames of its own, and only heavy video needs them all.
func (s *stream) threadOptions() []string {
	light := s.Width*s.Height <= 1920*1088 && s.Codec == "h264" || s.Width*s.Height <= smallPicture
	if !light {
		return nil
	}
	threads := strconv.Itoa(min(max(runtime.NumCPU()-1, 1), 4))
	return []string{"-threads", threads, "-filter_threads", threads}
}

// next is the Next of both readers.
func (r *frameReader) next(dst frameMemory) (time.Duration, error) {
	if dst.size != r.size {
		return 0, fmt.Errorf("a frame of size %v does not fit %v", r.size, dst.size)
	}
	at, err := r.nextFrame(dst)
	if err != nil && !errors.Is(err, io.EOF) && r.fallBackToSoftware() {
		_ = r.Close()
		if err := r.start(); err != nil {
			return 0, err
		}
		return r.nextFrame(dst)
	}
	return at, err
}

func (r *frameReader) nextFrame(dst frameMemory) (time.Duration, error) {
	first := !r.started
	if first {
		if err := r.seekBackUntilEarlyEnough(); err != nil {
			return 0, err
		}
	}
	at, err := r.read(dst)
	for first && err == nil && at < r.from && r.peek() == nil && r.at <= r.from+timeTolerance {
		at, err = r.read(dst)
	}
	if errors.Is(err, io.EOF) {
		err = r.clip.checkEnd(r.process, r.clip.video, r.last)
	}
	if err != nil {
		return 0, err
	}
	r.last, r.started = at, true
	if first && at <= r.from+timeTolerance {
		at = min(at, r.from)
	}
	return max(at, 0), nil
}

// seekBackUntilEarlyEnough restarts FFmpeg, further back each time, until the first frame is no later than
// the one wanted.
func (r *frameReader) seekBackUntilEarlyEnough() error {
	for !r.skipsNothing && r.process.ctx.Err() == nil && (r.peek() != nil || r.at > r.from+timeTolerance) {
		if r.hardware && r.err != nil {
			break // Software is the likelier cure.
		}
		_ = r.Close()
		if err := r.startAt(earlierSeek(r.seek, r.target), -timestampOffset); err != nil {
			return err
		}
	}
	if errors.Is(r.peek(), io.EOF) {
		return r.failure("no picture could be decoded")
	}
	return r.err
}

func (r *frameReader) peek() error {
	if !r.peeked {
		r.at, _, r.err = r.nut.next()
		r.at, r.peeked = r.at-timestampOffset, true
	}
	return r.err
}

func (r *frameReader) read(dst frameMemory) (time.Duration, error) {
	if err := r.peek(); err != nil {
		return 0, err
	}
	r.peeked = false
	for i := range dst.pieces {
		if err := r.nut.read(dst.pix[i*dst.stride:][:dst.length]); err != nil {
			return 0, err
		}
	}
	return r.at, nil
}
