package state

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// What the functions report where the system sets no limit.
const (
	ampleBitrate            = 1_000_000_000
	usualWidth, usualHeight = 1920, 1080
)

// literal is a value, written as XPath.
type literal string

func boolean(b bool) literal { return literal(strconv.FormatBool(b) + "()") }

func number[N int | int64](n N) literal { return literal(fmt.Sprintf("(%d)", n)) }

// quoted works around XPath's having no escapes.
func quoted(s string) literal {
	return literal(`concat('','` + strings.ReplaceAll(s, `'`, `',"'",'`) + `')`)
}

// function is one that XPath lacks. It takes one string, two, or nothing.
type function struct {
	constant literal
	of       func(argument string) literal
	ofTwo    func(a, b string) literal
}

// function is the table of functions.
func (c Context) function(name string) (f function, known bool) {
	switch s := c.System; name {
	case "smil-audioDesc":
		f.constant = boolean(s.AudioDesc)
	case "smil-bitrate":
		f.constant = number(cmp.Or(s.Bitrate, ampleBitrate))
	case "smil-captions":
		f.constant = boolean(s.Captions)
	case "smil-component":
		f.of = func(uri string) literal { return boolean(hasComponent(uri)) }
	case "smil-customTest":
		f.of = func(id string) literal { return boolean(s.custom(c.Document.CustomTests[id])) }
	case "smil-CPU":
		f.constant = quoted(cpuNames()[0])
	case "smil-language", "smil-systemLanguage": // the spec's example has the latter
		f.of = func(tag string) literal { return number(s.preference(tag)) }
	case "smil-operatingSystem":
		f.constant = quoted(systemNames()[0])
	case "smil-overdubOrSubtitle":
		if f.constant = quoted("subtitle"); s.Overdub {
			f.constant = quoted("overdub")
		}
	case "smil-required":
		f.of = func(uri string) literal { return boolean(supports(uri)) }
	case "smil-screenDepth":
		f.constant = number(screenDepth)
	case "smil-screenHeight":
		f.constant = number(cmp.Or(s.Screen.Y, usualHeight))
	case "smil-screenWidth":
		f.constant = number(cmp.Or(s.Screen.X, usualWidth))
	default:
		return c.signageFunction(name)
	}
	return f, true
}

// literalOrCall matches a string literal, or a name up to the bracket that calls it.
var literalOrCall = regexp.MustCompile(`'[^']*'|"[^"]*"|([\pL_][\pL\pN_.-]*)[\s\v\x{85}\pZ]*\(`)

// substitute puts the values of our functions in place of the calls, since the
// library cannot be given functions. So an argument is evaluated at the root,
// even inside a predicate.
func (c Context) substitute(expression string) (string, error) {
	if closing("("+expression+")", '(', ')') != len(expression)+1 {
		return "", errors.New("its brackets or quotes do not pair up")
	}
	var out strings.Builder
	for {
		match := literalOrCall.FindStringSubmatchIndex(expression)
		if match == nil {
			return out.String() + expression, nil
		}
		name, end := expression[max(match[2], 0):max(match[3], 0)], match[1]
		if name == "replace" || name == "string-join" { // nested, they would grow a string without bound
			return "", fmt.Errorf("XPath 1.0 has no function %s()", name)
		}
		if f, known := c.function(name); known {
			length := closing(expression[end-1:], '(', ')')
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
	if f.ofTwo != nil {
		return c.callWithTwo(f, argument)
	}
	if f.of == nil {
		if strings.TrimSpace(argument) != "" {
			return "", errors.New("it takes no argument")
		}
		return f.constant, nil
	}
	text, err := c.Text(argument)
	return f.of(text), err
}
