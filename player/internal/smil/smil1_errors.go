package smil

import (
	"image"
	"net/url"
	"slices"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// This file reports what the SMIL 1.0 Recommendation calls an error, illegal, required or
// forbidden, and no other rule reports as an error. None of it changes how a document plays.
// The errors of the time model are in package lint.

// smil1Checker looks at a document that has been read as SMIL 1.0.
type smil1Checker struct {
	*reader
	// byNamespace and byDoctype say how the document declares that version.
	byNamespace, byDoctype bool
}

func (r *reader) checkSMIL1(tree *xmltree.Document) {
	c := smil1Checker{r, namespaceVersion(tree.Root.Name.Space).Set, identifierVersion(tree.Doctype) == Some(SMIL10)}
	c.forbidUnknownNames()
	// A document that declares no version may be of a later one, which allows this.
	if tree.Subset != (xmltree.Pos{}) && (c.byNamespace || c.byDoctype) {
		c.forbid(tree.Subset, "5.1", "a DOCTYPE may not extend the DTD")
	}
	if c.byNamespace && c.byDoctype {
		c.forbid(tree.Root.Pos, "appendix", "<smil> may not have both SMIL's namespace and its DOCTYPE")
	}
	c.checkMarkup(tree.Root)
	inA, inSwitch := c.within(A), c.within(Switch)
	for _, e := range r.doc.Elements {
		if e.Kind == A && inA[e.Index] {
			c.forbid(xmltree.Pos(e.Pos), "4.5.1", "an <a> may not stand in another")
		}
		if e.Link != nil {
			c.checkLink(e, inSwitch)
		}
		c.checkRegionUse(e)
		c.checkTests(e)
	}
}

// forbid reports an error, with the part of the Recommendation that makes it one.
func (r *reader) forbid(pos xmltree.Pos, section, message string) {
	if section != "appendix" {
		section = "§" + section
	}
	r.report(pos, Error, CodeSMIL1Error, "%s (SMIL 1.0 %s)", message, section)
}

func (r *reader) forbidAttribute(element string, w Written, section, reason string) {
	attr := xmltree.Attr{Name: xmltree.Name{Local: w.Name}, Value: w.Value}
	r.forbid(xmltree.Pos(w.Pos), section, attributeSite{element, &attr}.String()+": "+reason)
}

// forbidUnknownNames turns the warnings on unknown names into errors, in a document that
// declares its version (appendix, "Extending SMIL 1.0").
func (c smil1Checker) forbidUnknownNames() {
	for i, d := range c.diagnostics {
		if d.Code == CodeUnknownElement && (c.byNamespace || c.byDoctype) || d.Code == CodeUnknownAttribute && c.byNamespace {
			c.diagnostics[i].Severity = Error
		}
	}
}

func (c smil1Checker) checkMarkup(x *xmltree.Element) {
	spellings := c.vocabulary.elements.find(x.Name.Local)
	switch {
	case !c.dialect.isSMILName(x.Name):
		if c.byDoctype {
			c.forbid(x.Pos, "appendix", "<"+x.Name.String()+">: with this DOCTYPE, no element may come from another namespace")
		}
		return
	case spellings == nil:
		return
	case isNewerThanSMIL1(spellings):
		c.forbid(x.Pos, "appendix", "<"+x.Name.String()+"> belongs to a later version than the document declares")
		return
	}
	c.checkAttributes(x, spellings[0].name)
	for _, child := range x.Children {
		if child.Element != nil && !isOtherLayoutLanguage(x) {
			c.checkMarkup(child.Element)
		}
	}
}

func isNewerThanSMIL1[R any](spellings []spelling[R]) bool {
	return spellings != nil && !slices.ContainsFunc(spellings, func(s spelling[R]) bool { return s.version <= SMIL10 })
}

func isOtherLayoutLanguage(x *xmltree.Element) bool {
	language, _ := attribute(x, "type")
	return strings.EqualFold(x.Name.Local, "layout") && language != "" && !strings.HasPrefix(strings.ToLower(language), "text/smil-basic")
}

func (c smil1Checker) checkAttributes(x *xmltree.Element, element string) {
	if _, named := attribute(x, "id"); element == "region" && !named {
		c.forbid(x.Pos, "3.3.1", "<region> has no id")
	}
	for _, attr := range x.Attrs {
		w := Written{attr.Name.Local, attr.Value, Pos(attr.Pos)}
		isSize := strings.EqualFold(w.Name, "width") || strings.EqualFold(w.Name, "height")
		switch {
		case attr.Name.Prefix != "":
		case c.byNamespace && isNewerThanSMIL1(c.vocabulary.attributes.find(w.Name)):
			c.forbidAttribute(element, w, "appendix", "the attribute belongs to a later version than the document declares")
		case element == "root-layout" && isSize && strings.HasSuffix(strings.TrimSpace(w.Value), "%"):
			c.forbidAttribute(element, w, "3.3.2", "expected pixels, not a percentage")
		}
	}
}

// within says of each element of the body whether it has an ancestor of a kind.
func (c smil1Checker) within(kind Kind) []bool {
	within := make([]bool, len(c.doc.Elements))
	for _, e := range c.doc.Elements[1:] {
		within[e.Index] = e.Parent.Kind == kind || within[e.Parent.Index]
	}
	return within
}

func (c smil1Checker) checkLink(e *Element, inSwitch []bool) {
	if id, local := strings.CutPrefix(e.Link.Href, "#"); local {
		target := c.doc.IDs[id]
		if unescaped, err := url.PathUnescape(id); target == nil && err == nil {
			target = c.doc.IDs[unescaped]
		}
		if target != nil && inSwitch[target.Index] {
			c.forbidAttribute(e.Name, e.Written("href"), "4.5", "a link may not lead into a <switch>")
		}
	}
	inOrder := func(from, to Length) bool { return from.Unit != to.Unit || from.Value < to.Value }
	if p := e.Link.Coords; e.Link.Shape == ShapeRect && (!inOrder(p[0], p[2]) || !inOrder(p[1], p[3])) {
		c.forbidAttribute(e.Name, e.Written("coords"), "4.5.2", "right and bottom must be greater than left and top")
	}
}

// checkRegionUse lets a container name a region only for another layout language to use.
func (c smil1Checker) checkRegionUse(e *Element) {
	if e.Media != nil || c.references.anyRegion {
		return
	}
	if w := e.Written("region"); w.Name != "" && c.references.regions[strings.TrimSpace(w.Value)] {
		c.forbidAttribute(e.Name, w, "3.3", "the basic layout places only media objects")
	}
}

func (c smil1Checker) checkTests(e *Element) {
	if e.Tests == nil {
		return
	}
	if e.Tests.Bitrate == Some[int64](0) {
		c.forbidAttribute(e.Name, e.Written("system-bitrate", "systemBitrate", "bitrate"), "4.4", "expected a number above 0")
	}
	if size := e.Tests.ScreenSize.Or(image.Pt(1, 1)); size.X == 0 || size.Y == 0 {
		c.forbidAttribute(e.Name, e.Written("system-screen-size", "systemScreenSize", "screen-size"), "4.4", "expected numbers above 0")
	}
}
