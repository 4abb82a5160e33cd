package state

import (
	"errors"

	"github.com/antchfx/xpath"
)

// maxSteps bounds the steps that one expression may take through a data model.
const maxSteps = 2_000_000

var errTooManySteps = errors.New("the expression takes too long to evaluate")

// location is an item with the chain of its ancestors. An item cannot point to
// its own parent, since data models share items. A location never changes.
type location struct {
	*item
	parent *location
	// index is among the parent's children or, for an attribute, its attributes.
	index int
}

// navigator implements xpath.NodeNavigator over a data model. Its copies share stepsTaken.
type navigator struct {
	at         *location
	stepsTaken *int
}

// countSteps panics when an evaluation has taken too many steps, since the
// library has no other way to be stopped. Context.evaluate recovers.
func (n *navigator) countSteps(steps int) {
	*n.stepsTaken += steps
	if *n.stepsTaken > maxSteps {
		panic(errTooManySteps)
	}
}

func (n *navigator) moveAmong(parent *location, items []*item, index int) bool {
	n.countSteps(1)
	if index < 0 || index >= len(items) {
		return false
	}
	n.at = &location{items[index], parent, index}
	return true
}

func (n *navigator) moveToSibling(index int) bool {
	parent := n.at.parent
	return parent != nil && n.at.kind != xpath.AttributeNode && n.moveAmong(parent, parent.children, index)
}

func (n *navigator) NodeType() xpath.NodeType { return n.at.kind }
func (n *navigator) LocalName() string        { return n.at.name.Local }
func (n *navigator) Prefix() string           { return n.at.name.Prefix }
func (n *navigator) NamespaceURL() string     { return n.at.name.Space }
func (n *navigator) MoveToChild() bool        { return n.moveAmong(n.at, n.at.children, 0) }
func (n *navigator) MoveToFirst() bool        { return n.at.index > 0 && n.moveToSibling(0) }
func (n *navigator) MoveToNext() bool         { return n.moveToSibling(n.at.index + 1) }
func (n *navigator) MoveToPrevious() bool     { return n.moveToSibling(n.at.index - 1) }

func (n *navigator) Value() string {
	n.countSteps(n.at.size / 16)
	return n.at.value()
}

func (n *navigator) Copy() xpath.NodeNavigator {
	n.countSteps(1)
	c := *n
	return &c
}

func (n *navigator) MoveToRoot() {
	for n.at.parent != nil {
		n.at = n.at.parent
	}
}

func (n *navigator) MoveToParent() bool {
	n.countSteps(1)
	if n.at.parent == nil {
		return false
	}
	n.at = n.at.parent
	return true
}

func (n *navigator) MoveToNextAttribute() bool {
	if n.at.kind == xpath.AttributeNode {
		return n.moveAmong(n.at.parent, n.at.parent.attrs, n.at.index+1)
	}
	return n.moveAmong(n.at, n.at.attrs, 0)
}

func (n *navigator) MoveTo(other xpath.NodeNavigator) bool {
	to, ok := other.(*navigator)
	if ok {
		n.at = to.at
	}
	return ok
}
