package state

import (
	"regexp"
	"slices"
	"strings"
)

// token matches a literal, a number, a name with any bracket that calls it, or a sign.
var token = regexp.MustCompile(`'[^']*'|"[^"]*"|\d+\.?\d*|\.\d+|[\pL_][\pL\pN_.-]*(\s*\()?|\.\.|\S`)

// anchor starts each relative path outside a predicate at the root element. That
// means the same, but the library leaves its context wherever a predicate was
// last tried, and would look for the b of "a[1] = b" there.
func anchor(expression string) string {
	depth, operand, inPath := 0, true, false
	return token.ReplaceAllStringFunc(expression, func(t string) string {
		name, called := strings.CutSuffix(t, "(")
		name = strings.TrimSpace(name)
		isName := name != "" && (t[0] == '_' || t[0] >= 'A' && t[0] <= 'Z' || t[0] >= 'a' && t[0] <= 'z' || t[0] >= 0x80)
		isStep := operand && (t == "*" || t == "." || t == ".." || t == "@" ||
			isName && (!called || slices.Contains([]string{"text", "node", "comment"}, name)))
		starts := isStep && !inPath && depth == 0
		switch t {
		case "[":
			depth++
		case "]":
			depth--
		}
		inPath = t == "/" || t == ":" || t == "@"
		// After an operand, a name or * is an operator: 3.7 of XPath 1.0.
		operand = called || inPath || !operand && (isName || t == "*") || strings.Contains("[,|+-=!<>", t)
		if starts {
			return "/*/" + t
		}
		return t
	})
}
