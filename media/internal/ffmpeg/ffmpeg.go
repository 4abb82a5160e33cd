// Package ffmpeg plays whatever FFmpeg 4 or later can decode, through child processes: ffprobe once for a
// clip that is not a plain MP4, and one ffmpeg for each reader. It also encodes video. Start with Tool.Open and Tool.Encode.
package ffmpeg

import (
	"context"
	"crypto/x509"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"

	"smilplay/media/internal/track"
)

// ErrNotFound says that FFmpeg is not installed.
var ErrNotFound = errors.New("FFmpeg (ffmpeg and ffprobe) is not on PATH or beside this program")

// Tool is an installation of FFmpeg. It is safe for concurrent use.
type Tool struct {
	ffmpeg, ffprobe string
	hasVideoDevice  bool
	// networkTimeout is how long a network input may give nothing.
	networkTimeout time.Duration
	// roots are the authorities that servers' certificates must come from. Nil means the system's.
	roots *x509.CertPool

	mu sync.Mutex
	// verifies has the answers of verifiesCertificates, by program.
	verifies map[string]bool
}

// Find looks for ffmpeg and ffprobe on PATH, then beside the running program.
// It starts no process.
func Find() (*Tool, error) {
	t := &Tool{ffmpeg: locate("ffmpeg"), ffprobe: locate("ffprobe"), networkTimeout: 20 * time.Second, hasVideoDevice: hasVideoDevice()}
	if t.ffmpeg == "" || t.ffprobe == "" {
		return nil, ErrNotFound
	}
	return t, nil
}

func locate(name string) string {
	if path, err := exec.LookPath(name); err == nil {
		return path
	}
	if self, err := os.Executable(); err == nil {
		if path, err := exec.LookPath(filepath.Join(filepath.Dir(self), name)); err == nil {
			return path
		}
	}
	return ""
}

// Open probes the input. A network stream of unknown length is Endless, and its
// readers join it wherever it is: they ignore from, and count time from zero.
func (t *Tool) Open(ctx context.Context, in Input) (track.Clip, error) {
	src, err := in.resolve()
	if err != nil {
		return nil, err
	}
	c := &clip{tool: t, source: src}
	began := time.Now()
	if err := c.probe(ctx); err != nil {
		return nil, err
	}
	c.startTime = time.Since(began)
	c.useHardware.Store(in.Hardware && t.hasVideoDevice && c.video != nil && c.video.suitsHardware())
	return c, nil
}
