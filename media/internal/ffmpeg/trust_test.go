package ffmpeg

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func TestNoListReachesALocalFile(t *testing.T) {
	t.Parallel()
	local := write(t, "local.ts", ffmpegtest.Read(t, ffmpegtest.Make(t, "local.ts", ffmpegtest.Sweep)))
	hls := func(part string) string {
		return "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n" + part + "\n#EXT-X-ENDLIST\n"
	}
	lists := map[string]string{
		"a.m3u8": hls("file:" + local), "b.m3u8": hls("concat:file:" + local), "c.m3u8": hls("local.ts"),
		"a.ffconcat": "ffconcat version 1.0\nfile local.ts\n",
		"a.mpd": `<MPD profiles="urn:mpeg:dash:profile:isoff-on-demand:2011" type="static" mediaPresentationDuration="PT3S"><Period>` +
			`<AdaptationSet mimeType="audio/mp2t"><Representation id="a" bandwidth="1"><BaseURL>file://` + local +
			`</BaseURL></Representation></AdaptationSet></Period></MPD>`,
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write([]byte(lists[r.URL.Path[1:]]))
	}))
	defer server.Close()
	for name, text := range lists {
		// A download lies in the cache, beside other files.
		saved := filepath.Join(filepath.Dir(local), name)
		if err := os.WriteFile(saved, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, in := range []Input{{URL: server.URL + "/" + name}, {Path: saved}} {
			if _, err := find(t).Open(t.Context(), in); err == nil {
				t.Errorf("%v was opened", in)
			}
		}
	}
}

func TestQueryIsNeverAnOption(t *testing.T) {
	for address, allowed := range map[string]bool{
		"udp://localhost:1":                         true,
		"srt://localhost:1?streamid=a&mode=caller":  true,
		"rtsp://localhost:1/a?channel=1":            true,
		"srt://localhost:1?latency=1&mode=listener": false,
		"udp://localhost:1?fifo_size=999999999":     false,
		"rtp://localhost:1?localport=2":             false,
		"udp://localhost:1#?localport=2":            true,
	} {
		if _, err := (Input{URL: address}).resolve(); (err == nil) != allowed {
			t.Errorf("%s: got %v", address, err)
		}
	}
}
