package ffmpeg

import (
	"context"
	"io"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"smilplay/media/internal/track"
)

// timestampOffset is added to the times that FFmpeg writes, since NUT has no negative ones.
const timestampOffset = 1000 * time.Second

// clip is an input that has been probed. Only useHardware changes after that.
type clip struct {
	probeReport
	tool         *Tool
	source       source
	info         track.Info
	audio, video *stream
	plain        bool // the report comes from the header of a plain MP4, not from ffprobe
	startTime    time.Duration
	useHardware  atomic.Bool
}

func (c *clip) Info() track.Info { return c.info }

// StartTime implements track.SlowStarter.
func (c *clip) StartTime() time.Duration { return c.startTime }

// Marker finds a chapter by its title.
func (c *clip) Marker(name string) (time.Duration, bool) {
	for _, chapter := range c.Chapters {
		if chapter.Tags.Title == name {
			return max(time.Duration(chapter.Start-c.Format.Start), 0), true
		}
	}
	return 0, false
}

// job is one run of ffmpeg on one stream.
type job struct {
	stream *stream
	// seek is roughly where to start. Times stay those of the whole clip.
	seek            time.Duration
	decode, convert []string
	pipeSize        int
}

func (c *clip) run(ctx context.Context, j job) (*process, error) {
	args := append([]string{"-nostdin", "-v", "error"}, j.decode...)
	if c.plain {
		args = append(args, "-nofind_stream_info") // It would decode the start twice, to learn what the header says.
	}
	if j.seek > 0 {
		args = append(args, "-copyts", "-start_at_zero", "-noaccurate_seek", "-ss", formatSeconds(j.seek))
	}
	args = slices.Concat(args, c.source.args(), []string{"-map", c.streamSpecifier(j.stream)}, j.convert, []string{
		"-threads", "1", "-map_metadata", "-1", "-map_chapters", "-1",
		"-flush_packets", "1", "-write_index", "0", "-f", "nut", "pipe:1",
	})
	// In some formats FFmpeg counts time from the earliest stream in use, so
	// the earlier one has to be in use too.
	for _, other := range []*stream{c.audio, c.video} {
		if other != nil && other != j.stream && !c.hasFormat("mov", "matroska") && (c.info.Endless || other.Start < j.stream.Start) {
			args = append(args, "-map", c.streamSpecifier(other), "-c", "copy", "-f", "null", "-")
		}
	}
	return c.start(ctx, c.tool.ffmpeg, args, j.pipeSize)
}

// streamSpecifier names a stream by its place among those of its type, because some
// formats number streams as they meet them.
func (c *clip) streamSpecifier(s *stream) string {
	place := 0
	for _, other := range c.Streams {
		if other.Type == s.Type && other.Index < s.Index {
			place++
		}
	}
	return "0:" + s.Type[:1] + ":" + strconv.Itoa(place)
}

// streamStart is when a stream starts, in media time.
func (c *clip) streamStart(s *stream) time.Duration {
	return max(time.Duration(s.Start-c.Format.Start), 0)
}

// checkEnd returns an error if p, which has given a stream up to a media time and ended, was cut off by its
// server. FFmpeg takes that for the end of the input, and succeeds.
func (c *clip) checkEnd(p *process, s *stream, at time.Duration) error {
	end := c.info.Duration
	if s.Duration > 0 {
		end = min(end, c.streamStart(s)+time.Duration(s.Duration))
	}
	// A segment that cannot be fetched is passed over with only a warning.
	cutOff := len(p.log.head) > 0 && at < end-time.Second || c.hasFormat("hls", "dash") && at < end-3*time.Second
	if cutOff && !c.source.local() {
		return p.failure("the stream broke off")
	}
	return io.EOF
}

// earlierSeek returns where to try next, after a seek meant for target has landed beyond it.
func earlierSeek(seek, target time.Duration) time.Duration {
	return max(target-4*max(target-seek, time.Second), 0)
}

func formatSeconds(d time.Duration) string {
	return strconv.FormatFloat(d.Seconds(), 'f', 6, 64)
}
