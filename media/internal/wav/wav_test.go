package wav

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
	"smilplay/media/internal/track"
)

func TestAgreesWithFFmpeg(t *testing.T) {
	for _, c := range []struct {
		args      string
		channels  int
		tolerance float64
	}{
		{"-c pcm_u8", 2, 0},
		{"-c pcm_s16le -ac 1", 1, 0},
		{"-c pcm_s24le", 2, 0},
		{"-c pcm_s32le -rf64 always", 2, 0},
		{"-c pcm_f32le", 2, 0},
		{"-c pcm_f64le", 2, 0},
		{"-c pcm_alaw", 2, 0},
		{"-c pcm_mulaw", 2, 0},
		{"-ar 22050", 2, 1e-3},
		{"-af pan=5.1|FL=c0|FC=c1|LFE=c0|BR=c0", 6, 1e-3},
	} {
		t.Run(c.args, func(t *testing.T) {
			t.Parallel()
			path := ffmpegtest.Make(t, "a.wav", ffmpegtest.Sweep+"-t 0.5 "+c.args)
			clip := ffmpegtest.Open(t, Open, ffmpegtest.Read(t, path))
			if got, want := clip.Info(), (track.Info{Audible: true, Duration: time.Second / 2}); got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
			whole := ffmpegtest.Samples(t, clip, 0)
			ffmpegtest.Compare(t, whole, ffmpegtest.Reference(t, path, c.channels), c.tolerance)
			ffmpegtest.CheckSampleSeeks(t, clip, whole, 0)
		})
	}
}

func chunk(id string, size uint32, body string) string {
	return id + string(binary.LittleEndian.AppendUint32(nil, size)) + body
}

const (
	riffHeader = "RIFF\x00\x00\x00\x00WAVE"
	mono16     = "fmt \x10\x00\x00\x00\x01\x00\x01\x00\x80\xbb\x00\x00\x00\x77\x01\x00\x02\x00\x10\x00"
	twoSamples = "\x00\x40\x00\xc0"
)

func TestChunkSizes(t *testing.T) {
	data, both := chunk("data", 4, twoSamples), []float32{0.5, 0.5, -0.5, -0.5}
	for name, c := range map[string]struct {
		chunks string
		want   []float32
	}{
		"chunk after data": {mono16 + data + chunk("LIST", 4, "INFO"), both},
		"format last":      {data + mono16, both},
		"padded":           {chunk("note", 1, "a\x00") + mono16 + data, both},
		"padding missing":  {chunk("note", 1, "a") + mono16 + data, both},
		"size zero":        {mono16 + chunk("data", 0, twoSamples), both},
		"size unknown":     {mono16 + chunk("data", 1<<32-1, twoSamples), both},
		"cut short":        {mono16 + chunk("data", 400, twoSamples+"\x01"), both},
		"truly empty":      {mono16 + chunk("data", 0, "") + chunk("LIST", 4, "INFO"), nil},
	} {
		if got := ffmpegtest.Samples(t, ffmpegtest.Open(t, Open, []byte(riffHeader+c.chunks)), 0); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	good := []byte(riffHeader + mono16 + chunk("data", 4, twoSamples))
	for _, c := range []struct {
		old, with, cause string
		unsupported      bool
	}{
		{"WAVE", "AVI ", "signature", false},
		{"fmt ", "junk", "format chunk", false},
		{"data", "junk", "no data", false},
		{"\x80\xbb", "\x00\x00", "sample rate 0", false},
		{"\x01\x00\x80", "\x00\x00\x80", "no channels", false},
		{"\x01\x00\x01\x00", "\x11\x00\x01\x00", "0x11", true},
		{"RIFF", "RIFX", "big-endian", true},
	} {
		_, err := Open(t.Context(), ffmpegtest.Source(bytes.Replace(good, []byte(c.old), []byte(c.with), 1)))
		if err == nil || !strings.Contains(err.Error(), c.cause) || errors.Is(err, track.ErrUnsupported) != c.unsupported {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add([]byte(riffHeader + mono16 + chunk("data", 4, twoSamples)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if clip, err := Open(t.Context(), ffmpegtest.Source(data)); err == nil {
			ffmpegtest.Drain(t.Context(), clip)
		}
	})
}
