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

// Context is what an expression sees. Its methods change nothing.
type Context struct {
	System   *System
	Document *smil.Document
	Data     Data
	// Now is the wall clock, in the local time zone.
	Now time.Time
}

// guarded compiles an expression, as the argument of a conversion function if
// one is named, and hands it to use. The library reports many faults by panicking.
func (c Context) guarded(conversion, expression string, use func(*xpath.Expr, *navigator)) (err error) {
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
		expression = fromSignage(expression)
	}
	if expression, err = c.substitute(expression); err != nil {
		return err
	}
	// Without the brackets, the library would ignore whatever follows a valid start.
	compiled, err := xpath.Compile(conversion + "((" + anchor(expression) + "))")
	if err != nil {
		return fmt.Errorf("it is not valid XPath: %w", err)
	}
	root := &place{item: c.Data.root}
	use(compiled, &navigator{&place{root.children[0], root, 0}, new(int)})
	return nil
}

// Bool evaluates an expression as a condition.
func (c Context) Bool(expression string) (result bool, err error) {
	if isBareCompare(expression) {
		expression += "=0"
	}
	err = c.guarded("boolean", expression, func(e *xpath.Expr, n *navigator) { result, _ = e.Evaluate(n).(bool) })
	return result, err
}

// Text evaluates an expression as a string.
func (c Context) Text(expression string) (result string, err error) {
	err = c.guarded("string", expression, func(e *xpath.Expr, n *navigator) { result, _ = e.Evaluate(n).(string) })
	return result, err
}

// selection evaluates an expression as a node-set.
func (c Context) selection(expression string) (places []*place, err error) {
	isSet := false
	err = c.guarded("", expression, func(e *xpath.Expr, n *navigator) {
		var set *xpath.NodeIterator
		for set, isSet = e.Evaluate(n.Copy()).(*xpath.NodeIterator); isSet && set.MoveNext(); {
			if found, ok := set.Current().(*navigator); ok {
				places = append(places, found.at)
			}
		}
	})
	if err == nil && !isSet {
		err = errors.New("it is a value, not a path to an item")
	}
	return places, err
}

// one returns the only item that the attribute of that name selects.
func (c Context) one(attribute, ref string) (*place, error) {
	places, err := c.selection(ref)
	if err == nil && len(places) != 1 {
		err = fmt.Errorf("it selects %d items instead of one", len(places))
	}
	if err != nil {
		return nil, Fault(attribute, ref, err)
	}
	return places[0], nil
}

// Fault says in which attribute an expression failed.
func Fault(attribute, expression string, err error) error {
	return fmt.Errorf("%s=%.80q: %w", attribute, expression, err)
}

// Differs reports whether what ref selects is not as it was in an earlier data model.
func (c Context) Differs(ref string, earlier Data) (bool, error) {
	now, err := c.selection(ref)
	if err != nil {
		return false, err
	}
	c.Data = earlier
	before, err := c.selection(ref)
	return !slices.EqualFunc(now, before, func(a, b *place) bool { return a.equal(b.item) }), err
}

// Interpolate replaces each {expression} in text by its value. One that fails
// stays as it is written, and the first failure is returned with the result.
func (c Context) Interpolate(text string) (string, error) {
	var out strings.Builder
	var first error
	for {
		open := strings.IndexByte(text, '{')
		if open < 0 {
			break
		}
		length := closing(text[open:], '{', '}')
		if length < 0 {
			break
		}
		written := text[open : open+length+1]
		value, err := c.Text(written[1:length])
		if err == nil && out.Len()+len(value) > maxText {
			err = fmt.Errorf("the result is longer than %d bytes", maxText)
		}
		if err != nil {
			if value = written; first == nil {
				first = fmt.Errorf("%.80s: %w", written, err)
			}
		}
		out.WriteString(text[:open] + value)
		text = text[open+length+1:]
	}
	return out.String() + text, first
}

// closing returns the index of the bracket that matches the one text starts
// with, or -1. Brackets in string literals do not count.
func closing(text string, opens, closes byte) int {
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
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}
