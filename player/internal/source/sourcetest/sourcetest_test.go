package sourcetest

import (
	"net/http"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

func TestMediaAreWhatWasAskedFor(t *testing.T) {
	dir := Files{"a.smil": SMIL("", ""), "in/a.png": PNG(3, 2), "a.wav": WAV(1500 * time.Millisecond)}.Write(t)
	c := NewCatalog(t, source.Options{})
	doc := c.MustLoad(filepath.Join(dir, "a.smil"))
	picture, sound := c.Open(t.Context(), doc, &smil.Media{Src: "in/a.png"}), c.Open(t.Context(), doc, &smil.Media{Src: "a.wav"})
	if picture.Err != nil || sound.Err != nil {
		t.Fatal(picture.Err, sound.Err)
	}
	if info := picture.Object.Info(); info.Width != 3 || info.Height != 2 {
		t.Errorf("the picture is %+v", info)
	}
	if info := sound.Object.Info(); info.Duration != 1500*time.Millisecond {
		t.Errorf("the sound is %+v", info)
	}
}

func TestServerAnswersAndRemembers(t *testing.T) {
	s := NewServer(t, Files{"a.smil": SMIL("", `<par dur="long"/>`)})
	s.Fail("b.smil", http.StatusForbidden)
	c := NewCatalog(t, source.Options{})
	c.MustLoad(s.URL + "a.smil")
	if got, want := c.Codes(), "a.smil:2:bad-value!"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, name := range []string{"b.smil", "c.smil"} {
		if _, err := c.Try(s.URL + name); err == nil {
			t.Errorf("%s has opened", name)
		}
	}
	if got, want := s.Requests(), []string{"GET /a.smil", "GET /b.smil", "GET /c.smil"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := s.Requests(); got != nil {
		t.Errorf("got %q again", got)
	}
}
