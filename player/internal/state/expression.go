package state

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/antchfx/xpath"

	"smilplay/player/internal/smil"
)

const (
	maxExpression = 8 << 10
	// maxText bounds an attribute once its expressions are filled in.
	maxText = 1 << 20
)

// ErrForeign is the error of every expression in a document whose language is not XPath.
var ErrForeign = errors.New("the expression language is not XPath")

// Context is what an expression can read. Its methods change nothing, so
// goroutines may share it.
type Context struct {
	System   *System
	Document *smil.Document
	Data     Data
	// Now is the wall clock, in the local time zone.
	Now time.Time
}

// evaluate compiles an expression and hands it to use, with a navigator at the
// root element. A conversion, if given, names the XPath function that converts the
// result. The library reports many faults by panicking, so panics become errors.
func (c Context) evaluate(conversion, expression string, use func(*xpath.Expr, *navigator)) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	switch {
	case c.Document.State != nil && c.Document.State.Foreign:
		return ErrForeign
	case strings.TrimSpace(expression) == "":
		return errors.New("the expression is empty")
	case len(expression) > maxExpression:
		return fmt.Errorf("the expression is longer than %d bytes", maxExpression)
	}
	if c.Document.Playlist {
		expression = signageToXPath(expression)
	}
	expression, err = c.expandFunctions(expression)
	if err != nil {
		return err
	}
	// Without the brackets, the library would ignore whatever follows a valid start.
	compiled, err := xpath.Compile(conversion + "((" + makePathsAbsolute(expression) + "))")
	if err != nil {
		return fmt.Errorf("it is not valid XPath: %w", err)
	}
	root := &location{item: c.Data.root}
	use(compiled, &navigator{at: root.orRootElement(), stepsTaken: new(int)})
	return nil
}

// Bool evaluates an expression as a condition, for the expr attribute (SMIL 3.0 §13.5.3).
func (c Context) Bool(expression string) (result bool, err error) {
	if isBareCompare(expression) {
		expression += "=0"
	}
	err = c.evaluate("boolean", expression, func(e *xpath.Expr, n *navigator) { result, _ = e.Evaluate(n).(bool) })
	return result, err
}

// Text evaluates an expression as a string.
func (c Context) Text(expression string) (result string, err error) {
	err = c.evaluate("string", expression, func(e *xpath.Expr, n *navigator) { result, _ = e.Evaluate(n).(string) })
	return result, err
}

// selectAll evaluates an expression as a node-set.
func (c Context) selectAll(expression string) (locations []*location, err error) {
	isSet := false
	err = c.evaluate("", expression, func(e *xpath.Expr, n *navigator) {
		var set *xpath.NodeIterator
		set, isSet = e.Evaluate(n.Copy()).(*xpath.NodeIterator)
		for isSet && set.MoveNext() {
			if found, ok := set.Current().(*navigator); ok {
				locations = append(locations, found.at)
			}
		}
	})
	if err == nil && !isSet {
		err = errors.New("it is a value, not a path to an item")
	}
	return locations, err
}

// selectOne returns the item that ref selects, which must be exactly one. Errors
// name the attribute that ref came from.
func (c Context) selectOne(attribute, ref string) (*location, error) {
	locations, err := c.selectAll(ref)
	if err == nil && len(locations) != 1 {
		err = fmt.Errorf("it selects %d items instead of one", len(locations))
	}
	if err != nil {
		return nil, AttributeError(attribute, ref, err)
	}
	return locations[0], nil
}

// AttributeError wraps err with the attribute and the expression that caused it.
func AttributeError(attribute, expression string, err error) error {
	return fmt.Errorf("%s=%.80q: %w", attribute, expression, err)
}

// Differs reports whether the items that ref selects have changed since an
// earlier data model. That raises stateChange(ref) (SMIL 3.0 §13.6.6).
func (c Context) Differs(ref string, earlier Data) (bool, error) {
	now, err := c.selectAll(ref)
	if err != nil {
		return false, err
	}
	c.Data = earlier
	before, err := c.selectAll(ref)
	return !slices.EqualFunc(now, before, func(a, b *location) bool { return a.equal(b.item) }), err
}

// Interpolate replaces each {expression} in text by its value. One that fails
// stays as it is written (SMIL 3.0 §13.8.2), and the first failure is returned
// with the result.
func (c Context) Interpolate(text string) (string, error) {
	var out strings.Builder
	var first error
	for {
		open := strings.IndexByte(text, '{')
		if open < 0 {
			break
		}
		length := matchingBracket(text[open:], '{', '}')
		if length < 0 {
			break
		}
		written := text[open : open+length+1]
		value, err := c.Text(written[1:length])
		if err == nil && out.Len()+len(value) > maxText {
			err = fmt.Errorf("the result is longer than %d bytes", maxText)
		}
		if err != nil {
			value = written
			if first == nil {
				first = fmt.Errorf("%.80s: %w", written, err)
			}
		}
		out.WriteString(text[:open] + value)
		text = text[open+length+1:]
	}
	return out.String() + text, first
}

// matchingBracket returns the index of the bracket that matches the one text starts
// with, or -1. Brackets in string literals do not count.
func matchingBracket(text string, opens, closes byte) int {
	depth, quote := 0, byte(0)
	for i := range len(text) {
		switch b := text[i]; {
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '\'' || b == '"':
			quote = b
		case b == opens:
			depth++
		case b == closes:
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}
