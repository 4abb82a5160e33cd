package smil

import "strings"

// metaModule has the rules of Metainformation (SMIL 3.0 §10.3).
func metaModule() module {
	return module{
		elements: []elementRule{
			{smil1("meta"), onMeta, onHead, readMeta},
			// Metadata is for other programs to read.
			{smil2("metadata"), 0, anywhere, func(r *reader, n *node) { r.skip(n.xml) }},
		},
		attributes: []attributeRule{
			{smil1("name"), onMeta, ignore},
			{smil1("content"), onMeta, readMetaContent},
		},
	}
}

func readMeta(r *reader, n *node) {
	if _, header := attribute(n.xml, "http-equiv"); !header {
		r.require(n, "name")
	}
	r.require(n, "content")
	r.readAttributes(n)
	r.readEmptyContent(n)
}

func readMetaContent(n *node, v *value) error {
	r := v.reader
	name, _ := attribute(n.xml, "name")
	name = strings.ToLower(name)
	if name == "" {
		return ignore(n, v)
	}
	r.doc.Meta[name] = v.attributeSite.attr.Value
	switch name {
	case "title":
		r.doc.Title = v.text
	case "base":
		if r.doc.Base == "" {
			r.doc.Base = v.text
		}
	case "sync":
		// Later versions leave this name to authors, so other values are legal.
		if soft, err := v.softSync(); err == nil {
			r.softSync = soft
		}
	}
	return ignore(n, v)
}
