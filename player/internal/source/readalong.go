package source

import (
	"image/color"
	"net/url"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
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
	targets map[string]*smil.Element
}

// IsPhrase reports whether el is a text of a talking book.
func (d *Document) IsPhrase(el *smil.Element) bool {
	return d.ReadAlong != nil && el.Media != nil && el.Media.Region == pageRegion
}

// PhraseBefore returns the last phrase that comes before el, or else the first.
func (r *ReadAlong) PhraseBefore(el *smil.Element) *smil.Element {
	i, _ := slices.BinarySearchFunc(r.phrases, el.Index, func(p *smil.Element, index int) int { return p.Index - index })
	return r.phrases[max(i-1, 0)]
}

// Target returns the element that plays what u names, or nil.
func (d *Document) Target(u *url.URL) *smil.Element {
	if d.SameDocument(u) && d.IDs[u.Fragment] != nil {
		return d.IDs[u.Fragment]
	}
	if d.ReadAlong == nil {
		return nil
	}
	return d.ReadAlong.targets[u.String()]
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

// readAlong gives d, which has no plan or layout yet, a page to be read on.
func (d *Document) readAlong(targets map[string]*smil.Element) {
	pixels := func(n float64) smil.Length { return smil.Length{Value: n, Unit: smil.Pixels} }
	const nowhere = "sound"
	d.Layouts = []*smil.Layout{{
		HasRoot: true,
		Root:    smil.RootLayout{Width: pixels(pageWidth), Height: pixels(pageHeight), BackgroundColor: smil.Some(color.NRGBA{0xff, 0xff, 0xff, 0xff})},
		Regions: []*smil.Region{{ID: pageRegion, Fit: smil.FitScroll}, {ID: nowhere, Box: smil.Box{Width: pixels(0), Height: pixels(0)}}},
	}}
	r := &ReadAlong{targets: targets}
	for _, el := range d.Elements {
		switch {
		case el.Name == "text":
			el.Media.Region, r.phrases = pageRegion, append(r.phrases, el)
			if u, err := d.Resolve(el.Media.Src); err == nil && targets[u.String()] == nil {
				targets[u.String()] = wholePhrase(el)
			}
		case el.Kind == smil.MediaObject:
			el.Media.Region = nowhere // the page has the pictures in it
		case el.Kind == smil.Seq || el.Kind == smil.Par:
			el.Timing.End = nil // DAISY 3 marks so what the reader may skip out of
		}
	}
	for _, phrase := range r.phrases {
		if isSilent(phrase) {
			waitForReader(phrase)
		}
	}
	if len(r.phrases) > 0 {
		d.ReadAlong = r
	}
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
		el.Timing.Dur = smil.Duration{} // DAISY's dur is the sum of the sound alone
	}
}
