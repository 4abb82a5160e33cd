package css

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// Cascade finds the declarations that apply to elements. The zero value has no rules
// and no budget.
//
// A document that is not HTML gives its elements as nodes too, with the names of
// elements and attributes in lower case.
type Cascade struct {
	// Budget is how much work Style may still do, which protects against hostile sheets.
	// It falls by one for each node that a selector looks at, and for each declaration
	// that a rule gives. Once it is zero or less, the rules are passed over.
	Budget int

	// rules holds each rule under one thing that its subject must have, so that an
	// element is tried against few of them.
	rules map[ruleKey][]*cascadeRule
	// keyed holds the attributes that those keys name, so that others are not searched.
	keyed map[string]bool
	count int
}

// ruleKey is an attribute and a word of its value. With no attribute it is an element's
// name, and the zero value stands for every element.
type ruleKey struct{ attribute, word string }

type cascadeRule struct {
	selector     selector
	declarations []Declaration
	order        int
}

// Add adds a rule after those so far, and keeps the slice of declarations. It adds nothing
// and returns false if the selector is malformed or not supported.
//
// Supported are names, "*", ids, classes, tests of attributes, :first-child, :link and
// :root, joined by space, ">" or "+". A later version may support more.
func (c *Cascade) Add(selector string, declarations []Declaration) bool {
	s, ok := parseSelector(selector)
	if !ok {
		return false
	}
	if c.rules == nil {
		c.rules, c.keyed = map[ruleKey][]*cascadeRule{}, map[string]bool{}
	}
	key := keyOf(&s.compounds[len(s.compounds)-1])
	c.rules[key] = append(c.rules[key], &cascadeRule{selector: s, declarations: declarations, order: c.count})
	c.keyed[key.attribute] = true
	c.count++
	return true
}

// keyOf picks the part of a compound that the fewest elements are likely to have.
func keyOf(subject *compound) ruleKey {
	if len(subject.ids) > 0 {
		return ruleKey{"id", subject.ids[0]}
	}
	if len(subject.classes) > 0 {
		return ruleKey{"class", subject.classes[0]}
	}
	for _, t := range subject.tests {
		if words := strings.Fields(t.value); len(words) > 0 && (t.operator == "=" || t.operator == "~=") {
			return ruleKey{t.name, words[0]}
		}
	}
	return ruleKey{word: subject.name}
}

// Style returns the declarations for an element, given those of its style attribute.
// A later one overrides an earlier one: first come the rules by specificity and then by
// order, next the inline declarations, and then the important ones of both once more.
// The slice is the caller's own.
func (c *Cascade) Style(element *html.Node, inline []Declaration) []Declaration {
	var all []Declaration
	for _, r := range c.matchingRules(element) {
		all = append(all, r.declarations...)
	}
	all = append(all, inline...)
	for _, d := range all {
		if d.Important {
			all = append(all, d)
		}
	}
	return all
}

// matchingRules returns the rules that select an element, weakest first.
func (c *Cascade) matchingRules(element *html.Node) []*cascadeRule {
	if c.count == 0 {
		return nil
	}
	matched := c.appendMatching(nil, ruleKey{}, element)
	matched = c.appendMatching(matched, ruleKey{word: element.Data}, element)
	for _, a := range element.Attr {
		if !c.keyed[a.Key] {
			continue
		}
		for word := range strings.FieldsSeq(a.Val) {
			matched = c.appendMatching(matched, ruleKey{a.Key, word}, element)
		}
	}
	slices.SortFunc(matched, func(a, b *cascadeRule) int {
		return cmp.Or(slices.Compare(a.selector.specificity[:], b.selector.specificity[:]), a.order-b.order)
	})
	return slices.Compact(matched) // A word that is repeated finds its rules again.
}

func (c *Cascade) appendMatching(matched []*cascadeRule, key ruleKey, element *html.Node) []*cascadeRule {
	for _, r := range c.rules[key] {
		if c.Budget <= 0 {
			break
		}
		if matches(r.selector.compounds, element, &c.Budget) {
			matched = append(matched, r)
			c.Budget -= len(r.declarations)
		}
	}
	return matched
}
