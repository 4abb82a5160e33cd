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

// Serialize returns what a submission transmits: a query for get, else an XML document.
func (c Context) Serialize(s *smil.Submission) (string, error) {
	at, err := c.one("ref", cmp.Or(s.Ref, "/*"))
	if err != nil {
		return "", err
	}
	if at = at.belowRoot(); at.kind != xpath.ElementNode {
		return "", Fault("ref", s.Ref, errors.New("it must select an element"))
	}
	if s.Method == smil.MethodGet {
		return strings.Join(at.fields(nil), "&"), nil
	}
	var out strings.Builder
	at.write(&out, map[string]string{})
	return xml.Header + out.String() + "\n", nil
}

// fields appends name=value for each element that holds just text, as XForms does.
func (it *item) fields(list []string) []string {
	if len(it.children) == 1 && it.children[0].kind == xpath.TextNode {
		return append(list, url.QueryEscape(it.name.Local)+"="+url.QueryEscape(it.value()))
	}
	for _, child := range it.children {
		list = child.fields(list)
	}
	return list
}

// write writes XML. spaces holds the namespaces in force, by prefix.
func (it *item) write(out *strings.Builder, spaces map[string]string) {
	escape := func(text string) { _ = xml.EscapeText(out, []byte(text)) } // A builder takes any write.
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
		if n := named.name; spaces[n.Prefix] != n.Space && n.Prefix != "xml" && (named == it || n.Prefix != "") {
			spaces = maps.Clone(spaces)
			spaces[n.Prefix] = n.Space
			attribute(strings.TrimSuffix("xmlns:"+n.Prefix, ":"), n.Space)
		}
	}
	for _, attr := range it.attrs {
		attribute(attr.name.String(), attr.text)
	}
	out.WriteString(">")
	for _, child := range it.children {
		child.write(out, spaces)
	}
	out.WriteString("</" + it.name.String() + ">")
}
