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
	"smilplay/player/internal/book"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/smil/xmltree"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// read makes a document of what is at u: a SMIL file or a whole book.
func (c *Catalog) read(ctx context.Context, u *url.URL, name string) (*Document, error) {
	file := media.File{URL: u}
	if !book.IsEPUB(u) { // An EPUB may be far larger than any document, and is read in parts.
		if head := oversizeHead(u); head != nil {
			return nil, problem.Problem{File: name, Diagnostic: smil.Oversize(head)}
		}
		var err error
		file, err = c.fetch(ctx, u)
		if err != nil {
			return nil, problem.WithAskedWait(problem.Unreadable(name, problem.Cause(err)), err)
		}
	}
	doc, err := c.interpret(ctx, file, name)
	switch {
	case err != nil || file.Data == nil:
	case c.Kiosk:
		doc.File = &file // It goes into the cache only once its media are there.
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
	if info, err := os.Stat(uri.Path(u)); err != nil || !info.Mode().IsRegular() || info.Size() <= xmltree.MaxSize {
		return nil
	}
	f, err := os.Open(uri.Path(u))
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
	isMain := len(c.byURL) == 0
	c.mu.Unlock()
	if c.LastGood {
		if file, ok := c.Library.Kept(u); ok {
			return file, nil
		}
		if isMain {
			return media.File{}, errors.New("there is no copy of it in the cache")
		}
	}
	file, err := c.Library.Read(ctx, u)
	if err == nil && file.Stale != nil && isMain && c.Kiosk && !c.Offline {
		// A kiosk must learn that its server is down. It asks for the old copy with LastGood.
		return file, fmt.Errorf("%s: %w", uri.Name(u), file.Stale)
	}
	return file, err
}

func (c *Catalog) interpret(ctx context.Context, file media.File, name string) (*Document, error) {
	b, err := book.Read(ctx, c.Library, file)
	if errors.Is(err, book.ErrNotBook) {
		return c.parseDocument(ctx, file, name)
	} else if err != nil {
		return nil, problem.Unreadable(name, err.Error())
	}
	joined, err := b.Join(ctx, name, c.Library, c.parse, c.problems)
	if err != nil {
		return nil, err
	}
	// A long first chapter takes as long to read as the timing does to work out.
	var firstPage sync.WaitGroup
	defer firstPage.Wait()
	if u, declared := joined.FirstText(); u != nil && uri.IsLocal(u) {
		firstPage.Go(func() { _, _ = c.Library.Open(ctx, u, declared) }) // A failure is reported when it plays.
	}
	return c.prepare(&Document{
		Document: joined.Document, Name: name, URL: joined.URL, Requested: joined.URL, ReadAlong: joined.ReadAlong,
		references: uri.From(joined.URL), bookFiles: joined.Files,
	}), nil
}

func (c *Catalog) parseDocument(ctx context.Context, file media.File, name string) (*Document, error) {
	parsed, problems, err := c.parse(file, name)
	for _, p := range problems {
		c.problems.Report(p)
	}
	if err != nil {
		return nil, err
	}
	doc := c.newDocument(parsed, file.URL, name)
	doc.Data = c.loadData(ctx, doc)
	doc.checkPreferences()
	return doc, nil
}

// parse returns a file's problems, but for the first fatal one, which is its error.
func (c *Catalog) parse(file media.File, name string) (parsed *smil.Document, problems []problem.Problem, refusal error) {
	parsed, diagnostics := smil.Parse(file.Data, smil.Options{Charset: file.Charset, Accepts: c.System.Accepts, Kiosk: c.Kiosk})
	for _, d := range diagnostics {
		if p := (problem.Problem{File: name, Diagnostic: d}); d.Severity == smil.Fatal && refusal == nil {
			refusal = p
		} else {
			problems = append(problems, p)
		}
	}
	return parsed, problems, refusal
}

func (c *Catalog) newDocument(parsed *smil.Document, u *url.URL, name string) *Document {
	references := uri.From(u)
	if parsed.Base != "" {
		if base, err := references.Resolve(parsed.Base); err == nil {
			references.Base = base
		}
	}
	return c.prepare(&Document{
		Document: parsed, Name: name, URL: u, Requested: u, ReadAlong: book.NewReadAlong(parsed, references), references: references,
	})
}

// prepare works out the timing and layout of doc, whose markup is now final.
func (c *Catalog) prepare(doc *Document) *Document {
	doc.system, doc.problems = c.System, c.problems
	doc.Plan, doc.Layout = timing.NewPlan(doc.Document), layout.New(doc.Document, c.System.Accepts)
	doc.items = make([]atomic.Pointer[Item], len(doc.Elements))
	if doc.ReadAlong != nil {
		doc.bookContent = findBookContent(doc.Elements)
	}
	return doc
}
