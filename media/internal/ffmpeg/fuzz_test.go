package ffmpeg

import (
	"bytes"
	"encoding/json"
	"testing"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

// FuzzOutput reads what the child processes write: ffprobe's report and NUT.
func FuzzOutput(f *testing.F) {
	f.Add([]byte(`{"streams":[{"codec_type":"video","codec_name":"a","width":4,"height":2,"sample_aspect_ratio":"4:3",` +
		`"side_data_list":[{"rotation":-90}]}],"chapters":[{"start_time":"1.5"}],"format":{"format_name":"a,b","duration":"N/A"}}`))
	f.Add(ffmpegtest.Read(f, ffmpegtest.Make(f, "a.nut", "-f lavfi -i color=s=2x2:r=5:d=1 -c:v rawvideo -pix_fmt rgba")))
	f.Fuzz(func(t *testing.T, data []byte) {
		var r probeReport
		if json.Unmarshal(data, &r) == nil {
			if s := r.defaultStream("video"); s != nil {
				if width, height := s.displaySize(); width <= 0 || height <= 0 {
					t.Errorf("a picture of %dx%d was chosen", width, height)
				}
			}
		}
		n := newNUTReader(bytes.NewReader(data))
		for frames := 0; ; frames++ {
			at, size, err := n.next()
			if err != nil {
				return
			}
			if at < 0 || size < 0 || frames > len(data) {
				t.Fatalf("frame %d has %d bytes, at %v", frames, size, at)
			}
			if n.read(make([]byte, min(size, len(data)))) != nil {
				return
			}
		}
	})
}
