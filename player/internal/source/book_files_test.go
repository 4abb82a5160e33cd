package source_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

func TestOpenForSeekingOpensSoundsAndLongChaptersOnce(t *testing.T) {
	body := `<text src="short.html#a"/>` + strings.Repeat(`<par><text src="long.html#a"/><audio src="a.wav"/></par>`, 2000) + `<text src="long.html#b"/>`
	dir := sourcetest.Files{
		"book.smil": sourcetest.SMIL("", body), "remote.smil": sourcetest.SMIL("", body+`<audio src="http://127.0.0.1/b.wav"/>`),
		"short.html": "<p id=a>a", "long.html": "<p id=a>a", "a.wav": sourcetest.WAV(time.Second),
	}.Write(t)
	c := sourcetest.NewCatalog(t, source.Options{Offline: true})
	doc := c.MustLoad(filepath.Join(dir, "book.smil"))
	if !doc.IsLocal() || c.MustLoad(filepath.Join(dir, "remote.smil")).IsLocal() {
		t.Error("IsLocal must go by the media")
	}
	c.OpenForSeeking(t.Context(), doc)
	for _, el := range doc.Elements {
		if el.Media != nil && (doc.Slot(el).Item() == nil) != strings.HasPrefix(el.Media.Src, "short") {
			t.Fatalf("element %d, %s, has the item %v", el.Index, el.Media.Src, doc.Slot(el).Item())
		}
	}
}
