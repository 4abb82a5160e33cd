package smil

import "smilplay/player/internal/smil/xmltree"

// XPath names the one expression language that is evaluated.
const XPath = "http://www.w3.org/TR/1999/REC-xpath-19991116"

// State is the state element: where the data model starts from.
type State struct {
	Pos Pos
	// Src outranks Inline, if it can be read.
	Src string
	// Inline holds the elements written inside.
	Inline []*xmltree.Element
	// Foreign is set when the expressions are in a language other than XPath.
	Foreign bool
}

// Operation is what a StateAction does.
type Operation uint8

// The operations, one for each element.
const (
	SetValue Operation = iota
	NewValue
	DelValue
	Send
)

// Where is the place of a new item, relative to the item that ref selects.
type Where uint8

// The values of where.
const (
	WhereChild Where = iota
	WhereBefore
	WhereAfter
)

// Action is what a StateAction says. Ref and Value are expressions.
type Action struct {
	Operation        Operation
	Ref, Value, Name string
	Where            Where
	// Submission is nil for a send that names none.
	Submission *Submission
}

// Method is how a submission transmits.
type Method uint8

// The values of method.
const (
	MethodGet Method = iota
	MethodPut
	MethodPost
)

// Replace is what the reply to a submission takes the place of.
type Replace uint8

// The values of replace.
const (
	ReplaceNone Replace = iota
	ReplaceInstance
	ReplaceAll
)

// Submission says what a send transmits, and where. Ref and Target are
// expressions, and empty for the whole data model.
type Submission struct {
	Action, Ref, Target string
	Method              Method
	Replace             Replace
}
