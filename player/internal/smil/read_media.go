package smil

import (
	"errors"
	"image/color"
)

func mediaModule() module {
	return module{
		elements: []elementRule{
			{smil1("ref img audio video text textstream animation"), onMedia, inTimeline, readMediaObject},
			{smil2("brush"), onMedia, inTimeline, readBrush},
		},
		attributes: []attributeRule{
			{smil1("src"), onMedia, func(n *node, v *value) error {
				n.element.Media.Src = v.text
				return nil
			}},
			{smil1("type"), onMedia, func(n *node, v *value) error {
				n.element.Media.Type = v.text
				return nil
			}},
			{smil1("alt"), onMedia, func(n *node, v *value) error {
				n.element.Media.Alt = v.verbatim()
				return nil
			}},
			{smil2("color"), onMedia, readBrushColor},
			{names{draft: "channel", smil1: "region"}, onMedia, readRegionName},
			// On a container, a region is for other layout languages to use.
			{names{draft: "channel", smil1: "region"}, onContainer | onBody, ignore},
			{names{smil1: "clip-begin", smil2: "clipBegin"}, onMedia, readClipBegin},
			{names{smil1: "clip-end", smil2: "clipEnd"}, onMedia, readClipEnd},
			{draft("range"), onMedia, readRange},
			// The draft's DTD fixes these, so a normalised document has them.
			{smil1("xml-link inline show actuate"), onMedia, ignore},
		},
	}
}

func readMediaObject(r *reader, n *node) {
	r.addElement(n, MediaObject).Media = &Media{}
	r.require(n, "src")
	r.readBodyElement(n)
}

func readBrush(r *reader, n *node) {
	r.addElement(n, MediaObject).Media = &Media{Brush: Some(color.NRGBA{})}
	r.readBodyElement(n)
	n.element.Media.Src = ""
}

func readBrushColor(n *node, v *value) error {
	if !n.element.Media.Brush.Set {
		return errors.New("only a <brush> has a color")
	}
	return setSome(&n.element.Media.Brush)(v.color())
}

func readRegionName(n *node, v *value) error {
	n.element.Media.Region = v.text
	if r, s, name := v.reader, v.site, v.text; name != "" && !r.references.regions[name] {
		r.later(func() { r.checkRegion(s, name) })
	}
	return nil
}

func readClipBegin(n *node, v *value) error {
	at, err := v.clipTime()
	if err == nil && !v.superseded(n, "clipBegin") {
		n.element.Media.ClipBegin = at.Value
	}
	return err
}

func readClipEnd(n *node, v *value) error {
	at, err := v.clipTime()
	if err == nil && !v.superseded(n, "clipEnd") {
		n.element.Media.ClipEnd = at
	}
	return err
}

// superseded reports whether the newer spelling stands beside v with another value.
func (v *value) superseded(n *node, newer string) bool {
	text, ok := attribute(n.xml, newer)
	return ok && text != v.text
}
