package state

import (
	"regexp"
	"slices"
	"strings"
)

// xpathToken matches a string, a number, a name or an operator. The name of a
// function includes the bracket after it.
var xpathToken = regexp.MustCompile(`'[^']*'|"[^"]*"|\d+\.?\d*|\.\d+|[\pL_][\pL\pN_.-]*(\s*\()?|\.\.|\S`)

// makePathsAbsolute puts "/*/" before each relative path outside a predicate.
// The meaning stays the same, since the context node is the root element (SMIL
// 3.0 §13.6.5). It works around the XPath library, which leaves its context
// wherever it last tried a predicate, and would look for the b of "a[1] = b" there.
func makePathsAbsolute(expression string) string {
	depth, expectOperand, inPath := 0, true, false
	return xpathToken.ReplaceAllStringFunc(expression, func(t string) string {
		name, called := strings.CutSuffix(t, "(")
		name = strings.TrimSpace(name)
		isName := name != "" && (t[0] == '_' || t[0] >= 'A' && t[0] <= 'Z' || t[0] >= 'a' && t[0] <= 'z' || t[0] >= 0x80)
		isStep := expectOperand && (t == "*" || t == "." || t == ".." || t == "@" ||
			isName && (!called || slices.Contains([]string{"text", "node", "comment"}, name)))
		starts := isStep && !inPath && depth == 0
		switch t {
		case "[":
			depth++
		case "]":
			depth--
		}
		inPath = t == "/" || t == ":" || t == "@"
		// After an operand, a name or * is an operator, as in "n * n div 2".
		expectOperand = called || inPath || !expectOperand && (isName || t == "*") || strings.Contains("[,|+-=!<>", t)
		if starts {
			return "/*/" + t
		}
		return t
	})
}
