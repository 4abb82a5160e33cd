package state

import (
	"cmp"
	"encoding/xml"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/antchfx/xpath"

	"smilplay/player/internal/smil"
)

// Serialize returns what a submission transmits (SMIL 3.0 §13.7.3): a URL query
// for the method get, and an XML document for the others.
func (c Context) Serialize(s *smil.Submission) (string, error) {
	at, err := c.selectOne("ref", cmp.Or(s.Ref, "/*"))
	if err != nil {
		return "", err
	}
	at = at.orRootElement()
	if at.kind != xpath.ElementNode {
		return "", AttributeError("ref", s.Ref, errors.New("it must select an element"))
	}
	if s.Method == smil.MethodGet {
		return strings.Join(at.appendFields(nil), "&"), nil
	}
	var out strings.Builder
	at.write(&out, map[string]string{})
	return xml.Header + out.String() + "\n", nil
}

// appendFields appends name=value for each element that holds just text, as XForms does.
func (it *item) appendFields(list []string) []string {
	if len(it.children) == 1 && it.children[0].kind == xpath.TextNode {
		return append(list, url.QueryEscape(it.name.Local)+"="+url.QueryEscape(it.value()))
	}
	for _, child := range it.children {
		list = child.appendFields(list)
	}
	return list
}

// write writes XML. namespaces holds those that are declared so far, by prefix.
func (it *item) write(out *strings.Builder, namespaces map[string]string) {
	escape := func(text string) { _ = xml.EscapeText(out, []byte(text)) } // Writing to a Builder cannot fail.
	attribute := func(name, value string) {
		out.WriteString(" " + name + `="`)
		escape(value)
		out.WriteString(`"`)
	}
	if it.kind == xpath.TextNode {
		escape(it.text)
		return
	}
	out.WriteString("<" + it.name.String())
	for _, named := range slices.Concat([]*item{it}, it.attrs) {
		if n := named.name; namespaces[n.Prefix] != n.Space && n.Prefix != "xml" && (named == it || n.Prefix != "") {
			namespaces = maps.Clone(namespaces)
			namespaces[n.Prefix] = n.Space
			attribute(strings.TrimSuffix("xmlns:"+n.Prefix, ":"), n.Space)
		}
	}
	for _, attr := range it.attrs {
		attribute(attr.name.String(), attr.text)
	}
	out.WriteString(">")
	for _, child := range it.children {
		child.write(out, namespaces)
	}
	out.WriteString("</" + it.name.String() + ">")
}
