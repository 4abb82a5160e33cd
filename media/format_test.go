package media

import (
	"strings"
	"testing"
)

func TestFormatOfData(t *testing.T) {
	for head, want := range map[string]Format{
		"\x89PNG\r\n\x1a\n":           {Type: "image/png"},
		"\x00\x00\x00\x18ftypM4A ":    {Type: "audio/mp4"},
		"\x00\x00\x00\x18ftypqt  ":    {Type: "video/quicktime"},
		"\x00\x00\x00\x18ftypheic":    {Type: "image/heic"},
		"\x00\x00\x00\x18ftypisom":    {Type: "video/mp4"},
		"WEBVTT\n":                    {Type: "text/vtt", Description: "a WebVTT subtitle file"},
		"<!DOCTYPE html><p>":          {Type: "text/html", Description: "an HTML page", HasLinks: true},
		"<?xml version='1.0'?><smil>": {Type: "application/smil+xml", HasLinks: true},
		"just words":                  {},
	} {
		if got := FormatOfData([]byte(head)); got != want {
			t.Errorf("%q is %+v, want %+v", head, got, want)
		}
	}
}

func TestFormatOfName(t *testing.T) {
	for name, want := range map[string]string{
		"a.MP3": "audio/mpeg", "dir.mp4/a.wma": "audio/x-ms-wma", "a.mkv": "video/webm", "a.grins": "application/smil+xml", "a.odd": "", "mp4": "",
		"a.asf": "application/vnd.ms-asf", "a.asx": "",
	} {
		if got := FormatOfName(name).Type; got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestNoTypeOrExtensionIsListedTwice(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range formats() {
		for _, word := range strings.Fields(f.types + " " + f.extensions) {
			if seen[word] {
				t.Errorf("%s is in two formats", word)
			}
			seen[word] = true
		}
	}
}
