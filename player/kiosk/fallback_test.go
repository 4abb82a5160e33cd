package kiosk

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestFallbackCoversWhatIsNotScheduled(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"a & b #1.png", "fallback.smil", "video.mpg"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			write(t, dir, "a & b #1.png", picture("blue"))
			write(t, dir, "fallback.smil", document(slide("blue", "0.1s")))
			still := write(t, dir, "blue.png", picture("blue"))
			if name == "video.mpg" {
				encode(t, still, filepath.Join(dir, name))
			}
			s := newSite(t, document(`<par dur="1h"><brush color="red" region="all" begin="0.3s" dur="0.3s"/></par>`))
			r := byHand(t, s.URL+"/main.smil", Options{Fallback: filepath.Join(dir, name)})
			r.await("blue")
			r.poll()
			r.await("red")
			if !r.fallback.player.Paused() {
				t.Error("the fallback plays while hidden")
			}
			r.await("blue")
			if r.fallback.player.Paused() {
				t.Error("the fallback is paused while shown")
			}
		})
	}
}

func encode(t *testing.T, still, video string) {
	if _, err := exec.LookPath("ffmpeg"); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	if out, err := exec.Command("ffmpeg", "-loop", "1", "-i", still, "-t", "0.2", video).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

func TestStartRefuses(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for name, o := range map[string]Options{
		"missing fallback": {Fallback: filepath.Join(dir, "gone.png")},
		"broken fallback":  {Fallback: write(t, dir, "bad.smil", "<smil><body><seq></body>")},
		"noise":            {Fallback: write(t, dir, "noise.png", "\x00\x01\x02\x03\x04\x05\x06\x07\x08")},
		"play log":         {PlayLog: dir},
	} {
		if k, err := Start(t.Context(), filepath.Join(dir, "main.smil"), o); err == nil {
			k.Close()
			t.Errorf("%s: no error", name)
		}
	}
}
