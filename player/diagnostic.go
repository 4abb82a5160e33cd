package player

import (
	"fmt"

	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
)

// Severity is how Check rates a problem.
type Severity uint8

// The severities. Only Check gives a Hint, which is advice and no fault.
const (
	Warning Severity = iota
	Error
	Hint
)

func (s Severity) String() string {
	switch s {
	case Error:
		return "error"
	case Hint:
		return "hint"
	}
	return "warning"
}

// Diagnostic is a problem with a presentation, or with playing it.
type Diagnostic struct {
	File string
	// Line and Column count from 1. They are 0 for a problem with no place.
	Line, Column int
	Severity     Severity
	// Code names the kind of problem, and never changes.
	Code    string
	Message string
	// Source is the line at fault, cut to fit and with no control characters or
	// credentials. Caret goes beneath it in a fixed-width font. Only Check sets them.
	Source, Caret string
}

// Error returns "file:line:column: severity: message", less what is not known.
func (d Diagnostic) Error() string {
	switch {
	case d.File == "":
		return fmt.Sprintf("%s: %s", d.Severity, d.Message)
	case d.Line == 0:
		return fmt.Sprintf("%s: %s: %s", d.File, d.Severity, d.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s: %s", d.File, d.Line, d.Column, d.Severity, d.Message)
}

func diagnosticOf(p problem.Problem) Diagnostic {
	d := Diagnostic{File: p.File, Line: p.Pos.Line, Column: p.Pos.Column, Code: string(p.Code), Message: p.Message}
	switch {
	case p.Severity >= smil.Error:
		d.Severity = Error
	case p.Severity == smil.Hint:
		d.Severity = Hint
	}
	return d
}

func badAddress(err error) Diagnostic {
	return Diagnostic{Severity: Error, Code: "bad-address", Message: err.Error()}
}

// orIgnore returns report, or for nil a function that does nothing.
func orIgnore(report func(Diagnostic)) func(Diagnostic) {
	if report == nil {
		return func(Diagnostic) {}
	}
	return report
}
