package ffmpeg

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	probeTimeout    = time.Minute
	maxReport       = 16 << 20
	probePipeSize   = 64 << 10
	maxMeasuredSize = 32 << 20
	maxPixels       = 128_000_000
)

// probeReport is what ffprobe says of an input.
type probeReport struct {
	Program struct {
		Configuration string
	} `json:"program_version"`
	Libraries []library `json:"library_versions"`
	Streams   []stream
	Chapters  []chapter
	Format    struct {
		Name     string  `json:"format_name"`
		Start    seconds `json:"start_time"`
		Duration seconds
		Size     string
	}
}

type chapter struct {
	Start seconds `json:"start_time"`
	Tags  struct{ Title string }
}

type library struct {
	Name  string
	Major int
}

type stream struct {
	Index       int
	Type        string  `json:"codec_type"`
	Codec       string  `json:"codec_name"`
	Start       seconds `json:"start_time"`
	Duration    seconds
	Disposition struct {
		Default  int
		CoverArt int `json:"attached_pic"`
	}

	Rate     int `json:"sample_rate,string"`
	Channels int
	Layout   string `json:"channel_layout"`

	Width, Height int
	PixelAspect   string     `json:"sample_aspect_ratio"`
	PixelFormat   string     `json:"pix_fmt"`
	Matrix        string     `json:"color_space"`
	Range         string     `json:"color_range"`
	SideData      []sideData `json:"side_data_list"`
	Tags          struct {
		Alpha string `json:"alpha_mode"`
	}
}

type sideData struct{ Rotation float64 }

// seconds is a time as ffprobe writes it. One that is not known is zero.
type seconds time.Duration

func (s *seconds) UnmarshalText(text []byte) error {
	if v, err := strconv.ParseFloat(string(text), 64); err == nil && math.Abs(v) < 4e9 {
		*s = seconds(math.Round(v*1e6)) * seconds(time.Microsecond)
	}
	return nil
}

// defaultStream returns the default stream of a type, else the first, else nil.
func (r *probeReport) defaultStream(kind string) *stream {
	var best *stream
	for i := range r.Streams {
		s := &r.Streams[i]
		usable := s.Codec != "" && s.Disposition.CoverArt == 0 && (s.Width > 0 && s.Height > 0 || s.Rate > 0 && s.Channels > 0)
		if s.Type == kind && usable && (best == nil || s.Disposition.Default > best.Disposition.Default) {
			best = s
		}
	}
	return best
}

// hasFormat tells whether the input has one of the named formats.
func (r *probeReport) hasFormat(formats ...string) bool {
	name, _, _ := strings.Cut(r.Format.Name, ",")
	return slices.Contains(formats, name)
}

// displaySize is the size in square pixels, after rotation.
func (s *stream) displaySize() (width, height int) {
	width, height = s.Width, s.Height
	var num, den float64
	if _, err := fmt.Sscanf(s.PixelAspect, "%f:%f", &num, &den); err == nil && num/den > 0.01 && num/den < 100 {
		width = max(int(math.Round(float64(width)*num/den)), 1)
	}
	for _, side := range s.SideData {
		if math.Abs(math.Mod(math.Abs(side.Rotation), 180)-90) < 1 {
			return height, width
		}
	}
	return width, height
}

// probe finds out what the clip holds, from its header if that will do and else from ffprobe.
func (c *clip) probe(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, probeTimeout, fmt.Errorf("FFmpeg could not read it in %v", probeTimeout))
	defer cancel()
	if report, ok := reportFromHeader(c.source); ok {
		c.probeReport, c.plain = report, true
		return c.describe()
	}
	guessed, err := c.runProbe(ctx)
	if err != nil {
		return err
	}
	if err := c.describe(); err != nil {
		return err
	}
	return c.findLength(ctx, guessed)
}

// runProbe sets the report, which then has sound or a picture. It says whether the length is only estimated.
func (c *clip) runProbe(ctx context.Context) (guessed bool, err error) {
	args := []string{"-v", "warning", "-of", "json", "-show_versions", "-show_format", "-show_streams", "-show_chapters"}
	p, err := c.start(ctx, c.tool.ffprobe, append(args, c.source.args()...), probePipeSize)
	if err != nil {
		return false, err
	}
	defer func() { _ = p.Close() }()
	text, err := io.ReadAll(io.LimitReader(p, maxReport))
	if err != nil {
		return false, err
	}
	if err := json.Unmarshal(text, &c.probeReport); err != nil {
		return false, fmt.Errorf("reading ffprobe's report: %w", err)
	}
	_ = p.Close()
	if c.defaultStream("audio") == nil && c.defaultStream("video") == nil {
		return false, p.failure("no sound or picture that can be decoded")
	}
	return strings.Contains(p.log.String(), "Estimating duration from bitrate"), nil
}

// describe chooses the streams of the report, and sets info from it.
func (c *clip) describe() error {
	c.audio, c.video = c.defaultStream("audio"), c.defaultStream("video")
	c.info.Duration = max(time.Duration(c.Format.Duration), 0)
	c.info.Audible, c.info.Visible = c.audio != nil, c.video != nil
	if c.video != nil {
		c.info.Width, c.info.Height = c.video.displaySize()
		if int64(c.info.Width)*int64(c.info.Height) > maxPixels {
			return fmt.Errorf("a picture of %dx%d is larger than the limit of %d megapixels", c.info.Width, c.info.Height, maxPixels/1_000_000)
		}
	}
	return nil
}

// findLength keeps the length in the header, unless that is missing or only estimated from the bit rate.
func (c *clip) findLength(ctx context.Context, guessed bool) (err error) {
	size, _ := strconv.ParseInt(c.Format.Size, 10, 64)
	// A program stream's length is taken from its last time stamp, a few frames short.
	guessed = guessed || c.hasFormat("mpeg") && size < maxMeasuredSize
	switch {
	case strings.HasSuffix(c.Format.Name, "_pipe"): // a still
		c.info.Duration = 0
	case c.info.Duration > 0 && (!guessed || !c.source.local()):
	case c.source.local() || size > 0 && strings.HasPrefix(c.source.scheme, "http") && !c.hasFormat("hls", "dash"):
		c.info.Duration, err = c.measure(ctx)
	default:
		c.info.Endless = true
	}
	return err
}

// measure finds the length from the packets, without decoding them.
func (c *clip) measure(ctx context.Context) (time.Duration, error) {
	args := []string{"-v", "error", "-of", "csv=p=0", "-show_entries", "packet=stream_index,pts_time,dts_time,duration_time"}
	p, err := c.start(ctx, c.tool.ffprobe, append(args, c.source.args()...), probePipeSize)
	if err != nil {
		return 0, err
	}
	defer func() { _ = p.Close() }()
	ends := map[string]seconds{}
	for _, s := range []*stream{c.audio, c.video} {
		if s != nil {
			ends[strconv.Itoa(s.Index)] = c.Format.Start
		}
	}
	lines := bufio.NewScanner(p)
	last := c.Format.Start
	for lines.Scan() {
		fields := strings.Split(lines.Text(), ",")
		end, played := ends[fields[0]]
		if !played || len(fields) < 4 {
			continue
		}
		// A packet with no time follows the one before it.
		at, length := end, seconds(0)
		_ = at.UnmarshalText([]byte(fields[2]))
		_ = at.UnmarshalText([]byte(fields[1]))
		_ = length.UnmarshalText([]byte(fields[3]))
		ends[fields[0]] = max(end, at+length)
		last = max(last, at+length)
	}
	return time.Duration(last - c.Format.Start), lines.Err()
}
