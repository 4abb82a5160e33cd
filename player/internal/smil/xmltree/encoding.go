package xmltree

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns data as UTF-8, and a slip if its encoding is not the one
// declared. The bytes outrank the transport's charset, which outranks the
// declaration.
func decode(data []byte, charset string) (text, slip string) {
	if enc, family := wideEncoding(data); enc != nil {
		text = strings.TrimPrefix(convert(data, enc), "\ufeff")
		if declared := declaredEncoding(text); declared != "" && !isWide(declared) {
			slip = misdeclared(declared, family)
		}
		return text, slip
	}
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	text = string(data)
	declared := declaredEncoding(text)
	if !marked {
		for _, label := range []string{charset, declared} {
			if decoded, ok := decodeAs(data, label); ok {
				return decoded, ""
			}
		}
	}
	switch valid := utf8.Valid(data); {
	case valid && (declared == "" || lookup(declared) == unicode.UTF8):
		return text, ""
	case valid:
		return text, misdeclared(declared, "UTF-8")
	case declared == "":
		return decodeStrayBytes(text), "the file is not UTF-8 and declares no encoding; it is read as Windows-1252"
	}
	if enc := lookup(declared); !marked && isLegacy(enc, declared) {
		return convert(data, enc), fmt.Sprintf("some bytes are not in the declared encoding %q", declared)
	}
	return decodeStrayBytes(text), misdeclared(declared, "Windows-1252")
}

func misdeclared(declared, actual string) string {
	return fmt.Sprintf("the file declares the encoding %q, but is read as %s", declared, actual)
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the
// zero bytes of the first characters.
func wideEncoding(data []byte) (enc encoding.Encoding, family string) {
	if len(data) < 4 {
		return nil, ""
	}
	switch head := string(data[:4]); {
	case head == "\xff\xfe\x00\x00", head == "<\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32"
	case head == "\x00\x00\xfe\xff", head == "\x00\x00\x00<":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32"
	case head[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case head[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && head[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	}
	return nil, ""
}

func isWide(label string) bool {
	label = strings.ReplaceAll(strings.ToLower(label), "-", "")
	return strings.HasPrefix(label, "utf16") || strings.HasPrefix(label, "utf32") ||
		strings.Contains(label, "ucs") || label == "unicode"
}

func isLegacy(enc encoding.Encoding, label string) bool {
	return enc != nil && enc != unicode.UTF8 && !isWide(label)
}

// declaredEncoding returns the encoding that the XML declaration names, if any.
func declaredEncoding(text string) string {
	const searched = 1024 // the declaration may stand after stray text
	s := scanner{src: text[:min(len(text), searched)]}
	_, found := s.readThrough("<?xml")
	if !found || !s.skipSpace() {
		return ""
	}
	s = scanner{src: normalizeLineEnds(s.readUntil(">"))}
	_, found = s.readThrough("encoding")
	if !found {
		return ""
	}
	s.readUntil(`"'`)
	label, _ := s.literal()
	return strings.TrimSpace(label)
}

// lookup returns the encoding with that label, or nil.
func lookup(label string) encoding.Encoding {
	if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
		return enc
	}
	if enc, err := ianaindex.IANA.Encoding(label); err == nil {
		return enc
	}
	return nil
}

// decodeAs decodes data if it is plausibly in the labelled encoding.
func decodeAs(data []byte, label string) (string, bool) {
	enc := lookup(label)
	if enc == unicode.UTF8 {
		return string(data), utf8.Valid(data)
	}
	if !isLegacy(enc, label) {
		return "", false
	}
	text := convert(data, enc)
	if strings.ContainsRune(text, utf8.RuneError) || !strings.Contains(text, "<") {
		return "", false
	}
	if !utf8.Valid(data) || utf8.RuneCount(data) == len(data) {
		return text, true
	}
	// Legacy text is hardly ever valid UTF-8 by chance, except that a few
	// double-byte characters may pass for two-byte sequences.
	_, singleByte := enc.(*charmap.Charmap)
	return text, !singleByte && utf8.RuneCountInString(text) == utf8.RuneCount(data) &&
		bytes.IndexFunc(data, func(c rune) bool { return utf8.RuneLen(c) > 2 }) < 0
}

func convert(data []byte, enc encoding.Encoding) string {
	// These decoders write U+FFFD for what they cannot read, and do not fail.
	text, _ := enc.NewDecoder().Bytes(data)
	return string(text)
}

// decodeStrayBytes reads each byte that is not UTF-8 as Windows-1252.
func decodeStrayBytes(text string) string {
	var out strings.Builder
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(text[0])
		}
		out.WriteRune(c)
		text = text[size:]
	}
	return out.String()
}
