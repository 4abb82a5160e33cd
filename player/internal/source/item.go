package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"mime"
	"net/url"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/smil"
)

// MaxEmbedding is how deeply presentations may play inside each other.
const MaxEmbedding = 8

// Item is what a media object's src turned out to be. One field is set.
type Item struct {
	Object   *media.Object
	Document *Document
	Err      error

	local bool
	// previous is the edition to use before the playing time from.
	previous *Item
	from     time.Duration
}

// Item opens the content of a media object. It reports nothing: see Use.
func (c *Catalog) Item(ctx context.Context, doc *Document, el *smil.Element) *Item {
	slot := doc.slot(el)
	if item := slot.Load(); item != nil {
		return item
	}
	item := c.open(ctx, doc, el.Media)
	if ctx.Err() == nil && !slot.CompareAndSwap(nil, item) {
		return slot.Load()
	}
	return item
}

func (d *Document) slot(el *smil.Element) *atomic.Pointer[Item] {
	if d.Elements[el.Index].Template != nil {
		return d.computed.slot(el.Media)
	}
	return &d.items[el.Index]
}

// itemCache keeps items by what they were opened from, the latest few thousand.
type itemCache struct {
	mu           sync.Mutex
	newer, older map[[3]string]*atomic.Pointer[Item]
}

func (c *itemCache) slot(m *smil.Media) *atomic.Pointer[Item] {
	const generation = 2048
	c.mu.Lock()
	defer c.mu.Unlock()
	key := [3]string{m.Src, m.Type, m.Inline}
	slot := cmp.Or(c.newer[key], c.older[key], new(atomic.Pointer[Item]))
	if c.newer == nil || len(c.newer) == generation {
		c.newer, c.older = map[[3]string]*atomic.Pointer[Item]{}, c.newer
	}
	c.newer[key] = slot
	return slot
}

func (c *Catalog) open(ctx context.Context, doc *Document, m *smil.Media) *Item {
	if m.Inline != "" {
		item := &Item{local: true}
		item.Object, item.Err = c.Library.Open(ctx, &url.URL{Scheme: "data", Opaque: ";charset=utf-8," + url.PathEscape(m.Inline)}, m.Type)
		return item
	}
	if m.Src == "" {
		return &Item{Err: errNoSrc}
	}
	u, err := doc.Resolve(m.Src)
	if err != nil {
		return &Item{Err: err, local: true}
	}
	if m.CacheControl == smil.OnlyIfCached && !c.Library.Cached(u) {
		return &Item{Err: errors.New("it is not in the cache, and its cacheControl is onlyIfCached")}
	}
	item := &Item{local: isLocal(u)}
	item.Object, item.Err = c.Library.Open(ctx, u, m.Type)
	if errors.Is(item.Err, media.ErrPresentation) {
		item.Document, item.Err = c.Load(ctx, u, NameOf(u))
	}
	return item
}

var errNoSrc = errors.New("there is no src")

// Use is Item for content that is going to play: what is wrong with it is reported.
func (c *Catalog) Use(ctx context.Context, doc *Document, el *smil.Element) *Item {
	item := c.Item(ctx, doc, el)
	switch {
	case ctx.Err() != nil || errors.Is(item.Err, errNoSrc):
	case item.Err != nil:
		severity, code := smil.Error, codeBadMedia
		if errors.Is(item.Err, fs.ErrNotExist) {
			code = codeMissingMedia
		}
		if errors.Is(item.Err, media.ErrNoFFmpeg) {
			severity, code = smil.Warning, codeNoFFmpeg
		} else if !item.local {
			severity = smil.Warning
		}
		c.Report(doc.problem(el, severity, code, Describe(el, cause(item.Err))))
	case item.Object != nil && item.Object.Note() != "":
		c.Warn(doc, el, codeFileName, Describe(el, item.Object.Note()))
	}
	return item
}

// EmbedsItself reports a presentation that contains itself, or is nested too deeply.
func (c *Catalog) EmbedsItself(doc *Document, el *smil.Element) {
	c.Report(doc.problem(el, smil.Error, codeEmbedsItself, Describe(el, "a presentation cannot contain itself")))
}

// Describe puts the element and its src or href before a message.
func Describe(el *smil.Element, message string) string {
	const longest = 120
	attribute, value := "href", ""
	if el.Media != nil {
		attribute, value = "src", el.Media.Src
	} else if el.Link != nil {
		value = el.Link.Href
	}
	value = redact.Name(value)
	if runes := []rune(value); len(runes) > longest {
		value = string(runes[:longest]) + "…"
	}
	return fmt.Sprintf(`<%s> %s="%s": %s`, el.Name, attribute, value, message)
}

// cause drops the address that the library's errors start with.
func cause(err error) string {
	var problem Problem
	if inner := errors.Unwrap(err); inner != nil && !errors.As(err, &problem) {
		err = inner
	}
	return err.Error()
}

// Decodable reports whether a switch may choose a media object. Only the type
// counts: a file that is missing or out of reach is still the author's choice.
func (c *Catalog) Decodable(ctx context.Context, doc *Document, el *smil.Element) bool {
	declared := el.Media.Type
	if u, err := doc.Resolve(el.Media.Src); err == nil && isLocal(u) && el.Media.Src != "" {
		item := c.Item(ctx, doc, el)
		if declared == "" {
			return item.Err == nil || errors.Is(item.Err, fs.ErrNotExist)
		}
		if item.Document != nil || item.Err == nil && !item.Object.Info().Flows {
			return true // its signature outranks a wrong type
		}
	}
	return declared == "" || strings.Contains(declared, "smil") || c.Library.Supports(declared)
}

// declaredSize is the size of a picture, without looking into an embedded document.
func (item *Item) declaredSize() image.Point {
	switch {
	case item.Object != nil:
		return image.Pt(item.Object.Info().Width, item.Object.Info().Height)
	case item.Document != nil:
		return item.Document.Layout.Canvas(nil)
	}
	return image.Point{}
}

// family guesses the part of a MIME type before the slash, without opening anything.
func family(m *smil.Media) string {
	before := func(text, separator string) string {
		text, _, _ = strings.Cut(text, separator)
		return text
	}
	if m.Type != "" {
		return before(m.Type, "/")
	}
	name := before(m.Src, "#")
	if known := before(media.FormatOfName(name).Type, "/"); known != "" && known != "application" {
		return known
	}
	return before(mime.TypeByExtension(path.Ext(name)), "/")
}

// SoundsOnly guesses that a media object has no picture, for when its content
// is not to be had or not worth opening.
func SoundsOnly(el *smil.Element) bool {
	kind := family(el.Media)
	return kind == "audio" || el.Name == "audio" && kind != "video" && kind != "image"
}

// MayBePresentation guesses whether a media object is worth opening just to
// see if it is a SMIL document.
func MayBePresentation(el *smil.Element) bool {
	kind := family(el.Media)
	return kind != "audio" && kind != "video" && kind != "image"
}
