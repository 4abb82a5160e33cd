package book

import (
	"net/url"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// targets finds the elements that URLs lead to, by the URL of the file.
type targets map[string]fileTargets

// fileTargets are the elements that play the parts of one file. The zero value has none.
type fileTargets struct {
	whole *smil.Element
	byID  map[string]*smil.Element
}

// of returns the element that plays the part with an id, or the whole file for "". It may be nil.
func (t fileTargets) of(id string) *smil.Element {
	if id == "" {
		return t.whole
	}
	return t.byID[id]
}

func (t targets) of(u *url.URL) *smil.Element {
	return t[uri.WithoutFragment(u).String()].of(u.Fragment)
}

// add notes the element that plays a part of a file, unless an earlier one does.
func (t targets) add(file, id string, el *smil.Element) {
	in := t[file]
	switch {
	case in.of(id) != nil:
	case id == "":
		t[file] = fileTargets{el, in.byID}
	case in.byID == nil:
		t[file] = fileTargets{in.whole, map[string]*smil.Element{id: el}}
	default:
		in.byID[id] = el
	}
}
