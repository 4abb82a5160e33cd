package ffmpeg

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func write(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestNameIsNeverAnOption(t *testing.T) {
	const name = "-version %d é.au"
	t.Chdir(filepath.Dir(write(t, name, ffmpegtest.Read(t, ffmpegtest.Make(t, "a.au", ffmpegtest.Sweep)))))
	if got := open(t, name).Info().Duration; got != 3*time.Second {
		t.Errorf("got %v", got)
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	local := ffmpegtest.Make(t, "local.ts", ffmpegtest.Sweep)
	playlist := []byte("#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\nfile:" + local + "\n#EXT-X-ENDLIST\n")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/list.m3u8" {
			w.WriteHeader(http.StatusNotFound)
		}
		_, _ = w.Write(playlist)
	}))
	defer server.Close()
	private := strings.Replace(server.URL, "://", "://me:secret@", 1)
	for in, want := range map[Input]string{
		{URL: "-version"}:                          "not a network address",
		{URL: "file://localhost" + local}:          "not a streaming protocol",
		{URL: private + "/gone?key=secret"}:        "404",
		{URL: private + "/list.m3u8?key=secret"}:   "not allowed",
		{Path: write(t, "saved.m3u8", playlist)}:   "not allowed",
		{Path: write(t, "a.mp4", []byte("words"))}: "Invalid data",
	} {
		_, err := find(t).Open(t.Context(), in)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") || strings.Contains(err.Error(), "\n") {
			t.Errorf("%v: got %v, want %q", in, err, want)
		}
	}
}

func TestLiveStream(t *testing.T) {
	t.Parallel()
	data := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.mp3", "-f lavfi -i sine=d=20 -b:a 320k -write_xing 0"))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write(data)
		<-r.Context().Done()
	}))
	defer server.Close()
	tool := find(t)
	clip, err := tool.Open(t.Context(), Input{URL: server.URL})
	if err != nil || !clip.Info().Endless || clip.Info().Duration != 0 {
		t.Fatalf("got %+v, %v", clip, err)
	}
	// stall reads until the stream fails, calling heard once sound has come.
	stall := func(ctx context.Context, heard func()) error {
		r, err := clip.Samples(ctx, 1<<30)
		if err != nil {
			return err
		}
		defer func() { _ = r.Close() }()
		for buf := make([]float32, 4096); ; heard() {
			if _, err := r.Read(buf); err != nil {
				return err
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := stall(ctx, cancel); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling, got %v", err)
	}
	tool.networkTimeout = 500 * time.Millisecond
	if err := stall(t.Context(), func() {}); !strings.Contains(err.Error(), "gave nothing") {
		t.Errorf("after silence, got %v", err)
	}
}
