package player

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// Description is what a document says of itself or of one of its elements.
type Description struct {
	// Element is a name such as "img", and empty for the document.
	Element                                           string
	Title, Author, Copyright, Abstract, Alt, Longdesc string
}

// Choices are the preferences that a document asks about.
type Choices struct {
	Languages                    []string
	Bitrates                     []int64
	Captions, AudioDesc, Overdub bool
	CustomTests                  []CustomTest
}

// CustomTest is a test that the author lets the user set.
type CustomTest struct {
	ID, Title string
	Default   bool
}

// ask returns what look says of the live stage, or the zero value when nothing plays.
func ask[T any](p *Player, look func(*stage.Stage) T) (answer T) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if live := p.shared.present(); live != nil {
		answer = look(live)
	}
	return answer
}

// Regions returns the bounds of the regions on the canvas, titled with their names.
func (p *Player) Regions() []render.Area { return ask(p, (*stage.Stage).Regions) }

// Files returns the local files of the presentation's documents and of their media.
// It looks at the disk.
func (p *Player) Files() []string {
	if catalog := ask(p, (*stage.Stage).Catalog); catalog != nil {
		return catalog.Files()
	}
	return nil
}

// Descriptions returns what the document says of itself, and then of the elements
// that play now and those around them.
func (p *Player) Descriptions() []Description {
	return ask(p, func(s *stage.Stage) []Description {
		doc := s.Document()
		meta := func(names ...string) (value string) {
			for _, name := range names {
				value = cmp.Or(value, doc.Meta[name], doc.Meta["dc:"+name])
			}
			return value
		}
		all := []Description{{
			Title: cmp.Or(doc.Layout.Title(), meta("title")), Author: meta("author", "creator"),
			Copyright: meta("copyright", "rights"), Abstract: meta("abstract", "description"),
		}}
		seen := map[int]bool{}
		for _, el := range s.Showing() {
			for ; el != nil && !seen[el.Index]; el = el.Parent {
				if d := describe(el); d != (Description{Element: el.Name}) {
					all = append(all, d)
				}
				seen[el.Index] = true
			}
		}
		return all
	})
}

func describe(el *smil.Element) Description {
	d := Description{Element: el.Name, Title: el.Title}
	if about := el.Description; about != nil {
		d.Author, d.Copyright, d.Abstract, d.Longdesc = about.Author, about.Copyright, about.Abstract, about.Longdesc
	}
	if el.Media != nil {
		d.Alt = el.Media.Alt
	}
	return d
}

// Choices returns the preferences that the document that is playing asks about.
func (p *Player) Choices() (c Choices) {
	doc := ask(p, (*stage.Stage).Document)
	if doc == nil {
		return c
	}
	note := func(t *smil.Tests) {
		if t == nil {
			return
		}
		for _, language := range t.Languages {
			if !slices.ContainsFunc(c.Languages, func(l string) bool { return strings.EqualFold(l, language) }) {
				c.Languages = append(c.Languages, language)
			}
		}
		if t.Bitrate.Set {
			c.Bitrates = append(c.Bitrates, t.Bitrate.Value)
		}
		c.Captions, c.AudioDesc, c.Overdub = c.Captions || t.Captions.Set, c.AudioDesc || t.AudioDesc.Set, c.Overdub || t.Overdub.Set
	}
	for _, el := range doc.Elements {
		note(el.Tests)
	}
	for _, layout := range doc.Layouts {
		note(layout.Tests)
	}
	slices.Sort(c.Bitrates)
	c.Bitrates = slices.Compact(c.Bitrates)
	for _, id := range slices.Sorted(maps.Keys(doc.CustomTests)) {
		if test := doc.CustomTests[id]; test.Override != smil.OverrideRefused {
			c.CustomTests = append(c.CustomTests, CustomTest{id, cmp.Or(test.Title, id), test.Default})
		}
	}
	return c
}
