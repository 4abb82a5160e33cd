package smil

import (
	"reflect"
	"testing"
)

func TestStateActions(t *testing.T) {
	const head = `<smil><head><submission id="s" xml:base="in/" action="a" method="put" ref="r" target="t" replace="instance"/></head><body>`
	for _, c := range []struct {
		source, diagnostics string
		want                Action
	}{
		{`<setvalue ref="a" value="1"/>`, "", Action{Operation: SetValue, Ref: "a", Value: "1"}},
		{`<newvalue name="@b" where="after"/>`, "", Action{Operation: NewValue, Name: "@b", Where: WhereAfter}},
		{`<newvalue name="1"/>`, "E:bad-value", Action{Operation: NewValue}},
		{`<delvalue/>`, "W:missing-attribute", Action{Operation: DelValue}},
		{`<send submission="s"/>`, "", Action{Operation: Send, Submission: &Submission{
			Action: "in/a", Ref: "r", Target: "t", Method: MethodPut, Replace: ReplaceInstance,
		}}},
		{`<send submission="none"/>`, "E:dangling-id", Action{Operation: Send}},
	} {
		if got := parse(t, head+c.source+`</body></smil>`, c.diagnostics).Elements[1].Action; !reflect.DeepEqual(*got, c.want) {
			t.Errorf("%s: got %+v, want %+v", c.source, *got, c.want)
		}
	}
}

func TestStateElement(t *testing.T) {
	for _, c := range []struct {
		language, diagnostics string
		foreign               bool
	}{{XPath, "", false}, {"", "", false}, {"python", "W:unsupported", true}} {
		s := parse(t, head(`<state src="s.xml" language="`+c.language+`"> <data/> </state>`), c.diagnostics).State
		if s.Foreign != c.foreign || s.Src != "s.xml" || len(s.Inline) != 1 {
			t.Errorf("%q: got %+v", c.language, s)
		}
	}
}

func TestExpr(t *testing.T) {
	doc := parse(t, body(`<par id="a" expr=" x "/><par id="b" expr=""/>`), "E:bad-value")
	if a, b := doc.IDs["a"], doc.IDs["b"]; a.Expr != "x" || !a.Dynamic || b.Dynamic {
		t.Errorf("got %+v and %+v", a, b)
	}
}
