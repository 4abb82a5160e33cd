package complete

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func check(data []byte) error {
	return Check(bytes.NewReader(data), data[:min(len(data), 4096)], int64(len(data)))
}

func TestWholeFilesPassAndCutOnesDoNot(t *testing.T) {
	const video, sound = "-f lavfi -i testsrc=s=64x48:d=0.4 ", "-f lavfi -i anoisesrc=d=0.5 "
	const picture = video + "-frames:v 1"
	for name, args := range map[string]string{
		"a.png": picture, "a.jpg": picture, "a.bmp": picture, "a.gif": video, "a.avi": video, "a.mkv": video,
		"last.mp4": video, "first.mp4": video + "-movflags faststart", "parts.mp4": video + "-movflags empty_moov",
		"a.wav": sound, "a.aiff": sound, "a.mp3": sound, "a.ogg": sound + "-c:a flac",
	} {
		data := ffmpegtest.Read(t, ffmpegtest.Make(t, name, args))
		if err := errors.Join(check(data), check(append(data, "a trailer that means nothing"...))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		for _, tenths := range []int{2, 5, 9} {
			if err := check(data[:len(data)*tenths/10]); !errors.Is(err, ErrCutShort) {
				t.Errorf("%d tenths of %s: got %v", tenths, name, err)
			}
		}
	}
}

func TestOddFiles(t *testing.T) {
	for name, c := range map[string]struct {
		data string
		want error
	}{
		"a WAV from a pipe":         {"RIFF\xff\xff\xff\xffWAVEdata\xff\xff\xff\xffsound", nil},
		"a JPEG with its thumbnail": {"\xff\xd8\xff\xe1\x00\x06\xff\xd8\xff\xd9\xff\xda\x00\x02pixels", ErrCutShort},
		"a PNG that ends in zeros":  {"\x89PNG\r\n\x1a\n" + strings.Repeat("\x00", 99), errDamaged},
		"an MP4 with no data":       {"\x00\x00\x00\x08ftyp\x00\x00\x00\x08moov", ErrCutShort},
		"half an archive":           {"PK\x03\x04 and so on", ErrCutShort},
		"an unknown format":         {"\x01\x02", nil},
	} {
		if err := check([]byte(c.data)); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMarkup(t *testing.T) {
	for text, whole := range map[string]bool{
		`<smil/>`: true, `SMILtext<s:smil><body a="b&c"></BODY></s:smil> more`: true, `<smil><a b="<" c=1.5 /></smil>`: true,
		`<smil><body>`: false, `<smil><img src="a`: false, `<smil><seq></smil>`: false, `<Error/>`: false, `Sorry`: false,
	} {
		if err := Markup(text, "smil"); (err == nil) != whole {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, start := range []string{"\xff\xd8\xff", "GIF89a", "RIFF0000WAVE", "\x00\x00\x00\x01ftyp", "\x1aE\xdf\xa3", "OggS\x00", "ID3\x03"} {
		f.Add([]byte(start))
	}
	f.Fuzz(func(_ *testing.T, data []byte) { _ = check(data) })
}
