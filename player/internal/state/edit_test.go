package state

import (
	"testing"

	"smilplay/player/internal/smil"
)

func TestApply(t *testing.T) {
	const start = `<d k="v"><a>1</a><b>2</b></d>`
	for _, c := range []struct {
		action smil.Action
		want   string // empty for an error
	}{
		{smil.Action{Ref: "a", Value: "b + 1"}, `<d k="v"><a>3</a><b>2</b></d>`},
		{smil.Action{Ref: "@k", Value: "'<'"}, `<d k="&lt;"><a>1</a><b>2</b></d>`},
		{smil.Action{Ref: "b/text()", Value: "''"}, `<d k="v"><a>1</a><b></b></d>`},
		{smil.Action{Ref: "/", Value: "1"}, `<d k="v">1</d>`},
		{smil.Action{Ref: "a", Value: "1 +"}, ""},
		{smil.Action{Ref: "c", Value: "1"}, ""},
		{smil.Action{Ref: "*", Value: "1"}, ""},
		{smil.Action{Ref: "1", Value: "1"}, ""},
		{smil.Action{Operation: smil.NewValue, Name: "c", Value: "a"}, `<d k="v"><a>1</a><b>2</b><c>1</c></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "c", Ref: "b", Where: smil.WhereBefore}, `<d k="v"><a>1</a><c></c><b>2</b></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "c", Ref: "a", Where: smil.WhereAfter}, `<d k="v"><a>1</a><c></c><b>2</b></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "c", Where: smil.WhereAfter}, ""},
		{smil.Action{Operation: smil.NewValue, Name: "@k", Value: "b"}, `<d k="2"><a>1</a><b>2</b></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "@j", Ref: "a", Where: smil.WhereAfter}, `<d k="v"><a j="">1</a><b>2</b></d>`},
		{smil.Action{Operation: smil.NewValue, Name: "@j", Ref: "a/text()", Where: smil.WhereAfter}, ""},
		{smil.Action{Operation: smil.NewValue, Name: "@"}, ""},
		{smil.Action{Operation: smil.NewValue, Name: "c", Ref: "@k", Where: smil.WhereAfter}, ""},
		{smil.Action{Operation: smil.NewValue, Name: "c", Ref: "a/text()"}, ""},
		{smil.Action{Operation: smil.DelValue, Ref: "a", Value: "not XPath"}, `<d k="v"><b>2</b></d>`},
		{smil.Action{Operation: smil.DelValue, Ref: "@k"}, `<d><a>1</a><b>2</b></d>`},
		{smil.Action{Operation: smil.DelValue, Ref: "/"}, ""},
	} {
		before := contextOf(t, start)
		after, err := before.Apply(&c.action)
		if got := xmlOf(after); got != c.want || !before.Data.Equal(contextOf(t, start).Data) {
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

func TestEditsOfOneModelDoNotShareNewItems(t *testing.T) {
	c := contextOf(t, `<d><a/><a/><a/></d>`)
	first, _ := c.Apply(&smil.Action{Operation: smil.NewValue, Name: "b"})
	if _, err := c.Apply(&smil.Action{Operation: smil.NewValue, Name: "c"}); err != nil {
		t.Fatal(err)
	}
	if got, want := xmlOf(first), `<d><a></a><a></a><a></a><b></b></d>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestReplace(t *testing.T) {
	c, reply := contextOf(t, `<d k="v"><a>1</a><b/></d>`), contextOf(t, `<r><x>2</x>3</r>`).Data
	for target, want := range map[string]string{
		"":         `<r><x>2</x>3</r>`,
		"/":        `<r><x>2</x>3</r>`,
		"a":        `<d k="v"><r><x>2</x>3</r><b></b></d>`,
		"@k":       `<d k="23"><a>1</a><b></b></d>`,
		"a/text()": `<d k="v"><a>23</a><b></b></d>`,
		"*":        "",
	} {
		if got, err := c.Replace(target, reply); xmlOf(got) != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %s (%v), want %s", target, xmlOf(got), err, want)
		}
	}
}
