package state

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// The functions report these if the System leaves the bitrate or the screen unset.
const (
	defaultBitrate                          = 1_000_000_000
	defaultScreenWidth, defaultScreenHeight = 1920, 1080
)

// literal is a value, written as XPath.
type literal string

func boolean(b bool) literal { return literal(strconv.FormatBool(b) + "()") }

func number[N int | int64](n N) literal { return literal(fmt.Sprintf("(%d)", n)) }

// quoted writes a string. XPath has no escapes, so each apostrophe is an
// argument of its own to concat.
func quoted(s string) literal {
	return literal(`concat('','` + strings.ReplaceAll(s, `'`, `',"'",'`) + `')`)
}

// function is a function that SMIL or signage adds to XPath. Exactly one field
// is set, by the number of strings that it takes.
type function struct {
	constant literal
	unary    func(argument string) literal
	binary   func(a, b string) literal
}

// function looks a function up: those of SMIL 3.0 §13.5.4, and then those of signage.
func (c Context) function(name string) (f function, known bool) {
	switch s := c.System; name {
	case "smil-audioDesc":
		f.constant = boolean(s.AudioDesc)
	case "smil-bitrate":
		f.constant = number(cmp.Or(s.Bitrate, defaultBitrate))
	case "smil-captions":
		f.constant = boolean(s.Captions)
	case "smil-component":
		f.unary = func(uri string) literal { return boolean(hasComponent(uri)) }
	case "smil-customTest":
		f.unary = func(id string) literal { return boolean(s.customTestState(c.Document.CustomTests[id])) }
	case "smil-CPU":
		f.constant = quoted(cpuNames()[0])
	case "smil-language", "smil-systemLanguage": // The examples in §13.5.5 use the second name.
		f.unary = func(tag string) literal { return number(s.preference(tag)) }
	case "smil-operatingSystem":
		f.constant = quoted(operatingSystemNames()[0])
	case "smil-overdubOrSubtitle":
		f.constant = quoted("subtitle")
		if s.Overdub {
			f.constant = quoted("overdub")
		}
	case "smil-required":
		f.unary = func(uri string) literal { return boolean(supportsNamespace(uri)) }
	case "smil-screenDepth":
		f.constant = number(screenDepth)
	case "smil-screenHeight":
		f.constant = number(cmp.Or(s.Screen.Y, defaultScreenHeight))
	case "smil-screenWidth":
		f.constant = number(cmp.Or(s.Screen.X, defaultScreenWidth))
	default:
		return c.signageFunction(name)
	}
	return f, true
}

// literalOrCall matches a string literal, or a name up to the bracket that calls it.
var literalOrCall = regexp.MustCompile(`'[^']*'|"[^"]*"|([\pL_][\pL\pN_.-]*)[\s\v\x{85}\pZ]*\(`)

// expandFunctions replaces each call of an added function by its value, since
// the library cannot be given new functions. An argument is therefore evaluated
// at the root element, even inside a predicate.
func (c Context) expandFunctions(expression string) (string, error) {
	if matchingBracket("("+expression+")", '(', ')') != len(expression)+1 {
		return "", errors.New("its brackets or quotes do not pair up")
	}
	var out strings.Builder
	for {
		match := literalOrCall.FindStringSubmatchIndex(expression)
		if match == nil {
			return out.String() + expression, nil
		}
		name, end := expression[max(match[2], 0):max(match[3], 0)], match[1]
		// The library has these two from XPath 2.0. Nested calls could grow a string without bound.
		if name == "replace" || name == "string-join" {
			return "", fmt.Errorf("XPath 1.0 has no function %s()", name)
		}
		if f, known := c.function(name); known {
			length := matchingBracket(expression[end-1:], '(', ')')
			value, err := c.call(f, expression[end:end+length-1])
			if err != nil {
				return "", fmt.Errorf("%s(): %w", name, err)
			}
			out.WriteString(expression[:match[0]] + string(value))
			end += length
		} else {
			out.WriteString(expression[:end])
		}
		expression = expression[end:]
	}
}

func (c Context) call(f function, argument string) (literal, error) {
	if f.binary != nil {
		return c.callBinary(f, argument)
	}
	if f.unary == nil {
		if strings.TrimSpace(argument) != "" {
			return "", errors.New("it takes no argument")
		}
		return f.constant, nil
	}
	text, err := c.Text(argument)
	return f.unary(text), err
}

// callBinary splits the arguments at the first comma that is outside all brackets.
func (c Context) callBinary(f function, arguments string) (literal, error) {
	depth := 0
	for _, at := range xpathToken.FindAllStringIndex(arguments, -1) {
		switch t := arguments[at[0]:at[1]]; {
		case strings.HasSuffix(t, "("):
			depth++
		case t == ")":
			depth--
		case t == "," && depth == 0:
			a, errA := c.Text(arguments[:at[0]])
			b, errB := c.Text(arguments[at[1]:])
			return f.binary(a, b), cmp.Or(errA, errB)
		}
	}
	return "", errors.New("it takes two arguments")
}
