package uri

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// inFolder makes a folder with empty files the working one, and returns its file URL.
func inFolder(t *testing.T, names ...string) string {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range names {
		if err := os.WriteFile(name, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return fileURL(filepath.ToSlash(dir)).String()
}

func mustParse(t *testing.T, text string) *url.URL {
	u, err := url.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func TestLocate(t *testing.T) {
	here := inFolder(t, "take#1.smil")
	for _, c := range []struct{ address, url, name string }{
		{"a.smil", here + "/a.smil", "a.smil"},
		{"a.smil#part", here + "/a.smil#part", "a.smil"},
		{"take#1.smil", here + "/take%231.smil", "take#1.smil"},
		{"take#1.smil#part", here + "/take%231.smil#part", "take#1.smil"},
		{here + "/sub/a.smil", here + "/sub/a.smil", filepath.Join("sub", "a.smil")},
		{"file:///elsewhere/a.smil", "file:///elsewhere/a.smil", filepath.FromSlash("/elsewhere/a.smil")},
		{"http://me:pw@h/a.smil?k=v#part", "http://me:pw@h/a.smil?k=v#part", "http://h/a.smil?…"},
		{"http://h/100%.smil", "http://h/100%25.smil", "http://h/100%25.smil"},
		{"data:,<smil/>", "data:,<smil/>", "data: URL"},
	} {
		u, name, err := Locate(c.address)
		if err != nil || u.String() != c.url || name != c.name {
			t.Errorf("%s: got %v, %q, %v; want %s, %q", c.address, u, name, err, c.url, c.name)
		}
	}
}

func TestABadURLIsRefusedWithoutItsPassword(t *testing.T) {
	_, name, err := Locate("http://me:hunter2@h:port/")
	if err == nil || strings.Contains(name+err.Error(), "hunter2") {
		t.Errorf("got %q, %v", name, err)
	}
}

func TestResolveFromAFile(t *testing.T) {
	here := inFolder(t, "50%25.png", "what?.png", "b.png", "a:b.png")
	from := From(mustParse(t, here+"/main.smil"))
	for reference, want := range map[string]string{
		"a%20b.png":        "/a%20b.png",
		"sub/../a.png#x":   "/a.png#x",
		"50%25.png":        "/50%2525.png",
		"100%.png":         "/100%25.png",
		"what?.png":        "/what%3F.png",
		"take #1.png":      "/take%20%231.png",
		"#part":            "/main.smil#part",
		"file:b.png":       "/b.png",
		"file://b.png":     "/b.png",
		"a:b.png":          "/a:b.png",
		"cid:<photo%201>":  "/cid:photo%201",
		"mp4:clip.mp4":     "/clip.mp4",
		`C:\show\a.png`:    "/C:/show/a.png",
		"file:///C|/a.png": "/C:/a.png",
	} {
		if u, err := from.Resolve(reference); err != nil || u.String() != here+want {
			t.Errorf("%s: got %v, %v; want %s", reference, u, err, here+want)
		}
	}
}

func TestResolveFromAServer(t *testing.T) {
	from := Resolver{Origin: mustParse(t, "http://h/main.smil"), Base: mustParse(t, "http://cdn/media/")}
	for reference, want := range map[string]string{
		`sub\a.png`:     "http://cdn/media/sub/a.png",
		"/a.png?x=1":    "http://cdn/a.png?x=1",
		"cid:photo":     "http://cdn/media/photo",
		`data:,a\b`:     `data:,a\b`,
		"file:///a.png": "",
		`C:\a.png`:      "",
	} {
		u, err := from.Resolve(reference)
		if (err != nil) != (want == "") || err == nil && u.String() != want {
			t.Errorf("%s: got %v, %v; want %q", reference, u, err, want)
		}
	}
}

func TestABaseGivesNoRights(t *testing.T) {
	from := Resolver{Origin: mustParse(t, "http://h/main.smil"), Base: mustParse(t, "file:///home/")}
	if u, err := from.Resolve("a.png"); err == nil {
		t.Errorf("got %v", u)
	}
}

func TestIsLocal(t *testing.T) {
	for scheme, want := range map[string]bool{"file": true, "data": true, "epub": true, "http": false, "rtsp": false} {
		if IsLocal(&url.URL{Scheme: scheme}) != want {
			t.Errorf("%s: want %v", scheme, want)
		}
	}
}

func TestFilesResolvesAsItsResolverDoes(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "take #1.png"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	base, _, _ := Locate(filepath.Join(dir, "a.smil"))
	files := From(base).Files()
	for _, reference := range []string{"t.html#a", "t.html#b%20c", "t.html", "t.html#", "#x", "#y", "take #1.png", "take #2.png", "../u.html#a"} {
		want, _ := From(base).Resolve(reference)
		file, fragment, err := files.Resolve(reference)
		if err != nil || *file != *WithoutFragment(want) || fragment != want.Fragment {
			t.Errorf("%s: got %v, %q, %v, want %v", reference, file, fragment, err, want)
		}
	}
}
