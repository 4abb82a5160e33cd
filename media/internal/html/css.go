package html

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// maxSteps bounds the work of matching selectors for one page. After that, the
// author's rules are passed over.
const maxSteps = 30_000_000

type declaration struct {
	property, value string
	important       bool
}

type rule struct {
	selector     selector
	declarations []declaration
	order        int
}

// sheet is a set of rules, by the most telling thing that their subject must have.
type sheet struct {
	rules map[string][]rule
	count int
}

// add reads CSS. For each @import it calls include, unless that is nil.
func (s *sheet) add(css string, include func(reference string)) {
	s.addRules(withoutComments(css), include, 0)
}

func (s *sheet) addRules(css string, include func(string), depth int) {
	const maxNesting = 4
	for css != "" {
		end := scan(css, "{;")
		prelude, body := strings.TrimSpace(css[:end]), ""
		if css = css[end:]; strings.HasPrefix(css, "{") {
			end = 1 + scan(css[1:], "}")
			body, css = css[1:end], css[end:]
		}
		css = css[min(1, len(css)):]
		if media, ok := strings.CutPrefix(prelude, "@media"); ok && forScreen(media) && depth < maxNesting {
			s.addRules(body, nil, depth+1)
		} else if target, ok := strings.CutPrefix(prelude, "@import"); ok && include != nil {
			target = strings.TrimSpace(target)
			end := scan(target, " ")
			if forScreen(target[end:]) {
				include(strings.Trim(strings.TrimPrefix(target[:end], "url"), `()"' `))
			}
		} else if !strings.HasPrefix(prelude, "@") {
			s.addRule(prelude, parseDeclarations(body))
		}
	}
}

func (s *sheet) addRule(selectors string, declarations []declaration) {
	if s.rules == nil {
		s.rules = map[string][]rule{}
	}
	for _, text := range split(selectors, ",") {
		if sel, ok := parseSelector(text); ok {
			s.rules[sel.key()] = append(s.rules[sel.key()], rule{sel, declarations, s.count})
			s.count++
		}
	}
}

// match returns the declarations for an element, weakest first, and uses up steps.
func (s *sheet) match(n *html.Node, steps *int) []declaration {
	var matched []rule
	try := func(key string) {
		for _, r := range s.rules[key] {
			if *steps <= 0 {
				return
			}
			if matches(r.selector.compounds, n, steps) {
				matched = append(matched, r)
				*steps -= len(r.declarations)
			}
		}
	}
	try("")
	try(n.Data)
	try("#" + attribute(n, "id"))
	for class := range strings.FieldsSeq(attribute(n, "class")) {
		try("." + class)
	}
	slices.SortFunc(matched, func(a, b rule) int {
		return cmp.Or(a.selector.specificity-b.selector.specificity, a.order-b.order)
	})
	var all []declaration
	for _, r := range matched {
		all = append(all, r.declarations...)
	}
	return all
}

// forScreen reports whether a list of media takes in every screen.
func forScreen(media string) bool {
	for query := range strings.SplitSeq(strings.ToLower(media), ",") {
		if query = strings.TrimPrefix(strings.TrimSpace(query), "only "); query == "" || query == "all" || query == "screen" {
			return true
		}
	}
	return false
}

func parseDeclarations(body string) []declaration {
	var all []declaration
	for _, text := range split(body, ";") {
		if property, value, ok := strings.Cut(strings.ToLower(text), ":"); ok {
			value, flag, _ := strings.Cut(value, "!")
			all = append(all, declaration{strings.TrimSpace(property), strings.TrimSpace(value), strings.TrimSpace(flag) == "important"})
		}
	}
	return all
}

func withoutComments(css string) string {
	var out strings.Builder
	for css != "" {
		before, after, _ := strings.Cut(css, "/*")
		out.WriteString(before)
		_, css, _ = strings.Cut(after, "*/")
	}
	return strings.NewReplacer("<!--", "", "-->", "", "<![CDATA[", "", "]]>", "").Replace(out.String())
}

// scan returns where the first of some bytes is, outside quotes and brackets, or len(s).
func scan(s, stops string) int {
	var quote byte
	depth := 0
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\\':
			i++
		case quote != 0:
			if c == quote || c == '\n' {
				quote = 0
			}
		case depth == 0 && strings.IndexByte(stops, c) >= 0:
			return i
		case c == '"' || c == '\'':
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth = max(depth-1, 0)
		}
	}
	return len(s)
}

// split cuts s at the bytes that scan finds, and leaves out blank parts.
func split(s, stops string) []string {
	var parts []string
	for s != "" {
		end := scan(s, stops)
		if part := strings.TrimSpace(s[:end]); part != "" {
			parts = append(parts, part)
		}
		s = s[min(end+1, len(s)):]
	}
	return parts
}

func words(value string) []string { return split(value, " \t\r\n") }
