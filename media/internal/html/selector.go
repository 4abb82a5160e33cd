package html

import (
	"strings"

	"golang.org/x/net/html"
)

type selector struct {
	compounds   []compound
	specificity int
}

// compound is what one element must be.
type compound struct {
	// combinator is how it stands to the compound before: ' ', '>' or '+'.
	combinator byte
	name       string
	tests      []test
	first      bool
}

// test asks for an attribute, which by operator '=' is value or by '~' lists it.
type test struct {
	attribute string
	operator  byte
	value     string
}

// parseSelector fails for what is not supported, such as :hover.
func parseSelector(text string) (sel selector, ok bool) {
	const maxCompounds = 16
	combinator := byte(' ')
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		if text[0] == '>' || text[0] == '+' {
			combinator, text = text[0], text[1:]
			continue
		}
		end := max(scan(text, " \t\r\n>+"), 1)
		if len(sel.compounds) == maxCompounds || !sel.addCompound(text[:end], combinator) {
			return sel, false
		}
		combinator, text = ' ', text[end:]
	}
	return sel, len(sel.compounds) > 0
}

func (sel *selector) addCompound(text string, combinator byte) bool {
	const idWeight, classWeight = 1 << 16, 1 << 8
	c := compound{combinator: combinator}
	for text != "" {
		end := 1 + strings.IndexAny(text[1:]+".", ".#[:")
		if text[0] == '[' {
			end = min(2+scan(text[1:], "]"), len(text))
		}
		simple := text[:end]
		weight := classWeight
		switch text = text[end:]; {
		case simple == "*":
			weight = 0
		case simple[0] == '#':
			c.tests, weight = append(c.tests, test{"id", '=', simple[1:]}), idWeight
		case simple[0] == '.':
			c.tests = append(c.tests, test{"class", '~', simple[1:]})
		case simple[0] == '[':
			c.tests = append(c.tests, attributeTest(strings.Trim(simple, "[]")))
		case simple == ":link":
			c.tests = append(c.tests, test{attribute: "href"})
		case simple == ":root":
			c.name = "html"
		case simple == ":first-child":
			c.first = true
		case simple[0] == ':':
			return false
		default:
			c.name, weight = strings.ToLower(simple), 1
		}
		sel.specificity += weight
	}
	sel.compounds = append(sel.compounds, c)
	return true
}

func attributeTest(text string) test {
	name, value, compares := strings.Cut(text, "=")
	t := test{attribute: strings.ToLower(strings.TrimSpace(name)), value: strings.Trim(value, `"' `)}
	if bare, lists := strings.CutSuffix(t.attribute, "~"); lists {
		t.attribute, t.operator = bare, '~'
	} else if compares {
		t.operator = '='
	}
	return t
}

func (sel *selector) key() string {
	subject := sel.compounds[len(sel.compounds)-1]
	for _, t := range subject.tests {
		switch {
		case t.attribute == "id" && t.operator == '=':
			return "#" + t.value
		case t.attribute == "class" && t.operator == '~':
			return "." + t.value
		}
	}
	return subject.name
}

func matches(compounds []compound, n *html.Node, steps *int) bool {
	last, rest := &compounds[len(compounds)-1], compounds[:len(compounds)-1]
	if *steps--; *steps < 0 || n == nil || !last.accepts(n) {
		return false
	}
	switch {
	case len(rest) == 0:
		return true
	case last.combinator == '>':
		return matches(rest, n.Parent, steps)
	case last.combinator == '+':
		return matches(rest, previousElement(n), steps)
	}
	for n = n.Parent; n != nil; n = n.Parent {
		if matches(rest, n, steps) {
			return true
		}
	}
	return false
}

func (c *compound) accepts(n *html.Node) bool {
	if n.Type != html.ElementNode || c.name != "" && c.name != n.Data || c.first && previousElement(n) != nil {
		return false
	}
	for _, t := range c.tests {
		value, ok := lookUp(n, t.attribute)
		if !ok || t.operator == '=' && value != t.value || t.operator == '~' && !among(t.value, value) {
			return false
		}
	}
	return true
}

func previousElement(n *html.Node) *html.Node {
	for n = n.PrevSibling; n != nil && n.Type != html.ElementNode; {
		n = n.PrevSibling
	}
	return n
}
