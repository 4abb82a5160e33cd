// Package charset turns text in any common encoding into UTF-8.
package charset

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as UTF-8 without a byte-order mark. Data that is clearly Unicode is read as such
// whatever charset is declared, since that may be empty, unknown or wrong.
func Decode(data []byte, declared string) string {
	if enc := wideEncoding(data); enc != nil {
		return decode(enc, data)
	}
	enc, _ := htmlindex.Get(declared) // An unknown label counts as none.
	switch {
	case bytes.HasPrefix(data, []byte("\ufeff")), mostlyUTF8(data):
		return strings.TrimPrefix(decodeMixedUTF8(data), "\ufeff")
	case enc != nil && enc != unicode.UTF8 && enc != encoding.Replacement:
	case bytes.Contains(data, []byte("\x1b$B")), bytes.Contains(data, []byte("\x1b$@")):
		enc = japanese.ISO2022JP
	default:
		enc = guess(data)
	}
	return decode(enc, data)
}

// DecodeUnicode is Decode without the guesswork: what is not UTF-16 or UTF-32 is
// read as UTF-8. It serves to look for ASCII in text of any encoding.
func DecodeUnicode(data []byte) string {
	if enc := wideEncoding(data); enc != nil {
		return decode(enc, data)
	}
	return decode(unicode.UTF8, data)
}

func decode(enc encoding.Encoding, data []byte) string {
	if (enc == unicode.UTF8 || enc == charmap.Windows1252) && !slices.ContainsFunc(data, func(b byte) bool { return b >= utf8.RuneSelf }) {
		return string(data)
	}
	text, _ := enc.NewDecoder().Bytes(data) // These decoders put U+FFFD for bad input.
	return strings.TrimPrefix(string(text), "\ufeff")
}

// decodeMixedUTF8 reads UTF-8, and reads invalid bytes as Windows-1252, which another editor may have left
// in the file. A last character that is cut short becomes U+FFFD.
func decodeMixedUTF8(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		r, n := utf8.DecodeRune(data)
		switch {
		case len(data) > 1 && !utf8.FullRune(data):
			n = len(data)
		case r == utf8.RuneError && n == 1:
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[n:]
	}
	return text.String()
}

// wideEncoding returns the form of UTF-16 or UTF-32 that data is in, if any.
func wideEncoding(data []byte) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return little
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return big
	}
	// With no mark, spaces and other ASCII put zeros on one side of each pair.
	var zeros [2]int
	sample := bytes.TrimRight(data[:min(len(data), sampleSize)], "\x00")
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(sample) / 40; {
	case zeros[1] > enough && zeros[1] > 4*zeros[0]:
		return little
	case zeros[0] > enough && zeros[0] > 4*zeros[1]:
		return big
	}
	return nil
}

// mostlyUTF8 reports whether data is UTF-8, allowing for a few stray bytes. It is false for plain ASCII.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 && utf8.FullRune(data) {
		r, n := utf8.DecodeRune(data)
		if n > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[n:]
	}
	return good > 3*bad
}
