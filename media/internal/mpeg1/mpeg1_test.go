package mpeg1

import (
	"bytes"
	"errors"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
	"smilplay/media/internal/track"
)

const moving = "-f lavfi -i testsrc=s=72x40:r=25:d=2 "

// soundTolerance holds at high bit rates: the library dequantises only roughly.
const soundTolerance = 0.01

func TestPicturesAgreeWithFFmpeg(t *testing.T) {
	for _, args := range []string{"-f mpeg", "-bf 2 -f mpeg", "-bf 2 -f mpeg1video"} {
		path := ffmpegtest.Make(t, "a", moving+"-vf hue=s=0 -q:v 2 "+args) // grey, since scalers place chroma differently
		clip := ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path))
		if got, want := clip.Info(), (track.Info{Width: 72, Height: 40, Duration: 2 * time.Second, Visible: true}); got != want {
			t.Fatalf("%s: got %+v, want %+v", args, got, want)
		}
		whole := ffmpegtest.Frames(t, clip, 0, 99)
		if len(whole) != 50 {
			t.Fatalf("%s: got %d frames", args, len(whole))
		}
		want := ffmpegtest.Read(t, ffmpegtest.Convert(t, path, "b", "-sws_flags full_chroma_int+accurate_rnd -pix_fmt rgba -f rawvideo"))
		for i, f := range whole {
			sum := 0
			for j, v := range f.Pix {
				w := want[i*len(f.Pix)+j]
				sum += int(max(v, w) - min(v, w))
			}
			if f.At != time.Duration(i)*40*time.Millisecond || sum > 2*len(f.Pix) {
				t.Errorf("%s: frame %d is at %v and differs by %d", args, i, f.At, sum/len(f.Pix))
			}
			ffmpegtest.CheckFrameSeek(t, clip, whole, f.At+time.Duration(i%2)*39*time.Millisecond)
		}
		ffmpegtest.CheckFrameSeek(t, clip, whole, time.Hour)
	}
}

func TestAspectAndScaling(t *testing.T) {
	path := ffmpegtest.Make(t, "a.mpg", "-f lavfi -i color=0xC04020:s=352x288:d=0.2 -vf setsar=12/11")
	clip := ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path))
	if info := clip.Info(); info.Width != 384 || info.Height != 288 {
		t.Errorf("got %+v, want 384x288", info)
	}
	for _, size := range []image.Point{{384, 288}, {33, 7}, {1, 1}} {
		r, err := clip.Frames(t.Context(), 0, size)
		if err != nil {
			t.Fatal(err)
		}
		dst := image.NewRGBA(image.Rectangle{Max: size})
		if _, err := r.Next(dst); errors.Join(err, r.Close()) != nil {
			t.Fatal(err)
		}
		for i, v := range dst.Pix {
			if want := [...]byte{0xC0, 0x40, 0x20, 0xFF}[i%4]; max(v, want)-min(v, want) > 3 {
				t.Fatalf("%v: byte %d is %#x, want %#x", size, i, v, want)
			}
		}
	}
}

func TestSoundAgreesWithFFmpeg(t *testing.T) {
	for args, channels := range map[string]int{"-ar 44100": 2, "-ac 1 -b:a 192k": 1} {
		path := ffmpegtest.Make(t, "a.mpg", ffmpegtest.Sweep+"-t 1 "+args)
		clip := ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path))
		whole := ffmpegtest.Samples(t, clip, 0)
		ffmpegtest.Compare(t, whole, ffmpegtest.Reference(t, path, channels), soundTolerance)
		ffmpegtest.CheckSampleSeeks(t, clip, whole, 0)
	}
}

func TestBitRateMayChange(t *testing.T) {
	part := func(rate string) []byte {
		return ffmpegtest.Read(t, ffmpegtest.Make(t, "a.mp2", ffmpegtest.Sweep+"-t 0.3 -b:a "+rate))
	}
	joined := filepath.Join(t.TempDir(), "joined.mp2")
	if err := os.WriteFile(joined, slices.Concat(part("320k"), part("384k")), 0o600); err != nil {
		t.Fatal(err)
	}
	path := ffmpegtest.Convert(t, joined, "a.mpg", "-c copy")
	got := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path)), 0)
	ffmpegtest.Compare(t, got, ffmpegtest.Reference(t, path, 2), soundTolerance)
}

func TestLateSound(t *testing.T) {
	path := ffmpegtest.Make(t, "a.mpg", moving+"-itsoffset 0.5 "+ffmpegtest.Sweep+"-t 1")
	sound := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path)), 0)
	if onset := slices.IndexFunc(sound, func(v float32) bool { return v > 0.1 }) / 2; onset < 23900 || onset > 24100 {
		t.Errorf("sound starts at frame %d, want 24000", onset)
	}
}

func TestLeftToFFmpeg(t *testing.T) {
	for _, args := range []string{"-c:v mpeg2video -f mpeg", "-f vob", "-an -f mpeg2video", "-c:a mp3 -f mpeg", "-c:a ac3 -f mpeg"} {
		data := ffmpegtest.Read(t, ffmpegtest.Make(t, "a", moving+ffmpegtest.Sweep+"-t 0.3 "+args))
		if _, err := Open(t.Context(), ffmpegtest.Source(data)); !errors.Is(err, track.ErrUnsupported) {
			t.Errorf("%s: got %v", args, err)
		}
	}
}

func FuzzOpen(f *testing.F) {
	good := ffmpegtest.Read(f, ffmpegtest.Make(f, "a.mpg", moving+ffmpegtest.Sweep+"-t 0.3 -bf 2 -b:a 64k"))
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		data := bytes.Clone(good[:len(good)-random.IntN(len(good)/2)])
		for range 30 {
			data[random.IntN(len(data))] = byte(random.Uint32())
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if clip, err := Open(t.Context(), ffmpegtest.Source(data)); err == nil {
			ffmpegtest.Drain(t.Context(), clip)
		}
	})
}
