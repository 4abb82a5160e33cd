package smil

import (
	"reflect"
	"slices"
	"testing"
)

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

func TestAnimationValues(t *testing.T) {
	const layout = `<smil><head><layout><region id="r"/></layout></head><body><brush>`
	type values = []AnimatedValue
	for attributes, want := range map[string]Animation{
		`"left" by="5"`:                           {Attribute: AnimateLeft, Values: values{plainValue(0), plainValue(5)}, Additive: true},
		`"top" from="1" by="5%"`:                  {Attribute: AnimateTop, Values: values{plainValue(1), {Numbers: []Length{{5, Percent}}, Plus: []Length{px(1)}}}},
		`"color" to="rgb(-9,200%,0)"`:             {Attribute: AnimateColor, Values: values{plainValue(-9, 510, 0, 255)}, To: true},
		`"soundLevel" values="0dB;20dB"`:          {Attribute: AnimateSoundLevel, Values: values{plainValue(0), plainValue(20)}, Decibels: true},
		`"soundLevel" from="80dB" to="50%"`:       {Attribute: AnimateSoundLevel, Values: values{plainValue(100), plainValue(0.5)}},
		`"fit" values="fill;meet" additive="sum"`: {Attribute: AnimateFit, Values: values{{Option: int(FitFill)}, {Option: int(FitMeet)}}, CalcMode: CalcDiscrete},
		`"mediaOpacity" values="50%"`:             {Attribute: AnimateMediaOpacity, Values: values{plainValue(0.5)}, CalcMode: CalcDiscrete},
	} {
		got := *parse(t, layout+`<animate id="x" attributeName=`+attributes+`/></brush></body></smil>`, "").IDs["x"].Animation
		got.Target, got.written = nil, nil
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", attributes, got, want)
		}
	}
}

func TestAnimationTargets(t *testing.T) {
	doc := parse(t, `<smil xmlns="http://www.w3.org/ns/SMIL"><head><layout><root-layout id="w"/>
		<region regionName="n"><set id="inHead" attributeName="left" to="1"/></region><region id="r" regionName="n"/></layout></head><body>
		<img id="i" src="a"><param id="p" name="P"/></img>
		<set id="byName" targetElement="n" attributeName="left" to="1"/>
		<set id="window" targetElement="r" href="#w" attributeName="backgroundColor" to="red"/>
		<set id="param" targetElement="p" attributeName="value" to="x" begin="activateEvent"/></body></smil>`, "")
	l := doc.Layouts[0]
	if got := doc.IDs["byName"].Animation.Regions; !slices.Equal(got, l.Regions) {
		t.Errorf("a regionName stands for %v", got)
	}
	if got := doc.IDs["window"].Animation.Windows; len(got) != 1 || got[0] != &l.Root {
		t.Errorf("href names %v", got)
	}
	if e := doc.IDs["param"]; e.Animation.Target != doc.IDs["i"] || e.Animation.Param != "p" || e.Timing.Begin[0].Base != doc.IDs["i"] {
		t.Errorf("a param gives %+v", e.Animation)
	}
	if e := doc.IDs["inHead"]; e.Animation.Regions[0] != l.Regions[0] || e.Parent != doc.Body || doc.Body.Timing.EndSyncChild != doc.Elements[1] {
		t.Errorf("an animation in the head gives %+v in %+v", e, doc.Body)
	}
}
