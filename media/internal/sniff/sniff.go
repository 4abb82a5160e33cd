// Package sniff recognises formats by the first bytes of the content.
package sniff

import (
	"bytes"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strings"

	"smilplay/media/internal/charset"
)

// Signature reports whether head, the start of some content, is of one format.
type Signature func(head []byte) bool

// Prefix matches content that starts with one of patterns, in which ? stands for
// any byte.
func Prefix(patterns ...string) Signature {
	return func(head []byte) bool {
		return slices.ContainsFunc(patterns, func(pattern string) bool { return hasPrefix(head, pattern) })
	}
}

func hasPrefix(head []byte, pattern string) bool {
	if len(head) < len(pattern) {
		return false
	}
	for i := range len(pattern) {
		if pattern[i] != '?' && pattern[i] != head[i] {
			return false
		}
	}
	return true
}

// Root matches markup whose first element or DOCTYPE has one of the lower-case
// names, in any letter case, encoding and namespace.
func Root(names ...string) Signature {
	return func(head []byte) bool { return slices.Contains(names, rootName(head)) }
}

func rootName(head []byte) string {
	if !bytes.Contains(head, []byte("<")) {
		return ""
	}
	// QuickTime wants SMILtext before a SMIL document.
	text := strings.TrimPrefix(charset.DecodeUnicode(head), "SMILtext")
	d := xml.NewDecoder(strings.NewReader(text))
	d.Strict = false
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		rest := strings.TrimSpace(text[d.InputOffset():])
		if name := openingName(rest); name != "" {
			return name
		}
		if !strings.HasPrefix(rest, "<") {
			return ""
		}
		if _, err := d.RawToken(); err != nil {
			return ""
		}
	}
}

// openingName reads only the name, as the rest of a tag may be cut off or faulty.
func openingName(text string) string {
	text = strings.ToLower(text[:min(len(text), 80)])
	if rest, ok := strings.CutPrefix(text, "<!doctype"); ok {
		text = "<" + strings.TrimSpace(rest)
	}
	end := strings.IndexAny(text, " \t\r\n/>[")
	if end < 2 || text[0] != '<' || text[1] == '?' || text[1] == '!' {
		return ""
	}
	name := text[1:end]
	return name[strings.LastIndex(name, ":")+1:]
}

// SMILText matches a smilText file, whose root may also be a smil element of that profile.
func SMILText(head []byte) bool {
	root := rootName(head)
	if root != "smil" {
		return root == "smiltext"
	}
	return regexp.MustCompile(`<smil\s[^>]*baseProfile\s*=\s*["'](?i:smilText)\s*["']`).MatchString(charset.DecodeUnicode(head))
}

// WebVTT matches the header of a WebVTT file, in any encoding.
func WebVTT(head []byte) bool {
	return strings.HasPrefix(strings.TrimSpace(charset.DecodeUnicode(head)), "WEBVTT")
}

// SubRip matches text that starts with the times of a cue, after its number if it has one.
func SubRip(head []byte) bool {
	text := charset.DecodeUnicode(head)
	return strings.Contains(text, "-->") &&
		regexp.MustCompile(`^\s*(\d+\s+)?\d+:\d+:\d+([,.:]\d+)?[ \t]*-->[ \t]*\d+:\d+`).MatchString(text)
}

// MP3 matches an ID3v2 tag or the header of an MPEG audio layer III frame.
func MP3(head []byte) bool {
	if len(head) < 4 {
		return false
	}
	if bytes.HasPrefix(head, []byte("ID3")) {
		return head[3] >= 2 && head[3] <= 4
	}
	version, bitrate, rate := head[1]>>3&3, head[2]>>4, head[2]>>2&3
	return head[0] == 0xff && head[1]&0xe6 == 0xe2 && version != 1 && bitrate != 15 && rate != 3
}

// Text reports whether head could be the start of a text. That is no signature:
// it only rules out binary data.
func Text(head []byte) bool {
	all, controls := 0, 0
	for _, r := range strings.TrimRight(charset.DecodeUnicode(head), "\x00\x1a") {
		all++
		if r < ' ' && !strings.ContainsRune("\t\n\v\f\r\x1b", r) {
			controls++
		}
	}
	return controls*32 <= all && (all > 0 || len(head) < 8)
}
