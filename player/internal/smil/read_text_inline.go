package smil

import (
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// document writes a smilText element as a document that stands alone. region may be nil.
func (t *textReader) document(r *reader, x, region *xmltree.Element, stepped bool) string {
	attrs := map[string]string{}
	t.cascade(attrs, region)
	t.cascade(attrs, x)
	delete(attrs, "xml:id")
	if stepped {
		attrs["stepped"] = "true"
	}
	if conceal := attrs["textConceal"]; conceal != "" && conceal != "none" {
		t.addRegionSide(attrs, "roomWidth", region, "width", "left", "right")
		t.addRegionSide(attrs, "roomHeight", region, "height", "top", "bottom")
	}
	var b strings.Builder
	t.write(r, &b, "smilText", attrs, x)
	return b.String()
}

// cascade adds the attributes of x's textStyle, and then its own.
func (t *textReader) cascade(attrs map[string]string, x *xmltree.Element) {
	if x == nil {
		return
	}
	if id, ok := attribute(x, "textStyle"); ok && t.styles[id] != nil {
		t.addOwn(attrs, t.styles[id])
		delete(attrs, "xml:id")
	}
	t.addOwn(attrs, x)
}

func (t *textReader) addOwn(attrs map[string]string, x *xmltree.Element) {
	for i := range x.Attrs {
		attr := &x.Attrs[i]
		isXML := attr.Name.Space == xmltree.XMLNamespace
		switch v, ok := t.values[attr]; {
		case ok:
			attrs[v.name] = v.value
		case isXML && attr.Name.Local == "space", (isXML || attr.Name.Prefix == "") && attr.Name.Local == "id":
			attrs["xml:"+attr.Name.Local] = attr.Value
		}
	}
}

// addRegionSide notes one side of the region, which decides how long concealed text takes.
func (t *textReader) addRegionSide(attrs map[string]string, key string, region *xmltree.Element, side, before, after string) {
	length := func(x *xmltree.Element, name string) Length {
		if x == nil {
			return Length{}
		}
		text, _ := attribute(x, name)
		l, _ := new(value).length(text) // The layout reports what is wrong.
		return l
	}
	extent := length(t.root, side).In(0)
	room := length(region, side).In(extent)
	if room <= 0 {
		room = extent - length(region, before).In(extent) - length(region, after).In(extent)
	}
	if room > 0 {
		attrs[key] = strconv.Itoa(int(room))
	}
}

func (t *textReader) write(r *reader, b *strings.Builder, name string, attrs map[string]string, x *xmltree.Element) {
	b.WriteString("<" + name)
	for _, key := range slices.Sorted(maps.Keys(attrs)) {
		b.WriteString(" " + key + `="` + escapeText(attrs[key]) + `"`)
	}
	b.WriteString(">")
	t.writeContent(r, b, x)
	b.WriteString("</" + name + ">")
}

func (t *textReader) writeContent(r *reader, b *strings.Builder, x *xmltree.Element) {
	for _, child := range x.Children {
		if child.Element == nil {
			b.WriteString(escapeText(child.Text))
		} else if name := textElement(r, child.Element); name != "" {
			attrs := map[string]string{}
			t.cascade(attrs, child.Element)
			t.write(r, b, name, attrs, child.Element)
		} else if keepsContent(child.Element) {
			t.writeContent(r, b, child.Element)
		}
	}
}

// escapeText also drops the characters that XML cannot hold.
func escapeText(text string) string {
	return html.EscapeString(strings.Map(func(c rune) rune {
		if c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xfffe || c == 0xffff {
			return -1
		}
		return c
	}, text))
}
