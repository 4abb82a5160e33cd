package conformance

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
)

// documentName is the file that a case's document is saved as.
const documentName = "case.smil"

// settings holds the directives that say how a case is saved and run. Head,
// args and files add up; of the others, the last one counts.
type settings struct {
	smil3    bool
	head     []string
	layout   *string           // nil for the two usual regions
	encoding encoding.Encoding // nil for UTF-8
	files    []file
	args     []string
	until    string
	fragment string
}

// file is a text file beside the document.
type file struct{ name, text string }

func (s *settings) set(name, value string) (err error) {
	switch name {
	case "version":
		if value != "1" && value != "3" && value != "none" {
			return errors.New("the version must be 1, 3 or none")
		}
		s.smil3 = value == "3"
	case "head":
		s.head = append(s.head, value)
	case "layout":
		s.layout = &value
	case "encoding":
		s.encoding, err = encodingNamed(value)
	case "file":
		path, text, _ := strings.Cut(value, " ")
		if !filepath.IsLocal(path) {
			return errors.New("the file must be inside the case's folder")
		}
		s.files = append(s.files, file{name: path, text: strings.ReplaceAll(text, `\n`, "\n")})
	case "args":
		var words []string
		words, err = splitWords(value)
		s.args = append(s.args, words...)
	case "until":
		s.until = value
	case "fragment":
		s.fragment = "#" + value
	default:
		return errors.New("unknown directive")
	}
	return err
}

// encodingNamed takes IANA's names, and latin-1.
func encodingNamed(name string) (encoding.Encoding, error) {
	switch strings.ToLower(name) {
	case "latin-1":
		return charmap.ISO8859_1, nil
	case "utf-16": // This is how Windows editors save it.
		return utf.UTF16(utf.LittleEndian, utf.UseBOM), nil
	}
	found, err := ianaindex.IANA.Encoding(name)
	if err != nil || found == nil {
		return nil, errors.New("unknown encoding")
	}
	return found, nil
}

// splitWords splits text at spaces, and honours quotes and backslashes as a shell does.
func splitWords(text string) (words []string, err error) {
	var word strings.Builder
	var quote rune
	inWord, escaped := false, false
	for _, r := range text + " " {
		switch {
		case escaped:
			if quote == '"' && r != '"' && r != '\\' {
				word.WriteByte('\\')
			}
			word.WriteRune(r)
			escaped = false
		case r == '\\' && quote != '\'':
			inWord, escaped = true, true
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			inWord, quote = true, r
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if inWord {
		return nil, errors.New("a quote or backslash is left open")
	}
	return words, nil
}

var rootElement = regexp.MustCompile(`(?i)<smil[\s>]`)

// wholeDocument puts a bare body on the usual canvas. The body starts on line
// 2, which the error directive relies on.
func (s *settings) wholeDocument(text string) string {
	if rootElement.MatchString(text) {
		return text
	}
	root, colorAttribute := `<smil>`, "background-color"
	if s.smil3 {
		root, colorAttribute = `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0" baseProfile="Language">`, "backgroundColor"
	}
	regions := `<region id="r" left="0" top="0" width="100" height="100"/><region id="s" left="100" top="0" width="100" height="100"/>`
	if s.layout != nil {
		regions = *s.layout
	}
	const format = `%s<head><layout><root-layout width="200" height="100" %s="black"/>%s</layout>%s</head><body>` + "\n%s\n</body></smil>\n"
	return fmt.Sprintf(format, root, colorAttribute, regions, strings.Join(s.head, " "), text)
}

// save writes a case's document and the files beside it.
func (s *settings) save(folder, document string) error {
	encoded, err := cmp.Or(s.encoding, encoding.Nop).NewEncoder().String(s.wholeDocument(document))
	if err != nil {
		return fmt.Errorf("encoding the document: %w", err)
	}
	for _, f := range append([]file{{name: documentName, text: encoded}}, s.files...) {
		path := filepath.Join(folder, f.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(f.text), 0o644); err != nil {
			return err
		}
	}
	return nil
}
