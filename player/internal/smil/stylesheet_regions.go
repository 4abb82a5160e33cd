package smil

import (
	"cmp"
	"slices"

	"golang.org/x/net/html"

	"smilplay/media/css"
	"smilplay/player/internal/smil/xmltree"
)

// styleBudget bounds the work of matching for all of a document's sheets together, as
// css.Cascade counts it.
const styleBudget = 30_000_000

// The markers are made-up properties that rules declare. They tell whether the rules that
// matched a media object asked for its name or its id.
const (
	nameMarker = "-matched-name"
	idMarker   = "-matched-id"
)

func (s selector) markers() []css.Declaration {
	all := []css.Declaration{{Property: nameMarker, Value: s.name}, {Property: idMarker, Value: s.id}}
	return slices.DeleteFunc(all, func(d css.Declaration) bool { return d.Value == "" })
}

// computedStyle returns the value of each property for an element with the parts of subject.
func computedStyle(cascade *css.Cascade, subject selector) map[string]string {
	element := &html.Node{Type: html.ElementNode, Data: subject.name, Attr: []html.Attribute{
		{Key: "id", Val: subject.id}, {Key: "region", Val: subject.region}, {Key: "channel", Val: subject.region},
	}}
	style := map[string]string{}
	for _, d := range cascade.Style(element, nil) {
		style[d.Property] = d.Value
	}
	return style
}

// applyStyleSheets turns CSS rules into regions. A rule for [region="r"] makes
// the region r. Media objects that are selected by name or id get a region
// named after the selector.
func (r *reader) applyStyleSheets() {
	if len(r.styleSheets) == 0 {
		return
	}
	for _, sheet := range r.styleSheets {
		share := styleBudget / len(r.styleSheets)
		sheet.all.Budget, sheet.named.Budget = share, share
	}
	subjects := r.selectMedia()
	for _, sheet := range r.styleSheets {
		r.styleRoot(sheet)
		for _, sel := range sheet.selectors {
			if sel == (selector{region: sel.region}) && sel.region != "" {
				r.addStyledRegion(sheet, sel.region, sel)
			}
			// Authors also write #r for the region r.
			if sel == (selector{id: sel.id}) && sel.id != "" && r.doc.IDs[sel.id] == nil && !sheet.hasRule[selector{region: sel.id}] {
				r.addStyledRegion(sheet, sel.id, sel)
			}
		}
		for _, subject := range subjects {
			r.addStyledRegion(sheet, subject.String(), subject)
		}
		if sheet.all.Budget <= 0 {
			r.report(xmltree.Pos(sheet.layout.Pos), Warning, CodeUnsupported, "<layout>: the CSS has too many rules, so some are not applied")
		}
	}
	r.aliasRegions(subjects)
}

// selectMedia moves the media objects that a rule selects by name or id to
// regions of their own, and returns what those regions stand for.
func (r *reader) selectMedia() (subjects []selector) {
	seen := map[selector]bool{}
	for _, e := range r.doc.Elements {
		if e.Media == nil {
			continue
		}
		subject := selector{region: e.Media.Region}
		for _, sheet := range r.styleSheets {
			style := computedStyle(&sheet.all, selector{e.Name, e.ID, e.Media.Region})
			subject.name, subject.id = cmp.Or(subject.name, style[nameMarker]), cmp.Or(subject.id, style[idMarker])
		}
		if subject.name == "" && subject.id == "" {
			continue
		}
		e.Media.Region = subject.String()
		if !seen[subject] {
			seen[subject] = true
			subjects = append(subjects, subject)
		}
	}
	return subjects
}

// aliasRegions keeps the basic layouts beside a style sheet working for the
// media objects that selectMedia moved.
func (r *reader) aliasRegions(subjects []selector) {
	byRegion := map[string][]selector{}
	for _, subject := range subjects {
		byRegion[subject.region] = append(byRegion[subject.region], subject)
	}
	delete(byRegion, "")
	for _, layout := range r.doc.Layouts {
		if slices.ContainsFunc(r.styleSheets, func(s *styleSheet) bool { return s.layout == layout }) {
			continue
		}
		aliased := map[string]bool{}
		for _, region := range layout.Regions {
			if aliased[region.ID] {
				continue
			}
			aliased[region.ID] = true
			for _, subject := range byRegion[region.ID] {
				alias := *region
				alias.ID, alias.Name, alias.BackgroundColor.A, alias.BackgroundImage = subject.String(), "", 0, nil
				layout.Regions = append(layout.Regions, &alias)
			}
		}
	}
}

func (r *reader) addStyledRegion(sheet *styleSheet, id string, subject selector) {
	region := &Region{ID: id, Pos: sheet.layout.Pos}
	r.applyStyle(&node{elementType: onRegion, layout: sheet.layout, region: region}, computedStyle(&sheet.all, subject))
	sheet.layout.Regions = append(sheet.layout.Regions, region)
}

func (r *reader) styleRoot(sheet *styleSheet) {
	for _, name := range []string{"smil", "body", "root-layout"} {
		// The spare region receives the properties that a root has no use for.
		r.applyStyle(&node{elementType: onRootLayout, layout: sheet.layout, region: &Region{}}, computedStyle(&sheet.named, selector{name: name}))
	}
}

func (r *reader) applyStyle(n *node, style map[string]string) {
	for property, text := range style {
		if read := r.cssProperty(property); read != nil {
			_ = read(n, &value{reader: r, text: text}) // readDeclarations kept only values that read without an error.
		}
	}
}
