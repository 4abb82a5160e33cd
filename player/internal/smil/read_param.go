package smil

import "strings"

// paramGroups finds a paramGroup by its id, during one Parse.
type paramGroups map[string][]Param

// withParams adds MediaParam and MediaRenderAttributes (SMIL 3.0 §4.5 and §4.6) to m.
func withParams(m module) module {
	const surface = onMedia | onRegion
	groups := paramGroups{}
	m.elements = append(m.elements,
		elementRule{smil2("paramGroup"), onParamGroup, onHead, groups.readGroup},
		elementRule{smil2("param"), onParam, surface | onPrefetch | onParamGroup, groups.readParam},
	)
	m.attributes = append(m.attributes,
		attributeRule{smil2("name value valuetype type"), onParam, ignore},
		attributeRule{smil2("paramGroup"), surface, groups.readReference},
		attributeRule{smil2("erase"), surface, func(n *node, v *value) error {
			return choose(v, &n.rendering().NeverErase, []keyword[Optional[bool]]{
				{"whenDone", Some(false), SMIL20}, {"never", Some(true), SMIL20},
			})
		}},
		attributeRule{smil2("mediaRepeat"), surface, func(n *node, v *value) error {
			return choose(v, &n.rendering().StripRepeat, []keyword[Optional[bool]]{
				{"preserve", Some(false), SMIL20}, {"strip", Some(true), SMIL20},
			})
		}},
		attributeRule{smil2("sensitivity"), surface, func(n *node, v *value) error {
			return setSome(&n.rendering().Sensitivity)(v.sensitivity())
		}},
	)
	return m
}

// rendering returns the attributes of a region or a media object.
func (n *node) rendering() *Rendering {
	if n.elementType == onRegion {
		return &n.region.Rendering
	}
	return &n.element.Media.Rendering
}

func (groups paramGroups) readGroup(r *reader, n *node) {
	r.readAttributes(n)
	if _, taken := groups[n.id]; taken {
		r.skip(n.xml)
		return
	}
	groups[n.id] = nil
	r.readChildren(n.xml, n)
}

func (groups paramGroups) readParam(r *reader, n *node) {
	r.readAttributes(n)
	r.require(n, "name")
	r.readEmptyContent(n)
	name, _ := attribute(n.xml, "name")
	text, _ := attribute(n.xml, "value")
	if name == "" || strings.ContainsAny(name, "=\n") {
		return
	}
	param := Param{strings.ToLower(name), strings.ReplaceAll(text, "\n", " "), n.testsOrSwitch()}
	if container := n.parent.outsideSwitches(); container.elementType == onParamGroup {
		groups[container.id] = append(groups[container.id], param)
	} else {
		container.rendering().Params = append(container.rendering().Params, param)
	}
}

func (groups paramGroups) readReference(n *node, v *value) error {
	rendering := n.rendering()
	v.reader.afterReading(func() {
		group, ok := groups[v.text]
		rendering.Group = group
		if !ok && !v.reader.skipped(v.text) {
			v.reader.reportDangling(v.attributeSite, "paramGroup", v.text)
		}
	})
	return nil
}
