// Package source loads the documents of a presentation and the media they name.
//
// Every answer is kept, so whoever asks second never waits.
package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"sync"
	"sync/atomic"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/smil/xmltree"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// Problem is a diagnostic with the file it is about.
type Problem struct {
	File string
	smil.Diagnostic
}

func (p Problem) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", p.File, p.Pos.Line, p.Pos.Column, p.Message)
}

// The kinds of problem that are found after parsing.
const (
	codeUnreadable    smil.Code = "unreadable-document"
	codeMissingMedia  smil.Code = "missing-media"
	codeBadMedia      smil.Code = "bad-media"
	codeNoFFmpeg      smil.Code = "no-ffmpeg"
	codeFileName      smil.Code = "file-name"
	codeEmbedsItself  smil.Code = "embeds-itself"
	codeBadState      smil.Code = "bad-state"
	codeBadExpression smil.Code = "bad-expression"
	codeNotSent       smil.Code = "not-sent"
	codeNotShown      smil.Code = "not-shown"
	codeNotAccepted   smil.Code = "not-accepted"
	codeNotCached     smil.Code = "not-cached"
	CodeBrokenLink    smil.Code = "broken-link"
	CodeRunaway       smil.Code = "runaway-loop"
	CodeDecoderFailed smil.Code = "decoder-failed"
)

// Catalog is safe for concurrent use.
type Catalog struct {
	Library *media.Library
	System  *state.System
	// Kiosk is set, before the first Load, when the public is watching.
	Kiosk bool
	// LastGood is set with it to prefer the documents in the cache to the server's.
	LastGood bool
	Offline  bool
	playing  atomic.Bool
	report   func(Problem)
	outbox   outbox

	mu       sync.Mutex
	byURL    map[string]*Document
	byPlan   map[*timing.Plan]*Document
	reported map[Problem]bool
}

// NewCatalog returns a catalog that passes each problem to report, once.
func NewCatalog(library *media.Library, system *state.System, report func(Problem)) *Catalog {
	return &Catalog{
		Library: library, System: system, report: report,
		byURL: map[string]*Document{}, byPlan: map[*timing.Plan]*Document{}, reported: map[Problem]bool{},
	}
}

// Load returns the document at u, which diagnostics call name. Its error is a Problem.
func (c *Catalog) Load(ctx context.Context, u *url.URL, name string) (*Document, error) {
	u = withoutFragment(u)
	c.mu.Lock()
	doc := c.byURL[u.String()]
	c.mu.Unlock()
	if doc != nil {
		return doc, nil
	}
	doc, err := c.read(ctx, u, name)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil { // its data model, or part of a book, may be missing
		return nil, unreadable(name, err)
	}
	doc.home = u
	return c.keep(u, doc), nil
}

func unreadable(name string, err error) Problem {
	return Problem{name, smil.Diagnostic{Severity: smil.Fatal, Code: codeUnreadable, Message: cause(err)}}
}

func (c *Catalog) read(ctx context.Context, u *url.URL, name string) (*Document, error) {
	file := media.File{URL: u}
	if !isEPUB(u) { // which may be far larger than any document
		if head := oversizeHead(u); head != nil {
			return nil, Problem{name, smil.Oversize(head)}
		}
		var err error
		if file, err = c.fetch(ctx, u); err != nil {
			return nil, unreadable(name, err)
		}
	}
	doc, err := c.interpret(ctx, file, name)
	switch {
	case err != nil || file.Data == nil:
	case c.Kiosk:
		doc.file = &file // kept once its media are
	case file.Stale == nil:
		_ = c.Library.Keep(u, file) // It plays as well without a copy.
	}
	return doc, err
}

// oversizeHead returns the start of a local file that is too large for a document,
// and is not a book, so that the rest need not be read to refuse it.
func oversizeHead(u *url.URL) []byte {
	if u.Scheme != "file" || u.Host != "" {
		return nil
	}
	if info, err := os.Stat(pathOf(u)); err != nil || !info.Mode().IsRegular() || info.Size() <= xmltree.MaxSize {
		return nil
	}
	f, err := os.Open(pathOf(u))
	if err != nil {
		return nil // The ordinary reading reports it.
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, smil.HeadSize))
	if err != nil || bytes.Contains(head, []byte("application/epub+zip")) {
		return nil
	}
	return head
}

func (c *Catalog) fetch(ctx context.Context, u *url.URL) (media.File, error) {
	c.mu.Lock()
	first := len(c.byURL) == 0
	c.mu.Unlock()
	if c.LastGood {
		if file, ok := c.Library.Kept(u); ok {
			return file, nil
		}
		if first {
			return media.File{}, errors.New("there is no copy of it in the cache")
		}
	}
	file, err := c.Library.Read(ctx, u)
	if err == nil && file.Stale != nil && first && c.Kiosk && !c.Offline {
		return file, fmt.Errorf("%w", file.Stale)
	}
	return file, err
}

func (c *Catalog) interpret(ctx context.Context, file media.File, name string) (*Document, error) {
	switch b, err := c.readBook(ctx, file); {
	case err == nil:
		return c.bind(ctx, b, name)
	case !errors.Is(err, errNoBook):
		return nil, unreadable(name, fmt.Errorf("%w", err))
	}
	return c.parse(ctx, file, name)
}

func (c *Catalog) parse(ctx context.Context, file media.File, name string) (*Document, error) {
	parsed, err := c.parseOnly(file, name)
	if err != nil {
		return nil, err
	}
	doc := c.newDocument(parsed, file.URL, name)
	doc.Data = c.loadData(ctx, doc)
	c.checkPreferences(doc)
	return doc, nil
}

func (c *Catalog) parseOnly(file media.File, name string) (*smil.Document, error) {
	parsed, diagnostics := smil.Parse(file.Data, smil.Options{Charset: file.Charset, Accepts: c.System.Accepts, Kiosk: c.Kiosk})
	var refusal error
	for _, d := range diagnostics {
		if d.Severity == smil.Fatal && refusal == nil {
			refusal = Problem{name, d}
		} else {
			c.Report(Problem{name, d})
		}
	}
	return parsed, refusal
}

// keep files doc under u, unless another goroutine was first.
func (c *Catalog) keep(u *url.URL, doc *Document) *Document {
	c.mu.Lock()
	defer c.mu.Unlock()
	if first := c.byURL[u.String()]; first != nil {
		return first
	}
	c.byURL[u.String()], c.byPlan[doc.Plan] = doc, doc
	return doc
}

// DocumentOf returns the document that a plan was made for.
func (c *Catalog) DocumentOf(plan *timing.Plan) *Document {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.byPlan[plan]
}

// Report passes on a problem, unless it has been reported before.
func (c *Catalog) Report(p Problem) {
	key := p
	if p.Code == codeNoFFmpeg {
		key = Problem{Diagnostic: smil.Diagnostic{Code: p.Code}}
	}
	c.mu.Lock()
	seen := c.reported[key]
	c.reported[key] = true
	c.mu.Unlock()
	if !seen {
		c.report(p)
	}
}

// Warn reports a warning about an element.
func (c *Catalog) Warn(doc *Document, el *smil.Element, code smil.Code, message string) {
	c.Report(doc.problem(el, smil.Warning, code, message))
}
