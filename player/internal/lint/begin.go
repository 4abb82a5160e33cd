package lint

import (
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
)

// linked says of each element whether a link may lead to it or into it. A link
// begins its target whatever the timing says.
func (l *linter) linked() []bool {
	linked := make([]bool, len(l.Elements))
	anyID := slices.ContainsFunc(l.Elements, mayHaveOtherLinks)
	for _, el := range l.Elements {
		linked[el.Index] = linked[el.Index] || anyID && el.ID != ""
		if el.Link == nil {
			continue
		}
		_, id, _ := strings.Cut(el.Link.Href, "#")
		unescaped, _ := url.PathUnescape(id) // An id that is not escaped is tried as it is.
		for _, target := range []*smil.Element{l.IDs[id], l.IDs[unescaped]} {
			if target != nil {
				linked[target.Index] = true
			}
		}
	}
	for _, el := range slices.Backward(l.Elements) {
		if el.Parent != nil && linked[el.Index] {
			linked[el.Parent.Index] = true
		}
	}
	return linked
}

// mayHaveOtherLinks reports whether el may have links whose targets are not in the markup.
func mayHaveOtherLinks(el *smil.Element) bool {
	if el.Media == nil {
		return el.Template.Covers("href")
	}
	name, _, _ := strings.Cut(strings.ToLower(el.Media.Src), "#")
	return media.FormatOfName(name).HasLinks || path.Ext(name) == ".xml"
}

// beginCondition is what an element's begin depends on.
type beginCondition struct {
	// free is set if it may begin with no help from the elements in bases.
	free  bool
	bases []*smil.Element
}

func (l *linter) beginConditionOf(el *smil.Element) (c beginCondition) {
	// A link from another document may begin what waits for one.
	named := el.ID != "" || el.Parent != nil && !isContainer(el.Parent) && el.Parent.ID != ""
	if len(el.Timing.Begin) == 0 {
		waits := !l.Playlist && el.Timing.Begin == nil && el.Parent != nil && (el.Parent.Kind == smil.Excl || el.Parent.Kind == smil.PriorityClass)
		return beginCondition{free: named || !waits || !isContainer(el) && el.Kind != smil.MediaObject}
	}
	for _, v := range el.Timing.Begin {
		switch {
		case v.Kind == smil.TimeIndefinite:
			// A faulty value also counts as indefinite, and the parser has reported that one.
			c.free = c.free || named || strings.TrimSpace(el.Written("begin").Value) != "indefinite"
		case v.Base == nil || v.Kind == smil.TimeEvent && v.Event >= smil.ActivateEvent && v.Base != el:
			c.free = true
		default:
			c.bases = append(c.bases, v.Base)
		}
	}
	return c
}

// begun says of each element whether anything may begin it.
func (l *linter) begun(linked []bool) []bool {
	begun, satisfied := make([]bool, len(l.Elements)), slices.Clone(linked)
	waiting := map[*smil.Element][]*smil.Element{}
	for _, el := range l.Elements {
		c := l.beginConditionOf(el)
		satisfied[el.Index] = satisfied[el.Index] || c.free
		for _, base := range c.bases {
			waiting[base] = append(waiting[base], el)
		}
	}
	for work := []*smil.Element{l.Body}; len(work) > 0; {
		el := work[len(work)-1]
		work = work[:len(work)-1]
		if begun[el.Index] || !satisfied[el.Index] || el.Parent != nil && !begun[el.Parent.Index] {
			continue
		}
		begun[el.Index] = true
		for _, next := range waiting[el] {
			satisfied[next.Index] = true
		}
		work = append(append(work, el.Children...), waiting[el]...)
	}
	return begun
}

// checkBegins reports the outermost elements that nothing begins.
func (l *linter) checkBegins(begun []bool) {
	circular := l.circular(begun)
	for _, el := range l.Elements {
		if begun[el.Index] || el.Parent != nil && !begun[el.Parent.Index] {
			continue
		}
		reason := "only a link could begin it, and it has no id"
		switch bases := l.beginConditionOf(el).bases; {
		case len(bases) > 0 && bases[0] == el:
			reason = "it waits for itself"
		case circular[el]:
			reason = "it waits for " + mention(bases[0]) + ", which in turn waits for it"
		case len(bases) > 0:
			reason = "it waits for " + mention(bases[0]) + ", which never begins"
		case el.Timing.Begin == nil:
			reason = "a child of an excl needs a begin, or an id for a link to name"
		}
		l.warn(el, codeNeverPlays, "never plays, as "+reason, "begin")
	}
}

// circular returns the elements whose first bases lead back to themselves.
func (l *linter) circular(begun []bool) map[*smil.Element]bool {
	circular, walkOf := map[*smil.Element]bool{}, map[*smil.Element]*smil.Element{}
	next := func(el *smil.Element) *smil.Element {
		if bases := l.beginConditionOf(el).bases; len(bases) > 0 && !begun[el.Index] {
			return bases[0]
		}
		return nil
	}
	for _, start := range l.Elements {
		el := start
		for ; el != nil && !begun[el.Index] && walkOf[el] == nil; el = next(el) {
			walkOf[el] = start
		}
		for ; walkOf[el] == start && !circular[el]; el = next(el) {
			circular[el] = true
		}
	}
	return circular
}
