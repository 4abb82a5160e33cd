package smil

import "testing"

func TestJoin(t *testing.T) {
	first, second := parse(t, body(`<par id="a"/>`), ""), parse(t, body(`<excl id="a"/><par id="b"/>`), "")
	whole := Join([]*Document{first, second})
	if whole.Version != SMIL30 || len(whole.Elements) != 6 || whole.IDs["a"].Kind != Par || whole.IDs["b"].Parent.Parent != whole.Body {
		t.Errorf("got %+v", whole)
	}
	for i, e := range whole.Elements {
		if e.Index != i {
			t.Errorf("element %d has the index %d", i, e.Index)
		}
	}
}
