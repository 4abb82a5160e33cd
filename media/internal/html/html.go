// Package html reads HTML, XHTML, DTBook and Markdown, with simple CSS, into a
// page.Document. It runs no scripts.
//
// Start at Read. It parses the page (parse.go), gathers its style sheets (stylesheet.go),
// and walks it to build boxes (build.go), working out each element's style on the way
// (cascade.go).
package html

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"image/color"
	"math"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	markup "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"smilplay/media/css"
	"smilplay/media/internal/charset"
	"smilplay/media/internal/csssyntax"
	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

var (
	//go:embed default.css
	defaultCSS string
	//go:embed markdown.css
	markdownCSS string
)

// Source is a page to read.
type Source struct {
	Data []byte
	// Charset is what its server or the presentation declared, if anything.
	Charset string
	// Sheet returns the style sheet that a reference in the page stands for.
	Sheet func(ctx context.Context, reference string) ([]byte, error)
}

// Result is a page as far as it can be shown.
type Result struct {
	Document *page.Document
	// Shortfall is a sentence that says what is left out, or empty.
	Shortfall string
}

// Read reads HTML, XHTML or DTBook, however malformed.
func Read(ctx context.Context, source Source) (Result, error) {
	return read(ctx, source, decode(source.Data, source.Charset), defaultCSS)
}

// ReadMarkdown reads CommonMark, with GitHub's extensions and any HTML in it.
func ReadMarkdown(ctx context.Context, source Source) (Result, error) {
	converter := goldmark.New(
		goldmark.WithExtensions(extension.GFM, extension.DefinitionList, extension.Footnote),
		goldmark.WithParserOptions(parser.WithAutoHeadingID(), parser.WithHeadingAttribute()),
		goldmark.WithRendererOptions(markup.WithUnsafe()))
	var out bytes.Buffer
	if err := converter.Convert([]byte(charset.Decode(source.Data, source.Charset)), &out); err != nil {
		return Result{}, fmt.Errorf("reading Markdown: %w", err)
	}
	return read(ctx, source, out.String(), defaultCSS+markdownCSS)
}

type reader struct {
	source             Source
	defaults, authored css.Cascade
	// sheets counts those that were linked or imported.
	sheets    int
	linkColor color.Color
	omitted   shortfall
	document  page.Document
	// part is the innermost part that is open.
	part typeset.Tag
	// boxes counts towards maxBoxes, and written towards maxText.
	boxes, written int
	// spareRuns is memory for the next paragraph to gather its runs in.
	spareRuns []typeset.Run
}

func read(ctx context.Context, source Source, text, defaults string) (Result, error) {
	root, err := parse(text)
	if err != nil {
		return Result{}, fmt.Errorf("reading HTML: %w", err)
	}
	r := &reader{source: source, linkColor: page.DefaultColor{NRGBA: color.NRGBA{0x0b, 0x57, 0xd0, 0xff}}}
	r.defaults.Budget, r.authored.Budget = math.MaxInt, styleBudget
	addRules(&r.defaults, css.ParseSheet(defaults, nil))
	r.readPageSettings(ctx, root)
	r.document.Parts = make([]page.Part, 0, min(countIDs(root), maxText/runCost))
	r.document.Root = &page.Box{}
	disc, _ := listMarker("disc")
	r.fill(r.document.Root, root, &style{inherited: inherited{text: typeset.Style{Size: rootSize}, marker: disc}}, 0)
	if r.authored.Budget <= 0 {
		r.omitted.note("some of its styles, which are too many")
	}
	document := r.document // A pointer into the reader would keep its sheets alive.
	return Result{&document, r.omitted.sentence()}, ctx.Err()
}

// readPageSettings gathers the style sheets and the colour of links, and notes the
// elements that cannot be shown.
func (r *reader) readPageSettings(ctx context.Context, root *html.Node) {
	for n := range root.Descendants() {
		if n.Type != html.ElementNode {
			continue
		}
		r.omitted.noteElement(n)
		switch {
		case n.Data == "body":
			if c, ok := css.ParseColor(attribute(n, "link")); ok {
				r.linkColor = c
			}
		case !csssyntax.ForScreen(attribute(n, "media")):
		case n.Data == "style":
			addRules(&r.authored, r.embeddedRules(ctx, textOf(n)))
		case n.Data == "link" && strings.EqualFold(attribute(n, "rel"), "stylesheet"):
			addRules(&r.authored, r.linkedRules(ctx, attribute(n, "href")))
		}
	}
}
