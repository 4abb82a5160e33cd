package smil

import (
	"cmp"
	"fmt"
	"strings"
)

// maxLayouts keeps the work linear: a style sheet costs a pass over the body.
const maxLayouts = 64

func layoutModule() module {
	return module{
		elements: []elementRule{
			{smil1("layout"), onLayout, onHead, readLayout},
			{smil1("root-layout"), onRootLayout, onLayout, readRootLayout},
			{names{draft: "channel", smil1: "region"}, onRegion, onLayout, readRegion},
		},
		attributes: append(boxAttributes(),
			attributeRule{smil1("type"), onLayout, ignore},
			attributeRule{smil1("fit"), onRegion, readFit},
			attributeRule{smil1("scale"), onRegion, readScale},
			attributeRule{smil2("regionName"), onRegion, func(n *node, v *value) error {
				n.region.Name = v.text
				return nil
			}},
		),
	}
}

// boxAttributes are those that text/css layouts have as properties too.
func boxAttributes() []attributeRule {
	const sized = onRegion | onRootLayout
	return []attributeRule{
		{smil1("left"), onRegion, func(n *node, v *value) error { return set(&n.region.Box.Left)(v.offset()) }},
		{smil1("top"), onRegion, func(n *node, v *value) error { return set(&n.region.Box.Top)(v.offset()) }},
		{smil2("right"), onRegion, func(n *node, v *value) error { return set(&n.region.Box.Right)(v.offset()) }},
		{smil2("bottom"), onRegion, func(n *node, v *value) error { return set(&n.region.Box.Bottom)(v.offset()) }},
		{smil1("width"), sized, readWidth},
		{smil1("height"), sized, readHeight},
		{smil1("z-index"), onRegion, readZIndex},
		{names{smil1: "background-color", smil2: "backgroundColor"}, sized, readBackgroundColor},
	}
}

func readLayout(r *reader, n *node) {
	if len(r.doc.Layouts) == maxLayouts {
		r.unsupported(n.xml.Pos, "many layouts", fmt.Sprintf("having more than %d <layout> elements", maxLayouts))
		r.skip(n.xml)
		return
	}
	if n.parent.host == onHead && len(r.doc.Layouts) > 0 {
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
		if n.parent.host != onSwitch {
			r.report(n.xml.Pos, Warning, CodeUnsupported, "<layout> type=%.80q is not supported", written)
		}
		r.skip(n.xml)
		return
	}
	r.doc.Layouts = append(r.doc.Layouts, n.layout)
}

// testsOrSwitch returns n's tests, else those of the nearest switch around it
// that has some: the head keeps no switches.
func (n *node) testsOrSwitch() *Tests {
	for n.tests == nil && n.parent.host == onSwitch {
		n = n.parent
	}
	return n.tests
}

func readRootLayout(r *reader, n *node) {
	if n.parent.host == onSwitch && n.parent.seen&onRootLayout != 0 {
		r.unsupported(n.xml.Pos, "root-layouts", "a <switch> of <root-layout> elements")
		r.skip(n.xml)
		return
	}
	if r.only(n) {
		r.readAttributes(n)
		n.layout.Root.Title = n.title
		r.readEmptyContent(n)
	}
}

func readRegion(r *reader, n *node) {
	region := &Region{Pos: Pos(n.xml.Pos)}
	if n.name == "channel" {
		region.Fit, region.Centred = FitMeet, true
	}
	n.region = region
	r.readAttributes(n)
	region.ID, region.Title, region.Tests = cmp.Or(n.id, region.Name), n.title, n.testsOrSwitch()
	r.references.regions[region.ID] = true
	r.references.regions[region.Name] = true
	n.layout.Regions = append(n.layout.Regions, region)
	r.readEmptyContent(n)
}

func readWidth(n *node, v *value) error {
	if n.host == onRootLayout {
		return set(&n.layout.Root.Width)(v.size())
	}
	return set(&n.region.Box.Width)(v.size())
}

func readHeight(n *node, v *value) error {
	if n.host == onRootLayout {
		return set(&n.layout.Root.Height)(v.size())
	}
	return set(&n.region.Box.Height)(v.size())
}

func readZIndex(n *node, v *value) error {
	if v.is("auto") {
		n.region.ZIndex = 0
		return nil
	}
	return set(&n.region.ZIndex)(v.integer())
}

func readBackgroundColor(n *node, v *value) error {
	switch {
	case v.is("inherit"):
		if n.host == onRegion {
			n.region.BackgroundColor = n.layout.Root.BackgroundColor.Value
		}
		return nil
	case n.host == onRootLayout:
		return setSome(&n.layout.Root.BackgroundColor)(v.color())
	}
	return set(&n.region.BackgroundColor)(v.color())
}

func readFit(n *node, v *value) error {
	return choose(v, &n.region.Fit, []keyword[Fit]{
		{"hidden", FitHidden, SMIL10},
		{"fill", FitFill, SMIL10},
		{"meet", FitMeet, SMIL10},
		{"meetBest", FitMeetBest, SMIL21},
		{"scroll", FitScroll, SMIL10},
		{"slice", FitSlice, SMIL10},
	})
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
