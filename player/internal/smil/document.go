// Package smil reads every dialect of SMIL into one Document. It is the only package that
// knows the older spellings. A Document is never changed after Parse returns, so
// goroutines may share it.
//
// Start at Parse. It walks the XML (walk.go) and looks each element and attribute up in
// the vocabulary (vocabulary.go), whose rules are in the read_*.go files, one for each
// topic. A rule that needs an id or the dialect waits until the whole document is read
// (references.go). The files named after a topic alone hold the types of the result.
package smil

import (
	"time"

	"smilplay/player/internal/smil/xmltree"
)

// Version is the dialect that a document is read as.
type Version uint8

// The dialects, oldest first.
const (
	Draft1998 Version = iota
	SMIL10
	SMIL20
	SMIL21
	SMIL30
)

// Document is a parsed presentation.
type Document struct {
	Version Version
	Title   string
	// Base is meta base or xml:base as written: it may itself be relative.
	Base string
	// Meta holds every meta element's content by its lower-case name.
	Meta map[string]string
	// Layouts are the alternatives in a language we read, in document order.
	// The first whose tests pass applies.
	Layouts []*Layout
	// Body is never nil: a document without one gets an empty seq.
	Body *Element
	// Elements holds Body and all below it in document order.
	Elements []*Element
	// IDs finds an element of the body. Of duplicates, the first wins.
	IDs map[string]*Element
	// Tests are those of the root. If they fail, nothing plays.
	Tests *Tests
	// CustomTests finds a customTest element by its id.
	CustomTests map[string]*CustomTest
	// State is nil without a state element.
	State *State
	// Playlist is set when the conventions of digital signage apply.
	Playlist bool
	// Refresh is how often to look for a new version of the document, or 0.
	Refresh time.Duration
}

// Kind is what an element does, whatever name it was written with.
type Kind uint8

// The kinds of element in a body.
const (
	Seq Kind = iota // also body
	Par
	Excl
	PriorityClass
	Switch
	MediaObject // ref, img, audio, video, text, textstream, animation
	A
	Area // also anchor
	Prefetch
	Animate // animate, set, animateMotion, animateColor
	TransitionFilter
	StateAction // setvalue, newvalue, delvalue, send
	TextMarker  // tev and clear, in a smilText that is Stepped
)

// Element is one element of the body.
type Element struct {
	Kind Kind
	// Name is the element's name in the spec's letter case, such as "img".
	Name string
	ID   string
	Pos  Pos
	// Index is the element's place in Document.Elements.
	Index    int
	Parent   *Element
	Children []*Element

	Title  string
	Timing Timing
	Tests  *Tests // nil without test attributes
	Media  *Media // set for a MediaObject and a Prefetch
	// Animation is set for Animate and TransitionFilter.
	Animation *Animation
	// Transitions is nil where none applies.
	Transitions *Transitions
	// Description is nil where there is none.
	Description *Description
	// Dynamic is set when an expr or a template is evaluated each time it begins.
	Dynamic bool
	Link    *Link // set for A and Area

	Expr string // empty without one
	// Template is set when attributes wait to be filled in: see Fill.
	Template *Template
	Action   *Action // set for a StateAction
	// Order is how a Switch chooses, and Renditions the bitrates that it may choose by.
	Order      Order
	Renditions map[*Element]int64

	attrs []xmltree.Attr
}

// Description holds the attributes of the MediaDescription and MediaAccessibility modules.
type Description struct {
	Author, Copyright, Abstract, Longdesc string
}

// Optional is an attribute that may be absent.
type Optional[T comparable] struct {
	Value T
	Set   bool
}

// Some returns an attribute that is present.
func Some[T comparable](value T) Optional[T] { return Optional[T]{value, true} }

// Or returns the attribute's value, or fallback when it is absent.
func (o Optional[T]) Or(fallback T) T {
	if o.Set {
		return o.Value
	}
	return fallback
}
