package ffmpeg

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"image"
	"math"
	"os"
	"os/exec"
	"sync"

	"smilplay/media/internal/i420"
	"smilplay/media/internal/track"
)

// feedDepth is how many packets may be on their way to the encoder.
const feedDepth = 6

var errStoppedReading = errors.New("FFmpeg stopped before the end")

// Feed takes a movie's frames and sound, which must be given in step. Its methods
// copy what they are given, and wait only when the encoder is behind. It is not
// safe for concurrent use.
type Feed struct {
	movie        Movie
	queue, spare chan []byte
	broken       chan struct{} // closed once the encoder takes no more

	picture          *image.RGBA
	frames, lastSent int64 // how many frames there were, and which was sent last
	soundFrames      int64
}

// runWithFeed runs ffmpeg on what produce gives. It owns a goroutine that waits for the
// child and one that writes to it, and both have ended when it returns.
func (t *Tool) runWithFeed(ctx context.Context, m Movie, produce func(*Feed) error, output []string) error {
	pipe, childEnd, err := newPipe(toChild, videoPipeSize)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	f := &Feed{movie: m, queue: make(chan []byte, feedDepth), spare: make(chan []byte, feedDepth), broken: make(chan struct{})}
	f.queue <- matroskaHeader(m)
	for range feedDepth - 1 {
		f.spare <- nil
	}
	var running sync.WaitGroup
	var exit, written error
	running.Go(func() {
		input := []string{"-probesize", "32", "-f", "matroska", "-i", "pipe:0"}
		exit = t.execute(ctx, append(input, output...), func(cmd *exec.Cmd) { cmd.Stdin = childEnd })
		_ = childEnd.Close()
		_ = pipe.Close() // A wrapper script's own children may still hold the other end.
	})
	running.Go(func() { written = f.writePackets(pipe) })
	err = produce(f)
	if err == nil {
		err = f.sendPicture() // It marks where the last frame ends.
	}
	ownFailure := err != nil && !errors.Is(err, errStoppedReading)
	if ownFailure {
		cancel()
	}
	close(f.queue)
	running.Wait()
	if ownFailure {
		return err
	}
	return cmp.Or(exit, written)
}

func (f *Feed) writePackets(pipe *os.File) error {
	defer close(f.broken)
	defer pipe.Close()
	for packet := range f.queue {
		if _, err := pipe.Write(packet); err != nil {
			return errStoppedReading
		}
		f.spare <- packet
	}
	return nil
}

// send queues a block of size bytes, which fill appends.
func (f *Feed) send(trackNumber byte, seconds float64, size int, fill func([]byte) []byte) error {
	select {
	case packet := <-f.spare:
		f.queue <- fill(appendBlockHeader(packet[:0], trackNumber, seconds, size))
		return nil
	case <-f.broken:
		return errStoppedReading
	}
}

// Frame adds the next frame, which must be a whole image of the movie's size.
// Changed says whether it may differ from the one before.
func (f *Feed) Frame(picture *image.RGBA, changed bool) (err error) {
	f.picture = picture
	// An unchanged picture is sent again each second, or FFmpeg would buffer the sound while it waits for
	// one.
	if changed || f.frames == 0 || float64(f.frames-f.lastSent) >= f.movie.FPS {
		err = f.sendPicture()
	}
	f.frames++
	return err
}

func (f *Feed) sendPicture() error {
	if f.picture == nil {
		return errors.New("a video needs at least one frame")
	}
	f.lastSent = f.frames
	m, seconds := f.picture, float64(f.frames)/f.movie.FPS
	if f.movie.Format == GIF {
		return f.send(videoTrack, seconds, len(m.Pix), func(b []byte) []byte { return append(b, m.Pix...) })
	}
	return f.send(videoTrack, seconds, i420.Size(m.Rect.Size()), func(b []byte) []byte { return i420.Append(b, m) })
}

// Sound adds interleaved stereo. A GIF must be given none.
func (f *Feed) Sound(samples []float32) error {
	if len(samples) == 0 {
		return nil
	}
	seconds := float64(f.soundFrames) / track.Rate
	f.soundFrames += int64(len(samples) / 2)
	return f.send(audioTrack, seconds, 4*len(samples), func(b []byte) []byte {
		for _, sample := range samples {
			b = binary.LittleEndian.AppendUint32(b, math.Float32bits(max(-1, min(1, sample))))
		}
		return b
	})
}
