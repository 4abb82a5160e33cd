package player

import (
	"fmt"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

// Severity is how Check rates a problem.
type Severity uint8

// The severities.
const (
	Warning Severity = iota
	Error
)

func (s Severity) String() string {
	if s == Error {
		return "error"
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

func diagnosticOf(p source.Problem) Diagnostic {
	d := Diagnostic{File: p.File, Line: p.Pos.Line, Column: p.Pos.Column, Code: string(p.Code), Message: p.Message}
	if p.Severity >= smil.Error {
		d.Severity = Error
	}
	return d
}
