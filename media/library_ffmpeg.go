package media

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"runtime"
	"strings"
	"sync"
	"time"

	"smilplay/media/internal/fetch"
	"smilplay/media/internal/ffmpeg"
	"smilplay/media/internal/track"
	"smilplay/media/retry"
)

// ErrNoFFmpeg is matched by the error of Open when the content needs FFmpeg and it
// is not installed. Its text says how to install it.
var ErrNoFFmpeg error = noFFmpegError{}

type noFFmpegError struct{}

func (noFFmpegError) Error() string {
	how := `with the system's package manager, such as "sudo apt install ffmpeg"`
	switch runtime.GOOS {
	case "darwin":
		how = `with "brew install ffmpeg"`
	case "windows":
		how = `with "winget install ffmpeg", or put ffmpeg.exe and ffprobe.exe beside this program`
	}
	return "FFmpeg is needed to play this; install it " + how
}

func findFFmpeg() (*ffmpeg.Tool, error) {
	tool, err := ffmpeg.Find()
	if errors.Is(err, ffmpeg.ErrNotFound) {
		return nil, ErrNoFFmpeg
	}
	return tool, err
}

// ffmpegFinder remembers FFmpeg once it is found, and looks again from time to time until then. The zero
// value is ready, and safe for concurrent use.
type ffmpegFinder struct {
	mu      sync.Mutex
	tool    *ffmpeg.Tool
	err     error
	status  retry.Status
	nextTry time.Time
}

func (f *ffmpegFinder) find() (*ffmpeg.Tool, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.tool != nil || time.Now().Before(f.nextTry) {
		return f.tool, f.err
	}
	f.tool, f.err = findFFmpeg()
	if f.err != nil {
		f.nextTry = time.Now().Add(f.status.Fail(f.err))
	}
	return f.tool, f.err
}

// isLive reports whether u is in a streaming protocol, which only FFmpeg speaks.
func isLive(u *url.URL) bool {
	return listsWord("rtsp rtsps rtp rtmp rtmps rtmpe rtmpt rtmpte rtmpts mms mmsh mmst udp srt", u.Scheme)
}

func (l *Library) openLive(ctx context.Context, u *url.URL) (*Object, error) {
	if l.offline {
		return nil, fetch.ErrOffline
	}
	tool, err := l.ffmpeg()
	if err != nil {
		return nil, err
	}
	return clipObject(tool.Open(ctx, ffmpeg.Input{URL: u.String(), Hardware: l.hardware}))
}

func openWithFFmpeg(ctx context.Context, c *content) (*Object, error) {
	clip, err := c.ffmpegClip(ctx)
	if err != nil {
		return nil, err
	}
	if info := clip.Info(); info.Visible && !info.Audible && !info.Endless && info.Duration == 0 {
		return drawingObject(c.library.stills.FirstFrame(clip))
	}
	return clipObject(clip, nil)
}

func (c *content) ffmpegClip(ctx context.Context) (track.Clip, error) {
	tool, err := c.library.ffmpeg()
	if err != nil {
		return nil, err
	}
	in := ffmpeg.Input{Path: c.Path, Hardware: c.library.hardware}
	if c.Path == "" && !strings.HasPrefix(c.URL.Scheme, "http") {
		data, err := c.ReadAll(ctx, c.Size)
		if err != nil {
			return nil, err
		}
		in.Path, err = c.library.tempFiles.write(data)
		if err != nil {
			return nil, fmt.Errorf("cannot hand the data to FFmpeg: %w", err)
		}
	} else if c.Path == "" && fetch.IsManifest(c.Head) { // FFmpeg must find the parts itself.
		in.URL = c.URL.String()
	} else if c.Path == "" {
		in.URL, err = c.library.client.Relay(c.Resource)
		if err != nil {
			return nil, fmt.Errorf("cannot hand the stream to FFmpeg: %w", err)
		}
	}
	return tool.Open(ctx, in)
}
