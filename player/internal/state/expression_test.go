package state

import (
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
		"smil-screenWidth() - smil-screenHeight() + smil-screenDepth()": "872", "string-length(smil-CPU()) > 0": "true",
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

func TestApply(t *testing.T) {
	const start = `<d k="v"><a>1</a><b>2</b></d>`
	for _, c := range []struct {
		action smil.Action
		want   string // empty for an error
	}{
		{smil.Action{Ref: "a", Value: "b + 1"}, `<d k="v"><a>3</a><b>2</b></d>`},
		{smil.Action{Ref: "@k", Value: "'<'"}, `<d k="&lt;"><a>1</a><b>2</b></d>`},
		{smil.Action{Ref: "b/text()", Value: "''"}, `<d k="v"><a>1</a><b></b></d>`},
		{smil.Action{Ref: "c", Value: "1"}, ""},
		{smil.Action{Ref: "*", Value: "1"}, ""},
		{smil.Action{Ref: "1", Value: "1"}, ""},
		{smil.Action{Operation: smil.NewValue, Name: "c", Value: "a"}, `<d k="v"><a>1</a><b>2</b><c>1</c></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "c", Ref: "b", Where: smil.WhereBefore}, `<d k="v"><a>1</a><c></c><b>2</b></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "c", Ref: "a", Where: smil.WhereAfter}, `<d k="v"><a>1</a><c></c><b>2</b></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "c", Where: smil.WhereAfter}, ""},
		{smil.Action{Operation: smil.DelValue, Ref: "a"}, `<d k="v"><b>2</b></d>`},
		{smil.Action{Operation: smil.DelValue, Ref: "@k"}, `<d><a>1</a><b>2</b></d>`},
		{smil.Action{Operation: smil.DelValue, Ref: "/"}, ""},
	} {
		before := contextOf(t, start)
		after, got := before, ""
		var err error
		if after.Data, err = before.Apply(&c.action); err == nil {
			got, _ = after.Serialize(&smil.Submission{Method: smil.MethodPut})
			got = strings.Split(got, "\n")[1]
		}
		if got != c.want || !before.Data.Equal(contextOf(t, start).Data) {
			t.Errorf("%+v: got %s (%v), want %s and the original unchanged", c.action, got, err, c.want)
		}
	}
}

func TestGrowthIsBounded(t *testing.T) {
	c := contextOf(t, `<d><a>xx</a></d>`)
	for range 30 {
		data, err := c.Apply(&smil.Action{Ref: "a", Value: "concat(a, a)"})
		if err != nil {
			return
		}
		c.Data = data
	}
	t.Error("a value doubled 30 times")
}

func TestModulesAreInOneList(t *testing.T) {
	for list, want := range map[string]bool{supportedModules: true, "DOMTimingMethods": false} {
		for name := range strings.FieldsSeq(list) {
			if supportsNamespace("http://www.w3.org/2008/SMIL30/"+name) != want {
				t.Errorf("%s: want %v", name, want)
			}
		}
	}
}
