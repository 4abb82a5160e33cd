// Package ffmpegtest makes small media with FFmpeg, and reads clips, for the
// tests of the sound and video formats.
package ffmpegtest

import (
	"bytes"
	"context"
	"errors"
	"image"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

// Sweep is an input of three seconds of stereo that never repeats itself.
const Sweep = "-f lavfi -i aevalsrc=0.5*sin(2*PI*t*(200+200*t))|0.3*sin(2*PI*t*(900-100*t)):d=3:s=48000 "

// Require skips the test if FFmpeg is missing, or in CI fails it.
func Require(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("ffmpeg"); err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}

// Make runs ffmpeg with the space-separated args, and returns the file it made.
func Make(t testing.TB, name, args string) string {
	t.Helper()
	return run(t, name, strings.Fields(args))
}

// Convert is Make with a file as the input.
func Convert(t testing.TB, input, name, args string) string {
	t.Helper()
	return run(t, name, append([]string{"-i", input}, strings.Fields(args)...))
}

func run(t testing.TB, name string, args []string) string {
	t.Helper()
	Require(t)
	path := filepath.Join(t.TempDir(), name)
	if log, err := exec.CommandContext(t.Context(), "ffmpeg", append(args, "-v", "error", path)...).CombinedOutput(); err != nil {
		t.Fatalf("ffmpeg %v: %v\n%s", args, err, log)
	}
	return path
}

// Read returns a file's content.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Reference is FFmpeg's own decoding of a file's sound, as a clip should give it.
func Reference(t testing.TB, path string, channels int) []float32 {
	t.Helper()
	args := "-ar 48000 -f f32le -af aresample=rematrix_maxval=1 -ac 2"
	if channels == 1 {
		args = "-ar 48000 -f f32le -af pan=stereo|c0=c0|c1=c0"
	}
	return pcm.Float32.Append(nil, Read(t, Convert(t, path, "reference", args)))
}

type memoryFile struct{ *bytes.Reader }

func (memoryFile) Close() error { return nil }

// Source serves data.
func Source(data []byte) track.Source {
	return func(context.Context) (io.ReadSeekCloser, error) { return memoryFile{bytes.NewReader(data)}, nil }
}

// Open opens data with a built-in format.
func Open(t testing.TB, open func(context.Context, track.Source) (track.Clip, error), data []byte) track.Clip {
	t.Helper()
	clip, err := open(t.Context(), Source(data))
	if err != nil {
		t.Fatal(err)
	}
	return clip
}

// Samples reads a clip's sound to its end.
func Samples(t testing.TB, clip track.Clip, from int64) []float32 {
	t.Helper()
	r, err := clip.Samples(t.Context(), from)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	var all []float32
	for buf := make([]float32, 1001); ; {
		n, err := r.Read(buf)
		all = append(all, buf[:n]...)
		if errors.Is(err, io.EOF) {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

// Compare fails unless got is as long as want, to within one frame of the
// original, and no sample away from the ends differs by more than tolerance.
func Compare(t testing.TB, got, want []float32, tolerance float64) {
	t.Helper()
	edge, slack := 600, 12
	if tolerance == 0 {
		edge, slack = 0, 0
	}
	if max(len(got)-len(want), len(want)-len(got)) > slack {
		t.Fatalf("got %d frames, want %d", len(got)/2, len(want)/2)
	}
	for i := edge; i < len(want)-edge; i++ {
		if !(math.Abs(float64(got[i]-want[i])) <= tolerance) {
			t.Fatalf("frame %d has %v, want %v", i/2, got[i], want[i])
		}
	}
}

// CheckSampleSeeks checks that reading from elsewhere gives the samples of whole.
func CheckSampleSeeks(t testing.TB, clip track.Clip, whole []float32, tolerance float64) {
	t.Helper()
	frames := int64(len(whole) / 2)
	for _, from := range []int64{frames*9/10 + 1, frames / 3, frames + track.Rate} {
		Compare(t, Samples(t, clip, from), whole[2*min(from, frames):], tolerance)
	}
}

// Frame is a picture and its time.
type Frame struct {
	*image.RGBA
	At time.Duration
}

// Frames reads up to limit frames at the clip's own size.
func Frames(t testing.TB, clip track.Clip, from time.Duration, limit int) []Frame {
	t.Helper()
	size := image.Pt(clip.Info().Width, clip.Info().Height)
	r, err := clip.Frames(t.Context(), from, size)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	var all []Frame
	for len(all) < limit {
		f := Frame{RGBA: image.NewRGBA(image.Rectangle{Max: size})}
		f.At, err = r.Next(f.RGBA)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		all = append(all, f)
	}
	return all
}

// CheckFrameSeek checks that reading at from starts with the frame of whole
// that is then on show, and goes on from there.
func CheckFrameSeek(t testing.TB, clip track.Clip, whole []Frame, from time.Duration) {
	t.Helper()
	for len(whole) > 1 && whole[1].At <= from {
		whole = whole[1:]
	}
	got := Frames(t, clip, from, 2)
	if len(got) != min(2, len(whole)) {
		t.Fatalf("from %v: got %d frames", from, len(got))
	}
	for i, f := range got {
		if same := bytes.Equal(f.Pix, whole[i].Pix); f.At != whole[i].At || !same {
			t.Errorf("from %v: frame %d is at %v, want %v; same pixels: %v", from, i, f.At, whole[i].At, same)
		}
	}
}

// Drain reads whatever damaged data gives, to show that it neither panics nor hangs.
func Drain(ctx context.Context, clip track.Clip) {
	const limit = 200
	if r, err := clip.Samples(ctx, 0); err == nil {
		for i, buf := 0, make([]float32, 4096); i < limit && err == nil; i++ {
			_, err = r.Read(buf)
		}
		_ = r.Close()
	}
	dst := image.NewRGBA(image.Rect(0, 0, 8, 8))
	if r, err := clip.Frames(ctx, 0, dst.Rect.Max); err == nil {
		for i := 0; i < limit && err == nil; i++ {
			_, err = r.Next(dst)
		}
		_ = r.Close()
	}
}
