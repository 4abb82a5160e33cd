package media

import (
	"bytes"
	"encoding/base64"
	"net/url"
	"testing"
	"unicode/utf8"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/fetch"
	"smilplay/media/internal/realtext"
	"smilplay/media/internal/smiltext"
	"smilplay/media/internal/still"
	"smilplay/media/internal/subtitle"
	"smilplay/media/internal/text"
	"smilplay/media/internal/text/texttest"
	"smilplay/media/internal/ttml"
)

// FuzzTimedText reads and draws each format of timed text. The first byte chooses the reader.
func FuzzTimedText(f *testing.F) {
	readers := []func([]byte, string) (*text.Script, error){
		subtitle.ReadSubRip, subtitle.ReadWebVTT, realtext.Read, ttml.Read, smiltext.Read,
	}
	texttest.Fuzz(f, func(data []byte, declared string) (*text.Script, error) {
		if len(data) == 0 {
			return readers[0](data, declared)
		}
		return readers[int(data[0])%len(readers)](data[1:], declared)
	},
		"\x001\n00:00:00,000 --> 00:00:01,000\n{\\an8}<font color=red>a</font>{y:i}\\Nb{/i}\n",
		"\x01WEBVTT\n\n00:00.000 --> 00:01.000 line:5% position:9%,center size:1%\n<c.red>a<rt>b</c>",
		"\x02"+`<window type=tickertape duration=9 width=90 crawlrate=20 scrollrate=3 loop=true><time begin=1 end=0:03/>`+
			`<tu color=red>a</tu><pos x=5 y=9/><font size=+2 bgcolor=blue><a href=b>c</a></font><clear/><center><ol><li>d<hr>`,
		"\x03"+`<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" frameRate="25" cellResolution="32 15">`+
			`<head><styling><style xml:id="s" style="s" tts:fontSize="2c" tts:color="#ff000080"/></styling>`+
			`<layout><region xml:id="r" tts:origin="9% 5px" tts:extent="50% 50%"/></layout></head><body region="r">`+
			`<div timeContainer="seq"><p begin="00:00:01:05" dur="9f" style="s">a<br/><span end="10t">b</span></p></div></body></tt>`,
		"\x04"+`<smilText xmlns="http://www.w3.org/ns/SMIL" dur="4s" textMode="scroll" textRate="9px" textWrapOption="noWrap">`+
			`<p textAlign="end">a<span textFontSize="20px" textColor="red">b</span></p><tev next="1s"/>c<br/><clear begin="2s"/>d</smilText>`,
		"\x04"+`<smilText textMode="crawl" textRate="9" textConceal="both">a<tev next="1"/><span textColor="red">b</span></smilText>`,
		"\x04"+`<smilText textMode="jump" textWritingMode="tb-rl"><p>a<br/>b</p><clear begin="2s"/>c</smilText>`,
		"\x02"+`<window type=teleprompter><pos x=4/><font size=+2 bgcolor=red>a<br><ul><li><center>b</font><pre> c`,
	)
}

// FuzzContent covers what comes before a decoder: data: URLs, signatures, charsets and EXIF.
func FuzzContent(f *testing.F) {
	const exif = "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00"
	for _, seed := range []string{
		exif, "\xff\xd8\xff\xe1\x00\x1eExif\x00\x00" + exif, "\xff\xfe<\x00t\x00t\x00>\x00", "caf\xe9 \xcf\xf0\xe8", "\x1b$B$\"",
		`<?xml version="1.0"?><!-- a --><!DOCTYPE smil [<!ENTITY a "b">]><s:smil baseProfile="smilText">`,
		"WEBVTT\n", "1\n00:00:00,000 --> 00:00:01,000", "ID3\x03", "text/plain;charset=utf-8;base64,YQ==", ",%41%?b",
	} {
		f.Add([]byte(seed), "")
	}
	f.Add([]byte("\x82\xa0"), "shift_jis")
	library := NewLibrary(Options{Offline: true})
	f.Cleanup(func() { _ = library.Close() })
	f.Fuzz(func(t *testing.T, data []byte, label string) {
		if decoded := charset.Decode(data, label); !utf8.ValidString(decoded) || len(decoded) > 4*len(data) {
			t.Errorf("decoded as %q", decoded)
		}
		if recognise(&content{Resource: &fetch.Resource{URL: &url.URL{Path: label}, Head: data}, declaredType: label}) == nil {
			t.Error("it has no format")
		}
		if o := max(still.JPEGOrientation(bytes.NewReader(data)), still.TIFFOrientation(bytes.NewReader(data))); o > 8 {
			t.Errorf("the orientation is %d", o)
		}
		if file, err := library.Read(t.Context(), &url.URL{Scheme: "data", Opaque: string(data)}); err == nil && len(file.Data) > len(data) {
			t.Errorf("a data: URL grew to %q", file.Data)
		}
		encoded := &url.URL{Scheme: "data", Opaque: ";base64," + base64.StdEncoding.EncodeToString(data)}
		if file, err := library.Read(t.Context(), encoded); err != nil || !bytes.Equal(file.Data, data) {
			t.Errorf("%v gave %q, %v", encoded, file.Data, err)
		}
	})
}
