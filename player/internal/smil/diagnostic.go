package smil

// Pos is a place in a document. Both counts start at 1; columns count characters.
type Pos struct {
	Line, Column int
}

// Severity is how `check` rates a problem.
type Severity int8

// The severities. Playing carries on past all but Fatal. Only check gives a Hint.
const (
	Hint Severity = iota - 1
	Warning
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

// The codes that Parse reports.
const (
	CodeNotSMIL          Code = "not-smil"          // Fatal: some other kind of file
	CodeSyntax           Code = "syntax"            // Fatal: XML with no one reading
	CodeLimit            Code = "limit"             // past a limit; Fatal unless an embedding one
	CodeXMLSlip          Code = "xml-slip"          // Error: bad XML with one reading
	CodeBadValue         Code = "bad-value"         // Error: the attribute is ignored
	CodeDanglingID       Code = "dangling-id"       // Error
	CodeDuplicateID      Code = "duplicate-id"      // Error; Warning between layouts
	CodeDuplicateElement Code = "duplicate-element" // Error: the first one counts
	CodeSMIL1Error       Code = "smil1-error"       // Error: it plays all the same
	CodeLooseValue       Code = "loose-value"       // Warning: a bad value with one reading
	CodeMissingAttribute Code = "missing-attribute" // Warning; Error where SMIL 1.0 says so
	CodeUnknownAttribute Code = "unknown-attribute" // likewise
	CodeUnknownElement   Code = "unknown-element"   // likewise
	CodeUnknownNamespace Code = "unknown-namespace" // Warning
	CodeMisplaced        Code = "misplaced"         // Warning: an element or text is ignored
	CodeUnsupported      Code = "unsupported"       // Warning, once for each feature
)
