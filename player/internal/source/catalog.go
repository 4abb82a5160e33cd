// Package source loads the documents of a presentation and the media that they name,
// and keeps every answer, so that whoever asks second never waits.
//
// A [Catalog] holds the [Document]s of one presentation. Each document holds an [Item]
// for each of its media objects. Packages book, check, renewal and submission do the
// rest of the work on documents.
package source

import (
	"context"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"sync"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// Options say where a Catalog's content comes from, and whom it is for.
type Options struct {
	Library *media.Library
	System  *state.System
	// Kiosk is set when the public is watching.
	Kiosk bool
	// LastGood prefers the documents in the cache to the server's.
	LastGood bool
	Offline  bool
}

// Catalog is safe for concurrent use. Its Options must not be changed.
type Catalog struct {
	Options
	problems *problem.Reporter

	mu     sync.Mutex
	byURL  map[string]*Document
	byPlan map[*timing.Plan]*Document
}

// NewCatalog returns a catalog that passes each problem to report, once.
func NewCatalog(options Options, report func(problem.Problem)) *Catalog {
	return &Catalog{
		Options: options, problems: problem.NewReporter(report),
		byURL: map[string]*Document{}, byPlan: map[*timing.Plan]*Document{},
	}
}

// Load returns the document at u, which problems call name. Its error is a problem.Problem.
func (c *Catalog) Load(ctx context.Context, u *url.URL, name string) (*Document, error) {
	u = uri.WithoutFragment(u)
	if doc := c.Loaded(u); doc != nil {
		return doc, nil
	}
	doc, err := c.read(ctx, u, name)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil { // Its data model, or part of a book, may be missing.
		return nil, problem.Unreadable(name, err.Error())
	}
	doc.Requested = u
	return c.keep(u, doc), nil
}

// Add parses a document that cannot be read again, such as the reply to a submission.
// It returns a URL for which Load gives that document.
func (c *Catalog) Add(ctx context.Context, file media.File) (*url.URL, error) {
	doc, err := c.parseDocument(ctx, file, uri.Name(file.URL))
	if err != nil {
		return nil, err
	}
	alias := &url.URL{Scheme: "data", Opaque: fmt.Sprintf("application/smil+xml,<smil title='%p'/>", doc)}
	c.keep(alias, doc)
	return alias, nil
}

// ForMedia returns a document that shows just the media at u.
func (c *Catalog) ForMedia(u *url.URL, discrete bool) *Document {
	attributes := ""
	if discrete {
		attributes = `dur="indefinite" fit="scroll"`
	}
	doc := c.newDocument(smil.OneObject("ref", u.String(), attributes), u, uri.Name(u))
	doc.Bare = true
	return c.keep(&url.URL{Scheme: "media", Opaque: u.String()}, doc)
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

// Loaded returns the document that Load has given for u, which has no fragment, or nil.
func (c *Catalog) Loaded(u *url.URL) *Document {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.byURL[u.String()]
}

// DocumentOf returns the document that a plan was made for.
func (c *Catalog) DocumentOf(plan *timing.Plan) *Document {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.byPlan[plan]
}

// Documents returns all that have been loaded so far, in no order.
func (c *Catalog) Documents() []*Document {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Collect(maps.Values(c.byPlan))
}

// Files returns the local files that those documents were read from, and that they name.
func (c *Catalog) Files() (files []string) {
	for _, doc := range c.Documents() {
		files = append(files, doc.files()...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}
