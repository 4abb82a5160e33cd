package app

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// plainTitle makes one short line of a document's title, with nothing in it that could
// reorder a task bar's text or drive a terminal that lists windows.
func plainTitle(title string) string {
	const longest = 256
	unprintable := func(r rune) bool { return r == utf8.RuneError || !unicode.IsPrint(r) }
	if len(title) <= longest && !strings.ContainsFunc(title, unprintable) &&
		!strings.Contains(title, "  ") && title == strings.TrimSpace(title) {
		return title // It is asked for on every frame.
	}
	words := strings.FieldsFunc(fmt.Sprintf("%.*s", longest, title), func(r rune) bool {
		return r == ' ' || unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
	})
	return strings.ToValidUTF8(strings.Join(words, " "), "\ufffd")
}
