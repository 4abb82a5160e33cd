// Package book reads talking books: DAISY 2.02, DAISY 3 and EPUB with media overlays.
//
// [Read] finds a book's files, [Book.Join] makes one SMIL document of them, and
// [NewReadAlong] gives such a document a page on which its text shows.
package book

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil/xmltree"
	"smilplay/player/internal/uri"
)

// Book is a talking book's title and reading order.
type Book struct {
	url           *url.URL
	title, author string
	parts         []part
	// headings are where its table of contents leads.
	headings []heading
}

// part is a SMIL file or, in an EPUB, a chapter that has none.
type part struct {
	url    *url.URL
	silent bool
}

type heading struct {
	title string
	url   *url.URL
}

// ErrNotBook is the error of reading any other kind of file.
var ErrNotBook = errors.New("not a talking book")

// IsEPUB reports whether u is named like an EPUB.
func IsEPUB(u *url.URL) bool { return strings.EqualFold(path.Ext(u.Path), ".epub") }

// Read takes a DAISY 2.02 navigation control centre (NCC), a package file or an EPUB.
// An EPUB needs only its URL in file.
func Read(ctx context.Context, library *media.Library, file media.File) (*Book, error) {
	if IsEPUB(file.URL) || bytes.HasPrefix(file.Data, []byte("PK\x03\x04")) && bytes.Contains(file.Data[:min(len(file.Data), 100)], []byte("epub")) {
		return readEPUB(ctx, library, media.Inside(file.URL))
	}
	// A whole parse of every document would be wasted on the many that are SMIL.
	head, _ := xmltree.Parse(file.Data[:min(len(file.Data), 8<<10)], file.Charset)
	if head.Root == nil || !slices.Contains([]string{"html", "package"}, strings.ToLower(head.Root.Name.Local)) {
		return nil, ErrNotBook
	}
	tree, err := xmltree.Parse(file.Data, file.Charset)
	if strings.EqualFold(tree.Root.Name.Local, "html") {
		return readNCC(tree.Root, file.URL)
	}
	if err != nil {
		return nil, err
	}
	return readPackage(tree.Root, file.URL)
}

func readEPUB(ctx context.Context, library *media.Library, top *url.URL) (*Book, error) {
	root, err := readXML(ctx, library, top.JoinPath("META-INF/container.xml"))
	if err != nil {
		return nil, err
	}
	files := descendants(root, "rootfile")
	if len(files) == 0 {
		return nil, errors.New("its container.xml names no package file")
	}
	u := top.JoinPath(attribute(files[0], "full-path"))
	root, err = readXML(ctx, library, u)
	if err != nil {
		return nil, err
	}
	return readPackage(root, u)
}

// readNCC takes the SMIL files in the order in which the headings first name them.
func readNCC(root *xmltree.Element, base *url.URL) (*Book, error) {
	b := &Book{url: base, title: firstText(root, "title")}
	for _, meta := range descendants(root, "meta") {
		if strings.EqualFold(attribute(meta, "name"), "dc:creator") {
			b.author = attribute(meta, "content")
		}
	}
	seen := map[string]bool{}
	for _, entry := range descendants(root, "h1", "h2", "h3", "h4", "h5", "h6", "span", "div") {
		for _, a := range descendants(entry, "a") {
			u, err := uri.From(base).Resolve(attribute(a, "href"))
			if err != nil || !strings.HasPrefix(strings.ToLower(path.Ext(u.Path)), ".smi") {
				continue
			}
			if file := uri.WithoutFragment(u); !seen[file.String()] {
				seen[file.String()], b.parts = true, append(b.parts, part{url: file})
			}
			if len(entry.Name.Local) == len("h1") {
				b.headings = append(b.headings, heading{textOf(a), u})
			}
		}
	}
	if len(b.parts) == 0 {
		return nil, ErrNotBook
	}
	return b, nil
}

// readPackage follows the spine: in DAISY 3 it lists SMIL files, and in EPUB
// chapters that may each have one.
func readPackage(root *xmltree.Element, base *url.URL) (*Book, error) {
	b := &Book{url: base, title: firstText(root, "title"), author: firstText(root, "creator")}
	items, seen := map[string]*xmltree.Element{}, map[string]bool{}
	for _, item := range descendants(root, "item") {
		items[attribute(item, "id")] = item
	}
	for _, ref := range descendants(root, "itemref") {
		item := items[attribute(ref, "idref")]
		if item == nil {
			continue
		}
		item = cmp.Or(items[attribute(item, "media-overlay")], item)
		u, err := uri.From(base).Resolve(attribute(item, "href"))
		if err != nil {
			return nil, err
		}
		next := part{u, !strings.Contains(attribute(item, "media-type"), "smil")}
		if !seen[u.String()] && (!next.silent || attribute(ref, "linear") != "no") {
			seen[u.String()], b.parts = true, append(b.parts, next)
		}
	}
	if len(b.parts) == 0 {
		return nil, errors.New("the spine of the package lists nothing to read")
	}
	return b, nil
}
