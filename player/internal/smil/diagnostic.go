package smil

// Pos is a place in a document. Both counts start at 1; columns count characters.
type Pos struct {
	Line, Column int
}

// Severity is how `check` rates a problem.
type Severity uint8

// The severities. Playing carries on past all but Fatal.
const (
	Warning Severity = iota
	Error
	Fatal
)

// Code names a kind of problem, such as "bad-value". Codes never change.
type Code string

// Diagnostic is one problem in a document.
type Diagnostic struct {
	Pos      Pos
	Severity Severity
	Code     Code
	// Message names the element, attribute and value at fault.
	Message string
}
