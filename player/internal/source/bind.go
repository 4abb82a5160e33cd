package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"path"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
)

// The limits on all the SMIL files of a book, which a small archive can make very large.
const (
	maxBookSize     = 256 << 20
	maxBookElements = 2_000_000
)

// part says which file the elements of a whole book from first on came from.
type part struct {
	first int
	name  string
}

// bind makes one document of a book's files, so that it has one timeline. A file
// that cannot be read is reported and left out.
func (c *Catalog) bind(ctx context.Context, b *book, name string) (*Document, error) {
	var docs []*smil.Document
	var parts []part
	var failure error
	targets, first := map[string]*smil.Element{}, 1
	for _, p := range b.parts {
		doc, err := c.readPart(ctx, p, b)
		if b.size > maxBookSize || doc != nil && first+len(doc.Elements) > maxBookElements {
			return nil, unreadable(name, fmt.Errorf("its SMIL files together pass the limit of %d MB or %d elements", maxBookSize>>20, maxBookElements))
		}
		if problem, ok := errors.AsType[Problem](err); ok {
			failure, problem.Severity = err, smil.Error
			c.Report(problem)
			continue
		}
		for id, el := range doc.IDs {
			target := *p.url
			target.Fragment = id
			targets[target.String()] = el
		}
		targets[p.url.String()] = doc.Body
		if len(b.headings) == 0 {
			doc.Body.Title = cmp.Or(doc.Title, strings.TrimSuffix(path.Base(p.url.Path), path.Ext(p.url.Path)))
		}
		docs, parts, first = append(docs, doc), append(parts, part{first, NameOf(p.url)}), first+len(doc.Elements)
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
	doc := &Document{Document: whole, Name: name, URL: b.url, home: b.url, base: b.url, parts: parts}
	doc.readAlong(targets)
	return c.prepare(doc), nil
}

// readPart returns a file of a book, with its references made relative to the book.
func (c *Catalog) readPart(ctx context.Context, p bookPart, b *book) (*smil.Document, error) {
	home := b.url
	if p.silent {
		return lone("text", relative(home, p.url), ""), nil
	}
	// Once bound, its references would be read with the book's rights.
	if media.MayRead(p.url, home) != nil {
		return nil, unreadable(NameOf(p.url), errors.New("a book on this computer, or in an EPUB, cannot take its SMIL files from elsewhere"))
	}
	file, err := c.Library.Read(ctx, p.url)
	if err != nil {
		return nil, unreadable(NameOf(p.url), err)
	}
	b.size += len(file.Data)
	doc, err := c.parseOnly(file, NameOf(p.url))
	if err != nil {
		return nil, err
	}
	for _, el := range doc.Elements {
		for _, text := range referencesOf(el) {
			if u, err := reference(file.URL, *text); err == nil && *text != "" {
				*text = relative(home, u).String()
			}
		}
	}
	return doc, nil
}

func referencesOf(el *smil.Element) []*string {
	switch {
	case el.Media != nil:
		return []*string{&el.Media.Src}
	case el.Link != nil:
		return []*string{&el.Link.Href}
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
