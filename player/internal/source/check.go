package source

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
)

// Check opens everything that doc names, whether or not it would play, and so
// has its problems reported. Remote content is left alone when offline.
func (c *Catalog) Check(ctx context.Context, doc *Document) {
	(&checker{c, map[*Document]bool{}, map[*media.Object]bool{}}).check(ctx, []*Document{doc})
}

type checker struct {
	*Catalog
	seen map[*Document]bool
	told map[*media.Object]bool
}

// check looks at the last document of chain, which those before it embed.
func (c *checker) check(ctx context.Context, chain []*Document) {
	doc := chain[len(chain)-1]
	c.seen[doc] = true
	c.checkBackgrounds(ctx, doc)
	for _, el := range doc.Elements {
		if ctx.Err() != nil {
			return
		}
		c.checkExpressions(doc, el)
		if el.Link != nil && !el.Template.Covers("href") {
			c.checkLink(doc, el)
		}
		if el.Media == nil || el.Template.Covers("src") || c.passesOver(ctx, doc, el) {
			continue
		}
		item := c.Use(ctx, doc, el)
		if o := item.Object; o != nil && o.Shortfall() != "" && !c.told[o] {
			c.told[o] = true
			c.Warn(doc, el, codeNotShown, Describe(el, o.Shortfall()))
		}
		switch inner := item.Document; {
		case inner == nil:
		case slices.Contains(chain, inner):
			c.EmbedsItself(doc, el)
		case !c.seen[inner]:
			c.check(ctx, append(chain, inner))
		}
	}
}

func (c *checker) checkBackgrounds(ctx context.Context, doc *Document) {
	for _, el := range doc.backgrounds() {
		if !c.outOfReach(doc, el) {
			c.BackgroundImage(ctx, doc, el)
		}
	}
}

func (c *checker) outOfReach(doc *Document, el *smil.Element) bool {
	u, err := doc.Resolve(el.Media.Src)
	return err == nil && !isLocal(u) && c.Offline
}

// passesOver reports whether el's content is out of reach, or is an alternative
// meant for other players.
func (c *checker) passesOver(ctx context.Context, doc *Document, el *smil.Element) bool {
	if c.outOfReach(doc, el) {
		return true
	}
	return el.Parent.Kind == smil.Switch && el.Media.Type != "" && !c.Decodable(ctx, doc, el)
}

func (c *checker) checkLink(doc *Document, el *smil.Element) {
	href := el.Link.Href
	if href == "" || strings.HasPrefix(href, "#") {
		return
	}
	switch u, err := doc.Resolve(href); {
	case err != nil:
		c.Warn(doc, el, CodeBrokenLink, Describe(el, err.Error()))
	case u.Scheme == "file" && !exists(pathOf(u)):
		c.Warn(doc, el, CodeBrokenLink, Describe(el, fmt.Sprintf("there is no file %s", NameOf(u))))
	}
}
