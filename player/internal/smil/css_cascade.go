package smil

import (
	"maps"
	"slices"
)

func (s *styleSheet) add(sel selector, declared style) {
	if s.styles[sel] == nil {
		s.styles[sel] = style{}
		s.selectors = append(s.selectors, sel)
	}
	maps.Copy(s.styles[sel], declared)
}

// matching returns the selectors that would match subject, least specific first.
func (subject selector) matching() []selector {
	name, id, region := subject.name, subject.id, subject.region
	return []selector{
		{}, {name, "", ""}, {"", "", region}, {name, "", region},
		{"", id, ""}, {name, id, ""}, {"", id, region}, subject,
	}
}

// cascade returns the style of subject, and the parts of it that any rule looked at.
func (s *styleSheet) cascade(subject selector) (computed style, used selector) {
	computed = style{}
	matching := subject.matching()
	for i, sel := range matching {
		declared, ok := s.styles[sel]
		if !ok || slices.Contains(matching[:i], sel) {
			continue
		}
		maps.Copy(computed, declared)
		used = used.union(sel)
	}
	return computed, used
}

func (subject selector) union(other selector) selector {
	// Each part is either empty or the same in both.
	return selector{max(subject.name, other.name), max(subject.id, other.id), max(subject.region, other.region)}
}

// applyStyleSheets turns CSS rules into regions. A rule for [region="r"] makes
// the region r. Media objects that are selected by name or id get a region
// named after the selector.
func (r *reader) applyStyleSheets() {
	if len(r.styleSheets) == 0 {
		return
	}
	subjects := r.selectMedia()
	for _, sheet := range r.styleSheets {
		r.styleRoot(sheet)
		for _, sel := range sheet.selectors {
			if sel == (selector{region: sel.region}) && sel.region != "" {
				r.addStyledRegion(sheet, sel.region, sel)
			}
			// Authors also write #r for the region r.
			if sel == (selector{id: sel.id}) && sel.id != "" && r.doc.IDs[sel.id] == nil && sheet.styles[selector{region: sel.id}] == nil {
				r.addStyledRegion(sheet, sel.id, sel)
			}
		}
		for _, subject := range subjects {
			r.addStyledRegion(sheet, subject.String(), subject)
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
			_, used := sheet.cascade(selector{e.Name, e.ID, e.Media.Region})
			subject = subject.union(used)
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
	computed, _ := sheet.cascade(subject)
	region := &Region{ID: id, Pos: sheet.layout.Pos}
	r.applyStyle(&node{host: onRegion, layout: sheet.layout, region: region}, computed)
	sheet.layout.Regions = append(sheet.layout.Regions, region)
}

func (r *reader) styleRoot(sheet *styleSheet) {
	for _, name := range []string{"smil", "body", "root-layout"} {
		// The region takes the properties that a root has no use for.
		r.applyStyle(&node{host: onRootLayout, layout: sheet.layout, region: &Region{}}, sheet.styles[selector{name: name}])
	}
}

func (r *reader) applyStyle(n *node, computed style) {
	for property, text := range computed {
		// readDeclarations kept only values that read without an error.
		_ = r.cssProperty(property)(n, &value{reader: r, text: text})
	}
}
