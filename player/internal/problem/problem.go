// Package problem has what goes wrong with a presentation after it has been parsed,
// and passes each thing on once.
package problem

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"smilplay/media/redact"
	"smilplay/media/retry"
	"smilplay/player/internal/smil"
)

// The codes, which docs/check.md lists.
const (
	UnreadableDocument smil.Code = "unreadable-document"
	MissingMedia       smil.Code = "missing-media"
	BadMedia           smil.Code = "bad-media"
	NoFFmpeg           smil.Code = "no-ffmpeg"
	FileName           smil.Code = "file-name"
	EmbedsItself       smil.Code = "embeds-itself"
	BadState           smil.Code = "bad-state"
	BadExpression      smil.Code = "bad-expression"
	NotSent            smil.Code = "not-sent"
	NotShown           smil.Code = "not-shown"
	NotAccepted        smil.Code = "not-accepted"
	NotCached          smil.Code = "not-cached"
	BrokenLink         smil.Code = "broken-link"
	RunawayLoop        smil.Code = "runaway-loop"
	DecoderFailed      smil.Code = "decoder-failed"
)

// Problem is a diagnostic with the file that it is about.
type Problem struct {
	File string
	smil.Diagnostic
}

func (p Problem) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", p.File, p.Pos.Line, p.Pos.Column, p.Message)
}

// Unreadable is the refusal of a document that could not be read.
func Unreadable(file, cause string) Problem {
	return Problem{file, smil.Diagnostic{Severity: smil.Fatal, Code: UnreadableDocument, Message: cause}}
}

// Cause returns the text of an error of a media.Library, without the address that it starts with.
func Cause(err error) string {
	_, hasPlace := errors.AsType[Problem](err)
	if inner := errors.Unwrap(err); inner != nil && !hasPlace {
		return inner.Error()
	}
	return err.Error()
}

// WithAskedWait returns err, which only tells of cause, with any wait that cause's server asks for.
func WithAskedWait(err, cause error) error {
	if wait := retry.Asked(cause); wait > 0 {
		return retry.After(err, time.Now().Add(wait))
	}
	return err
}

// Describe puts an element and its src or href before a message.
func Describe(el *smil.Element, message string) string {
	const longest = 120
	attribute, value := "href", ""
	if el.Media != nil {
		attribute, value = "src", el.Media.Src
	} else if el.Link != nil {
		value = el.Link.Href
	}
	value = redact.Name(value)
	if runes := []rune(value); len(runes) > longest {
		value = string(runes[:longest]) + "…"
	}
	return fmt.Sprintf(`<%s> %s="%s": %s`, el.Name, attribute, value, message)
}

// DescribeBackground is Describe for the backgroundImage of a region or a window.
func DescribeBackground(el *smil.Element, message string) string {
	return fmt.Sprintf("<%s> backgroundImage=%.120q: %s", el.Name, redact.Name(el.Media.Src), message)
}

// Reporter passes each problem on once, however often its element plays. It is safe
// for concurrent use.
type Reporter struct {
	report func(Problem)

	mu   sync.Mutex
	seen map[Problem]bool
}

// NewReporter returns a Reporter that calls report, from any goroutine.
func NewReporter(report func(Problem)) *Reporter {
	return &Reporter{report: report, seen: map[Problem]bool{}}
}

// Report passes p on, unless it has done so before.
func (r *Reporter) Report(p Problem) {
	key := p
	if p.Code == NoFFmpeg { // One message says what to install, however many objects need it.
		key = Problem{Diagnostic: smil.Diagnostic{Code: p.Code}}
	}
	r.mu.Lock()
	seen := r.seen[key]
	r.seen[key] = true
	r.mu.Unlock()
	if !seen {
		r.report(p)
	}
}
