package book

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil/xmltree"
	"smilplay/player/internal/uri"
)

func readXML(ctx context.Context, library *media.Library, u *url.URL) (*xmltree.Element, error) {
	file, err := library.Read(ctx, u)
	if err != nil {
		return nil, err
	}
	tree, err := xmltree.Parse(file.Data, file.Charset)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", uri.Name(u), err)
	}
	return tree.Root, nil
}

// descendants returns the outermost elements below x that have one of the lower-case names.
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
		words = append(words, child.Text)
		if child.Element != nil {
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
