// Package lint finds what is legal in a document but cannot be what its author meant,
// and the errors of SMIL 1.0's time model.
//
// It reports only what holds whatever the input and the preferences. It does no
// I/O, and its cost is linear in the size of the document.
package lint

import (
	"fmt"
	"image"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
)

const (
	codeNeverPlays    smil.Code = "never-plays"
	codeNeverSeen     smil.Code = "never-seen"
	codeEmptyClip     smil.Code = "empty-clip"
	codeClipOutside   smil.Code = "clip-outside-media"
	codeMissingMarker smil.Code = "missing-marker"
	codeMissingAlt    smil.Code = "missing-alt"
)

// Subject is a document, with what is known of its media.
type Subject struct {
	*smil.Document
	Layout *layout.Layout
	// Canvas is zero if it depends on the pictures.
	Canvas image.Point
	// Objects holds the content that could be opened.
	Objects map[*smil.Element]*media.Object
}

// Finding is a problem with an element.
type Finding struct {
	Element *smil.Element
	smil.Diagnostic
}

type linter struct {
	Subject
	findings []Finding
}

// Check returns the findings of every rule.
func Check(s Subject) []Finding {
	l := &linter{Subject: s}
	l.checkTiming()
	l.checkSMIL1Times()
	l.checkSwitches()
	l.checkVisibility()
	l.checkClips()
	l.checkAlt()
	return l.findings
}

func (l *linter) warn(el *smil.Element, code smil.Code, message string, attributes ...string) {
	l.report(el, smil.Warning, code, message, attributes...)
}

// report places a problem at the first of the attributes that el has, else at el.
func (l *linter) report(el *smil.Element, severity smil.Severity, code smil.Code, message string, attributes ...string) {
	at, subject := el.Written(attributes...), "<"+el.Name+">"
	if at.Name != "" {
		subject += fmt.Sprintf(" %s=%.80q", at.Name, redact.Markup(at.Value))
	}
	l.findings = append(l.findings, Finding{el, smil.Diagnostic{Pos: at.Pos, Severity: severity, Code: code, Message: subject + ": " + message}})
}

// mention names an element other than the one at fault.
func mention(el *smil.Element) string {
	return fmt.Sprintf("the <%s> on line %d", el.Name, el.Pos.Line)
}

// shows reports whether el is a media object that is there for its picture.
func (l *linter) shows(el *smil.Element) bool {
	if el.Kind != smil.MediaObject || el.Name == "audio" {
		return false
	}
	if o := l.Objects[el]; o != nil {
		return o.Info().Visible
	}
	return el.Name != "ref"
}

func isContainer(el *smil.Element) bool {
	return el.Kind == smil.Seq || el.Kind == smil.Par || el.Kind == smil.Excl
}

// conditional reports whether el may be left out.
func conditional(el *smil.Element) bool { return el.Tests != nil || el.Expr != "" }
