// Package mpeg1 decodes MPEG-1 program streams and video elementary streams.
//
// The formats have no length or index, so Open reads the file once to make
// them. The library is then given one picture or audio frame at a time.
//
// The library is less faithful than FFmpeg: it does not average the two
// predictions of a B picture, and dequantises sound only roughly.
package mpeg1

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"smilplay/media/internal/track"
)

// clip does not change once it is open.
type clip struct {
	source track.Source
	info   track.Info
	video  videoIndex
	audio  audioIndex
}

// Open indexes the file. MPEG-2, and sound other than MPEG-1 layer II, give
// track.ErrUnsupported.
func Open(ctx context.Context, source track.Source) (track.Clip, error) {
	file, err := source(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	c := &clip{source: source}
	d := demuxer{r: bufio.NewReaderSize(file, 128<<10), video: &c.video, audio: &c.audio}
	err = d.run(ctx)
	if errors.Is(err, io.EOF) {
		err = c.finish()
	}
	if err != nil {
		return nil, fmt.Errorf("MPEG-1: %w", err)
	}
	return c, nil
}

// finish puts sound and picture on one clock, which starts with the earlier.
func (c *clip) finish() error {
	v, a := &c.video, &c.audio
	v.finish()
	c.info.Visible, c.info.Audible = len(v.displayOrder) > 0, len(a.frames) > 0
	switch {
	case v.size > 0 && !c.info.Visible:
		return unsupported("no MPEG-1 pictures in the video stream")
	case a.size > 0 && a.frameBytes < a.size/2:
		return unsupported("sound that is not layer II")
	case !c.info.Visible && !c.info.Audible:
		return errors.New("no sound or picture")
	}
	if lag := v.origin - a.origin; v.origin != noTime && a.hasOrigin && lag.Abs() < maxGap {
		v.offset, a.offset = max(lag, 0), max(-lag, 0)
	}
	if c.info.Visible {
		c.info.Width, c.info.Height = v.sequence.displayWidth(), v.sequence.height()
		c.info.Duration = v.offset + v.length
	}
	if c.info.Audible {
		c.info.Duration = max(c.info.Duration, a.offset+a.length())
	}
	return nil
}

func (c *clip) Info() track.Info { return c.info }

func unsupported(what string) error { return fmt.Errorf("%s: %w", what, track.ErrUnsupported) }

// recoverAsError is deferred, to turn a panic of the library's into an error.
func recoverAsError(err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("MPEG-1: damaged data: %v", p)
	}
}
