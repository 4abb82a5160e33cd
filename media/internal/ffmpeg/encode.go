package ffmpeg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Format is a kind of video file.
type Format uint8

// The formats.
const (
	MP4 Format = iota
	WebM
	GIF
)

// Movie describes a video file to make.
type Movie struct {
	Path   string
	Format Format
	Size   image.Point
	FPS    float64
	Frames int64
}

// Encode makes a movie of what produce gives the feed. Produce runs on the calling
// goroutine while FFmpeg encodes. When Encode returns the child has ended; after
// an error the file may be incomplete.
func (t *Tool) Encode(ctx context.Context, m Movie, produce func(*Feed) error) error {
	if m.Format == GIF {
		return t.encodeGIF(ctx, m, produce)
	}
	if m.Size.X%2 != 0 || m.Size.Y%2 != 0 {
		return fmt.Errorf("a video's sides must be even, not %dx%d", m.Size.X, m.Size.Y)
	}
	codecs, err := t.codecOptions(ctx, m.Format)
	if err != nil {
		return err
	}
	// From 7.1 on, FFmpeg takes the tags from the frames, and would convert those that have none.
	const label = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv,"
	const tags = "-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv -max_muxing_queue_size 4096 "
	return t.runWithFeed(ctx, m, produce, slices.Concat(
		[]string{"-vf", label + m.constantRateFilter(), "-r", m.rate()}, strings.Fields(tags+codecs), []string{"file:" + m.Path}))
}

func (m Movie) rate() string { return strconv.FormatFloat(m.FPS, 'f', -1, 64) }

// constantRateFilter is the filter that repeats held pictures, and drops the closing one.
func (m Movie) constantRateFilter() string {
	return fmt.Sprintf("fps=%s,trim=end_frame=%d", m.rate(), m.Frames)
}

// codecOptions chooses the best encoders that this FFmpeg has for a format.
func (t *Tool) codecOptions(ctx context.Context, format Format) (string, error) {
	var list strings.Builder
	if err := t.execute(ctx, []string{"-encoders"}, func(cmd *exec.Cmd) { cmd.Stdout = &list }); err != nil {
		return "", err
	}
	options := "-movflags +faststart -f mp4"
	video := []string{"libx264 -preset veryfast -crf 18", "libopenh264 -b:v 8M"}
	audio := []string{"aac -b:a 192k"}
	if format == WebM {
		options = "-f webm"
		video = []string{"libvpx-vp9 -crf 28 -b:v 0 -cpu-used 5 -row-mt 1", "libvpx -crf 8 -b:v 8M"}
		audio = []string{"libopus -b:a 160k", "libvorbis -q:a 5"}
	}
	videoCodec, videoErr := firstListed(list.String(), video)
	audioCodec, audioErr := firstListed(list.String(), audio)
	return "-c:v " + videoCodec + " -c:a " + audioCodec + " " + options, cmp.Or(videoErr, audioErr)
}

// firstListed returns the first choice whose first word names an encoder in list.
func firstListed(list string, choices []string) (string, error) {
	var names []string
	for _, choice := range choices {
		name, _, _ := strings.Cut(choice, " ")
		for line := range strings.Lines(list) {
			if words := strings.Fields(line); len(words) > 1 && words[1] == name {
				return choice, nil
			}
		}
		names = append(names, name)
	}
	return "", fmt.Errorf("this FFmpeg has no %s encoder; install a fuller build, or choose another format", strings.Join(names, " or "))
}

// encodeGIF takes two passes, as the palette depends on every picture. The pictures are stored in a
// lossless file in between, since one pass would keep them all in memory.
func (t *Tool) encodeGIF(ctx context.Context, m Movie, produce func(*Feed) error) error {
	folder, err := os.MkdirTemp("", "smilplay-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	pictures, palette := "file:"+filepath.Join(folder, "pictures.nut"), "file:"+filepath.Join(folder, "palette.nut")
	err = t.runWithFeed(ctx, m, produce, []string{
		"-c:v", "ffv1", "-pix_fmt", "bgr0", "-f", "nut", pictures,
		"-vf", "palettegen", "-c:v", "rawvideo", "-f", "nut", palette,
	})
	if err != nil {
		return err
	}
	return t.execute(ctx, []string{
		"-i", pictures, "-i", palette, "-lavfi", "paletteuse=dither=sierra2_4a:diff_mode=rectangle," + m.constantRateFilter(),
		"-f", "gif", "file:" + m.Path,
	}, func(*exec.Cmd) {})
}

// execute runs ffmpeg to its end, or until ctx ends.
func (t *Tool) execute(ctx context.Context, args []string, connect func(*exec.Cmd)) error {
	p := &process{done: make(chan struct{})}
	cmd := exec.CommandContext(ctx, t.ffmpeg, append([]string{"-nostdin", "-v", "error", "-y"}, args...)...)
	cmd.Stderr, cmd.WaitDelay = &p.log, time.Second
	cmd.Env = append(os.Environ(), "AV_LOG_FORCE_NOCOLOR=1")
	connect(cmd)
	started := make(chan error, 1)
	p.run(cmd, started)
	err, log := <-started, strings.TrimSpace(p.log.String())
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return fmt.Errorf("starting FFmpeg: %w", err)
	// Some versions succeed although the disk filled up as they closed the file.
	case p.exit != nil || strings.Contains(log, "Error writing trailer") || strings.Contains(log, "Error closing file"):
		cause, _, _ := strings.Cut(log, "\n")
		return errors.New("FFmpeg: " + cmp.Or(strings.TrimSpace(cause), fmt.Sprint(p.exit)))
	}
	return nil
}
