package stage

import (
	"cmp"
	"math"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// WatchesFocus reports whether anything that plays waits for a focus event.
func (s *Stage) WatchesFocus() bool {
	return slices.ContainsFunc(s.playing(), func(sc *screen) bool { return sc.uses.focus })
}

// Focused returns the owner that has the focus, or NoOwner.
func (s *Stage) Focused() int {
	for _, sc := range s.playing() {
		if sc.focus != timing.None && sc.shows(sc.focus) {
			return sc.owner(sc.focus)
		}
	}
	return NoOwner
}

func (sc *screen) shows(id timing.ID) bool {
	return slices.ContainsFunc(sc.samples(nil), func(s timing.Sample) bool { return s.ID == id })
}

// refocus gives the focus to an owner, and returns the events of that.
func (s *Stage) refocus(owner int) []event {
	var before []int
	for _, sc := range s.playing() {
		before = append(before, s.receivers(sc.owner(sc.focus))...)
		sc.focus = timing.None
	}
	if sc, id := s.owned(owner); sc != nil {
		sc.focus = id
	}
	return changes(before, s.receivers(owner), smil.FocusOutEvent, smil.FocusInEvent)
}

// dropLostFocus takes the focus from what no longer shows, and reports whether it did.
func (sc *screen) dropLostFocus() bool {
	if !sc.uses.focus || sc.focus == timing.None || sc.shows(sc.focus) {
		return false
	}
	sc.stage.raise(sc.stage.refocus(NoOwner))
	return true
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

// Focus gives the focus to an owner, or to NoOwner.
func (s *Stage) Focus(owner int) {
	s.raise(s.refocus(owner))
	s.Advance(s.now)
}

// TabOrder returns the owners that can take the focus now, in tabindex order.
func (s *Stage) TabOrder() []int {
	type stop struct {
		owner int
		place []int
	}
	var stops []stop
	links := map[int]bool{}
	for _, a := range s.actors() {
		if a.sc == nil || !a.isTabStop(links) {
			continue
		}
		if place, ok := a.sc.tabPlace(a.ID); ok {
			stops = append(stops, stop{a.sc.owner(a.ID), append([]int{a.sc.serial}, place...)})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return slices.Compare(a.place, b.place) })
	order := make([]int, len(stops))
	for i := range stops {
		order[i] = stops[i].owner
	}
	return order
}

// isTabStop lets only one actor stand for each link, and notes it in links.
func (a *actor) isTabStop(links map[int]bool) bool {
	sc := a.sc
	if a.Disabled || a.el.Kind != smil.Area && a.el.Kind != smil.MediaObject {
		return false
	}
	if sc.graph.Listens(a.ID, smil.ActivateEvent) || sc.graph.Listens(a.ID, smil.FocusInEvent) {
		return true
	}
	link := sc.linkOf(a.ID)
	if link == timing.None || links[sc.owner(link)] {
		return false
	}
	links[sc.owner(link)] = true
	return true
}

// tabPlace returns a tabindex and a position for each document down to an
// element's own. As in HTML, a negative tabindex leaves it out and none comes last.
func (sc *screen) tabPlace(id timing.ID) (place []int, ok bool) {
	for ; id != timing.None; id = sc.graph.Embedder(id) {
		index := 0
		for el := sc.graph.Element(id); el != nil && index == 0; el = el.Parent {
			if el.Link != nil {
				index = el.Link.TabIndex
			} else if el.Media != nil {
				index = el.Media.TabIndex
			}
		}
		if index < 0 {
			return nil, false
		}
		place = append([]int{cmp.Or(index, math.MaxInt), int(id)}, place...)
	}
	return place, true
}
