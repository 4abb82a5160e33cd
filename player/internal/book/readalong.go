package book

import (
	"image/color"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// The page that a talking book is read on.
const (
	pageRegion            = "page"
	pageWidth, pageHeight = 900, 640
)

// ReadAlong is what a talking book's document says about its text.
type ReadAlong struct {
	// phrases are the text elements, in document order.
	phrases []*smil.Element
	// targets finds an element by a URL with a fragment: a phrase by its src,
	// and in a whole book any element by its own file and id.
	targets targets
}

// Target returns the element that plays what u names, or nil. r may be nil.
func (r *ReadAlong) Target(u *url.URL) *smil.Element {
	if r == nil {
		return nil
	}
	return r.targets.of(u)
}

// IsPhrase reports whether el is a text of a talking book. r may be nil.
func (r *ReadAlong) IsPhrase(el *smil.Element) bool {
	return r != nil && el.Media != nil && el.Media.Region == pageRegion
}

// IsPartOfPage reports whether el is a phrase whose src, by its name, is a part of a page. So it is discrete,
// and that can be known without reading the page. r may be nil.
func (r *ReadAlong) IsPartOfPage(el *smil.Element) bool {
	if !r.IsPhrase(el) || el.Media.Type != "" {
		return false
	}
	file, _, isPart := strings.Cut(el.Media.Src, "#")
	switch path.Ext(file) {
	case ".xhtml", ".html", ".htm", ".xml":
		return isPart
	}
	return false
}

// PhraseBefore returns the last phrase that comes before el, or else the first.
func (r *ReadAlong) PhraseBefore(el *smil.Element) *smil.Element {
	i, _ := slices.BinarySearchFunc(r.phrases, el.Index, func(p *smil.Element, index int) int { return p.Index - index })
	return r.phrases[max(i-1, 0)]
}

// isTalkingBook reports whether doc points at text by fragment, and gives no
// place to show it: a DAISY SMIL file or an EPUB media overlay.
func isTalkingBook(doc *smil.Document) bool {
	for _, layout := range doc.Layouts {
		placed := slices.ContainsFunc(layout.Regions, func(r *smil.Region) bool {
			return r.Box.Width.Unit == smil.Pixels || r.Box.Height.Unit == smil.Pixels
		})
		if placed || layout.Root.Width.Unit != smil.Auto || len(layout.TopLayouts) > 0 {
			return false
		}
	}
	return slices.ContainsFunc(doc.Elements, func(el *smil.Element) bool {
		return el.Name == "text" && strings.Index(el.Media.Src, "#") > 0 && !strings.HasPrefix(el.Media.Src, "data:")
	})
}

// NewReadAlong rewrites doc to be read on a page, if it is one file of a talking
// book. It returns nil for any other document.
func NewReadAlong(doc *smil.Document, references uri.Resolver) *ReadAlong {
	if !isTalkingBook(doc) {
		return nil
	}
	return newReadAlong(doc, references, targets{})
}

// newReadAlong adds the phrases to found, and returns nil if there are none.
func newReadAlong(doc *smil.Document, references uri.Resolver, found targets) *ReadAlong {
	pixels := func(n float64) smil.Length { return smil.Length{Value: n, Unit: smil.Pixels} }
	const emptyRegion = "sound"
	doc.Layouts = []*smil.Layout{{
		HasRoot: true,
		Root:    smil.RootLayout{Width: pixels(pageWidth), Height: pixels(pageHeight), BackgroundColor: smil.Some(color.NRGBA{0xff, 0xff, 0xff, 0xff})},
		Regions: []*smil.Region{{ID: pageRegion, Fit: smil.FitScroll}, {ID: emptyRegion, Box: smil.Box{Width: pixels(0), Height: pixels(0)}}},
	}}
	r := &ReadAlong{targets: found}
	files, names := references.Files(), map[*url.URL]string{}
	for _, el := range doc.Elements {
		switch {
		case el.Name == "text":
			el.Media.Region, r.phrases = pageRegion, append(r.phrases, el)
			if file, id, err := files.Resolve(el.Media.Src); err == nil {
				if names[file] == "" {
					names[file] = file.String()
				}
				found.add(names[file], id, wholePhrase(el))
			}
		case el.Kind == smil.MediaObject:
			el.Media.Region = emptyRegion // The page shows the pictures itself.
		case el.Kind == smil.Seq || el.Kind == smil.Par:
			el.Timing.End = nil // In DAISY 3 it only marks what the reader may leave early.
		}
	}
	for _, phrase := range r.phrases {
		if isSilent(phrase) {
			waitForReader(phrase)
		}
	}
	if len(r.phrases) == 0 {
		return nil
	}
	return r
}

// wholePhrase returns the par that holds a phrase with its sound, if there is one.
func wholePhrase(text *smil.Element) *smil.Element {
	el := text.Parent
	for el.Kind == smil.A || el.Kind == smil.Switch {
		el = el.Parent
	}
	if el.Kind == smil.Par {
		return el
	}
	return text
}

func isSilent(text *smil.Element) bool {
	var sounds func(*smil.Element) bool
	sounds = func(el *smil.Element) bool {
		return el.Name == "audio" || el.Name == "video" || el.Name == "ref" || slices.ContainsFunc(el.Children, sounds)
	}
	whole := wholePhrase(text)
	timed := func(t *smil.Timing) bool { return t.Dur.Clock > 0 || t.End != nil }
	return !sounds(whole) && !timed(&text.Timing) && !timed(&whole.Timing)
}

// waitForReader makes a phrase last until a click, Space or Enter.
func waitForReader(text *smil.Element) {
	text.Timing.Fill = smil.FillFreeze
	text.Timing.End = []smil.TimeValue{
		{Kind: smil.TimeEvent, Event: smil.ActivateEvent, Base: text},
		{Kind: smil.TimeEvent, Event: smil.AccessKeyEvent, Name: " "},
		{Kind: smil.TimeEvent, Event: smil.AccessKeyEvent, Name: "\n"},
	}
	for el := text.Parent; el != nil; el = el.Parent {
		el.Timing.Dur = smil.Duration{} // DAISY's dur counts only the sound, and would cut the wait short.
	}
}
