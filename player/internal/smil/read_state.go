package smil

import (
	"errors"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// stateModule has the rules of StateTest, UserState and StateSubmission (SMIL 3.0 §13.5 to
// §13.7).
func stateModule() module {
	action := func(name string, operation Operation, required ...string) elementRule {
		return elementRule{smil2(name), onStateAction, inTimeline, func(r *reader, n *node) {
			r.addElement(n, StateAction).Action = &Action{Operation: operation}
			for _, name := range required {
				r.require(n, name)
			}
			r.readBodyElement(n)
		}}
	}
	text := func(name string, on elementType, field func(*node) *string) attributeRule {
		return attributeRule{smil2(name), on, func(n *node, v *value) error {
			*field(n) = v.text
			return nil
		}}
	}
	return module{
		elements: []elementRule{
			{smil2("state"), onState, onHead, readState},
			{smil2("submission"), onSubmission, onHead, readSubmission},
			action("setvalue", SetValue, "ref", "value"),
			action("newvalue", NewValue, "name"),
			action("delvalue", DelValue, "ref"),
			action("send", Send, "submission"),
		},
		attributes: []attributeRule{
			{smil2("expr"), onTimed | onSwitch | onPriorityClass, readExpr},
			{smil2("language"), onState, readStateLanguage},
			text("src", onState, func(n *node) *string { return &n.state.Src }),
			text("ref", onStateAction, func(n *node) *string { return &n.element.Action.Ref }),
			text("value", onStateAction, func(n *node) *string { return &n.element.Action.Value }),
			{smil2("name"), onStateAction, readItemName},
			{smil2("where"), onStateAction, readWhere},
			{smil2("submission"), onStateAction, readSubmissionID},
			text("action", onSubmission, func(n *node) *string { return &n.submission.Action }),
			text("ref", onSubmission, func(n *node) *string { return &n.submission.Ref }),
			text("target", onSubmission, func(n *node) *string { return &n.submission.Target }),
			{smil2("method"), onSubmission, readMethod},
			{smil2("replace"), onSubmission, readReplace},
		},
	}
}

func readState(r *reader, n *node) {
	if !r.checkUnique(n) {
		return
	}
	n.state = &State{Pos: Pos(n.xml.Pos)}
	r.readAttributes(n)
	n.state.Src = joinBase(n.base, n.state.Src)
	for _, child := range n.xml.Children {
		if child.Element != nil {
			n.state.Inline = append(n.state.Inline, child.Element)
		}
	}
	r.doc.State = n.state
}

func readStateLanguage(n *node, v *value) error {
	n.state.Foreign = v.text != "" && !strings.Contains(strings.ToLower(v.text), "xpath")
	if n.state.Foreign {
		v.unsupported("an expression language other than XPath")
	}
	return nil
}

func readExpr(n *node, v *value) error {
	if v.text == "" {
		return errors.New("expected an expression")
	}
	n.element.Expr, n.element.Dynamic = v.text, true
	return nil
}

func readItemName(n *node, v *value) error {
	if !xmltree.IsName(strings.TrimPrefix(v.text, "@")) {
		return errors.New("expected an XML name")
	}
	n.element.Action.Name = v.text
	return nil
}

func readWhere(n *node, v *value) error {
	return choose(v, &n.element.Action.Where, []keyword[Where]{
		{"child", WhereChild, SMIL30}, {"before", WhereBefore, SMIL30}, {"after", WhereAfter, SMIL30},
	})
}

func readSubmissionID(n *node, v *value) error {
	r, action := v.reader, n.element.Action
	r.afterReading(func() {
		action.Submission = r.submissions[v.text]
		if action.Submission == nil && !r.skipped(v.text) {
			r.reportDangling(v.attributeSite, "submission", v.text)
		}
	})
	return nil
}

func readSubmission(r *reader, n *node) {
	r.require(n, "action")
	r.require(n, "method")
	n.submission = &Submission{}
	r.readAttributes(n)
	n.submission.Action = joinBase(n.base, n.submission.Action)
	if n.id != "" && r.submissions[n.id] == nil {
		r.submissions[n.id] = n.submission
	}
	r.readChildren(n.xml, n)
}

func readMethod(n *node, v *value) error {
	return choose(v, &n.submission.Method, []keyword[Method]{
		{"get", MethodGet, SMIL30}, {"put", MethodPut, SMIL30}, {"post", MethodPost, SMIL30},
	})
}

func readReplace(n *node, v *value) error {
	return choose(v, &n.submission.Replace, []keyword[Replace]{
		{"none", ReplaceNone, SMIL30}, {"instance", ReplaceInstance, SMIL30}, {"all", ReplaceAll, SMIL30},
	})
}
