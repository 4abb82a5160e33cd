// Package mp4 reads from the header of a plain MP4 or QuickTime file what ffprobe would say of it, which takes ffprobe a
// tenth of a second. Plain means H.264 and AAC-LC, at most one track of each, both from time zero, and no chapters.
// Whatever is unusual or doubtful is left to ffprobe.
package mp4

import (
	"bytes"
	"io"
	"math"
	"slices"
	"time"
)

// Header describes a file.
type Header struct {
	Duration time.Duration
	Tracks   []Track
}

// Track has either Video or Audio.
type Track struct {
	Duration time.Duration
	Video    *Video
	Audio    *Audio
}

// Read reports false for a file that is not plain, or is damaged.
func Read(file io.ReaderAt, size int64) (Header, bool) {
	movie := readMovie(file, size)
	if movie == nil || movie.child("mvex") != nil || movie.child("udta", "chpl") != nil {
		return Header{}, false
	}
	// iTunes notes here how much of the sound's start to leave out.
	if bytes.Contains(movie.child("udta"), []byte("iTunSMPB")) {
		return Header{}, false
	}
	scale, length, rest := timesOf(movie.child("mvhd"))
	if degrees, ok := rotationOf(rest.from(16)); !ok || degrees != 0 {
		return Header{}, false
	}
	h := Header{Duration: duration(length, scale)}
	var longest time.Duration
	for name, content := range movie.children() {
		if name != "trak" {
			continue
		}
		t, ok := readTrack(content, scale)
		if !ok || slices.ContainsFunc(h.Tracks, func(other Track) bool { return (other.Video == nil) == (t.Video == nil) }) {
			return Header{}, false
		}
		h.Tracks, longest = append(h.Tracks, t), max(longest, t.Duration)
	}
	// Some versions of FFmpeg take the movie's length, and others that of its longest track.
	return h, longest > 0 && (h.Duration-longest).Abs() <= maxRounding
}

// maxRounding is by how much two lengths may differ, since one is in the movie's coarser units.
const maxRounding = 2 * time.Millisecond

func readTrack(trak box, movieScale uint32) (t Track, ok bool) {
	const enabled = 1
	header, table := trak.child("tkhd"), trak.child("mdia", "minf", "stbl")
	descriptions := table.child("stsd")
	if header.uint32(0)&enabled == 0 || trak.child("tref") != nil || descriptions.uint32(4) != 1 {
		return Track{}, false
	}
	scale, length, _ := timesOf(trak.child("mdia", "mdhd"))
	t.Duration = duration(length, scale)
	start, edited, ok := editOf(trak.child("edts", "elst"))
	if !ok {
		return Track{}, false
	}
	if edited > 0 {
		t.Duration = min(t.Duration, duration(uint64(edited), movieScale))
	}
	if entry := descriptions.from(8).child("avc1"); entry != nil {
		t.Video, ok = readVideo(entry, header)
		// The edit must start at the first picture, which frames that are decoded out of order delay.
		return t, ok && t.Duration > 0 && start == table.child("ctts").uint32(12)
	}
	t.Audio, ok = readAudio(descriptions.from(8).child("mp4a"))
	// It may leave out what the encoder put before the sound, but no more.
	const maxPriming = 4096
	return t, ok && t.Duration > 0 && start <= maxPriming
}

// timesOf reads a movie or media header, and returns what follows its length too.
func timesOf(header box) (scale uint32, length uint64, rest box) {
	if header.uint32(0)>>24 == 1 {
		return header.uint32(20), header.uint64(24), header.from(32)
	}
	return header.uint32(12), uint64(header.uint32(16)), header.from(20)
}

// duration returns zero for a length that makes no sense. It rounds as ffprobe does.
func duration(length uint64, scale uint32) time.Duration {
	const maxSeconds = 1e6
	if scale == 0 || length/uint64(scale) > maxSeconds {
		return 0
	}
	return time.Duration(math.Round(float64(length)/float64(scale)*1e6)) * time.Microsecond
}

// editOf reads an edit list, which may be missing. The start is in the track's units, and the length in the movie's.
func editOf(list box) (start, length uint32, plain bool) {
	const normalRate = 1 << 16
	if list == nil {
		return 0, 0, true
	}
	length, start = list.uint32(8), list.uint32(12)
	return start, length, list.uint32(0) == 0 && list.uint32(4) == 1 && length > 0 && int32(start) >= 0 && list.uint32(16) == normalRate
}

// rotationOf reads a matrix that does nothing but turn by right angles.
func rotationOf(matrix box) (degrees int, ok bool) {
	const one = 1 << 16
	at := func(i int) int32 { return int32(matrix.uint32(4 * i)) }
	turns := [][4]int32{{one, 0, 0, one}, {0, one, -one, 0}, {-one, 0, 0, -one}, {0, -one, one, 0}}
	i := slices.Index(turns, [4]int32{at(0), at(1), at(3), at(4)})
	return 90 * i, i >= 0
}
