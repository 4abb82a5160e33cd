package wav

import (
	"encoding/binary"
	"strings"
	"time"

	"smilplay/media/internal/pcm"
)

// maxCueBytes bounds what is read of the cue points, and of their labels.
const maxCueBytes = 1 << 20

// Marker finds a cue point by its label.
func (c *clip) Marker(name string) (time.Duration, bool) {
	frame, ok := c.markers[name]
	return pcm.Duration(frame, c.rate), ok
}

// markers returns the sample frames of the labelled cue points. They often
// follow the samples, and a failure to read that far costs only them.
func (f *riff) markers() map[string]int64 {
	var points, labels []byte
	for pos, n := int64(12), 0; n < maxChunks && (points == nil || labels == nil); n++ {
		id, size, ok := f.chunk(pos)
		pos += 8
		if !ok || pos+size > f.size {
			break
		}
		switch {
		case size < 4:
		case id == "cue " && points == nil:
			points = f.bytes(pos+4, min(size-4, maxCueBytes))
		case id == "LIST" && labels == nil && string(f.bytes(pos, 4)) == "adtl":
			labels = f.bytes(pos+4, min(size-4, maxCueBytes))
		}
		pos = f.nextChunk(pos + size)
	}
	return labelledPoints(points, labels)
}

func labelledPoints(points, labels []byte) map[string]int64 {
	const pointSize = 24
	le := binary.LittleEndian
	frames := map[uint32]int64{}
	for ; len(points) >= pointSize; points = points[pointSize:] {
		frames[le.Uint32(points)] = int64(le.Uint32(points[20:]))
	}
	markers := map[string]int64{}
	for len(labels) >= 12 {
		end := min(8+int64(le.Uint32(labels[4:])), int64(len(labels)))
		if frame, ok := frames[le.Uint32(labels[8:])]; ok && end > 12 && string(labels[:4]) == "labl" {
			name, _, _ := strings.Cut(string(labels[12:end]), "\x00")
			markers[name] = frame
		}
		labels = labels[min(end+end%2, int64(len(labels))):]
	}
	return markers
}
