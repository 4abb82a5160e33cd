package redact

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestOneReference(t *testing.T) {
	for _, c := range []struct{ reference, name, address string }{
		{"a.png", "a.png", "a.png"},
		{"what?.png", "what?.png", "what?.png"},
		{"me@2x.png", "me@2x.png", "me@2x.png"},
		{"http://h/me@2x.png", "http://h/me@2x.png", "http://h/me@2x.png"},
		{"http://me:pw@h/a.png", "http://h/a.png", "http://h/a.png"},
		{`http://me:p@ "[?w@h/a.png`, "http://h/a.png", "http://h/a.png"},
		{"//me:pw@h/a.png", "//h/a.png", "//h/a.png"},
		{"http://h?to=me@home", "http://h?…", "http://h?to=me@home"},
		{"http://h/a?opaque", "http://h/a?…", "http://h/a?opaque"},
		{"a.png?token=t", "a.png?…", "a.png"},
		{"a.png?token=t t#part", "a.png?…", "a.png#part"},
		{"a?site=1&X-Amz-Signature=s&API_KEY=k&page=2", "a?…", "a?site=1&page=2"},
		{"a?sig=s&oauth=o&pwd=p&passcode=p&credential=c&authorization=a", "a?…", "a"},
		{"a?author=x&signage=y&design=z&keywords=w", "a?…", "a?author=x&signage=y&design=z&keywords=w"},
		{"data:,//a@b?token=t", "data:…", "data:,//a@b?token=t"},
	} {
		if got := Name(c.reference); got != c.name {
			t.Errorf("Name(%q) = %q, want %q", c.reference, got, c.name)
		}
		if got := Address(c.reference); got != c.address {
			t.Errorf("Address(%q) = %q, want %q", c.reference, got, c.address)
		}
	}
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"get http://me:pw@h/a?k=v failed":        "get http://h/a?… failed",
		"'rtsp://a:b@h/x?t' and srt://c@h?k=v":   "'rtsp://h/x?…' and srt://h?…",
		`src="a.png?token=t": gone`:              `src="a.png?…": gone`,
		"http://h is down; write to me@home":     "http://h is down; write to me@home",
		`ref="//item[@id]": did you mean "a=b"?`: `ref="//item[@id]": did you mean "a=b"?`,
		"is http://h/a down?Yes":                 "is http://h/a down?Yes",
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestMarkup(t *testing.T) {
	for text, want := range map[string]string{
		`<a href="http://me:pé@h/?k=v w" id="a"/>`:   `<a href="http://*****@h/?*****" id="a"/>`,
		`<a href="http://h" title="me@home"/>`:       `<a href="http://h" title="me@home"/>`,
		`<x password = 'a"b' apiKey="c"/>`:           `<x password = '***' apiKey="*"/>`,
		`<param name="token" value="abc"/>`:          `<param name="token" value="***"/>`,
		`<area accesskey="a" expr="//i[@n]"/>Why? x`: `<area accesskey="a" expr="//i[@n]"/>Why? x`,
		`<?xml version="1.0"?>`:                      `<?xml version="1.0"?>`,
	} {
		if got := Markup(text); got != want {
			t.Errorf("Markup(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzRedact(f *testing.F) {
	f.Add(`<a href="http://me:pw@h/?k=v" token='`, "pw")
	f.Fuzz(func(t *testing.T, text, password string) {
		if got := Markup(text); utf8.ValidString(text) && utf8.RuneCountInString(got) != utf8.RuneCountInString(text) {
			t.Errorf("Markup(%q) = %q, which moves columns", text, got)
		}
		if reference := "http://me:" + password + "@h/a"; !strings.ContainsAny(password, "/=") && Name(reference) != "http://h/a" {
			t.Errorf("Name(%q) = %q", reference, Name(reference))
		}
	})
}
