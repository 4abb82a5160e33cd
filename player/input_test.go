package player

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func savedAs(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	saved, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

func TestDocumentsAsPeopleSaveThem(t *testing.T) {
	plain := page(smil1, "", `<img id="été" src="red.png" region="l" dur="2s"/>`)
	declared := func(label string) string { return `<?xml version="1.0" encoding="` + label + `"?>` + plain }
	with := func(old, replacement string) string { return strings.Replace(plain, old, replacement, 1) }
	for name, c := range map[string]struct{ source, codes string }{
		"byte-order mark":  {"\ufeff" + plain, ""},
		"UTF-16":           {savedAs(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), plain), ""},
		"declared":         {savedAs(t, charmap.Macintosh, declared("macintosh")), ""},
		"undeclared":       {savedAs(t, charmap.Windows1252, plain), "xml-slip"},
		"declared UTF-8":   {savedAs(t, charmap.Windows1252, declared("UTF-8")), "xml-slip"},
		"declared Latin-1": {declared("ISO-8859-1"), "xml-slip"},
		"CR":               {with("<img id", "\r<img\rid"), ""},
		"DTD entity":       {`<!DOCTYPE smil [<!ENTITY c "red">]>` + with("red", "&c;"), ""},
		"HTML entity":      {with("é", "&eacute;"), "xml-slip"},
		"QuickTime":        {"SMILtext\r" + declared("UTF-8"), "xml-slip"},
		"no-break space":   {with(" src", "\u00a0src"), "xml-slip"},
		"padding":          {plain + "\x1a\x00\x00", "xml-slip"},
	} {
		t.Run(name, func(t *testing.T) {
			s := open(t, files{"main.smil": c.source}, Options{})
			s.expectRows(map[string]string{"été": "0..2"})
			s.expectHalves(map[float64]string{1: "red black"})
			if got := s.codes(); got != c.codes {
				t.Errorf("reported %q, want %q", got, c.codes)
			}
		})
	}
}

func TestIllegalAndDuplicateIDsPlay(t *testing.T) {
	s := open(t, files{"main.smil": page(smil1, "", `<par><img id="1st" src="red.png" region="l" dur="1s"/><img id="1st" src="red.png" region="l" dur="2s"/>
		<img id="my pic" src="blue.png" region="r" begin="id(1st)(end)" dur="2s"/></par>`)}, Options{})
	s.expectRows(map[string]string{"my pic": "1..3"})
	s.expectHalves(map[float64]string{1.5: "red blue"})
}

func TestMediaNamesAsPeopleWriteThem(t *testing.T) {
	picture, err := os.ReadFile(filepath.Join(folder(t, nil), "red.png"))
	if err != nil {
		t.Fatal(err)
	}
	const exact, warned = "", "file-name"
	for _, c := range []struct{ src, file, codes string }{
		{"my pic.png", "my pic.png", exact},
		{"my%20pic.png", "my pic.png", exact},
		{"my%20pic.png", "my%20pic.png", exact},
		{"100% a.png", "100% a.png", exact},
		{"take #1.png", "take #1.png", exact},
		{"TAKE #1.png", "take #1.png", warned},
		{" a.png ", "a.png", "loose-value"},
		{"caf%C3%A9.png", "café.png", exact},
		{"caf%E9.png", "café.png", warned},
		{"cafe\u0301.PNG", "café.png", warned},
		{"Café.png", "cafe\u0301.png", warned},
		{`Pics\A.PNG`, "pics/a.png", warned},
		{`C:\My Show\pics\a.png`, "pics/a.png", warned},
		{`file:///C|/My%20Show/A.png`, "a.png", warned},
		{`file://C:\show\a.png`, "a.png", warned},
		{`\\server\share\a.png`, "a.png", warned},
		{"file://pics/a.png", "pics/a.png", exact},
		{"mp4:a.png", "a.png", exact},
		{"cid:a.png", "a.png", exact},
		{"CID:&lt;A.png&gt;", "a.png", exact},
		{"cid:%3Cmy%20pic%3E", "my pic.png", exact},
		{"cid:a@phone.example", "a.png", exact},
		{"cid:a.png", "a", exact},
		{"cid:main", "main.png", exact},
	} {
		t.Run(c.src, func(t *testing.T) {
			s := open(t, files{c.file: string(picture), "main.smil": page(smil1, "", `<img src="`+c.src+`" region="l" dur="1s"/>`)}, Options{})
			s.expectHalves(map[float64]string{0.5: "red black"})
			// Some file systems ignore letter case themselves.
			_, err := os.Stat(filepath.Join(s.dir, "MAIN.SMIL"))
			if got := s.codes(); got != c.codes && (err != nil || got != exact) {
				t.Errorf("reported %q, want %q", got, c.codes)
			}
		})
	}
}

func TestFileNamesThatAreNotGuessed(t *testing.T) {
	for src, want := range map[string]string{
		"cid:twin":         "could be this part",
		"cid:../red":       "no such file",
		`C:\show\gone.png`: "no such file",
		`C:\..\red.gif`:    "no such file",
	} {
		dir := folder(t, files{"in/twin.txt": "a", "in/twin.htm": "b", "red.gif": "c", "in/main.smil": page(smil1, "", `<img src="`+src+`" dur="1s"/>`)})
		s := &show{t: t}
		s.openAt(filepath.Join(dir, "in", "main.smil"), Options{})
		s.snapshot(0.5)
		if len(s.problems) != 1 || !strings.Contains(s.problems[0].Message, want) {
			t.Errorf("%s: got %v, want %q", src, s.problems, want)
		}
	}
}

func TestTextMediaAsPeopleSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"a.txt":  "Crème brûlée\nà 12 €\n",
		"a.html": "<html>\n<p>Crème brûlée</p>\n<p>à 12 €</p></html>",
		"a.srt":  "1\n00:00:00,500 --> 00:00:02,000\nCrème brûlée\nà 12 €\n\n2\n00:00:03,000 --> 00:00:04,000\nFin\n",
		"a.vtt":  "WEBVTT\n\n00:00.500 --> 00:02.000\nCrème brûlée\nà 12 €\n\n00:03.000 --> 00:04.000\nFin\n",
	} {
		shown := func(saved string) []byte {
			return open(t, files{name: saved, "main.smil": page(smil1, "", `<text src="`+name+`" region="l" dur="2s"/>`)}, Options{}).snapshot(1).Pix
		}
		want := shown(text)
		if bytes.Equal(want, shown(strings.ReplaceAll(text, "è", "e"))) {
			t.Fatalf("%s: the text does not show", name)
		}
		for way, saved := range map[string]string{
			"byte-order mark": "\ufeff" + text,
			"UTF-16":          savedAs(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text),
			"Windows-1252":    savedAs(t, charmap.Windows1252, text),
			"stray byte":      strings.Replace(text, "è", "\xe8", 1),
			"CR":              strings.ReplaceAll(text, "\n", "\r"),
			"decomposed":      strings.ReplaceAll(text, "è", "e\u0300"),
		} {
			if !bytes.Equal(shown(saved), want) {
				t.Errorf("%s, %s: the picture differs", name, way)
			}
		}
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	const huge = 1 << 30
	for _, c := range []struct {
		content string
		size    int64
		want    string
	}{
		{"<!-- x -->\n<SAMI><BODY><SYNC Start=0><P Class=EN>", 0, "SAMI subtitle"},
		{savedAs(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "<sami>"), 0, "SAMI subtitle"},
		{"<!doctype html><html lang=en><p>Hello<br></html>", 0, "HTML page"},
		{"<svg/>", 0, "SVG picture"},
		{"\xff\xd8\xff\xe0", 0, "a picture"},
		{"\x00\x00\x00\x14ftypqt  ", 0, "a video"},
		{"\x00\x00\x00\x14ftypisom", huge, "a video"},
		{"<smil>", huge, "larger than 64 MiB"},
		{"rtsp://example.org/a.rm\n", 0, ".ram file"},
		{"PK\x03\x04<smil/>", 0, "zip archive"},
		{"\x8c\x84\x98<smil/>", 0, "MMS message"},
		{`{"a": "<smil/>"}`, 0, "JSON"},
		{"1\n00:00:01,000 --> 00:00:02,000\n<i>Hi</i>", 0, "SubRip"},
		{"\x01\x00\x00\x00\x00\x02<", 0, "binary data"},
		{"Hello", 0, "plain text"},
		{"", 0, "empty"},
		{"\ufeff\r\n", 0, "empty"},
	} {
		path := filepath.Join(t.TempDir(), "a.smi")
		if err := os.WriteFile(path, []byte(c.content), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Truncate(path, max(c.size, int64(len(c.content)))); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(t.Context(), path, Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.content, err, c.want)
		}
	}
	if _, err := Open(t.Context(), t.TempDir(), Options{}); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder: got %v", err)
	}
}
