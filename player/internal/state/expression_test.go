package state

import (
	"image"
	"strings"
	"testing"

	"smilplay/player/internal/smil"
)

func contextOf(t *testing.T, text string) Context {
	t.Helper()
	data, err := ParseData([]byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	doc := &smil.Document{CustomTests: map[string]*smil.CustomTest{"it's": {Default: true}}}
	return Context{System: &System{Languages: []string{"nl", "en"}, Bitrate: 56000, Captions: true}, Document: doc, Data: data}
}

func TestText(t *testing.T) {
	c := contextOf(t, `<data k="v"> <n>2</n> <tag>en-GB</tag> <l><i>1</i><i>5</i></l> <where>0</where></data>`)
	const fails = "(fails)"
	for expression, want := range map[string]string{
		"n + 1": "3", "/data/n div 4": "0.5", "where+1": "1", "n mod 2 = 0": "true", "-n": "-2", "@k": "v", "none": "",
		"sum(l/i)": "6", "l/i[last()]": "5", "count(//i)": "2", "l/i[. > 1] = 5 and n = 2": "true", "l/i[2] > n": "true",
		"l/i[1] < n": "true", "concat(l/i[2], n)": "52", "name(.)": "data", "l/i[../../n]": "1", "1000000 * 1000000": "1000000000000",
		"n * n div (n) - -n": "4", "count(*) * 2": "8", "count(l/i[1] | child::n | @*)": "3", "string(../data/n/text())": "2", ".5 + ./n": "2.5",
		"l/i[2] != 0 and (n or none)": "true", "l/i[position() = /data/n]": "5",
		"smil-bitrate() div 1000": "56", "smil-captions() and not(smil-audioDesc())": "true",
		"smil-language('nl') > smil-language(tag)": "true", "smil-language('de')": "0", "smil-overdubOrSubtitle ( )": "subtitle",
		`smil-customTest("it's")`: "true", "smil-customTest('other')": "false", "'smil-CPU()'": "smil-CPU()",
		"smil-required('http://www.w3.org/2008/SMIL30/UserState')": "true", "smil-component(concat('a', ')'))": "false",
		"smil-screenWidth() - smil-screenHeight() + smil-screenDepth()": "872",
		"smil-systemLanguage('en')":                                     "1", "smil-operatingSystem()": operatingSystemNames()[0], "smil-CPU()": cpuNames()[0],
		"count(@k/following-sibling::*)": "0", "string-join(l/i, '')": fails, "compare('a', n +)": fails,
		"": fails, "n +": fails, "n n": fails, "n) or (n": fails, "'open": fails, "$n": fails, "nonesuch()": fails,
		"smil-bitrate(1)": fails, "smil-language()": fails, "n, n": fails, "replace(n, 'a', 'b')": fails,
		strings.Repeat("(", 3000) + "1" + strings.Repeat(")", 3000):           fails,
		strings.Repeat("count(//*[", 12) + "1" + strings.Repeat("]) > 0", 12): fails,
	} {
		got, err := c.Text(expression)
		if err != nil {
			got = fails
		}
		if got != want {
			t.Errorf("%.60s: got %q (%v), want %q", expression, got, err, want)
		}
	}
}

func TestInterpolate(t *testing.T) {
	c := contextOf(t, `<data><n>2</n></data>`)
	for text, want := range map[string]string{
		"a{n}b{n+1}": "a2b3", "{'}'}": "}", "{n +}{n}": "{n +}2", "{n": "{n", "}{}": "}{}",
	} {
		if got, _ := c.Interpolate(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestBool(t *testing.T) {
	c := contextOf(t, `<data><n>0</n></data>`)
	for expression, want := range map[string]bool{"n": true, "none": false, "n + 0": false, "''": false, "'false'": true, "n = 0": true} {
		if got, err := c.Bool(expression); got != want || err != nil {
			t.Errorf("%s: got %v (%v), want %v", expression, got, err, want)
		}
	}
}

func TestDiffers(t *testing.T) {
	earlier := contextOf(t, `<d k="1" j="1"><a>1</a><b><c>1</c></b><e x="1"/><f><g/></f><gone/></d>`).Data
	c := contextOf(t, `<d k="2" j="1"><a>1</a><b><c>2</c></b><e x="2"/><f><h/></f><new/></d>`)
	for ref, want := range map[string]bool{
		"a": false, "@j": false, "none": false, "@k": true, "b": true, "e": true, "f": true, "gone": true, "new": true,
	} {
		if got, err := c.Differs(ref, earlier); got != want || err != nil {
			t.Errorf("%s: got %v (%v), want %v", ref, got, err, want)
		}
	}
	if _, err := c.Differs("1 + 1", earlier); err == nil {
		t.Error("a number passed for a path")
	}
}

func TestErrorMessages(t *testing.T) {
	c := contextOf(t, `<d><a>`+strings.Repeat("x", maxText/2+1)+`</a><b/></d>`)
	foreign := c
	foreign.Document = &smil.Document{State: &smil.State{Foreign: true}}
	for want, err := range map[string]error{
		`ref="*": it selects 2 items instead of one`:     errorOf(c.Apply(&smil.Action{Ref: "*"})),
		`ref="1": it is a value, not a path to an item`:  errorOf(c.Apply(&smil.Action{Ref: "1"})),
		`value=" ": the expression is empty`:             errorOf(c.Apply(&smil.Action{Ref: "b", Value: " "})),
		`{(}: its brackets or quotes do not pair up`:     errorOf(c.Interpolate("{(} {}")),
		`{ a }: the result is longer than 1048576 bytes`: errorOf(c.Interpolate("{a}{ a }")),
		`the expression is longer than 8192 bytes`:       errorOf(c.Text("1" + strings.Repeat(" ", maxExpression))),
		`the expression takes too long to evaluate`:      errorOf(c.Text(strings.Repeat("string-length(a) + ", 100) + "1")),
		`the expression language is not XPath`:           errorOf(foreign.Bool("true()")),
		`compare(): it takes two arguments`:              errorOf(c.Text("compare(concat(1, 2))")),
	} {
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestSystemFunctions(t *testing.T) {
	const expression = "concat(smil-bitrate(), ' ', smil-screenWidth(), 'x', smil-screenHeight(), ' ', smil-overdubOrSubtitle(), ' ', smil-audioDesc())"
	for want, system := range map[string]System{
		"1000000000 1920x1080 subtitle false": {},
		"9600 800x600 overdub true":           {Bitrate: 9600, Screen: image.Pt(800, 600), Overdub: true, AudioDesc: true},
	} {
		c := contextOf(t, `<data/>`)
		c.System = &system
		if got, err := c.Text(expression); got != want {
			t.Errorf("got %q (%v), want %q", got, err, want)
		}
	}
}
