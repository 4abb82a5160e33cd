package book

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"path"
	"sort"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// The limits on all the SMIL files of a book, which a small archive can make very large.
const (
	maxSize     = 256 << 20
	maxElements = 2_000_000
)

// Joined is a whole book as one document, so that it has one timeline.
type Joined struct {
	*smil.Document
	// URL is what its references start from.
	URL *url.URL
	// ReadAlong is nil if the book has no text.
	ReadAlong *ReadAlong
	Files     Files
}

// Files says which file each element of a joined book was written in.
type Files []fileStart

type fileStart struct {
	// first is the index of the file's first element.
	first int
	name  string
}

// Of returns the name of el's file, or "" for an element that is in none.
func (f Files) Of(el *smil.Element) string {
	if i := sort.Search(len(f), func(i int) bool { return f[i].first > el.Index }); i > 0 {
		return f[i-1].name
	}
	return ""
}

// Parser parses a SMIL file, which problems call name. Its error is a problem.Problem.
type Parser func(file media.File, name string) (*smil.Document, error)

// Join makes one document of the book's files. A file that cannot be read is
// reported and left out. The error is a problem.Problem about name, or about
// the last file if none could be read.
func (b *Book) Join(ctx context.Context, name string, library *media.Library, parse Parser, problems *problem.Reporter) (*Joined, error) {
	var docs []*smil.Document
	var files Files
	var failure error
	reader := partReader{home: b.url, library: library, parse: parse}
	// Element 0 is the body that holds all the parts.
	targets, first := map[string]*smil.Element{}, 1
	for _, p := range b.parts {
		doc, err := reader.read(ctx, p)
		if reader.size > maxSize || doc != nil && first+len(doc.Elements) > maxElements {
			return nil, problem.Unreadable(name, fmt.Sprintf("its SMIL files together pass the limit of %d MB or %d elements", maxSize>>20, maxElements))
		}
		if refusal, ok := errors.AsType[problem.Problem](err); ok {
			failure, refusal.Severity = err, smil.Error
			problems.Report(refusal)
			continue
		}
		addTargets(targets, p.url, doc)
		if len(b.headings) == 0 {
			doc.Body.Title = cmp.Or(doc.Title, strings.TrimSuffix(path.Base(p.url.Path), path.Ext(p.url.Path)))
		}
		docs, files = append(docs, doc), append(files, fileStart{first, uri.Name(p.url)})
		first += len(doc.Elements)
	}
	if len(docs) == 0 {
		return nil, failure
	}
	whole := smil.Join(docs)
	whole.Title, whole.Meta["author"] = b.title, b.author
	for _, h := range b.headings {
		if el := targets[h.url.String()]; el != nil {
			el.Title = h.title
		}
	}
	return &Joined{Document: whole, URL: b.url, ReadAlong: newReadAlong(whole, uri.From(b.url), targets), Files: files}, nil
}

// addTargets files the body and each identified element of the document at u under its URL.
func addTargets(targets map[string]*smil.Element, u *url.URL, doc *smil.Document) {
	for id, el := range doc.IDs {
		target := *u
		target.Fragment = id
		targets[target.String()] = el
	}
	targets[u.String()] = doc.Body
}

// partReader reads the parts of the book at home.
type partReader struct {
	home    *url.URL
	library *media.Library
	parse   Parser
	// size is how many bytes it has read.
	size int
}

// read returns a part with its references made relative to the book.
func (r *partReader) read(ctx context.Context, p part) (*smil.Document, error) {
	if p.silent {
		return smil.OneObject("text", relative(r.home, p.url).String(), ""), nil
	}
	name := uri.Name(p.url)
	// Once it is joined, its references would be read with the book's rights.
	if media.MayRead(p.url, r.home) != nil {
		return nil, problem.Unreadable(name, "a book on this computer, or in an EPUB, cannot take its SMIL files from elsewhere")
	}
	file, err := r.library.Read(ctx, p.url)
	if err != nil {
		return nil, problem.Unreadable(name, problem.Cause(err))
	}
	r.size += len(file.Data)
	doc, err := r.parse(file, name)
	if err != nil {
		return nil, err
	}
	for _, el := range doc.Elements {
		if text := referenceOf(el); text != nil && *text != "" {
			if u, err := uri.From(file.URL).Resolve(*text); err == nil {
				*text = relative(r.home, u).String()
			}
		}
	}
	return doc, nil
}

func referenceOf(el *smil.Element) *string {
	switch {
	case el.Media != nil:
		return &el.Media.Src
	case el.Link != nil:
		return &el.Link.Href
	}
	return nil
}

// relative returns u as a reference from base, if it is in base's folder.
func relative(base, u *url.URL) *url.URL {
	folder, _ := path.Split(base.Path)
	if rest, ok := strings.CutPrefix(u.Path, folder); ok && rest != "" && u.Scheme == base.Scheme && u.Host == base.Host {
		return &url.URL{Path: rest, RawQuery: u.RawQuery, Fragment: u.Fragment}
	}
	return u
}
