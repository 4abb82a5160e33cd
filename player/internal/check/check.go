// Package check finds every problem of a presentation, whether or not playing would
// meet it. It opens what the documents name, applies the rules of package lint, and
// quotes the lines at fault.
package check

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/lint"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// Document has the problems of doc, and of the documents in it, reported by their
// catalog. Remote content is left alone when the catalog is offline.
func Document(ctx context.Context, catalog *source.Catalog, doc *source.Document) {
	c := checker{catalog: catalog, seen: map[*source.Document]bool{}, told: map[*media.Object]bool{}, decoded: map[*media.Object]error{}}
	c.check(ctx, []*source.Document{doc})
}

type checker struct {
	catalog *source.Catalog
	seen    map[*source.Document]bool
	// told holds the objects whose shortfall has been reported.
	told map[*media.Object]bool
	// decoded holds how decoding each picture went.
	decoded map[*media.Object]error
}

// check looks at the last document of chain, which those before it embed.
func (c *checker) check(ctx context.Context, chain []*source.Document) {
	doc := chain[len(chain)-1]
	c.seen[doc] = true
	c.checkBackgrounds(ctx, doc)
	for _, region := range doc.Layout.Templated() {
		region.Fill(checkedInterpolation(doc, region.Markup))
	}
	objects := map[*smil.Element]*media.Object{}
	for _, el := range doc.Elements {
		if ctx.Err() != nil {
			return
		}
		checkExpressions(doc, el)
		if el.Link != nil && !el.Template.Covers("href") {
			checkLink(doc, el)
		}
		if el.Media == nil || el.Template.Covers("src") || c.skips(ctx, doc, el) {
			continue
		}
		item := c.catalog.Use(ctx, doc, el)
		if item.Object != nil {
			objects[el] = item.Object
			c.checkPicture(ctx, doc, el, item)
		}
		if o := item.Object; o != nil && o.Shortfall() != "" && !c.told[o] {
			c.told[o] = true
			doc.Warn(el, problem.NotShown, problem.Describe(el, o.Shortfall()))
		}
		switch inner := item.Document; {
		case inner == nil:
		case slices.Contains(chain, inner):
			doc.EmbedsItself(el)
		case c.seen[inner]:
		case len(chain) > source.MaxEmbedding || len(c.seen) > timing.MaxEmbedded:
			doc.Warn(el, smil.CodeLimit, problem.Describe(el, "not checked: it is past the limit of embedded presentations"))
		default:
			c.check(ctx, append(chain, inner))
		}
	}
	applyLint(doc, objects)
}

func applyLint(doc *source.Document, objects map[*smil.Element]*media.Object) {
	subject := lint.Subject{Document: doc.Document, Layout: doc.Layout, Objects: objects}
	if canvas, known := doc.KnownCanvas(); known {
		subject.Canvas = canvas
	}
	for _, f := range lint.Check(subject) {
		doc.ReportPlaced(f.Element, f.Diagnostic)
	}
}

// checkPicture decodes a picture, of which opening has read only the header.
func (c *checker) checkPicture(ctx context.Context, doc *source.Document, el *smil.Element, item *source.Item) {
	if err := c.decode(ctx, item.Object, el.Name == "img"); err != nil {
		severity := smil.Warning
		if item.Local {
			severity = smil.Error
		}
		doc.Report(el, severity, problem.BadMedia, problem.Describe(el, err.Error()))
	}
}

// decode loads a still picture. With moving set, it also loads the first frame of an animation or a video.
func (c *checker) decode(ctx context.Context, o *media.Object, moving bool) error {
	if info := o.Info(); !info.Visible || info.Flows || info.Endless || info.Duration > 0 && !moving {
		return nil
	}
	err, done := c.decoded[o]
	if !done {
		projector := media.NewProjector()
		defer projector.Close()
		_, err = projector.Await(ctx, o, media.View{Scale: 1, Visible: image.Rect(0, 0, 1, 1)})
		if ctx.Err() != nil {
			return nil
		}
		c.decoded[o] = err
	}
	return err
}

func (c *checker) checkBackgrounds(ctx context.Context, doc *source.Document) {
	for _, el := range doc.BackgroundImages() {
		if c.outOfReach(doc, el) {
			continue
		}
		if o := c.catalog.BackgroundImage(ctx, doc, el); o != nil {
			if err := c.decode(ctx, o, true); err != nil {
				doc.Warn(el, problem.BadMedia, problem.DescribeBackground(el, err.Error()))
			}
		}
	}
}

func (c *checker) outOfReach(doc *source.Document, el *smil.Element) bool {
	u, err := doc.Resolve(el.Media.Src)
	return err == nil && !uri.IsLocal(u) && c.catalog.Offline
}

// skips reports whether el's content is out of reach, or is an alternative
// meant for other players.
func (c *checker) skips(ctx context.Context, doc *source.Document, el *smil.Element) bool {
	if c.outOfReach(doc, el) {
		return true
	}
	return el.Parent.Kind == smil.Switch && el.Media.Type != "" && !c.catalog.Decodable(ctx, doc, el)
}

func checkLink(doc *source.Document, el *smil.Element) {
	href := el.Link.Href
	if href == "" || strings.HasPrefix(href, "#") {
		return
	}
	switch u, err := doc.Resolve(href); {
	case err != nil:
		doc.Warn(el, problem.BrokenLink, problem.Describe(el, err.Error()))
	case u.Scheme == "file":
		if _, found := media.Find(u); !found {
			doc.Warn(el, problem.BrokenLink, problem.Describe(el, fmt.Sprintf("there is no file %s", uri.Name(u))))
		}
	}
}

// checkExpressions reports those of el's expressions that no data model could make right.
func checkExpressions(doc *source.Document, el *smil.Element) {
	sees := doc.Context(doc.Data)
	try := func(attribute, expression string) {
		if expression == "" {
			return
		}
		if _, err := sees.Text(expression); err != nil {
			doc.BadExpression(el, state.AttributeError(attribute, expression, err))
		}
	}
	try("expr", el.Expr)
	if a := el.Action; a != nil {
		try("ref", a.Ref)
		try("value", a.Value)
		if a.Submission != nil {
			try("ref", a.Submission.Ref)
			try("target", a.Submission.Target)
		}
	}
	if el.Template != nil {
		el.Fill(checkedInterpolation(doc, el))
	}
}

// checkedInterpolation fills in the templates of el from the data that doc starts with, and
// reports their bad expressions.
func checkedInterpolation(doc *source.Document, el *smil.Element) func(string) string {
	return func(text string) string {
		text, err := doc.Context(doc.Data).Interpolate(text)
		doc.BadExpression(el, err)
		return text
	}
}
