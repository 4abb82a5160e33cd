package source

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/lint"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// Check opens everything that doc names, whether or not it would play, and so
// has its problems reported. Remote content is left alone when offline.
func (c *Catalog) Check(ctx context.Context, doc *Document) {
	(&checker{c, map[*Document]bool{}, map[*media.Object]bool{}, map[*media.Object]error{}}).check(ctx, []*Document{doc})
}

type checker struct {
	*Catalog
	seen map[*Document]bool
	told map[*media.Object]bool
	// decoded holds how decoding each picture went.
	decoded map[*media.Object]error
}

// check looks at the last document of chain, which those before it embed.
func (c *checker) check(ctx context.Context, chain []*Document) {
	doc := chain[len(chain)-1]
	c.seen[doc] = true
	c.checkBackgrounds(ctx, doc)
	objects := map[*smil.Element]*media.Object{}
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
		if item.Object != nil {
			objects[el] = item.Object
			c.checkPicture(ctx, doc, el, item)
		}
		if o := item.Object; o != nil && o.Shortfall() != "" && !c.told[o] {
			c.told[o] = true
			c.Warn(doc, el, codeNotShown, Describe(el, o.Shortfall()))
		}
		switch inner := item.Document; {
		case inner == nil:
		case slices.Contains(chain, inner):
			c.EmbedsItself(doc, el)
		case c.seen[inner]:
		case len(chain) > MaxEmbedding || len(c.seen) > timing.MaxEmbedded:
			c.Warn(doc, el, smil.CodeLimit, Describe(el, "not checked: it is past the limit of embedded presentations"))
		default:
			c.check(ctx, append(chain, inner))
		}
	}
	c.lint(doc, objects)
}

func (c *checker) lint(doc *Document, objects map[*smil.Element]*media.Object) {
	subject := lint.Subject{Document: doc.Document, Layout: doc.Layout, Objects: objects}
	if canvas, known := doc.KnownCanvas(); known {
		subject.Canvas = canvas
	}
	for _, f := range lint.Check(subject) {
		c.Report(Problem{doc.fileOf(f.Element), f.Diagnostic})
	}
}

// checkPicture decodes a picture, of which opening has read only the header.
func (c *checker) checkPicture(ctx context.Context, doc *Document, el *smil.Element, item *Item) {
	if err := c.decode(ctx, item.Object, el.Name == "img"); err != nil {
		severity := smil.Warning
		if item.local {
			severity = smil.Error
		}
		c.Report(doc.problem(el, severity, codeBadMedia, Describe(el, err.Error())))
	}
}

// decode loads a still picture, or with moving set also the start of one that moves.
func (c *checker) decode(ctx context.Context, o *media.Object, moving bool) error {
	if info := o.Info(); !info.Visible || info.Flows || info.Endless || info.Duration > 0 && !moving {
		return nil
	}
	err, done := c.decoded[o]
	if !done {
		projector := media.NewProjector()
		defer projector.Close()
		if _, err = projector.Await(ctx, o, media.View{Scale: 1, Visible: image.Rect(0, 0, 1, 1)}); ctx.Err() != nil {
			return nil
		}
		c.decoded[o] = err
	}
	return err
}

func (c *checker) checkBackgrounds(ctx context.Context, doc *Document) {
	for _, el := range doc.backgrounds() {
		if c.outOfReach(doc, el) {
			continue
		}
		if o := c.BackgroundImage(ctx, doc, el); o != nil {
			if err := c.decode(ctx, o, true); err != nil {
				c.Warn(doc, el, codeBadMedia, describeBackground(el, err.Error()))
			}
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
	case u.Scheme == "file":
		if _, found := media.Find(u); !found {
			c.Warn(doc, el, CodeBrokenLink, Describe(el, fmt.Sprintf("there is no file %s", NameOf(u))))
		}
	}
}
