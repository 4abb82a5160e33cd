package xmltree

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// outline writes a tree as name[attr=value](children).
func outline(e *Element) string {
	name := func(n Name) string {
		if n.Space != "" {
			return "{" + n.Space + "}" + n.Local
		}
		return n.String()
	}
	out := name(e.Name)
	for _, attr := range e.Attrs {
		out += "[" + name(attr.Name) + "=" + attr.Value + "]"
	}
	if len(e.Children) == 0 {
		return out
	}
	out += "("
	for _, child := range e.Children {
		out += child.Text
		if child.Element != nil {
			out += outline(child.Element)
		}
	}
	return out + ")"
}

func TestTreeAndSlips(t *testing.T) {
	for _, c := range []struct {
		source, want string
		slips        int
	}{
		{`<?xml version="1.0"?><!-- c --><a x='"' y = "2">t<b/><![CDATA[<&]]><?pi?></a >`, `a[x="][y=2](tb<&)`, 0},
		{`<a x=1 y=b.png/>`, `a[x=1][y=b.png]`, 2},
		{"<a x='&lt;&#65;&#x42;\r\n\t&#10;'>&amp;</a>", "a[x=<AB  \n](&)", 0},
		{`<a xmlns="1" xmlns:p="2" x="" p:y=""><p:b xmlns:p="3"/><p:c/><d xmlns=""/></a>`, `{1}a[x=][{2}y=]({3}b{2}cd)`, 0},
		{`<!DOCTYPE a [<!-- ] --><!ENTITY e "<b x='&f;'/>"><!ENTITY f 'a"]>'><!ENTITY f "no">]><a y="&f;">&e;</a>`, `a[y=a"]>](b[x=a"]>])`, 0},
		{`<!DOCTYPE a [<!ENTITY % p "x">%p;<!ATTLIST a i ID #IMPLIED x (m|n) "m" y CDATA #FIXED "1">]><a y="2"/>`, `a[y=2][x=m]`, 0},
		{`<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a x="1&e;"/>`, `a[x=1]`, 1},
		{`<a x="a & b?c&d=e&#;"/>`, `a[x=a & b?c&d=e&#;]`, 3},
		{`<a x="&#0;"/>`, `a[x=&#0;]`, 1},
		{`<a x="1<2"y="3"/>`, `a[x=1<2][y=3]`, 2},
		{`<a x="&eacute;&copyright;"/>`, `a[x=é&copyright;]`, 2},
		{`<a p:x="1" y="" y=""/>`, `a[p:x=1][y=]`, 2},
		{"SMILtext<a></A>\x00", `a`, 3},
		{"\n<?xml version='1.0'?><a><!-- -- --></a>", `a`, 2},
	} {
		doc, err := Parse([]byte(c.source), "")
		if err != nil {
			t.Errorf("%s: %v", c.source, err)
		} else if got := outline(doc.Root); got != c.want || len(doc.Slips) != c.slips {
			t.Errorf("%s: got %s with slips %v, want %s with %d", c.source, got, doc.Slips, c.want, c.slips)
		}
	}
}

func TestPositions(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r", "\r\n"} {
		doc, err := Parse([]byte("\ufeff<a>"+lineEnd+"é<b x='音'"+lineEnd+"y='é' z=''/></a>"), "")
		if err != nil {
			t.Fatal(err)
		}
		b := doc.Root.Children[1].Element
		if got := fmt.Sprint(doc.Root.Pos, b.Pos, b.Attrs[0].Pos, b.Attrs[2].Pos); got != "{1 1} {2 2} {2 5} {3 7}" {
			t.Errorf("line end %q: got %s", lineEnd, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	entities := func(count, fanOut int) string {
		dtd := `<!DOCTYPE a [<!ENTITY e0 "">`
		for i := range count {
			dtd += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), fanOut))
		}
		return dtd + fmt.Sprintf("]>\n<a>&e%d;</a>", count)
	}
	for _, c := range []struct {
		source, want string
		limit        bool
	}{
		{"<a>\n<b>\n</a>", "3:1: </a> does not close <b>", false},
		{"<a><b/>", "1:8: the text ends while <a>", false},
		{"<a x=1=2/>", "1:6: <a> x: the value must be in quotes", false},
		{"<a x/>", "1:4: <a> x has no value", false},
		{`<a x="1/>`, "1:4: <a> x: the value lacks its closing quote", false},
		{`<a x="1" x="2"/>`, "1:10: <a> has x twice", false},
		{"<a/><b/>", "1:5: <b> stands after", false},
		{"<a>1 < 2</a>", `1:6: "<" starts no tag`, false},
		{"<a><!-- </a>", "1:4: the comment is never closed", false},
		{"<!-- -->", "1:9: there is no root element", false},
		{"<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>", "2:4: the entity &e; refers to itself", false},
		{"<!DOCTYPE a [<!ENTITY e '</a>'>]>\n<a>&e;", "2:4: the entity &e; closes", false},
		{entities(12, 10), "2:4: entity expansion adds more", true},
		{entities(MaxEntityDepth, 1), "2:4: the entity &e0; is nested", true},
		{strings.Repeat("<a>\n", MaxDepth+1), "1001:1: <a> is nested", true},
		{"<" + strings.Repeat("a", MaxName+1) + "/>", "1:1: the name of", true},
	} {
		_, err := Parse([]byte(c.source), "")
		if e, ok := errors.AsType[*Error](err); !ok || !strings.HasPrefix(e.Error(), c.want) || e.Limit != c.limit {
			t.Errorf("%.60q: got %v, want %s", c.source, err, c.want)
		}
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		actual                  encoding.Encoding
		declared, charset, text string
		slips                   int
	}{
		{unicode.UTF8, "", "", "é音", 0},
		{unicode.UTF8BOM, "utf-8", "iso-8859-1", "é音", 0},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16", "", "é音", 0},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "", "", "é音", 0},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE", "", "é音", 0},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-8", "", "é音", 1},
		{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "", "", "é音", 0},
		{japanese.ShiftJIS, "Shift_JIS", "", "音声", 0},
		{japanese.ShiftJIS, "Shift_JIS", "utf-8", "音声", 0},
		{japanese.ISO2022JP, "ISO-2022-JP", "", "音声", 0},
		{charmap.Windows1251, "ISO-8859-1", "windows-1251", "звук", 0},
		{charmap.CodePage437, "IBM437", "", "é", 0},
		{charmap.Windows1252, "", "", "é€", 1},
		{charmap.Windows1252, "UTF-8", "", "é€", 1},
		{unicode.UTF8, "ISO-8859-1", "", "é", 1},
		{unicode.UTF8, "Shift_JIS", "", "音声", 1},
		{unicode.UTF8, "UTF-16", "", "plain", 1},
		{unicode.UTF8, "nonesuch", "", "plain", 1},
	} {
		source := `<a x="` + c.text + `"/>`
		if c.declared != "" {
			source = `<?xml version="1.0" encoding="` + c.declared + `"?>` + source
		}
		data, err := c.actual.NewEncoder().Bytes([]byte(source))
		if err != nil {
			t.Fatal(err)
		}
		doc, err := Parse(data, c.charset)
		if err != nil {
			t.Errorf("%v: %v", c, err)
		} else if got := doc.Root.Attrs[0].Value; got != c.text || len(doc.Slips) != c.slips {
			t.Errorf("%v: got %q with slips %v", c, got, doc.Slips)
		}
	}
}
