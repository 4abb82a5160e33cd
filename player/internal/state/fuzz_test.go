package state

import (
	"testing"

	"smilplay/player/internal/smil"
)

// FuzzExpressions evaluates and edits a data model, which must stay as it was.
func FuzzExpressions(f *testing.F) {
	const model = `<data k="v"><n>2</n><l><i>1</i><i>5</i></l></data>`
	for _, seed := range []string{
		"l/i[last()]", "@k", "n/text()", "sum(//i) div -n mod 2", "a{n + 1}b{{", "count(l/i[1] | ancestor-or-self::*)",
		"smil-language(concat('e', \"n\")) > 0 or smil-customTest('a')", "substring(translate(., '1', 'b'), 2, n)",
		"l/i[. > 1]/preceding-sibling::i", "round(number(name(..)))",
	} {
		f.Add(model, seed)
	}
	f.Fuzz(func(t *testing.T, text, expression string) {
		data, err := ParseData([]byte(text), "")
		if err != nil {
			return
		}
		c := Context{System: &System{Languages: []string{"en"}}, Document: &smil.Document{}, Data: data}
		first, firstErr := c.Text(expression)
		_, _ = c.Bool(expression)
		_, _ = c.Interpolate(expression)
		_, _ = c.Replace(expression, data)
		_, _ = c.Serialize(&smil.Submission{Ref: expression})
		for operation := range smil.Operation(3) {
			_, _ = c.Apply(&smil.Action{Operation: operation, Ref: expression, Value: "1", Name: "x"})
		}
		if differs, err := c.Differs(expression, data); err == nil && differs {
			t.Error("the model differs from itself")
		}
		if again, err := c.Text(expression); again != first || (err == nil) != (firstErr == nil) {
			t.Errorf("got %q (%v), then %q (%v)", first, firstErr, again, err)
		}
		if fresh, _ := ParseData([]byte(text), ""); !fresh.Equal(data) {
			t.Error("an edit changed the model that it started from")
		}
	})
}
