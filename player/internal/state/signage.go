package state

import (
	"os"
	"strings"
	"time"
)

// signageFunction looks up a function that signage playlists use. The prefix
// "adapi-" is optional, since signageOS leaves it out.
func (c Context) signageFunction(name string) (f function, known bool) {
	name, now := strings.TrimPrefix(name, "adapi-"), c.Now
	if strings.HasPrefix(name, "gm") {
		now = now.UTC()
	}
	switch name {
	case "date", "gmdate":
		f.constant = quoted(now.Format("2006-01-02T15:04:05"))
	case "time", "gmtime":
		f.constant = quoted(now.Format(time.TimeOnly))
	case "weekday", "gmweekday":
		f.constant = number(int(now.Weekday()))
	case "compare":
		f.binary = func(a, b string) literal { return number(strings.Compare(a, b)) }
	case "smil-playerId", "smil-playerName":
		host, _ := os.Hostname() // A machine with no name has the empty one.
		f.constant = quoted(host)
	default:
		return f, false
	}
	return f, true
}

// isBareCompare reports whether an expression is just one call of compare.
// Playlists use that as a test for equality, although compare then returns 0.
func isBareCompare(expression string) bool {
	rest, ok := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(expression), "adapi-"), "compare")
	rest = strings.TrimSpace(rest)
	return ok && strings.HasPrefix(rest, "(") && matchingBracket(rest, '(', ')') == len(rest)-1
}

// signageToXPath rewrites signageOS's spellings: AND and OR become lower case,
// and square brackets that group become round ones.
func signageToXPath(expression string) string {
	var closers []string
	expectOperand := true
	return xpathToken.ReplaceAllStringFunc(expression, func(t string) string {
		name := strings.TrimRight(t, "( \t\r\n")
		operator := !expectOperand && (strings.EqualFold(name, "and") || strings.EqualFold(name, "or"))
		switch last := len(closers) - 1; {
		case operator:
			t = " " + strings.ToLower(name) + " " + t[len(name):]
		case t == "[" && expectOperand:
			t, closers = "(", append(closers, ")")
		case t == "[":
			closers = append(closers, "]")
		case t == "]" && last >= 0:
			t, closers = closers[last], closers[:last]
		}
		expectOperand = operator || strings.HasSuffix(t, "(") || strings.Contains("[,|+-=!<>/@:", t)
		return t
	})
}
