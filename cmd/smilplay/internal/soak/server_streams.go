//go:build linux

package main

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"time"
)

// liveIndex returns the HLS playlist at a time: a window of one-second segments.
func liveIndex(at time.Duration) []byte {
	const window = 6
	first := int(at / time.Second)
	index := fmt.Appendf(nil, "#EXTM3U\n#EXT-X-VERSION:3\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:%d\n", first)
	for n := range window {
		index = fmt.Appendf(index, "#EXTINF:1.0,\nlive%d.ts\n", first+n)
	}
	return index
}

// serveRadio sends two seconds at once, as radio servers do, and then keeps pace with the clock.
func (s *server) serveRadio(w reply) {
	const period, lead = 100 * time.Millisecond, 2 * time.Second
	const chunk = int(radioRate * period / time.Second)
	sound, err := os.ReadFile(filepath.Join(s.mediaDir, radioFile))
	if err != nil {
		http.NotFound(w, w.request)
		return
	}
	w.Header().Set("Content-Type", "audio/mpeg")
	w.Header().Set("Icy-Name", "soak")
	w.WriteHeader(http.StatusOK)
	due := time.Now().Add(-lead)
	for at := 0; sleep(w.request.Context(), time.Until(due)); due = due.Add(period) {
		switch w.misbehaviour() {
		case healthy:
		case hang:
			continue
		default:
			panic(http.ErrAbortHandler)
		}
		end := min(at+chunk, len(sound))
		if _, err := w.Write(sound[at:end]); err != nil || w.flush() != nil {
			return
		}
		due = due.Add(-period * time.Duration(at+chunk-end) / time.Duration(chunk)) // The file's last chunk is short.
		at = end % len(sound)
	}
}
