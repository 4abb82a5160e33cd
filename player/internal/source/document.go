package source

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"net/url"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// Document is a parsed document, ready to play. Goroutines may share it.
type Document struct {
	*smil.Document
	// Name is what diagnostics call it.
	Name   string
	URL    *url.URL
	Plan   *timing.Plan
	Layout *layout.Layout
	// Data is the data model that each playing starts with.
	Data state.Data
	// Bare is set on a document that was made up to show one linked file.
	Bare bool
	// ReadAlong is set on a talking book.
	ReadAlong *ReadAlong

	// home is the URL that was asked for.
	home *url.URL
	base *url.URL
	// file is what a kiosk read it from.
	file  *media.File
	parts []part
	items []atomic.Pointer[Item]
	// computed holds the content of elements with templates.
	computed itemCache
	canvas   atomic.Pointer[image.Point]
}

func (c *Catalog) newDocument(parsed *smil.Document, u *url.URL, name string) *Document {
	doc := &Document{Document: parsed, Name: name, URL: u, home: u, base: u}
	if parsed.Base != "" {
		if base, err := doc.Resolve(parsed.Base); err == nil {
			doc.base = base
		}
	}
	if isTalkingBook(parsed) {
		doc.readAlong(map[string]*smil.Element{})
	}
	return c.prepare(doc)
}

// prepare works out the timing and layout of doc, whose markup is now final.
func (c *Catalog) prepare(doc *Document) *Document {
	doc.Plan, doc.Layout = timing.NewPlan(doc.Document), layout.New(doc.Document, c.System.Accepts)
	doc.items = make([]atomic.Pointer[Item], len(doc.Elements))
	return doc
}

// Around returns a document that shows just the media at u.
func (c *Catalog) Around(u *url.URL, discrete bool) *Document {
	attributes := ""
	if discrete {
		attributes = `dur="indefinite" fit="scroll"`
	}
	doc := c.newDocument(lone("ref", u, attributes), u, NameOf(u))
	doc.Bare = true
	return c.keep(&url.URL{Scheme: "around", Opaque: u.String()}, doc)
}

// lone returns a document of one media object.
func lone(element string, u *url.URL, attributes string) *smil.Document {
	var src bytes.Buffer
	_ = xml.EscapeText(&src, []byte(u.String())) // A buffer takes any write.
	parsed, _ := smil.Parse(fmt.Appendf(nil, `<smil><body><%s src="%s" %s/></body></smil>`, element, &src, attributes), smil.Options{})
	return parsed
}

// problem is placed at the attribute that message starts with, as in <img> src="…", or else at el.
func (d *Document) problem(el *smil.Element, severity smil.Severity, code smil.Code, message string) Problem {
	attribute, _, _ := strings.Cut(strings.TrimPrefix(message, "<"+el.Name+"> "), "=")
	return Problem{d.fileOf(el), smil.Diagnostic{Pos: el.Written(attribute).Pos, Severity: severity, Code: code, Message: message}}
}

// fileOf returns the name of the file that el was written in.
func (d *Document) fileOf(el *smil.Element) string {
	if i := sort.Search(len(d.parts), func(i int) bool { return d.parts[i].first > el.Index }); i > 0 {
		return d.parts[i-1].name
	}
	return d.Name
}

// KnownCanvas returns the size of d's canvas, if it does not depend on the pictures.
func (d *Document) KnownCanvas() (image.Point, bool) {
	return d.Layout.Canvas(nil), !d.Layout.NeedsPictures()
}

// Canvas returns the size of doc's canvas. Where that depends on the pictures,
// the first call measures them.
func (c *Catalog) Canvas(ctx context.Context, doc *Document) image.Point {
	if size := doc.canvas.Load(); size != nil {
		return *size
	}
	var pictures []layout.Sized
	if doc.Layout.NeedsPictures() {
		pictures = c.measure(ctx, doc)
	}
	size := doc.Layout.Canvas(pictures)
	if ctx.Err() == nil {
		doc.canvas.CompareAndSwap(nil, &size)
	}
	return size
}

// measure returns the sizes of doc's pictures. So that a long show starts
// quickly, only its first files count.
func (c *Catalog) measure(ctx context.Context, doc *Document) []layout.Sized {
	const maxFiles, workers = 48, 4
	var elements []*smil.Element
	files := map[string]bool{}
	for _, el := range doc.Elements {
		if el.Kind != smil.MediaObject || SoundsOnly(el) || !c.acceptsAll(el) {
			continue
		}
		el = c.Fill(doc, el, doc.Data, true)
		if files[el.Media.Src] = true; len(files) > maxFiles || len(elements) == 16*maxFiles {
			break
		}
		elements = append(elements, el)
	}
	pictures := make([]layout.Sized, len(elements))
	var group sync.WaitGroup
	for w := range workers {
		group.Go(func() {
			for i := w; i < len(elements); i += workers {
				pictures[i] = layout.Sized{Element: elements[i], Size: c.Item(ctx, doc, elements[i]).declaredSize()}
			}
		})
	}
	group.Wait()
	return pictures
}

func (c *Catalog) acceptsAll(el *smil.Element) bool {
	for ; el != nil; el = el.Parent {
		if !c.System.Accepts(el.Tests) {
			return false
		}
	}
	return true
}

// backgrounds returns the backgroundImages of all layouts.
func (d *Document) backgrounds() (images []*smil.Element) {
	for _, layout := range d.Layouts {
		images = append(images, layout.Root.BackgroundImage)
		for _, top := range layout.TopLayouts {
			images = append(images, top.BackgroundImage)
		}
		for _, region := range layout.Regions {
			images = append(images, region.BackgroundImage)
		}
	}
	return slices.DeleteFunc(images, func(el *smil.Element) bool { return el == nil })
}

// BackgroundImage opens the backgroundImage of a region or a window. If that is
// no picture, it reports so and returns nil.
func (c *Catalog) BackgroundImage(ctx context.Context, doc *Document, el *smil.Element) *media.Object {
	slot := doc.computed.slot(el.Media)
	item := slot.Load()
	if item == nil {
		if item = c.open(ctx, doc, el.Media); ctx.Err() != nil {
			return nil
		}
		slot.Store(item)
	}
	severity, code, reason := smil.Warning, codeBadMedia, "it is not a picture"
	switch {
	case item.Object != nil && item.Object.Info().Width > 0 && item.Object.Info().Height > 0:
		return item.Object
	case item.Err != nil:
		reason = cause(item.Err)
		if errors.Is(item.Err, fs.ErrNotExist) {
			severity, code = smil.Error, codeMissingMedia
		}
	}
	c.Report(doc.problem(el, severity, code, describeBackground(el, reason)))
	return nil
}

func describeBackground(el *smil.Element, message string) string {
	return fmt.Sprintf("<%s> backgroundImage=%.120q: %s", el.Name, redact.Name(el.Media.Src), message)
}
