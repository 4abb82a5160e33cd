package smil

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// animationModule has the rules of BasicAnimation and SplineAnimation (SMIL 3.0 §12.6 to
// §12.9).
func animationModule() module {
	const both = onAnimation | onTransitionFilter
	const elements = "animate set animateMotion animateColor"
	m := module{
		elements: []elementRule{
			{smil2(elements), onAnimation, inTimeline | onArea | onParam | onRegion | onRootLayout | onTopLayout, readAnimation},
		},
		attributes: []attributeRule{
			{smil2("type actuate show"), onAnimation, ignore},
			{smil2("attributeType"), onAnimation, func(_ *node, v *value) error {
				return choose(v, new(bool), []keyword[bool]{{"auto", true, SMIL20}, {"XML", true, SMIL20}, {"CSS", true, SMIL20}})
			}},
		},
	}
	for name := range strings.FieldsSeq("targetElement href values from to by calcMode keyTimes keySplines additive accumulate") {
		m.attributes = append(m.attributes, attributeRule{smil2(name), both, storeAttribute(name)})
	}
	for name := range strings.FieldsSeq("attributeName path origin") {
		m.attributes = append(m.attributes, attributeRule{smil2(name), onAnimation, storeAttribute(name)})
	}
	return m
}

// storeAttribute returns a rule that stores an attribute unread, for finishAnimation.
func storeAttribute(name string) func(*node, *value) error {
	return func(n *node, v *value) error {
		v.verbatim()
		// A filled template must leave the original's Animation alone.
		written := map[string]attributeSite{}
		if old := n.element.Animation; old != nil {
			maps.Copy(written, old.written)
		}
		written[name] = v.attributeSite
		n.element.Animation = &Animation{written: written}
		v.reader.scheduleFinishAnimation(n)
		return nil
	}
}

func readAnimation(r *reader, n *node) {
	if n.element == nil {
		r.skip(n.xml)
		r.afterReading(func() { r.readHeadAnimation(n) })
		return
	}
	r.addElement(n, Animate)
	r.readAnimated(n)
}

// readAnimated reads an animation or a transitionFilter that has been added to the body.
func (r *reader) readAnimated(n *node) {
	n.element.Animation = &Animation{}
	// This comes first, as an event in begin or end is the target's unless it names an element.
	r.scheduleFinishAnimation(n)
	r.readBodyElement(n)
}

// scheduleFinishAnimation has finishAnimation called for n, once, after the document is
// read.
func (r *reader) scheduleFinishAnimation(n *node) {
	if !r.firstTime("animation " + strconv.Itoa(n.element.Index)) {
		return
	}
	r.afterReading(func() {
		if n.element.Template == nil {
			r.finishAnimation(n)
			return
		}
		// A value may look wrong only because its template is not filled in, so nothing is
		// reported. The index is built first, for the copy of the reader to share.
		r.indexLayoutTargets()
		r.withOwnDiagnostics().finishAnimation(n)
	})
}

// readHeadAnimation times an animation in the layout from the document's begin.
// It plays beside the body, in a par that ends with it.
func (r *reader) readHeadAnimation(n *node) {
	if body := r.doc.Body; r.firstTime("animation in the head") {
		outer := &Element{Kind: Par, Name: "par", Pos: body.Pos, Children: []*Element{body}}
		outer.Timing.EndSync, outer.Timing.EndSyncChild = EndSyncID, body
		r.doc.Body, body.Parent = outer, outer
		r.doc.Elements = slices.Insert(r.doc.Elements, 0, outer)
		for i, e := range r.doc.Elements {
			e.Index = i
		}
	}
	n.element = r.doc.Body
	r.addElement(n, Animate)
	r.readAnimated(n)
}

func (refs *references) noteParam(id string, n *node) {
	if refs.params == nil {
		refs.params = map[string]*node{}
	}
	refs.params[id] = n
}

func (r *reader) indexLayoutTargets() {
	if r.references.layoutTargets != nil {
		return
	}
	index := map[string]Animation{}
	window := func(w *RootLayout) { index[w.ID] = Animation{Windows: append(index[w.ID].Windows, w)} }
	for _, l := range r.doc.Layouts {
		window(&l.Root)
		for _, top := range l.TopLayouts {
			window(&top.RootLayout)
		}
		for _, region := range l.Regions {
			for _, name := range slices.Compact([]string{region.ID, region.Name}) {
				index[name] = Animation{Regions: append(index[name].Regions, region)}
			}
		}
	}
	delete(index, "")
	r.references.layoutTargets = index
}

// findTarget sets the target of n's animation, and reports whether it has one.
func (r *reader) findTarget(n *node) bool {
	a := n.element.Animation
	s, named := targetSite(n)
	if !named {
		a.setTarget(n.parent.outsideSwitches())
		return true
	}
	r.indexLayoutTargets()
	id := strings.TrimPrefix(strings.TrimSpace(s.attr.Value), "#")
	switch surface, inLayout := r.references.layoutTargets[id]; {
	case r.references.params[id] != nil:
		a.setTarget(r.references.params[id])
	case r.doc.IDs[id] != nil:
		a.Target = r.doc.IDs[id]
	case inLayout:
		a.Regions, a.Windows = surface.Regions, surface.Windows
	default:
		if !r.skipped(id) {
			r.reportDangling(s, "element that can be animated", id)
		}
		return false
	}
	return true
}

// targetSite returns the attribute that names the target. href takes precedence over
// targetElement (SMIL 3.0 §12.6.1).
func targetSite(n *node) (attributeSite, bool) {
	if i := slices.IndexFunc(n.xml.Attrs, func(attr xmltree.Attr) bool {
		return attr.Name.Local == "href" && attr.Name.Space == "http://www.w3.org/1999/xlink"
	}); i >= 0 {
		return attributeSite{n.name, &n.xml.Attrs[i]}, true
	}
	if s, ok := n.element.Animation.written["href"]; ok {
		return s, true
	}
	s, ok := n.element.Animation.written["targetElement"]
	return s, ok
}

func (a *Animation) setTarget(target *node) {
	if target.elementType == onParam {
		name, _ := attribute(target.xml, "name")
		a.Param, target = strings.ToLower(name), target.parent.outsideSwitches()
	}
	switch target.elementType {
	case onRegion:
		a.Regions = []*Region{target.region}
	case onRootLayout:
		a.Windows = []*RootLayout{&target.layout.Root}
	case onTopLayout:
		a.Windows = []*RootLayout{&target.topLayout.RootLayout}
	default:
		a.Target = target.element
	}
}
