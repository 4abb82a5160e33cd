package smil

import (
	"bytes"
	"encoding/xml"
	"fmt"
)

// OneObject returns a document whose body is one media object. attributes is markup.
func OneObject(element, src, attributes string) *Document {
	var escaped bytes.Buffer
	_ = xml.EscapeText(&escaped, []byte(src)) // A buffer takes any write.
	doc, _ := Parse(fmt.Appendf(nil, `<smil><body><%s src="%s" %s/></body></smil>`, element, &escaped, attributes), Options{})
	return doc
}
