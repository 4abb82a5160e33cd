package ffmpeg

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

// facts are what playing takes from a report.
func facts(c *clip) (text string, lengths []time.Duration) {
	text = fmt.Sprint(c.hasFormat("mov"), c.Format.Start, len(c.Chapters), len(c.Streams))
	lengths = []time.Duration{time.Duration(c.Format.Duration)}
	if s := c.defaultStream("video"); s != nil {
		c.video = s
		matrix, planar := c.Matrix()
		width, height := s.displaySize()
		text += fmt.Sprint(" video ", s.Index, s.Codec, s.Start, s.Width, s.Height, width, height, matrix, planar, s.untagged())
		lengths = append(lengths, time.Duration(s.Duration))
	}
	if s := c.defaultStream("audio"); s != nil {
		text += fmt.Sprint(" audio ", s.Index, s.Codec, s.Start, s.Rate, s.Channels)
	}
	return text, lengths
}

func TestTheHeaderSaysWhatFFprobeSays(t *testing.T) {
	const (
		picture = "-f lavfi -i testsrc=s=70x42:d=1.3:r=30000/1001,format=yuv420p "
		sound   = "-f lavfi -i sine=d=1.7:r=48000 "
	)
	plain := ffmpegtest.Make(t, "plain.mp4", picture+sound)
	chapters := write(t, "chapters.txt", []byte(";FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/10\nSTART=5\nEND=9\ntitle=two\n"))
	for name, c := range map[string]struct {
		args  string
		plain bool
	}{
		"both.mp4":         {picture + sound, true},
		"sound-first.mov":  {picture + sound + "-map 1 -map 0 -ac 2 -movflags faststart", true},
		"sound.m4a":        {sound + "-ar 44100", true},
		"baseline.mp4":     {picture + "-profile:v baseline -use_editlist 0", true},
		"709.mp4":          {picture + "-colorspace bt709 -color_primaries bt709 -color_trc bt709 -movflags write_colr", true},
		"601.mp4":          {picture + "-colorspace smpte170m -profile:v main", true},
		"late-picture.mp4": {picture + "-use_editlist 0 -avoid_negative_ts disabled", false},
		"late-sound.mp4":   {picture + "-itsoffset 0.5 " + sound, false},
		"cut.mp4":          {"-ss 0.5 -i " + plain + " -c copy", false},
		"wide.mp4":         {picture + "-vf setsar=4/3", false},
		"full-range.mp4":   {picture + "-pix_fmt yuvj420p", false},
		"422.mp4":          {picture + "-pix_fmt yuv422p", false},
		"interlaced.mp4":   {picture + "-vf scale=64:64,setsar=1 -flags +ildct", false},
		"mpeg4.mp4":        {picture + "-c:v mpeg4", false},
		"fragments.mp4":    {picture + "-movflags empty_moov", false},
		"two-sounds.mp4":   {sound + "-map 0 -map 0", false},
		"surround.mp4":     {sound + "-ac 6", false},
		"low-rate.mp4":     {sound + "-ar 22050", false},
		"chapters.mp4":     {sound + "-i " + chapters, false},
		"gapless.m4a":      {sound + "-movflags use_metadata_tags -metadata iTunSMPB=0", false},
		"other.mkv":        {picture, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := compareWithFFprobe(t, ffmpegtest.Make(t, name, c.args)); got != c.plain {
				t.Errorf("plain: %v", got)
			}
		})
	}
}

// compareWithFFprobe holds that a plain file plays as it does when it is probed. It reports whether the file is plain.
func compareWithFFprobe(t *testing.T, path string) bool {
	probed := &clip{tool: find(t), source: source{"file:" + path, "file"}}
	report, plain := reportFromHeader(probed.source)
	if !plain {
		return false
	}
	if _, err := probed.runProbe(t.Context()); err != nil {
		t.Fatal(err)
	}
	got, gotLengths := facts(&clip{probeReport: report})
	want, wantLengths := facts(probed)
	near := func(a, b time.Duration) bool { return (a - b).Abs() <= time.Millisecond }
	if got != want || !slices.EqualFunc(gotLengths, wantLengths, near) {
		t.Errorf("%s:\n got %s %v\nwant %s %v", path, got, gotLengths, want, wantLengths)
	}
	read := open(t, path)
	if err := probed.describe(); err != nil {
		t.Fatal(err)
	}
	for _, from := range []time.Duration{0, 1200 * time.Millisecond} {
		if probed.video != nil && !reflect.DeepEqual(ffmpegtest.Frames(t, read, from, 50), ffmpegtest.Frames(t, probed, from, 50)) {
			t.Errorf("%s: the frames from %v differ", path, from)
		}
		first := pcm.Frames(from, track.Rate)
		if probed.audio != nil && !slices.Equal(ffmpegtest.Samples(t, read, first), ffmpegtest.Samples(t, probed, first)) {
			t.Errorf("%s: the sound from %v differs", path, from)
		}
	}
	return true
}

func TestAPlainFileOpensWithoutFFprobe(t *testing.T) {
	tool := find(t)
	tool.ffprobe = "there is none"
	c, err := tool.Open(t.Context(), Input{Path: ffmpegtest.Make(t, "a.mp4", "-f lavfi -i testsrc=s=32x16:d=1:r=10 -pix_fmt yuv420p")})
	if err != nil {
		t.Fatal(err)
	}
	if n := len(ffmpegtest.Frames(t, c, 0, 100)); n != 10 {
		t.Errorf("got %d frames, want 10", n)
	}
}

func TestTheHeaderOfAPhonesUprightVideo(t *testing.T) {
	data := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.mp4", "-f lavfi -i color=s=32x16:d=0.2"))
	_, header, _ := bytes.Cut(data, []byte("tkhd"))
	copy(header[40:], quarterTurn)
	if !compareWithFFprobe(t, write(t, "turned.mp4", data)) {
		t.Error("it is not plain")
	}
}
