package media

import (
	"image/color"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRealPixOpensOnlyImages(t *testing.T) {
	dir := t.TempDir()
	for name, data := range map[string]string{
		"a.svg": `<svg width="8" height="8"><rect width="8" height="8" fill="red"/></svg>`,
		"a.rp": `<imfl><head width="8" height="8" duration="1"/>
			<image handle="1" name="a.svg"/><image handle="2" name="a.rp"/><image handle="3" name="gone.png"/>
			<fadein target="1"/><fadein target="2"/><fadein target="3"/></imfl>`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	u := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") + "/a.rp"}
	o, err := libraryWithoutFFmpeg(t, Options{Offline: true}).Open(t.Context(), u, "")
	if err == nil {
		_, err = o.drawing.Load(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	if s := o.Shortfall(); !strings.Contains(s, "RealPix is not an image") || !strings.Contains(s, "gone.png") {
		t.Errorf("shortfall: %q", s)
	}
	if got := o.drawing.Draw(View{}).Image.At(4, 4); got != (color.RGBA{255, 0, 0, 255}) {
		t.Errorf("got %v, want red", got)
	}
}
