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

// FirstText returns the URL and the declared type of the first phrase's text, or nil.
func (j *Joined) FirstText() (u *url.URL, mimeType string) {
	if j.ReadAlong == nil {
		return nil, ""
	}
	first := j.ReadAlong.phrases[0].Media
	u, err := uri.From(j.URL).Resolve(first.Src)
	if err != nil || first.Src == "" {
		return nil, ""
	}
	return u, first.Type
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

// Join makes one document of the book's files. A file that cannot be read is
// reported and left out. The error is a problem.Problem about name, or about
// the last file if none could be read.
func (b *Book) Join(ctx context.Context, name string, library *media.Library, parse Parser, problems *problem.Reporter) (*Joined, error) {
	var docs []*smil.Document
	var files Files
	var failure error
	// Element 0 is the body that holds all the parts.
	found, first, size := targets{}, 1, 0
	for p := range b.parsedParts(ctx, library, parse) {
		for _, inFile := range p.problems {
			problems.Report(inFile)
		}
		doc := p.doc
		size += p.size
		if size > maxSize || doc != nil && first+len(doc.Elements) > maxElements {
			return nil, problem.Unreadable(name, fmt.Sprintf("its SMIL files together pass the limit of %d MB or %d elements", maxSize>>20, maxElements))
		}
		if refusal, ok := errors.AsType[problem.Problem](p.refusal); ok {
			failure, refusal.Severity = p.refusal, smil.Error
			problems.Report(refusal)
			continue
		}
		found[uri.WithoutFragment(p.url).String()] = fileTargets{doc.Body, doc.IDs}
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
		if el := found.of(h.url); el != nil {
			el.Title = h.title
		}
	}
	return &Joined{Document: whole, URL: b.url, ReadAlong: newReadAlong(whole, uri.From(b.url), found), Files: files}, nil
}
