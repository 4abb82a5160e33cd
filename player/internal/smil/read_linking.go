package smil

import (
	"errors"
	"strings"
	"unicode"
)

// linkingModule has the rules of BasicLinking (SMIL 3.0 §9.7).
func linkingModule() module {
	return module{
		elements: []elementRule{
			{smil1("a"), onA, inTimeline, readA},
			{names{smil1: "anchor", smil2: "area"}, onArea, onMedia, readArea},
		},
		attributes: append(linkingAttributes(), []attributeRule{
			{smil1("href"), onLink, readHref},
			{smil1("show"), onLink, func(n *node, v *value) error {
				return choose(v, &n.element.Link.Show, []keyword[Show]{
					{"replace", ShowReplace, SMIL10}, {"new", ShowNew, SMIL10}, {"pause", ShowPause, SMIL10},
				})
			}},
			{smil2("shape"), onArea, func(_ *node, v *value) error { return set(new(Shape))(v.shape()) }},
			{smil1("coords"), onArea, readCoords},
			{smil2("nohref"), onArea, func(n *node, _ *value) error {
				n.element.Link.NoHref = true
				return nil
			}},
			{smil1("z-index"), onArea, func(n *node, v *value) error {
				return set(&n.element.Link.ZIndex)(v.integer())
			}},
			// The draft's DTD gives these fixed values, which some tools write out.
			{smil1("xml-link inline"), onLink, ignore},
		}...),
	}
}

func readA(r *reader, n *node) {
	r.addElement(n, A).Link = &Link{}
	r.require(n, "href")
	r.readBodyElement(n)
}

func readArea(r *reader, n *node) {
	r.addElement(n, Area).Link = &Link{}
	r.readBodyElement(n)
}

func readHref(n *node, v *value) error {
	if _, none := attribute(n.xml, "nohref"); none {
		return nil
	}
	n.element.Link.Href = v.text
	switch id, local := strings.CutPrefix(v.text, "#"); {
	case local && strings.HasPrefix(id, "xpointer("):
		v.unsupported("XPointer")
	case local && id != "":
		v.reader.afterReading(func() { v.reader.checkFragment(v.attributeSite, id) })
	}
	return nil
}

func (v *value) shape() (shape Shape, err error) {
	err = choose(v, &shape, []keyword[Shape]{
		{"rect", ShapeRect, SMIL20}, {"circle", ShapeCircle, SMIL20},
		{"poly", ShapePoly, SMIL20}, {"default", ShapeDefault, SMIL20},
	})
	return shape, err
}

// readCoords sets the shape too: without good coords, an area is the whole object.
func readCoords(n *node, v *value) error {
	shape := ShapeRect
	if text, ok := attribute(n.xml, "shape"); ok {
		if named, err := (&value{reader: v.reader, text: text}).shape(); err == nil {
			shape = named
		}
	}
	if shape == ShapeDefault {
		return nil
	}
	coords, err := v.coords()
	switch {
	case err != nil:
		return err
	case shape == ShapeRect && len(coords) != 4:
		return errors.New("a rectangle takes four values: left, top, right, bottom")
	case shape == ShapeCircle && (len(coords) != 3 || coords[2].Value < 0):
		return errors.New("a circle takes three values: x, y and a radius that is not negative")
	case shape == ShapePoly && (len(coords) < 6 || len(coords)%2 != 0):
		return errors.New("a polygon takes three or more pairs of x and y")
	}
	n.element.Link.Shape, n.element.Link.Coords = shape, coords
	return nil
}

func (v *value) coords() ([]Length, error) {
	fields := strings.FieldsFunc(v.text, func(c rune) bool { return c == ',' || c == ';' || unicode.IsSpace(c) })
	if strings.Count(v.text, ",") != len(fields)-1 {
		v.loose = "the values should be separated by commas"
	}
	coords := make([]Length, len(fields))
	for i, field := range fields {
		if err := set(&coords[i])(v.length(field)); err != nil {
			return nil, err
		}
	}
	return coords, nil
}

// linkingAttributes are those of LinkingAttributes and ObjectLinking (SMIL 3.0 §9.6 and
// §9.8).
func linkingAttributes() []attributeRule {
	return []attributeRule{
		{smil2("sourcePlaystate"), onLink, func(n *node, v *value) error {
			return choose(v, &n.element.Link.SourcePlaystate, []keyword[Playstate]{
				{"play", PlaystatePlay, SMIL20}, {"pause", PlaystatePause, SMIL20}, {"stop", PlaystateStop, SMIL20},
			})
		}},
		{smil2("destinationPlaystate"), onLink, func(n *node, v *value) error {
			return choose(v, &n.element.Link.DestinationPlaystate, []keyword[Playstate]{
				{"play", PlaystatePlay, SMIL20}, {"pause", PlaystatePause, SMIL20},
			})
		}},
		{smil2("sourceLevel"), onLink, func(n *node, v *value) error {
			return setSome(&n.element.Link.SourceLevel)(v.gain(maxLevel))
		}},
		{smil2("destinationLevel"), onLink, func(n *node, v *value) error {
			return setSome(&n.element.Link.DestinationLevel)(v.gain(maxLevel))
		}},
		{smil2("external"), onLink, func(n *node, v *value) error {
			return choose(v, &n.element.Link.External, []keyword[bool]{{"true", true, SMIL20}, {"false", false, SMIL20}})
		}},
		// The draft's DTD fixes actuate as "user".
		{smil1("actuate"), onLink, func(n *node, v *value) error {
			if v.is("user") {
				return nil
			}
			return choose(v, &n.element.Link.OnLoad, []keyword[bool]{{"onRequest", false, SMIL20}, {"onLoad", true, SMIL20}})
		}},
		{smil2("target"), onLink, func(n *node, v *value) error {
			// HTML's names for the window that the link is in.
			if !v.is("_self") && !v.is("_parent") && !v.is("_top") {
				n.element.Link.Target = v.text
			}
			return nil
		}},
		{smil2("accesskey"), onLink, readLinkKey},
		{smil2("tabindex"), onLink, func(n *node, v *value) error { return set(&n.element.Link.TabIndex)(v.integer()) }},
		{smil2("tabindex"), onMedia, func(n *node, v *value) error { return set(&n.element.Media.TabIndex)(v.integer()) }},
		{smil2("fragment"), onArea, func(n *node, v *value) error {
			n.element.Link.Fragment = v.text
			return nil
		}},
	}
}

func readLinkKey(n *node, v *value) error {
	if v.text == "" {
		v.verbatim() // it may be the space bar
	}
	key := []rune(v.text)
	if len(key) != 1 {
		return errors.New("expected one character")
	}
	n.element.Link.AccessKey = key[0]
	return nil
}
