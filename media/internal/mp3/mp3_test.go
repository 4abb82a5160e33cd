package mp3

import (
	"bytes"
	"errors"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

func encode(t testing.TB, args string) []byte {
	t.Helper()
	return ffmpegtest.Read(t, ffmpegtest.Make(t, "a.mp3", ffmpegtest.Sweep+args))
}

func TestAgreesWithFFmpeg(t *testing.T) {
	for args, channels := range map[string]int{
		"-t 1 -b:a 320k":                2,
		"-t 2 -ar 44100 -q:a 7":         2,
		"-t 1 -ar 32000 -write_xing 0":  2,
		"-ar 22050 -ac 1 -b:a 32k":      1, // the library misjudges its padded frames
		"-t 1 -ar 22050 -b:a 80k":       2,
		"-t 1 -ar 16000 -ac 1 -b:a 16k": 1,
	} {
		t.Run(args, func(t *testing.T) {
			t.Parallel()
			path := ffmpegtest.Make(t, "a.mp3", ffmpegtest.Sweep+args)
			clip := ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path))
			whole := ffmpegtest.Samples(t, clip, 0)
			ffmpegtest.Compare(t, whole, ffmpegtest.Reference(t, path, channels), 2e-3)
			if length := pcm.Duration(int64(len(whole)/2), track.Rate); (length - clip.Info().Duration).Abs() > time.Second/track.Rate {
				t.Errorf("the duration is %v, but %v played", clip.Info().Duration, length)
			}
			ffmpegtest.CheckSampleSeeks(t, ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path)), whole, 0)
		})
	}
}

func TestLength(t *testing.T) {
	const frameSize, frameTime = 384, 24 * time.Millisecond
	bare := encode(t, "-t 1 -b:a 128k -write_xing 0 -id3v2_version 0")
	gapless := encode(t, "-t 1 -b:a 128k -id3v2_version 0")
	length := time.Duration(len(bare)/frameSize) * frameTime
	lead := pcm.Duration(576+decoderDelay, 48000)
	cover := slices.Concat([]byte("ID3\x03\x00\x00\x00\x00\x0c\x00"), bare[:4*frameSize])
	for name, c := range map[string]struct {
		data []byte
		want time.Duration
	}{
		"gapless":            {gapless, time.Second},
		"frames in a tag":    {slices.Concat(cover, gapless, []byte("TAG"), make([]byte, 125)), time.Second},
		"junk":               {slices.Concat([]byte("\xff\xfb\x94junk"), bare, make([]byte, 999), bare), 2 * length},
		"cut short":          {gapless[:11*frameSize+9], 10*frameTime - lead},
		"joined":             {slices.Concat(gapless, bare), 2*length - lead},
		"long, constant":     {bytes.Repeat(bare, 80), 80 * length},
		"long, with a break": {slices.Concat(bytes.Repeat(bare, 80), make([]byte, 999), bare), 81 * length},
	} {
		if got := ffmpegtest.Open(t, Open, c.data).Info().Duration; (got - c.want).Abs() > time.Microsecond {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestSeekFarAhead(t *testing.T) {
	one := encode(t, "-t 1 -ar 48000 -q:a 5 -write_xing 0")
	want := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, one), 0)
	got := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, bytes.Repeat(one, 50)), int64(49*len(want)/2+5000))
	ffmpegtest.Compare(t, got, want[2*5000:], 0)
}

func TestDamageIsLocal(t *testing.T) {
	data := encode(t, "-t 1 -b:a 128k -write_xing 0 -id3v2_version 0")
	want := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, data), 0)
	copy(data[10*384+4:], bytes.Repeat([]byte{0xFF}, 32))
	got := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, data), 0)
	ffmpegtest.Compare(t, got[2*14*1152:], want[2*14*1152:], 0)
}

func TestLeftToFFmpeg(t *testing.T) {
	for name, data := range map[string][]byte{
		"MPEG-2.5":  encode(t, "-t 0.5 -ar 8000"),
		"layer II":  encode(t, "-t 0.5 -c mp2 -f mp2"),
		"two rates": slices.Concat(encode(t, "-t 0.5"), encode(t, "-t 0.5 -ar 32000")),
		"empty":     nil,
	} {
		if _, err := Open(t.Context(), ffmpegtest.Source(data)); !errors.Is(err, track.ErrUnsupported) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(encode(f, "-t 0.1 -b:a 32k"))
	f.Add(encode(f, "-t 0.1 -ar 22050 -b:a 8k -write_xing 0"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if clip, err := Open(t.Context(), ffmpegtest.Source(data)); err == nil {
			ffmpegtest.Drain(t.Context(), clip)
		}
	})
}
