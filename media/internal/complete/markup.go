package complete

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Markup returns an error if the root of some XML is not root, which is in lower case, or its tags do not
// pair up. It passes other mistakes, which a reader may forgive.
func Markup(text, root string) error {
	d := xml.NewDecoder(strings.NewReader(text))
	d.Strict = false
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var open []string
	for {
		token, err := d.RawToken()
		switch {
		case errors.Is(err, io.EOF):
			return ErrCutShort
		case err != nil && len(open) > 0 && !hasEndTag(text[d.InputOffset():], root):
			return ErrCutShort
		case err != nil:
			return nil
		}
		switch tag := token.(type) {
		case xml.StartElement:
			if len(open) == 0 && !strings.EqualFold(tag.Name.Local, root) {
				return fmt.Errorf("its root element is not <%s>", root)
			}
			open = append(open, tag.Name.Local)
		case xml.EndElement:
			if len(open) == 0 || !strings.EqualFold(open[len(open)-1], tag.Name.Local) {
				line, _ := d.InputPos()
				return fmt.Errorf("the end tag </%.40s> on line %d does not match", tag.Name.Local, line)
			}
			open = open[:len(open)-1]
			if len(open) == 0 {
				return nil
			}
		}
	}
}

func hasEndTag(text, name string) bool {
	text = strings.ToLower(text)
	return strings.Contains(text, "</"+name) || strings.Contains(text, ":"+name+">")
}
