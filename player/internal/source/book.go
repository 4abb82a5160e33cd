package source

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil/xmltree"
)

// book is a talking book's title and reading order.
type book struct {
	url           *url.URL
	title, author string
	parts         []bookPart
	// headings are where its table of contents leads.
	headings []heading
	// size is how many bytes of its parts have been read.
	size int
}

// bookPart is a SMIL file or, in an EPUB, a chapter that has none.
type bookPart struct {
	url    *url.URL
	silent bool
}

type heading struct {
	title string
	url   *url.URL
}

var errNoBook = errors.New("not a talking book")

func isEPUB(u *url.URL) bool { return strings.EqualFold(path.Ext(u.Path), ".epub") }

// readBook reads a DAISY 2.02 navigation control centre, a package file or an EPUB.
func (c *Catalog) readBook(ctx context.Context, file media.File) (*book, error) {
	if isEPUB(file.URL) || bytes.HasPrefix(file.Data, []byte("PK\x03\x04")) && bytes.Contains(file.Data[:min(len(file.Data), 100)], []byte("epub")) {
		return c.readEPUB(ctx, media.Inside(file.URL))
	}
	// A whole parse of every document would be wasted on the many that are SMIL.
	head, _ := xmltree.Parse(file.Data[:min(len(file.Data), 8<<10)], file.Charset)
	if head.Root == nil || !slices.Contains([]string{"html", "package"}, strings.ToLower(head.Root.Name.Local)) {
		return nil, errNoBook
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

func (c *Catalog) readEPUB(ctx context.Context, top *url.URL) (*book, error) {
	root, err := c.readXML(ctx, top.JoinPath("META-INF/container.xml"))
	if err != nil {
		return nil, err
	}
	files := descendants(root, "rootfile")
	if len(files) == 0 {
		return nil, errors.New("its container.xml names no package file")
	}
	u := top.JoinPath(attribute(files[0], "full-path"))
	if root, err = c.readXML(ctx, u); err != nil {
		return nil, err
	}
	return readPackage(root, u)
}

func (c *Catalog) readXML(ctx context.Context, u *url.URL) (*xmltree.Element, error) {
	file, err := c.Library.Read(ctx, u)
	if err != nil {
		return nil, err
	}
	tree, err := xmltree.Parse(file.Data, file.Charset)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", NameOf(u), err)
	}
	return tree.Root, nil
}

// readNCC takes the SMIL files in the order in which the headings first name them.
func readNCC(root *xmltree.Element, base *url.URL) (*book, error) {
	b := &book{url: base, title: firstText(root, "title")}
	for _, meta := range descendants(root, "meta") {
		if strings.EqualFold(attribute(meta, "name"), "dc:creator") {
			b.author = attribute(meta, "content")
		}
	}
	seen := map[string]bool{}
	for _, entry := range descendants(root, "h1", "h2", "h3", "h4", "h5", "h6", "span", "div") {
		for _, a := range descendants(entry, "a") {
			u, err := reference(base, attribute(a, "href"))
			if err != nil || !strings.HasPrefix(strings.ToLower(path.Ext(u.Path)), ".smi") {
				continue
			}
			if file := withoutFragment(u); !seen[file.String()] {
				seen[file.String()], b.parts = true, append(b.parts, bookPart{url: file})
			}
			if len(entry.Name.Local) == len("h1") {
				b.headings = append(b.headings, heading{textOf(a), u})
			}
		}
	}
	if len(b.parts) == 0 {
		return nil, errNoBook
	}
	return b, nil
}

// readPackage follows the spine: in DAISY 3 it lists SMIL files, and in EPUB
// chapters that may each have one.
func readPackage(root *xmltree.Element, base *url.URL) (*book, error) {
	b := &book{url: base, title: firstText(root, "title"), author: firstText(root, "creator")}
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
		u, err := reference(base, attribute(item, "href"))
		if err != nil {
			return nil, err
		}
		next := bookPart{u, !strings.Contains(attribute(item, "media-type"), "smil")}
		if !seen[u.String()] && (!next.silent || attribute(ref, "linear") != "no") {
			seen[u.String()], b.parts = true, append(b.parts, next)
		}
	}
	if len(b.parts) == 0 {
		return nil, errors.New("the spine of the package lists nothing to read")
	}
	return b, nil
}

func reference(base *url.URL, href string) (*url.URL, error) {
	return (&Document{URL: base, base: base}).Resolve(href)
}

func descendants(x *xmltree.Element, names ...string) (found []*xmltree.Element) {
	for _, child := range x.Children {
		if el := child.Element; el != nil && slices.Contains(names, strings.ToLower(el.Name.Local)) {
			found = append(found, el)
		} else if el != nil {
			found = append(found, descendants(el, names...)...)
		}
	}
	return found
}

func attribute(x *xmltree.Element, name string) string {
	for _, attr := range x.Attrs {
		if strings.EqualFold(attr.Name.Local, name) {
			return strings.TrimSpace(attr.Value)
		}
	}
	return ""
}

func textOf(x *xmltree.Element) string {
	var words []string
	for _, child := range x.Children {
		if words = append(words, child.Text); child.Element != nil {
			words = append(words, textOf(child.Element))
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func firstText(x *xmltree.Element, name string) string {
	if found := descendants(x, name); len(found) > 0 {
		return textOf(found[0])
	}
	return ""
}
