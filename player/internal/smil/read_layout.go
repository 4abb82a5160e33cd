package smil

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxLayouts keeps the work linear: a style sheet costs a pass over the body.
const maxLayouts = 64

const onWindow = onRootLayout | onTopLayout

// layoutModule has the rules of the layout modules (SMIL 3.0 §7.3 to §7.10).
func layoutModule() module {
	return module{
		elements: []elementRule{
			{smil1("layout"), onLayout, onHead, readLayout},
			{smil1("root-layout"), onRootLayout, onLayout, readRootLayout},
			{names{draft: "channel", smil1: "region"}, onRegion, onLayout, readRegion},
			{smil2("region"), onRegion, onRegion | onTopLayout, readRegion},
			// Drafts of SMIL 2.0 called a topLayout a viewport.
			{smil2("topLayout viewport"), onTopLayout, onLayout, readTopLayout},
			{smil2("regPoint"), onRegPoint, onLayout, readRegPoint},
		},
		attributes: slices.Concat(boxAttributes(onRegion|onWindow|onRegPoint, smil1), boxAttributes(onMedia, smil2),
			backgroundAttributes(), appearanceAttributes(), []attributeRule{
				{smil1("type"), onLayout, ignore},
				{smil1("scale"), onRegion, readScale},
				{smil2("regionName"), onRegion, func(n *node, v *value) error {
					n.region.Name = v.text
					return nil
				}},
				{smil2("open"), onTopLayout, func(n *node, v *value) error {
					return choose(v, &n.topLayout.OpenWhenActive, []keyword[bool]{{"onStart", false, SMIL20}, {"whenActive", true, SMIL20}})
				}},
				{smil2("close"), onTopLayout, func(n *node, v *value) error {
					return choose(v, &n.topLayout.CloseWhenNotActive, []keyword[bool]{{"onRequest", false, SMIL20}, {"whenNotActive", true, SMIL20}})
				}},
			}),
	}
}

// boxAttributes place, size and colour a box. Media objects have them too since SMIL 2.0,
// and most are also properties of text/css layouts.
func boxAttributes(on elementType, since func(string) names) []attributeRule {
	placed, sized, stacked := on&^onWindow, on&^onRegPoint, on&(onRegion|onMedia)
	return []attributeRule{
		{since("left"), placed, func(n *node, v *value) error { return set(&n.box().Left)(v.offset()) }},
		{since("top"), placed, func(n *node, v *value) error { return set(&n.box().Top)(v.offset()) }},
		{smil2("right"), placed, func(n *node, v *value) error { return set(&n.box().Right)(v.offset()) }},
		{smil2("bottom"), placed, func(n *node, v *value) error { return set(&n.box().Bottom)(v.offset()) }},
		{since("width"), sized, readWidth},
		{since("height"), sized, readHeight},
		{since("z-index zIndex"), stacked, readZIndex},
		{since("fit"), stacked, readFit},
		{since("background-color"), sized, func(n *node, v *value) error {
			if n.xml != nil && v.superseded(n, "backgroundColor") { // A CSS property comes with no XML element.
				return nil
			}
			return readBackgroundColor(n, v)
		}},
		{smil2("backgroundColor"), sized, readBackgroundColor},
	}
}

// box returns the position of a media object, a regPoint or a region.
func (n *node) box() *Box {
	switch n.elementType {
	case onMedia:
		return &n.element.Media.Box
	case onRegPoint:
		return &n.regPoint.Box
	}
	return &n.region.Box
}

// window returns the root-layout or topLayout that n is, or is in.
func (n *node) window() *RootLayout {
	if n.topLayout != nil {
		return &n.topLayout.RootLayout
	}
	return &n.layout.Root
}

func readLayout(r *reader, n *node) {
	if len(r.doc.Layouts) == maxLayouts {
		r.unsupported(n.xml.Pos, "many layouts", fmt.Sprintf("having more than %d <layout> elements", maxLayouts))
		r.skip(n.xml)
		return
	}
	if n.parent.elementType == onHead && len(r.doc.Layouts) > 0 {
		r.report(n.xml.Pos, Warning, CodeMisplaced, "a second <layout> belongs in a <switch> with the first")
	}
	n.layout = &Layout{Pos: Pos(n.xml.Pos)}
	r.readAttributes(n)
	n.layout.Tests = n.testsOrSwitch()

	written, _ := attribute(n.xml, "type")
	language, _, _ := strings.Cut(strings.ToLower(written), ";")
	switch strings.TrimSpace(language) {
	case "", "text/smil-basic-layout", "text/smil-basic":
		r.readChildren(n.xml, n)
	case "text/css":
		r.references.anyRegion = true
		r.readStyleSheet(n)
	default:
		r.references.anyRegion = true
		if n.parent.elementType != onSwitch {
			r.report(n.xml.Pos, Warning, CodeUnsupported, "<layout> type=%.80q is not supported", written)
		}
		r.skip(n.xml)
		return
	}
	r.doc.Layouts = append(r.doc.Layouts, n.layout)
}

// testsOrSwitch returns n's tests, or else those of the nearest switch around it that has
// some. A switch in the head is not kept, so its children carry its tests.
func (n *node) testsOrSwitch() *Tests {
	for n.tests == nil && n.parent.elementType == onSwitch {
		n = n.parent
	}
	return n.tests
}

func readRootLayout(r *reader, n *node) {
	if n.parent.elementType == onSwitch && n.parent.seen&onRootLayout != 0 {
		r.unsupported(n.xml.Pos, "root-layouts", "a <switch> of <root-layout> elements")
		r.skip(n.xml)
		return
	}
	if r.checkUnique(n) {
		r.readAttributes(n)
		n.layout.HasRoot, n.layout.Root.ID, n.layout.Root.Title = true, n.id, n.title
		r.readEmptyContent(n)
	}
}

func readRegion(r *reader, n *node) {
	region := &Region{Pos: Pos(n.xml.Pos), Parent: n.parent.outsideSwitches().region, Window: n.topLayout}
	if n.parent.elementType == onSwitch {
		region.Switch = Pos(n.parent.xml.Pos)
	}
	if n.name == "channel" {
		region.Fit, region.Centred = FitMeet, true
	}
	n.region = region
	if fit, _ := attribute(n.xml, "fit"); fit == "" && n.name != "channel" {
		r.regionsWithoutFit = append(r.regionsWithoutFit, region)
	}
	r.readAttributes(n)
	region.ID, region.Title, region.Tests = cmp.Or(n.id, region.Name), n.title, n.testsOrSwitch()
	r.references.regions[region.ID] = true
	r.references.regions[region.Name] = true
	n.layout.Regions = append(n.layout.Regions, region)
	if r.dialect.declared.Or(SMIL10) < SMIL20 {
		r.readEmptyContent(n)
	} else {
		r.readChildren(n.xml, n)
	}
}

func readTopLayout(r *reader, n *node) {
	top := &TopLayout{}
	n.topLayout = top
	r.readAttributes(n)
	top.ID, top.Title, top.Tests = n.id, n.title, n.testsOrSwitch()
	n.layout.TopLayouts = append(n.layout.TopLayouts, top)
	r.readChildren(n.xml, n)
}

func readRegPoint(r *reader, n *node) {
	n.regPoint = &RegPoint{}
	r.readAttributes(n)
	n.regPoint.ID, n.regPoint.Tests = n.id, n.testsOrSwitch()
	n.layout.RegPoints = append(n.layout.RegPoints, n.regPoint)
	r.readChildren(n.xml, n)
}

func readWidth(n *node, v *value) error {
	if n.elementType&onWindow != 0 {
		return set(&n.window().Width)(v.size())
	}
	return set(&n.box().Width)(v.size())
}

func readHeight(n *node, v *value) error {
	if n.elementType&onWindow != 0 {
		return set(&n.window().Height)(v.size())
	}
	return set(&n.box().Height)(v.size())
}

func readZIndex(n *node, v *value) error {
	switch {
	case v.is("auto"), v.is("inherit"):
		return nil
	case n.elementType == onMedia:
		return setSome(&n.element.Media.ZIndex)(v.integer())
	}
	return set(&n.region.ZIndex)(v.integer())
}

func readFit(n *node, v *value) error {
	if n.elementType == onMedia {
		return setSome(&n.element.Media.Fit)(v.fit())
	}
	return set(&n.region.Fit)(v.fit())
}

func (v *value) fit() (fit Fit, err error) {
	if v.is("cover") {
		if v.reader.kiosk {
			v.noteVersion(SMIL20)
		}
		return FitCover, nil
	}
	err = choose(v, &fit, []keyword[Fit]{
		{"hidden", FitHidden, SMIL10},
		{"fill", FitFill, SMIL10},
		{"meet", FitMeet, SMIL10},
		{"meetBest", FitMeetBest, SMIL21},
		{"scroll", FitScroll, SMIL10},
		{"slice", FitSlice, SMIL10},
	})
	return fit, err
}

// readScale reads the draft's forerunner of fit.
func readScale(n *node, v *value) error {
	err := choose(v, &n.region.Fit, []keyword[Fit]{
		{"meet", FitMeet, SMIL10},
		{"slice", FitSlice, SMIL10},
		{"fill", FitFill, SMIL10},
		{"visible", FitHidden, SMIL10},
		{"hidden", FitHidden, SMIL10},
		{"auto", FitScroll, SMIL10},
		{"scroll", FitScroll, SMIL10},
	})
	if err == nil {
		n.region.Centred, n.region.Grows = true, v.is("visible")
	}
	return err
}
