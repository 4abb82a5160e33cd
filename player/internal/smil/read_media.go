package smil

func mediaModule() module {
	return module{
		elements: []elementRule{
			{smil1("ref img audio video text textstream animation"), onMedia, inTimeline, readMediaObject},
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
			{names{draft: "channel", smil1: "region"}, onMedia, readRegionName},
			// On a container, a region is for other layout languages to use.
			{names{draft: "channel", smil1: "region"}, onContainer | onBody, ignore},
			{names{smil1: "clip-begin", smil2: "clipBegin"}, onMedia, func(n *node, v *value) error {
				at, err := v.clipTime()
				return v.setClip(n, "clipBegin", err, func(m *Media) { m.ClipBegin = at.Value })
			}},
			{names{smil1: "clip-end", smil2: "clipEnd"}, onMedia, func(n *node, v *value) error {
				at, err := v.clipTime()
				return v.setClip(n, "clipEnd", err, func(m *Media) { m.ClipEnd = at })
			}},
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

func readRegionName(n *node, v *value) error {
	n.element.Media.Region = v.text
	if r, s, name := v.reader, v.site, v.text; name != "" && !r.references.regions[name] {
		r.later(func() { r.checkRegion(s, name) })
	}
	return nil
}

// setClip stores a clip time that was read without an error, unless it is in
// the older spelling and the newer stands beside it.
func (v *value) setClip(n *node, newer string, err error, store func(*Media)) error {
	if err != nil {
		return err
	}
	if text, ok := attribute(n.xml, newer); !ok || text == v.text {
		store(n.element.Media)
	}
	return nil
}
