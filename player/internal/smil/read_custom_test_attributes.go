package smil

// customTestsModule has the rules of CustomTestAttributes (SMIL 3.0 §6.4).
func customTestsModule() module {
	return module{
		elements: []elementRule{
			{smil2("customAttributes userAttributes"), onCustomAttributes, onHead, func(r *reader, n *node) {
				r.readAttributes(n)
				r.readChildren(n.xml, n)
			}},
			{smil2("customTest uGroup"), onCustomTest, onCustomAttributes, readCustomTest},
		},
		attributes: []attributeRule{
			{smil2("defaultState uState"), onCustomTest, readDefaultState},
			{smil2("override"), onCustomTest, readOverride},
			{smil2("uid"), onCustomTest, func(n *node, v *value) error {
				n.customTest.UID = v.text
				return nil
			}},
		},
	}
}

func readCustomTest(r *reader, n *node) {
	n.customTest = &CustomTest{}
	r.readAttributes(n)
	n.customTest.ID, n.customTest.Title = n.id, n.title
	if n.id == "" {
		r.require(n, "id")
	} else if r.doc.CustomTests[n.id] == nil {
		r.doc.CustomTests[n.id] = n.customTest
	}
	r.readChildren(n.xml, n)
}

func readDefaultState(n *node, v *value) error {
	err := choose(v, &n.customTest.Default, []keyword[bool]{
		{"true", true, SMIL20}, {"false", false, SMIL20}, {"rendered", true, SMIL20}, {"not_rendered", false, SMIL20},
	})
	v.loose = "" // letter case does not matter here
	return err
}

func readOverride(n *node, v *value) error {
	err := choose(v, &n.customTest.Override, []keyword[Override]{
		{"visible", OverrideAllowed, SMIL20}, {"hidden", OverrideRefused, SMIL20},
		{"allowed", OverrideAllowed, SMIL20}, {"not-allowed", OverrideRefused, SMIL20}, {"uid-only", OverrideByUID, SMIL20},
	})
	v.loose = "" // letter case does not matter here
	return err
}

// readCustomTestNames looks the names up at once, for the tests of the head, and
// again at the end, for a head that comes after what uses it.
func readCustomTestNames(t *Tests, v *value) error {
	r, ids := v.reader, splitList(v.text, '+')
	t.Custom = make([]*CustomTest, len(ids))
	for i, id := range ids {
		t.Custom[i] = r.doc.CustomTests[id]
		r.afterReading(func() {
			t.Custom[i] = r.doc.CustomTests[id]
			if t.Custom[i] == nil && !r.skipped(id) {
				r.reportDangling(v.attributeSite, "customTest", id)
			}
		})
	}
	return nil
}
