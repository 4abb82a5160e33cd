package mpeg1

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"time"
)

// Start codes, from ISO/IEC 11172.
const (
	startPrefix   = "\x00\x00\x01"
	codePicture   = 0x00
	codeSequence  = 0xB3
	codeExtension = 0xB5
	codePack      = 0xBA
	codeSystem    = 0xBB
	codePrivate   = 0xBD
	codeAudio     = 0xC0
	codeVideo     = 0xE0
)

const (
	noTime = time.Duration(math.MinInt64)
	// maxGap is the largest jump in time stamps that is taken as a real gap and not as damage.
	maxGap = 10 * time.Second
)

// demuxer hands the first video and first audio stream to their indexes.
type demuxer struct {
	r     *bufio.Reader
	pos   int64
	video *videoIndex
	audio *audioIndex
}

// run returns io.EOF once the whole file is read.
func (d *demuxer) run(ctx context.Context) error {
	code, err := d.sync()
	step := d.packet
	if code == codeSequence {
		step = d.elementary
	}
	for err == nil {
		err = ctx.Err()
		if err == nil {
			err = step()
		}
	}
	if errors.Is(err, io.EOF) && d.video.id == 0 && d.audio.id == 0 && code != codeSequence && code != codePack {
		return unsupported("no pack or sequence header")
	}
	return err
}

func (d *demuxer) skip(n int) {
	n, _ = d.r.Discard(n) // Only bytes that have been peeked at are skipped.
	d.pos += int64(n)
}

// peek returns up to n bytes, and fails if there are fewer than least.
func (d *demuxer) peek(least, n int) ([]byte, error) {
	b, err := d.r.Peek(n)
	if errors.Is(err, io.EOF) && len(b) >= least {
		err = nil
	}
	return b, err
}

// sync moves to the next start code.
func (d *demuxer) sync() (byte, error) {
	for {
		b, err := d.peek(4, 256)
		if err != nil {
			return 0, err
		}
		if i := bytes.Index(b[:len(b)-1], []byte(startPrefix)); i >= 0 {
			d.skip(i)
			return b[i+3], nil
		}
		d.skip(len(b) - 3)
	}
}

func (d *demuxer) elementary() error {
	b, err := d.peek(1, 64<<10)
	if err != nil {
		return err
	}
	defer d.skip(len(b))
	return d.video.write(b, d.pos, noTime)
}

func (d *demuxer) packet() error {
	code, err := d.sync()
	if err != nil {
		return err
	}
	b, err := d.peek(6, 6)
	if err != nil {
		return err
	}
	if code == codePack && b[4]>>6 == 1 && d.video.size == 0 {
		return unsupported("MPEG-2 program stream")
	}
	if code < codeSystem {
		d.skip(4)
		return nil
	}
	b, err = d.peek(6, 6+int(b[4])<<8+int(b[5]))
	if err != nil {
		return err
	}
	defer d.skip(len(b))
	payload, pts := packetPayload(b[6:])
	pos := d.pos + int64(len(b)-len(payload))
	switch {
	case code&0xF0 == codeVideo && d.video.claim(code):
		return d.video.write(payload, pos, pts)
	case code&0xE0 == codeAudio && d.audio.claim(code):
		d.audio.write(payload, pos, pts)
	case code == codePrivate && d.audio.id == 0 && len(payload) > 0 && payload[0]&0xC0 == 0x80:
		return unsupported("AC-3, DTS or linear sound")
	}
	return nil
}

// packetPayload strips a packet's header, and returns its presentation time.
func packetPayload(b []byte) ([]byte, time.Duration) {
	for len(b) > 0 && b[0] == 0xFF {
		b = b[1:]
	}
	if len(b) >= 2 && b[0]>>6 == 1 {
		b = b[2:] // the buffer size
	}
	if len(b) < 5 || b[0]>>5 != 1 {
		return b[min(1, len(b)):], noTime
	}
	ticks := int64(b[0]>>1&7)<<30 | int64(b[1])<<22 | int64(b[2]>>1)<<15 | int64(b[3])<<7 | int64(b[4]>>1)
	size := 5 + 5*int(b[0]>>4&1) // with a decoding time
	return b[min(size, len(b)):], time.Duration(ticks * 100_000 / 9)
}
