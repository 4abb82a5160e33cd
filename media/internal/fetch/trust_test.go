package fetch

import (
	"errors"
	"net/http"
	"net/url"
	"path/filepath"
	"testing"
)

func parse(t *testing.T, address string) *url.URL {
	t.Helper()
	u, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func TestMayRead(t *testing.T) {
	book, other := Inside(parse(t, "file:///a.epub")).String(), Inside(parse(t, "file:///b.epub")).String()
	for _, c := range []struct {
		from, to string
		want     error
	}{
		{"file:///a.smil", "file:///b.png", nil},
		{"file:///a.smil", "http://a.test/b.png", nil},
		{"http://a.test/", "file:///b.png", errForeignFile},
		{"http://a.test/", "/b.png", errForeignFile},
		{book, "file:///b.png", errForeignFile},
		{book, book + "b.png", nil},
		{book, other + "b.png", errForeignArchive},
		{"file:///a.smil", book, errForeignArchive},
	} {
		if got := MayRead(parse(t, c.from), parse(t, c.to)); !errors.Is(got, c.want) {
			t.Errorf("%s reading %s: got %v, want %v", c.from, c.to, got, c.want)
		}
	}
}

func TestARedirectPassesOnNoSecret(t *testing.T) {
	for _, c := range []struct{ from, to, user string }{
		{"http://me:pw@a.test/", "http://a.test/b", "me:pw"},
		{"http://me:pw@a.test/", "https://a.test/b", "me:pw"},
		{"http://me:pw@a.test/", "http://you:2@a.test/b", "you:2"},
		{"https://me:pw@a.test/", "http://a.test/b", ""},
		{"http://me:pw@a.test/", "http://b.test/b", ""},
		{"http://me:pw@a.test/", "http://a.test:81/b", ""},
	} {
		next := &http.Request{URL: parse(t, c.to), Header: http.Header{"Referer": {c.from}}}
		err := checkRedirect(next, []*http.Request{{URL: parse(t, c.from)}})
		if err != nil || next.URL.User.String() != c.user || next.Referer() != "" {
			t.Errorf("%s to %s: got %v with the referrer %q, %v", c.from, c.to, next.URL, next.Referer(), err)
		}
	}
}

func TestSameOrigin(t *testing.T) {
	for address, want := range map[string]bool{
		"http://a.test/b": true, "http://A.test:80/": true,
		"https://a.test/": false, "https://a.test:80/": false, "http://a.test:81/": false, "http://b.test/": false,
	} {
		if got := sameOrigin(parse(t, "http://a.test/"), parse(t, address)); got != want {
			t.Errorf("%s: got %v", address, got)
		}
	}
}

func TestAFileSubmitsOnlyWithinItsFolder(t *testing.T) {
	top := t.TempDir()
	for name, want := range map[string]error{"state.xml": nil, "../state.xml": errForeignOrigin} {
		document := filepath.Join(top, "show.smil")
		if _, err := submitFile(document, filepath.Join(top, name), http.MethodPut, "<data/>"); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
}
