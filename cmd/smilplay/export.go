package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"smilplay/media"
	"smilplay/player"
)

type exportCommand struct {
	*commonFlags
	video  player.Video
	output string
}

func newExportCommand(common *commonFlags) *cobra.Command {
	c := &exportCommand{commonFlags: common, video: player.Video{Until: player.ToEnd}}
	cmd := &cobra.Command{
		Use:   "export -o OUT [flags] FILE",
		Short: "Save as a video, an animated GIF or a sound file",
		Long: "Save as .mp4, .webm, .gif (no sound) or .wav (no picture), by the name of OUT.\n" +
			"Needs no display and no sound device. All but .wav need FFmpeg.",
		Example: "  smilplay export -o show.mp4 show.smil\n" +
			"  smilplay export --size 480 --fps 10 --until 8s -o show.gif show.smil",
		Args:    oneFile,
		PreRunE: func(*cobra.Command, []string) error { return c.chooseFormat() },
		RunE:    runFunc(c.run),
	}
	flags := cmd.Flags()
	flags.Var(singleFlag(&c.video.Until, player.ParseTime), "until", "stop at `TIME` (default: the end)")
	flags.Var(singleFlag(&c.video.FPS, parseFPS), "fps", "`N` frames a second (default: 30, or 25 in a GIF)")
	flags.Var(singleFlag(&c.video.Size, parseVideoSize), "size", "frame size `WxH`, or a width alone (default: the canvas)")
	flags.StringVarP(&c.output, "output", "o", "", "write to `OUT`: .mp4, .webm, .gif or .wav")
	return cmd
}

func (c *exportCommand) chooseFormat() error {
	switch extensionOf(c.output) {
	case ".mp4":
		c.video.Format = media.MP4
	case ".webm":
		c.video.Format = media.WebM
	case ".gif":
		c.video.Format = media.GIF
	case ".wav":
		if c.video.FPS != 0 || c.video.Size.X != 0 {
			return errors.New("a WAV file has no picture, so it takes no --fps or --size")
		}
	default:
		return checkOutputName(c.output, ".mp4", ".webm", ".gif", ".wav")
	}
	return c.video.Validate()
}

func (c *exportCommand) run(ctx context.Context, args []string) error {
	presentation, err := c.open(ctx, args[0])
	if err != nil {
		return err
	}
	defer presentation.Close()
	err = writeOutput(ctx, c.output, func(file *os.File) error {
		if extensionOf(c.output) == ".wav" {
			return writeWAV(file, func(write func([]float32) error) error {
				return presentation.Sound(ctx, c.video.Until, write)
			})
		}
		if bar := startProgressBar(c.terminal); bar != nil {
			defer bar.finish()
			c.video.Progress = bar.show
		}
		return presentation.Export(ctx, file.Name(), c.video)
	})
	if errors.Is(err, player.ErrEndless) {
		return fmt.Errorf("%w; say where to stop with --until TIME", err)
	}
	return err
}

func parseFPS(text string) (float64, error) {
	top, bottom, isRatio := strings.Cut(text, "/")
	if !isRatio {
		bottom = "1"
	}
	frames, okFrames := parseNumber(top)
	per, okPer := parseNumber(bottom)
	if !okFrames || !okPer || frames <= 0 || per <= 0 {
		return 0, errors.New("want a positive number, such as 25, 12.5 or 30000/1001")
	}
	return frames / per, nil
}

func parseVideoSize(text string) (image.Point, error) {
	if width, err := strconv.Atoi(text); err == nil && width > 0 {
		return image.Pt(width, 0), nil
	}
	if size, err := parseScreen(text); err == nil {
		return size, nil
	}
	return image.Point{}, errors.New("want a size such as 1280x720, or a width alone")
}
