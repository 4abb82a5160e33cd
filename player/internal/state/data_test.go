package state

import (
	"errors"
	"strings"
	"testing"

	"smilplay/player/internal/smil/xmltree"
)

// xmlOf writes a data model as XML. It is empty for the zero Data, which comes with an error.
func xmlOf(d Data) string {
	var out strings.Builder
	if d.root != nil {
		d.root.children[0].write(&out, map[string]string{})
	}
	return out.String()
}

func TestParseData(t *testing.T) {
	for text, want := range map[string]string{
		"<d>\n  <a> </a>\n  <b>1</b> x\n</d>":                   "<d><a> </a><b>1</b> x&#xA;</d>",
		`<d>a<![CDATA[<]]>b</d>`:                                `<d>a&lt;b</d>`,
		`<d xmlns="http://www.w3.org/ns/SMIL"><a/></d>`:         `<d><a></a></d>`,
		`<d xmlns="urn:x"><a xmlns=""/><b k="1"/></d>`:          `<d xmlns="urn:x"><a xmlns=""></a><b k="1"></b></d>`,
		`<d xmlns:p="urn:p"><p:a xml:lang="x"/><b p:k=""/></d>`: `<d><p:a xmlns:p="urn:p" xml:lang="x"></p:a><b xmlns:p="urn:p" p:k=""></b></d>`,
		`<s:d xmlns:s="http://www.w3.org/ns/SMIL"/>`:            `<s:d xmlns:s="http://www.w3.org/ns/SMIL"></s:d>`,
		`not XML`: "",
	} {
		if got, err := ParseData([]byte(text), ""); xmlOf(got) != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %s (%v), want %s", text, xmlOf(got), err, want)
		}
	}
}

func TestNewDataHasOneRoot(t *testing.T) {
	a := &xmltree.Element{Name: xmltree.Name{Local: "a"}}
	for want, elements := range map[string][]*xmltree.Element{
		"<data></data>": nil, "<a></a>": {a}, "<data><a></a><a></a></data>": {a, a},
	} {
		if got, err := NewData(elements...); xmlOf(got) != want {
			t.Errorf("got %s (%v), want %s", xmlOf(got), err, want)
		}
	}
}

func TestDataLimits(t *testing.T) {
	nested := func(depth int) *xmltree.Element {
		e := &xmltree.Element{}
		for range depth - 1 {
			e = &xmltree.Element{Children: []xmltree.Node{{Element: e}}}
		}
		return e
	}
	for _, c := range []struct {
		name      string
		err, want error
	}{
		{"the deepest", errorOf(NewData(nested(xmltree.MaxDepth))), nil},
		{"too deep", errorOf(NewData(nested(xmltree.MaxDepth + 1))), errTooLarge},
		{"too many items", errorOf(ParseData([]byte("<d>"+strings.Repeat("<a/>", MaxSize/itemSize)+"</d>"), "")), errTooLarge},
		{"too long a file", errorOf(ParseData([]byte("<d/>"+strings.Repeat(" ", MaxSize)), "")), errTooLarge},
	} {
		if !errors.Is(c.err, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, c.err, c.want)
		}
	}
}
