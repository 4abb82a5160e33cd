package css

import (
	"cmp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"github.com/tdewolff/parse/v2/css"
	"golang.org/x/net/html"

	"smilplay/media/internal/csssyntax"
)

// maxCompounds bounds the length of a selector, and so the depth of matching it.
const maxCompounds = 16

// selector is compounds with combinators between them. The last is its subject.
//
// The library matches each compound. The combinators are followed here, because the
// library cannot be stopped, and "a a a a b" takes exponential time on a deep tree.
type selector struct {
	compounds   []compound
	specificity cascadia.Specificity
}

// combinator is how an element stands to the one that the compound before selects.
type combinator uint8

const (
	descendant combinator = iota
	child
	nextSibling
)

// compound is what one element must be.
type compound struct {
	combinator combinator
	matcher    cascadia.Sel
	// firstChild is not left to the matcher, which would pass over the comments at the
	// start of the parent again for each of its children.
	firstChild bool

	// name, ids, classes, tests and pseudoClasses are the parts of the matcher, which
	// does not show them.
	name                        string
	ids, classes, pseudoClasses []string
	tests                       []attributeTest
}

// attributeTest is a selector in square brackets. With no operator it asks only that
// the attribute is there.
type attributeTest struct {
	name, operator, value string
}

// SimpleSelector takes apart a selector such as img#logo[region="top"], which asks only
// for an element's name, its id and the values of attributes. A part that it does not
// ask for is empty. A class, and the operator "~=", count as asking for the whole value.
// For any other selector, ok is false.
func SimpleSelector(text string) (name, id string, attributes map[string]string, ok bool) {
	s, ok := parseSelector(text)
	if !ok || len(s.compounds) > 1 {
		return "", "", nil, false
	}
	c := s.compounds[0]
	attributes = map[string]string{}
	for _, class := range c.classes {
		attributes["class"] = class
	}
	for _, t := range c.tests {
		if t.operator == "=" || t.operator == "~=" {
			attributes[t.name] = t.value
		}
	}
	if len(attributes) < len(c.classes)+len(c.tests) || len(c.ids) > 1 || len(c.pseudoClasses) > 0 || c.firstChild {
		return "", "", nil, false
	}
	return c.name, strings.Join(c.ids, ""), attributes, true
}

// parseSelector fails for a selector that is malformed or not supported.
func parseSelector(text string) (s selector, ok bool) {
	// A longer selector is hostile, and names with escapes could not be looked up in a Cascade.
	const maxLength = 4096
	if len(text) > maxLength || strings.Contains(text, `\`) {
		return selector{}, false
	}
	p := selectorParser{tokens: slices.Collect(csssyntax.Tokens(strings.TrimSpace(text)))}
	for next := descendant; len(s.compounds) < maxCompounds; next = p.combinator() {
		c, ok := p.compound()
		if !ok {
			break
		}
		c.combinator = next
		s.compounds, s.specificity = append(s.compounds, c), s.specificity.Add(c.specificity())
		if len(p.tokens) == 0 {
			return s, true
		}
	}
	return selector{}, false
}

// selectorParser holds the tokens that are still to be read.
type selectorParser struct{ tokens []csssyntax.Token }

// peek returns the zero Token at the end.
func (p *selectorParser) peek() csssyntax.Token {
	if len(p.tokens) == 0 {
		return csssyntax.Token{}
	}
	return p.tokens[0]
}

func (p *selectorParser) next() csssyntax.Token {
	t := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return t
}

func (p *selectorParser) skipSpace() {
	for p.peek().Type == css.WhitespaceToken {
		p.next()
	}
}

func (p *selectorParser) combinator() combinator {
	p.skipSpace()
	var c combinator
	switch p.peek().Text {
	case ">":
		c = child
	case "+":
		c = nextSibling
	default:
		return descendant
	}
	p.next()
	p.skipSpace()
	return c
}

func (p *selectorParser) atCombinatorOrEnd() bool {
	t := p.peek()
	return t.Text == "" || t.Text == ">" || t.Text == "+" || t.Type == css.WhitespaceToken
}

func isName(t csssyntax.Token) bool {
	return t.Type == css.IdentToken || t.Type == css.CustomPropertyNameToken
}

func (p *selectorParser) compound() (c compound, ok bool) {
	switch t := p.peek(); {
	case p.atCombinatorOrEnd():
		return c, false
	case isName(t):
		c.name = strings.ToLower(p.next().Text)
	case t.Text == "*":
		p.next()
	}
	for !p.atCombinatorOrEnd() {
		if !p.addPart(&c) {
			return c, false
		}
	}
	matcher, err := cascadia.Parse(c.canonical())
	c.matcher = matcher
	return c, err == nil
}

// addPart reads an id, a class, an attribute test or a pseudo-class.
func (p *selectorParser) addPart(c *compound) bool {
	t := p.next()
	switch {
	case t.Type == css.HashToken:
		c.ids = append(c.ids, t.Text[1:])
	case t.Text == "." && isName(p.peek()):
		c.classes = append(c.classes, p.next().Text)
	case t.Text != "." && t.Text[0] == '.': // Old pages have classes such as .2col, which lex as numbers.
		c.classes = append(c.classes, t.Text[1:])
	case t.Type == css.LeftBracketToken:
		test, ok := p.attributeTest()
		c.tests = append(c.tests, test)
		return ok
	case t.Type == css.ColonToken:
		return c.addPseudoClass(strings.ToLower(p.next().Text))
	default:
		return false
	}
	return true
}

// addPseudoClass takes only those whose cost does not grow with the document.
func (c *compound) addPseudoClass(name string) bool {
	switch name {
	case "first-child":
		c.firstChild = true
	case "link", "root":
		c.pseudoClasses = append(c.pseudoClasses, name)
	default:
		return false
	}
	return true
}

// attributeTest reads what follows a "[". Unlike CSS, it lets any value go without quotes.
func (p *selectorParser) attributeTest() (t attributeTest, ok bool) {
	p.skipSpace()
	name := p.next()
	t.name = strings.ToLower(name.Text)
	p.skipSpace()
	switch p.peek().Text {
	case "=", "~=", "|=", "^=", "$=", "*=":
		t.operator = p.next().Text
		var value strings.Builder
		for len(p.tokens) > 0 && p.peek().Type != css.RightBracketToken {
			value.WriteString(p.next().Text)
		}
		t.value = strings.Trim(strings.TrimSpace(value.String()), `"' `)
	}
	return t, isName(name) && p.next().Type == css.RightBracketToken
}

// canonical spells the compound in the strict syntax that the library reads.
func (c *compound) canonical() string {
	quoted := func(s string) string { return `"` + strings.ReplaceAll(s, `"`, `\"`) + `"` }
	parts := []string{cmp.Or(c.name, "*")}
	for _, id := range c.ids {
		parts = append(parts, "#", id)
	}
	for _, class := range c.classes {
		parts = append(parts, "[class~=", quoted(class), "]")
	}
	for _, t := range c.tests {
		if t.operator == "" {
			parts = append(parts, "[", t.name, "]")
		} else {
			parts = append(parts, "[", t.name, t.operator, quoted(t.value), "]")
		}
	}
	for _, name := range c.pseudoClasses {
		parts = append(parts, ":", name)
	}
	return strings.Join(parts, "")
}

func (c *compound) specificity() cascadia.Specificity {
	if c.firstChild {
		return c.matcher.Specificity().Add(cascadia.Specificity{0, 1, 0})
	}
	return c.matcher.Specificity()
}

// matches reports whether the compounds select n. Each element that it looks at takes
// one from the budget, and nothing matches once that is spent.
func matches(compounds []compound, n *html.Node, budget *int) bool {
	if n == nil || *budget <= 0 {
		return false
	}
	*budget--
	last, rest := &compounds[len(compounds)-1], compounds[:len(compounds)-1]
	switch {
	case !last.matcher.Match(n), last.firstChild && previousElement(n, budget) != nil:
		return false
	case len(rest) == 0:
		return true
	case last.combinator == child:
		return matches(rest, n.Parent, budget)
	case last.combinator == nextSibling:
		return matches(rest, previousElement(n, budget), budget)
	}
	for ancestor := n.Parent; ancestor != nil; ancestor = ancestor.Parent {
		if matches(rest, ancestor, budget) {
			return true
		}
	}
	return false
}

// previousElement takes one from the budget for each comment or text that it passes.
func previousElement(n *html.Node, budget *int) *html.Node {
	for n = n.PrevSibling; n != nil && n.Type != html.ElementNode; n = n.PrevSibling {
		*budget--
	}
	return n
}
