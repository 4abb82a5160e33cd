package fetch

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"sync"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/sniff"
)

// IsManifest reports whether content is an HLS or DASH list of other addresses.
func IsManifest(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimPrefix(head, []byte("\ufeff")), []byte("#EXTM3U")) ||
		sniff.Text(head) && bytes.Contains(head, []byte("<MPD"))
}

// hasLiveHeaders reports whether the headers are those of a radio station or camera.
func (r *response) hasLiveHeaders() bool {
	for name := range r.header {
		if strings.HasPrefix(name, "Icy-") || strings.HasPrefix(name, "Ice-") {
			return true
		}
	}
	return strings.HasPrefix(r.header.Get("Content-Type"), "multipart/x-mixed-replace")
}

// mayBeLive reports whether nothing in the headers says that the response will end.
func (r *response) mayBeLive() bool {
	return r.size < 0 && r.header.Get("Etag") == "" && r.header.Get("Last-Modified") == ""
}

// isFileFormat reports whether content is in a format that cannot be streamed live.
func isFileFormat(head []byte) bool {
	fragmented := bytes.Contains(head, []byte("mvex"))
	return sniff.Prefix("\x89PNG", "PK\x03\x04", "RIFF????WEBP")(head) || sniff.Prefix("????ftyp")(head) && !fragmented
}

const (
	// A response that may be live counts as live unless it ends within these bounds.
	liveProbeTime = 5 * time.Second
	liveProbeSize = 64 << 20
)

var errLive = errors.New("this is a live stream")

// liveStreams has the URLs whose last response was a live stream. The zero value is ready, and safe for
// concurrent use.
type liveStreams struct {
	mu   sync.Mutex
	keys map[cache.Key]bool
}

// swap notes whether the response for key is live, and returns whether the one before was.
func (s *liveStreams) swap(key cache.Key, live bool) (wasLive bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	wasLive = s.keys[key]
	if s.keys == nil {
		s.keys = map[cache.Key]bool{}
	}
	if live {
		s.keys[key] = true
	} else {
		delete(s.keys, key)
	}
	return wasLive
}

// readUnlessLive is readStart for the response for key. A live stream that drops ends as a file does, so a
// URL that has been live must end twice in a row to count as a file.
func (s *liveStreams) readUnlessLive(key cache.Key, in *response) ([]byte, error) {
	start, err := readStart(in)
	switch {
	case errors.Is(err, errLive):
		s.swap(key, true)
	case err == nil && s.swap(key, false) && in.mayBeLive() && !isFileFormat(start[:min(len(start), headSize)]):
		return nil, errLive
	}
	return start, err
}

// readStart reads and returns enough of a response to tell that it is not a live stream. Otherwise it
// returns errLive.
func readStart(in *response) ([]byte, error) {
	if in.hasLiveHeaders() {
		return nil, errLive
	}
	var expired *time.Timer
	if in.mayBeLive() {
		expired = time.AfterFunc(liveProbeTime, func() { in.cancel(errLive) })
		defer expired.Stop()
	}
	head, err := io.ReadAll(io.LimitReader(in, headSize))
	switch {
	case err != nil:
		return nil, err
	case IsManifest(head):
		return nil, errLive
	case expired == nil || isFileFormat(head):
		return head, nil
	}
	all := bytes.NewBuffer(head)
	if n, err := io.Copy(all, io.LimitReader(in, liveProbeSize)); err != nil || n == liveProbeSize {
		return nil, cmp.Or(err, errLive)
	}
	return all.Bytes(), nil
}
