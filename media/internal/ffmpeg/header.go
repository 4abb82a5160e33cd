package ffmpeg

import (
	"os"
	"strings"

	"smilplay/media/internal/mp4"
)

// reportFromHeader returns what ffprobe would say of a plain MP4 file, without the wait for it. The report does not
// have FFmpeg's version.
func reportFromHeader(s source) (report probeReport, ok bool) {
	header, ok := readHeader(s)
	if !ok {
		return report, false
	}
	report.Format.Name, report.Format.Duration = "mov", seconds(header.Duration)
	for i, t := range header.Tracks {
		s := stream{Index: i, Duration: seconds(t.Duration)}
		if v := t.Video; v != nil {
			s.Type, s.Codec, s.PixelFormat, s.Width, s.Height = "video", "h264", "yuv420p", v.Width, v.Height
			s.Matrix = map[mp4.Matrix]string{mp4.BT709: "bt709", mp4.BT470BG: "bt470bg", mp4.SMPTE170M: "smpte170m"}[v.Matrix]
			s.SideData = []sideData{{Rotation: float64(-v.Rotation)}}
		} else {
			s.Type, s.Codec, s.Rate, s.Channels = "audio", "aac", t.Audio.Rate, t.Audio.Channels
		}
		report.Streams = append(report.Streams, s)
	}
	return report, true
}

func readHeader(s source) (mp4.Header, bool) {
	if !s.local() {
		return mp4.Header{}, false
	}
	path := strings.TrimPrefix(s.address, "file:")
	// Opening a named pipe could wait for ever.
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return mp4.Header{}, false
	}
	file, err := os.Open(path)
	if err != nil {
		return mp4.Header{}, false
	}
	defer file.Close()
	return mp4.Read(file, info.Size())
}
