package ffmpeg

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"slices"
	"sync"
	"time"
)

// playlistWatch notices that a server keeps giving the same HLS playlist, as it does while its encoder is
// away. FFmpeg is then best left to wait: a new one would play the last segments again. The zero value is
// ready, and safe for concurrent use.
type playlistWatch struct {
	mu sync.Mutex
	// recent has the checksums of the last playlists. Sound and picture may each have their own.
	recent         [8]uint32
	next           int
	unchangedUntil time.Time
}

// observe looks at a piece of what a server sends. The start of a playlist is enough, since it has the
// media sequence number.
func (w *playlistWatch) observe(piece []byte) {
	const maxTargetSeconds = 30
	_, list, isList := bytes.Cut(piece, []byte("#EXTM3U"))
	_, target, isMedia := bytes.Cut(list, []byte("#EXT-X-TARGETDURATION:"))
	if !isList || !isMedia {
		return
	}
	var seconds int
	_, _ = fmt.Fscanf(bytes.NewReader(target), "%d", &seconds)
	sum := crc32.ChecksumIEEE(list)
	w.mu.Lock()
	defer w.mu.Unlock()
	if slices.Contains(w.recent[:], sum) {
		// FFmpeg asks again after half the target duration.
		w.unchangedUntil = time.Now().Add(time.Second + time.Duration(min(seconds, maxTargetSeconds))*time.Second/2)
		return
	}
	w.recent[w.next], w.next, w.unchangedUntil = sum, (w.next+1)%len(w.recent), time.Time{}
}

func (w *playlistWatch) unchanged() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return time.Now().Before(w.unchangedUntil)
}
