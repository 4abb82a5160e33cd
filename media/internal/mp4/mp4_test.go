package mp4

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

// Package ffmpeg holds what Read says against ffprobe.

func plainFile(t testing.TB) []byte {
	const args = "-f lavfi -i testsrc=s=50x30:d=0.2 -f lavfi -i sine=d=0.2 -pix_fmt yuv420p -colorspace bt709"
	return ffmpegtest.Read(t, ffmpegtest.Make(t, "plain.mp4", args))
}

func read(data []byte) (Header, bool) { return Read(bytes.NewReader(data), int64(len(data))) }

func TestRead(t *testing.T) {
	h, ok := read(plainFile(t))
	if !ok || h.Duration != 200*time.Millisecond || len(h.Tracks) != 2 {
		t.Fatalf("got %+v, %v", h, ok)
	}
	if v, a := *h.Tracks[0].Video, *h.Tracks[1].Audio; v != (Video{50, 30, 0, BT709}) || a != (Audio{44100, 1}) {
		t.Errorf("got %+v and %+v", v, a)
	}
}

func TestAFileThatIsCutShortIsNotPlain(t *testing.T) {
	data := plainFile(t)
	for n := range data {
		if _, ok := read(data[:n]); ok {
			t.Fatalf("%d of %d bytes were taken for a whole file", n, len(data))
		}
	}
}

func checkSane(t *testing.T, data []byte) {
	h, ok := read(data)
	for _, track := range h.Tracks {
		v, a := track.Video, track.Audio
		sane := track.Duration > 0 && (v != nil && min(v.Width, v.Height) > 0 || a != nil && min(a.Rate, a.Channels) > 0)
		if ok && !sane {
			t.Fatalf("accepted %+v with %+v and %+v", h, v, a)
		}
	}
}

func TestDamagedHeaders(t *testing.T) {
	whole, random := plainFile(t), rand.New(rand.NewPCG(1, 2))
	movie := bytes.Index(whole, []byte("moov"))
	for range 20_000 {
		data := slices.Clone(whole)
		for range 3 {
			data[movie+random.IntN(len(data)-movie)] = [3]byte{0, 255, byte(random.Uint32())}[random.IntN(3)]
		}
		checkSane(t, data)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(plainFile(f))
	f.Fuzz(checkSane)
}
