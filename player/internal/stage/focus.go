package stage

import (
	"cmp"
	"math"
	"slices"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// WatchesFocus reports whether anything that plays waits for a focus event.
func (s *Stage) WatchesFocus() bool {
	return slices.ContainsFunc(s.playing(), func(pb *playback) bool { return pb.uses.focus })
}

// Focused returns the owner that has the focus, or NoOwner.
func (s *Stage) Focused() int {
	for _, pb := range s.playing() {
		if pb.focus != timing.None && pb.shows(pb.focus) {
			return pb.owner(pb.focus)
		}
	}
	return compose.NoOwner
}

// Focus gives the focus to an owner, or to NoOwner.
func (s *Stage) Focus(owner int) {
	s.raise(s.changeFocus(owner))
	s.settle()
}

// MoveFocus moves the focus by steps in the tabbing order, round its ends.
func (s *Stage) MoveFocus(steps int) {
	order := s.TabOrder()
	if len(order) == 0 {
		return
	}
	from := slices.Index(order, s.Focused())
	if from < 0 && steps < 0 {
		from = 0
	}
	s.Focus(order[((from+steps)%len(order)+len(order))%len(order)])
}

// changeFocus gives the focus to an owner, and returns the events to raise for that.
func (s *Stage) changeFocus(owner int) []event {
	var before []int
	for _, pb := range s.playing() {
		before = append(before, s.receivers(pb.owner(pb.focus))...)
		pb.focus = timing.None
	}
	if pb, id := s.lookUp(owner); pb != nil {
		pb.focus = id
	}
	return outAndIn(before, s.receivers(owner), smil.FocusOutEvent, smil.FocusInEvent)
}

// dropLostFocus takes the focus from what no longer shows, and reports whether it did.
func (pb *playback) dropLostFocus() bool {
	if !pb.uses.focus || pb.focus == timing.None || pb.shows(pb.focus) {
		return false
	}
	pb.stage.raise(pb.stage.changeFocus(compose.NoOwner))
	return true
}

// TabOrder returns the owners that can take the focus now, in tabindex order
// (SMIL 3.0 §9.6).
func (s *Stage) TabOrder() []int {
	type stop struct {
		owner   int
		sortKey []int
	}
	var stops []stop
	seenLinks := map[int]bool{}
	for _, e := range compose.Elements(s.instant(), nil) {
		pb, id := s.lookUp(e.Owner)
		if pb == nil || e.Disabled || !pb.isTabStop(id, seenLinks) {
			continue
		}
		if key, ok := pb.tabKey(id); ok {
			stops = append(stops, stop{e.Owner, append([]int{pb.serial}, key...)})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return slices.Compare(a.sortKey, b.sortKey) })
	order := make([]int, len(stops))
	for i := range stops {
		order[i] = stops[i].owner
	}
	return order
}

// isTabStop reports whether activating or focusing an element does anything. Of the
// elements in one link only the first counts, so it notes the link in seenLinks.
func (pb *playback) isTabStop(id timing.ID, seenLinks map[int]bool) bool {
	if kind := pb.graph.Element(id).Kind; kind != smil.Area && kind != smil.MediaObject {
		return false
	}
	if pb.graph.Listens(id, smil.ActivateEvent) || pb.graph.Listens(id, smil.FocusInEvent) {
		return true
	}
	link := pb.LinkOf(id)
	if link == timing.None || seenLinks[pb.owner(link)] {
		return false
	}
	seenLinks[pb.owner(link)] = true
	return true
}

// tabKey returns a tabindex and an id for each document, from the outermost to the
// element's own. As in HTML, an element with no tabindex comes last, and one with a
// negative tabindex is left out.
func (pb *playback) tabKey(id timing.ID) (key []int, ok bool) {
	for ; id != timing.None; id = pb.graph.Embedder(id) {
		index := 0
		for el := pb.graph.Element(id); el != nil && index == 0; el = el.Parent {
			if el.Link != nil {
				index = el.Link.TabIndex
			} else if el.Media != nil {
				index = el.Media.TabIndex
			}
		}
		if index < 0 {
			return nil, false
		}
		key = append([]int{cmp.Or(index, math.MaxInt), int(id)}, key...)
	}
	return key, true
}
