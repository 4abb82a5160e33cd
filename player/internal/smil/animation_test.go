package smil

import "testing"

func TestBadAnimationsAreReportedAndDoNothing(t *testing.T) {
	const left = `<animate attributeName="left" `
	for animation, want := range map[string]Code{
		left + `/>`:         CodeMissingAttribute,
		left + `from="1"/>`: CodeMissingAttribute,
		left + `values="1;2" calcMode="spline"/>`: CodeMissingAttribute,
		`<set to="1"/>`:                                                  CodeMissingAttribute,
		left + `to="1" targetElement="nobody"/>`:                         CodeDanglingID,
		left + `values="1;;2"/>`:                                         CodeBadValue,
		left + `by="auto"/>`:                                             CodeBadValue,
		left + `to="1" calcMode="fast"/>`:                                CodeBadValue,
		left + `values="1;2" keyTimes="0"/>`:                             CodeBadValue,
		left + `values="1;2" keyTimes="0;.5"/>`:                          CodeBadValue,
		left + `values="1;2;3;4" keyTimes="0;.6;.5;1"/>`:                 CodeBadValue,
		left + `to="1" calcMode="spline" keySplines="0 0 2 1"/>`:         CodeBadValue,
		left + `values="1;2;3" calcMode="spline" keySplines="0 0 1 1"/>`: CodeBadValue,
		`<animate attributeName="z-index" to="NaN"/>`:                    CodeBadValue,
		`<animate attributeName="coords" to="1,2,3,4"/>`:                 CodeBadValue,
		`<animateColor attributeName="color" to="red"/>`:                 CodeBadValue,
		`<animateColor attributeName="left" to="1"/>`:                    CodeBadValue,
		`<animateMotion path="M0"/>`:                                     CodeBadValue,
		`<animateMotion to="1"/>`:                                        CodeBadValue,
	} {
		doc, problems := Parse([]byte("<smil><body><img src='a.png'>\n"+animation+"</img></body></smil>"), Options{})
		if len(problems) != 1 || problems[0].Code != want || problems[0].Pos.Line != 2 {
			t.Errorf("%s: got %v, want %s on line 2", animation, problems, want)
		}
		if doc.Elements[2].Animation.Attribute != AnimateNothing {
			t.Errorf("%s has an effect", animation)
		}
	}
}
