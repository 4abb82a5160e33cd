package smil

import (
	"errors"
	"image/color"
	"strings"
)

// mediaModule has the rules for media objects (SMIL 3.0 §4.4 to §4.10) and prefetch
// (§6.5).
func mediaModule() module {
	return withParams(module{
		elements: []elementRule{
			{smil1("ref img audio video text textstream animation"), onMedia, inTimeline, readMediaObject},
			{smil2("brush"), onMedia, inTimeline, readBrush},
			{smil2("prefetch"), onPrefetch, inTimeline, readPrefetch},
		},
		attributes: []attributeRule{
			{smil1("src"), onMedia | onPrefetch, func(n *node, v *value) error {
				n.element.Media.Src = v.text
				return nil
			}},
			{smil1("type"), onMedia | onPrefetch, func(n *node, v *value) error {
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
			{names{smil1: "clip-begin", smil2: "clipBegin"}, onMedia | onPrefetch, readClipBegin},
			{names{smil1: "clip-end", smil2: "clipEnd"}, onMedia | onPrefetch, readClipEnd},
			{draft("range"), onMedia, readRange},
			// The draft's DTD gives these fixed values, which some tools write out.
			{smil1("xml-link inline show actuate"), onMedia, ignore},
			{smil2("mediaSize bandwidth"), onPrefetch, readAmount},
			{smil2("mediaTime"), onPrefetch, readMediaTime},
		},
	})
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
	if r, s, name := v.reader, v.attributeSite, v.text; name != "" && !r.references.regions[name] {
		r.afterReading(func() { r.checkRegion(s, name) })
	}
	return nil
}

func readClipBegin(n *node, v *value) error {
	at, marker, err := v.clipTime()
	if err == nil && !v.superseded(n, "clipBegin") {
		n.element.Media.ClipBegin, n.element.Media.ClipBeginMarker = at.Value, marker
	}
	return err
}

func readClipEnd(n *node, v *value) error {
	at, marker, err := v.clipTime()
	if err == nil && !v.superseded(n, "clipEnd") {
		n.element.Media.ClipEnd, n.element.Media.ClipEndMarker = at, marker
	}
	return err
}

// superseded reports whether the element also has the newer spelling of v, with another
// value. The newer one then counts (SMIL 3.0 §4.8.1).
func (v *value) superseded(n *node, newer string) bool {
	text, ok := attribute(n.xml, newer)
	return ok && text != v.text
}

func (v *value) sensitivity() (Sensitivity, error) {
	switch {
	case v.is("opaque"):
		return Opaque, nil
	case v.is("transparent"):
		return Transparent, nil
	}
	if percent, ok := numberIn(v.text, "%"); ok && percent >= 0 {
		return min(Sensitivity(percent/100), Transparent), nil
	}
	return 0, errors.New("expected opaque, transparent or a percentage")
}

// numberIn reads a number that ends in a unit.
func numberIn(text, unit string) (float64, bool) {
	digits, hasUnit := strings.CutSuffix(text, unit)
	number, ok := parseNumber(strings.TrimSpace(digits))
	return number, ok && hasUnit
}

func readPrefetch(r *reader, n *node) {
	r.addElement(n, Prefetch).Media = &Media{}
	r.require(n, "src")
	r.readBodyElement(n)
}

// readAmount checks a prefetch's mediaSize or bandwidth, which are only hints.
func readAmount(_ *node, v *value) error {
	if amount, ok := parseNumber(strings.TrimSuffix(v.text, "%")); !ok || amount < 0 {
		return errors.New("expected a number or a percentage")
	}
	return nil
}

func readMediaTime(n *node, v *value) error {
	if strings.HasSuffix(v.text, "%") {
		return readAmount(n, v)
	}
	_, err := v.clock(v.text)
	return err
}
