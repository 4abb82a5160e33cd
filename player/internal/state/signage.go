package state

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"time"
)

// signageFunction is the table of the functions that playlists use. signageOS
// has them without their prefix.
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
		f.ofTwo = func(a, b string) literal { return number(strings.Compare(a, b)) }
	case "smil-playerId", "smil-playerName":
		host, _ := os.Hostname() // A machine with no name has the empty one.
		f.constant = quoted(host)
	default:
		return f, false
	}
	return f, true
}

func (c Context) callWithTwo(f function, arguments string) (literal, error) {
	depth := 0
	for _, at := range token.FindAllStringIndex(arguments, -1) {
		switch t := arguments[at[0]:at[1]]; {
		case strings.HasSuffix(t, "("):
			depth++
		case t == ")":
			depth--
		case t == "," && depth == 0:
			a, errA := c.Text(arguments[:at[0]])
			b, errB := c.Text(arguments[at[1]:])
			return f.ofTwo(a, b), cmp.Or(errA, errB)
		}
	}
	return "", errors.New("it takes two arguments")
}

// isBareCompare reports whether an expression is one call of compare, which as
// a test means "equal".
func isBareCompare(expression string) bool {
	rest, ok := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(expression), "adapi-"), "compare")
	rest = strings.TrimSpace(rest)
	return ok && strings.HasPrefix(rest, "(") && closing(rest, '(', ')') == len(rest)-1
}

// fromSignage respells signageOS's AND and OR, and the square brackets that it groups with.
func fromSignage(expression string) string {
	var closers []string
	operand := true // whether one comes next
	return token.ReplaceAllStringFunc(expression, func(t string) string {
		name := strings.TrimRight(t, "( \t\r\n")
		operator := !operand && (strings.EqualFold(name, "and") || strings.EqualFold(name, "or"))
		switch last := len(closers) - 1; {
		case operator:
			t = " " + strings.ToLower(name) + " " + t[len(name):]
		case t == "[" && operand:
			t, closers = "(", append(closers, ")")
		case t == "[":
			closers = append(closers, "]")
		case t == "]" && last >= 0:
			t, closers = closers[last], closers[:last]
		}
		operand = operator || strings.HasSuffix(t, "(") || strings.Contains("[,|+-=!<>/@:", t)
		return t
	})
}
