package player

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

const fuzzedPackage = `<package><metadata><title>t</title></metadata><manifest>` +
	`<item id="c" href="c.html" media-overlay="s"/><item id="s" href="part.smil" media-type="application/smil+xml"/>` +
	`</manifest><spine><itemref idref="c"/></spine></package>`

func presentationSeeds() []string {
	return []string{
		page(smil1, "", `<par endsync="id(a)"><img id="a" src="a.svg" region="l" dur="1s" repeat="2"><anchor href="#b" coords="0,0,50%,9"/></img>`+
			`<seq><text id="b" src="data:,hi" region="r" begin="id(a)(1s)" dur="1"/></seq></par>`),
		page(smil3, `<transition id="t" type="irisWipe" dur="1"/>`, `<excl dur="3"><priorityClass peers="pause">`+
			`<brush id="a" color="red" begin="0;b.end+1" dur="2" transIn="t" fill="transition"/>`+
			`<img id="b" src="a.svg" fit="slice" begin="0.5;a.activateEvent" dur="1" repeatCount="1.5" min="1" max="2"/></priorityClass></excl>`),
		page(smil3, "", `<par speed="-2" autoReverse="true" accelerate=".5" dur="2"><brush color="blue" region="l" width="9" height="50%">`+
			`<animate attributeName="left" values="0;9;3" keyTimes="0;.5;1" dur="1" accumulate="sum" repeatDur="4"/>`+
			`<animateMotion path="M0 0Q9 9 20 0z" dur="2"/></brush></par>`),
		page(smil3, `<state><data xmlns=""><n>1</n></data></state>`, `<seq repeatCount="3"><setvalue ref="n" value="n + 1"/>`+
			`<smilText expr="n > 1" region="r" dur="1" textMode="crawl">a<tev next=".2"/>b<clear begin=".5"/>c</smilText></seq>`),
		page(smil3, "", `<switch><ref src="main" systemLanguage="xx"/><ref src="part.smil" clipBegin="0.5s" end="wallclock(2026-01-01T00:00:02Z)"/></switch>`),
		`<html><head><meta name="dc:creator" content="a"/></head><body><h1><a href="part.smil#p">One</a></h1></body></html>`,
		fuzzedPackage,
	}
}

// FuzzPresentation plays a document or a talking book, from its bytes to a picture.
func FuzzPresentation(f *testing.F) {
	for _, seed := range presentationSeeds() {
		f.Add(seed, false)
	}
	f.Add(fuzzedPackage, true)
	f.Setenv("PATH", "") // A child process for each input would be too slow.
	// Paths that are absolute or go up, and the escapes that could spell them.
	outside := regexp.MustCompile(`(?i)(^|[^<\w])/[^>]|\.\.|\\|\x00|%[25]|&(#|b?sol|period)|file:`)
	dir, beside := f.TempDir(), files{
		"a.svg":     `<svg width="4" height="4"><rect width="2" height="4"/></svg>`,
		"c.html":    `<html><body><p id="x">a</p></body></html>`,
		"part.smil": smil3 + `<body><par id="p" dur="1s"><text src="c.html#x"/></par></body></smil>`,
	}
	for name, text := range beside {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			f.Fatal(err)
		}
	}
	f.Fuzz(func(t *testing.T, text string, zipped bool) {
		if outside.MatchString(strings.ReplaceAll(text, "http://www.w3.org", "w3")) {
			t.Skip("it may name a file outside its folder")
		}
		path, data := filepath.Join(dir, "main"), []byte(text)
		if zipped {
			path, data = path+".epub", epubAround(t, text, beside)
		}
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		playBriefly(t, path)
	})
}

func epubAround(t *testing.T, opf string, beside files) []byte {
	t.Helper()
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for _, entry := range [][2]string{
		{"META-INF/container.xml", `<container><rootfile full-path="p.opf"/></container>`},
		{"p.opf", opf}, {"c.html", beside["c.html"]}, {"part.smil", beside["part.smil"]},
	} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: entry[0]})
		if err == nil {
			_, err = w.Write([]byte(entry[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func playBriefly(t *testing.T, path string) {
	t.Helper()
	const until = 3
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	p, err := Open(ctx, path, Options{
		Offline: true, Now: time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC), Inputs: []Input{click(0.7, 5, 5)},
	})
	if err != nil {
		if refusal := (Diagnostic{}); !errors.As(err, &refusal) || refusal.Code == "" {
			t.Fatalf("the refusal has no code: %v", err)
		}
		return
	}
	defer p.Close()
	timeline, err := p.Timeline(ctx, at(until))
	if err != nil && ctx.Err() != nil {
		t.Fatal(err)
	}
	for _, in := range timeline.Intervals {
		if in.Begin > until || in.End != nil && *in.End < in.Begin {
			t.Errorf("an interval is out of order: %+v", in)
		}
	}
	if picture, err := p.Snapshot(ctx, at(1.2)); err != nil || picture.Rect.Empty() {
		t.Errorf("there is no picture: %v", err)
	}
}
