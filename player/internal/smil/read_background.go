package smil

import "strings"

func backgroundAttributes() []attributeRule {
	return []attributeRule{
		{smil2("showBackground"), onRegion, func(n *node, v *value) error {
			return choose(v, &n.region.WhenActive, []keyword[bool]{{"always", false, SMIL20}, {"whenActive", true, SMIL20}})
		}},
		{smil2("backgroundOpacity"), onRegion | onWindow, func(n *node, v *value) error {
			return setSome(&n.background().BackgroundOpacity)(v.opacity())
		}},
		{smil2("backgroundOpacity"), onMedia, func(n *node, v *value) error {
			return setSome(&n.element.Media.BackgroundOpacity)(v.opacity())
		}},
		{smil2("backgroundImage"), onRegion | onWindow, readBackgroundImage},
		{smil2("backgroundRepeat"), onRegion | onWindow, readBackgroundRepeat},
	}
}

func (n *node) background() *Background {
	if n.elementType == onRegion {
		return &n.region.Background
	}
	return &n.window().Background
}

// inherit has a region take something from its parent's background. It does so
// again at the end, since a root-layout may follow its regions.
func (n *node) inherit(v *value, take func(parent *Region)) {
	if n.elementType != onRegion {
		return
	}
	fromParent := func() {
		if w := n.window(); n.region.Parent == nil {
			take(&Region{BackgroundColor: w.BackgroundColor.Value, Background: w.Background})
		} else {
			take(n.region.Parent)
		}
	}
	fromParent()
	v.reader.afterReading(fromParent)
}

func readBackgroundColor(n *node, v *value) error {
	switch {
	case v.is("inherit"):
		n.inherit(v, func(parent *Region) { n.region.BackgroundColor = parent.BackgroundColor })
		return nil
	case n.elementType == onMedia:
		return setSome(&n.element.Media.BackgroundColor)(v.color())
	case n.elementType == onRegion:
		return set(&n.region.BackgroundColor)(v.color())
	}
	return setSome(&n.window().BackgroundColor)(v.color())
}

func readBackgroundImage(n *node, v *value) error {
	switch src := v.text; {
	case v.is("inherit"):
		n.inherit(v, func(parent *Region) { n.region.BackgroundImage = parent.BackgroundImage })
	case src != "" && !v.is("none"):
		if inner, css := strings.CutPrefix(src, "url("); css {
			src = strings.Trim(strings.TrimSuffix(inner, ")"), ` "'`)
		}
		image := &Element{Kind: MediaObject, Name: n.name, Pos: Pos(n.xml.Pos), Media: &Media{}, attrs: n.xml.Attrs}
		n.background().BackgroundImage = image
		v.reader.afterReading(func() { image.Media.Src = joinBase(n.base, src) }) // xml:base may follow
	}
	return nil
}

func readBackgroundRepeat(n *node, v *value) error {
	b := n.background()
	if v.is("inherit") {
		n.inherit(v, func(parent *Region) { b.NoRepeatX, b.NoRepeatY = parent.NoRepeatX, parent.NoRepeatY })
		return nil
	}
	var once [2]bool
	err := choose(v, &once, []keyword[[2]bool]{
		{"repeat", [2]bool{}, SMIL20}, {"noRepeat", [2]bool{true, true}, SMIL20},
		{"repeatX", [2]bool{false, true}, SMIL20}, {"repeatY", [2]bool{true, false}, SMIL20},
	})
	b.NoRepeatX, b.NoRepeatY = once[0], once[1]
	return err
}
