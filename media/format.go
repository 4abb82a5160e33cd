package media

import (
	"cmp"
	"path"
	"strings"

	"smilplay/media/internal/sniff"
)

// Format is what can be told of content without opening it. The zero value is an
// unknown format.
type Format struct {
	// Type is the usual MIME type.
	Type string
	// Description names a kind of text or markup for a message, as in "an HTML page".
	Description string
	// HasLinks is set if the content may hold hyperlinks.
	HasLinks bool
}

// FormatOfData returns the format that head, the start of some content, is in.
func FormatOfData(head []byte) Format { return formatOfSignature(head).public() }

// FormatOfName returns the format that a file name's extension stands for.
func FormatOfName(name string) Format {
	return formatsByExtension[strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))]
}

// formatsByExtension never changes. It is there because a player asks on every frame.
var formatsByExtension = func() map[string]Format {
	index := map[string]Format{}
	for _, f := range formats() {
		for extension := range strings.FieldsSeq(f.extensions) {
			index[extension] = f.public()
		}
	}
	return index
}()

func (f *format) public() Format {
	if f == nil {
		return Format{}
	}
	usual, _, _ := strings.Cut(f.types, " ")
	return Format{Type: cmp.Or(usual, f.unclaimedType), Description: f.description, HasLinks: f.hasLinks}
}

// recognise picks the format of c. What nothing identifies is text if it looks it,
// and otherwise is left to FFmpeg.
func recognise(c *content) *format {
	if f := formatOfSignature(c.Head); f != nil {
		return f
	}
	extension := strings.TrimPrefix(path.Ext(c.URL.Path), ".")
	isText := sniff.Text(c.Head)
	for _, f := range []*format{
		formatOfType(c.declaredType),
		formatOfType(c.ContentType),
		findFormat(func(f *format) bool { return listsWord(f.extensions, extension) }),
		formatOfType("text/plain"),
	} {
		if f != nil && (isText || !f.textual) {
			return f
		}
	}
	return &format{needs: needsFFmpeg}
}

func formatOfSignature(head []byte) *format {
	return findFormat(func(f *format) bool { return f.signature != nil && f.signature(head) })
}

func formatOfType(mimeType string) *format {
	essence, _, _ := strings.Cut(mimeType, ";")
	return findFormat(func(f *format) bool { return listsWord(f.types, strings.TrimSpace(essence)) })
}

func findFormat(match func(*format) bool) *format {
	all := formats()
	for i := range all {
		if match(&all[i]) {
			return &all[i]
		}
	}
	return nil
}

func listsWord(words, word string) bool {
	for listed := range strings.FieldsSeq(words) {
		if strings.EqualFold(listed, word) {
			return true
		}
	}
	return false
}
