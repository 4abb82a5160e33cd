//go:build linux

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	radioFile = "radio.mp3"
	// radioRate is the radio's bytes a second.
	radioRate = 8000
)

func fileName(p picture) string {
	switch {
	case p.item.isClip():
		return p.String() + ".mp4"
	case p.item >= extra1:
		return p.String() + ".jpg"
	}
	return p.String() + ".png"
}

// makeMedia writes every file that the server gives, with a live picture that outlasts length.
func makeMedia(ctx context.Context, dir string, length time.Duration) error {
	err := os.Mkdir(dir, 0o755)
	for i := fallback; i <= photo4 && err == nil; i++ {
		switch {
		case i.isClip():
			err = encodeMoving(ctx, dir, i, clipTime, tone(i, clipTime), "-movflags +faststart "+fileName(picture{item: i}))
		case i.isSlide():
			for shade := range levels {
				err = errors.Join(err, writeStill(dir, picture{i, shade}))
			}
		default:
			err = writeStill(dir, picture{item: i})
		}
	}
	if err != nil {
		return err
	}
	// Bare MP3 frames can be sent round and round as one endless stream.
	err = ffmpeg(ctx, dir, nil, fmt.Sprintf("%s -b:a %d -reservoir 0 -write_xing 0 -id3v2_version 0 %s", tone(radio, 12*time.Second), 8*radioRate, radioFile))
	if err != nil {
		return err
	}
	return encodeMoving(ctx, dir, live, length+2*time.Minute, "", "-f hls -hls_time 1 -hls_list_size 0 live.m3u8")
}

func writeStill(dir string, p picture) error {
	bounds := image.Rect(0, 0, 160, 90)
	if p.item.isPhoto() {
		bounds = image.Rect(0, 0, 4000, 3000)
	}
	c := p.colour()
	y, cb, cr := color.RGBToYCbCr(c.R, c.G, c.B)
	m := image.NewYCbCr(bounds, image.YCbCrSubsampleRatio420)
	m.Y, m.Cb, m.Cr = bytes.Repeat([]byte{y}, len(m.Y)), bytes.Repeat([]byte{cb}, len(m.Cb)), bytes.Repeat([]byte{cr}, len(m.Cr))
	var b bytes.Buffer
	var err error
	if filepath.Ext(fileName(p)) == ".jpg" {
		err = jpeg.Encode(&b, m, nil)
	} else {
		err = png.Encode(&b, m)
	}
	return errors.Join(err, os.WriteFile(filepath.Join(dir, fileName(p)), b.Bytes(), 0o644))
}

// tone returns FFmpeg's arguments for an item's sound as an input.
func tone(i item, length time.Duration) string {
	return fmt.Sprintf("-f lavfi -i sine=f=%g:r=48000:d=%g", pitches()[i], length.Seconds())
}

// encodeMoving encodes a picture that steps through its shades, with a key frame each second.
func encodeMoving(ctx context.Context, dir string, i item, length time.Duration, sound, output string) error {
	var pixels []byte
	for step := range int(length / stepTime) {
		c := picture{i, step % levels}.colour()
		pixels = append(pixels, bytes.Repeat([]byte{c.R, c.G, c.B}, 16*16)...)
	}
	return ffmpeg(ctx, dir, pixels, fmt.Sprintf("-f rawvideo -pix_fmt rgb24 -s 16x16 -r %d -i - %s -vf scale=64:48,format=yuv420p,fps=20 "+
		"-colorspace smpte170m -c:v libx264 -preset ultrafast -g 20 %s", time.Second/stepTime, sound, output))
}

func ffmpeg(ctx context.Context, dir string, input []byte, args string) error {
	cmd := exec.CommandContext(ctx, "ffmpeg", strings.Fields("-v error "+args)...)
	cmd.Dir, cmd.Stdin = dir, bytes.NewReader(input)
	return runTool(cmd)
}
