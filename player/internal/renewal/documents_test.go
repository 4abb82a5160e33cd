package renewal

import (
	"net/url"
	"strings"
	"testing"

	"smilplay/media"
	"smilplay/player/internal/source/sourcetest"
)

func TestWhatAFingerprintCounts(t *testing.T) {
	const original = `<smil><head><meta http-equiv="Refresh" content="5"/><meta name="title" content="Lobby"/>` +
		`<metadata><x random="1"/></metadata><layout><region id="r" width="10"/></layout></head>` +
		`<body><seq><metadata><meta name="adapi:pickingAlgorithm" content="shuffle"/><y n="1"/></metadata>` +
		`<img src="a.png?v=1&amp;Expires=1900000000&amp;Signature=abc" dur="1s"/><video src="tv.m3u8?hdnts=one"/>` +
		`<smilText><span>a</span> <span>b</span></smilText></seq></body></smil>`
	r := newSite(t, "").Renewer
	of := func(text string) fingerprint {
		f, ok := r.fingerprintOf(media.File{Data: []byte(text), URL: &url.URL{Scheme: "http", Host: "example.com", Path: "/"}})
		if !ok {
			t.Fatalf("refused: %s", text)
		}
		return f
	}
	for _, c := range []struct{ old, changed, want string }{
		{`content="5"`, `content="50"`, ""},
		{"Lobby", "Hall", ""},
		{`random="1"`, `random="2"`, ""},
		{`<y n="1"/>`, "", ""},
		{"<seq>", "\n <!-- now --> <seq >\n", ""},
		{`id="r" width="10"`, `width='10' id='r'`, ""},
		{"1900000000&amp;Signature=abc", "1900000060&amp;Signature=def", ""},
		{`width="10"`, `width="20"`, "head"},
		{"</layout>", `</layout><transition id="t" type="fade"/>`, "head"},
		{"hdnts=one", "hdnts=two", "head"},
		{"v=1", "v=2", "body"},
		{"1s", "2s", "body"},
		{"shuffle", "none", "body"},
		{"</span> <span>", "</span><span>", "body"},
		{"<layout>", `<meta name="base" content="other/"/><layout>`, "body"},
	} {
		before, after := of(original), of(strings.Replace(original, c.old, c.changed, 1))
		got := ""
		if before.head != after.head {
			got = "head"
		}
		if before.body != after.body {
			got += "body"
		}
		if got != c.want {
			t.Errorf("%s to %s changes %q, want %q", c.old, c.changed, got, c.want)
		}
	}
}

func TestPollOfAnEmbeddedDocument(t *testing.T) {
	inner := sourcetest.SMIL("", `<img src="b.png"/>`)
	for name, c := range map[string]struct {
		reply    string
		changed  bool
		reported string
	}{
		"new metadata": {strings.Replace(inner, "<head>", `<head><metadata/>`, 1), false, ""},
		"emptied":      {sourcetest.SMIL("", ""), true, ""},
		"cut":          {inner[:len(inner)-20], false, "inner.smil:1:unreadable-document"},
		"no bytes":     {"", false, "inner.smil:1:unreadable-document"},
	} {
		s := newSite(t, `<ref src="inner.smil"/>`)
		s.download()
		s.server.Put("inner.smil", c.reply)
		for range 2 {
			if changed, err := s.Poll(t.Context(), s.doc); changed != c.changed || err != nil || s.catalog.Codes() != c.reported {
				t.Errorf("%s: got %v, %v, and reported %q", name, changed, err, s.catalog.Codes())
			}
		}
	}
}

func TestAnEmbeddedDocumentIsPolledWithItsNewSignature(t *testing.T) {
	body := `<ref src="inner.smil?hdnts=one"/>`
	s := newSite(t, body)
	s.download()
	s.server.Put("main.smil", sourcetest.SMIL("", strings.Replace(body, "one", "two", 1)))
	s.server.Requests()
	changed, err := s.Poll(t.Context(), s.doc)
	if got := strings.Join(s.server.Requests(), ", "); changed || err != nil || got != "GET /main.smil, GET /inner.smil?hdnts=two" {
		t.Errorf("got %v, %v, after %s", changed, err, got)
	}
}
