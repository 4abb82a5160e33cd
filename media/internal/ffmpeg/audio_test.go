package ffmpeg

import (
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func TestSamples(t *testing.T) {
	for name, c := range map[string]struct {
		args     string
		channels int
	}{
		"mono.au":       {"-ar 8012 -ac 1 -c:a pcm_mulaw", 1},
		"surround.flac": {"-ar 44100 -af pan=5.1|FL=c0|FC=c1|BR=c0", 6},
		"coarse.wma":    {"-ar 44100", 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := ffmpegtest.Make(t, name, ffmpegtest.Sweep+c.args)
			clip := open(t, path)
			whole := ffmpegtest.Samples(t, clip, 0)
			if c.channels != 2 {
				ffmpegtest.Compare(t, whole, ffmpegtest.Reference(t, path, c.channels), 2e-2)
			}
			ffmpegtest.CheckSampleSeeks(t, clip, whole, 0)
		})
	}
}

func TestStartOffsets(t *testing.T) {
	const late = "-itsoffset 0.6 "
	for name, c := range map[string]struct {
		args string
		lag  time.Duration // of the sound
	}{
		"sound.mkv":  {moving + late + ffmpegtest.Sweep + "-c:v mpeg4 -c:a flac", 600 * time.Millisecond},
		"sound.ts":   {moving + late + ffmpegtest.Sweep, 600 * time.Millisecond},
		"picture.ts": {late + moving + ffmpegtest.Sweep, -600 * time.Millisecond},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			clip := open(t, ffmpegtest.Make(t, name, c.args+" -t 2"))
			onset := slices.IndexFunc(ffmpegtest.Samples(t, clip, 0), func(v float32) bool { return v > 0.1 }) / 2
			lag := time.Duration(onset)*time.Second/48000 - ffmpegtest.Frames(t, clip, 0, 1)[0].At
			if (lag - c.lag).Abs() > 2*time.Millisecond {
				t.Errorf("sound is %v after the picture, want %v", lag, c.lag)
			}
		})
	}
}

func TestInfo(t *testing.T) {
	for name, c := range map[string]struct {
		args    string
		length  time.Duration
		visible bool
	}{
		"cover.flac":    {ffmpegtest.Sweep + "-f lavfi -i color=s=16x16:d=0.04 -map 0 -map 1 -c:v png -disposition:v attached_pic", 3 * time.Second, false},
		"no-length.mkv": {moving + "-t 2 -c:v mpeg4 -live 1", 2 * time.Second, true},
		"no-times.h264": {moving + "-t 2", 2 * time.Second, true},
		"guessed.aac":   {ffmpegtest.Sweep + "-af adelay=1000|1000", 4 * time.Second, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			info := open(t, ffmpegtest.Make(t, name, c.args)).Info()
			if info.Visible != c.visible || info.Endless || (info.Duration-c.length).Abs() > 35*time.Millisecond {
				t.Errorf("got %+v, want %v", info, c.length)
			}
		})
	}
}

func TestSeekBeyondMaxDecodeFromStart(t *testing.T) {
	for name, args := range map[string]string{"a.mpg": "", "a.ogg": "-ar 8000"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const from = 67*48000 + 123
			path := ffmpegtest.Make(t, name, "-f lavfi -i sine=f=101.3:r=48000:d=68 "+args)
			ffmpegtest.Compare(t, ffmpegtest.Samples(t, open(t, path), from), ffmpegtest.Reference(t, path, 1)[2*from:], 1e-3)
		})
	}
}

func TestNoAllocationPerBuffer(t *testing.T) {
	r, err := open(t, ffmpegtest.Make(t, "a.m4a", "-f lavfi -i sine=d=6")).Samples(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	dst := make([]float32, 4096)
	if n := testing.AllocsPerRun(100, func() { _, err = r.Read(dst) }); n != 0 || err != nil {
		t.Errorf("%v allocations a buffer, error %v", n, err)
	}
}
