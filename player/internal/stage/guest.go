package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// visit says how a screen plays as a guest: in the region that a link's target
// names, while the screen that has the region goes on.
type visit struct {
	// seat stands for the guest in the layout of the document that embedder plays.
	seat     *smil.Element
	embedder timing.ID
	// since is the host's document time when the guest came.
	since timing.Time
	// link says what the host does meanwhile.
	link *smil.Link
}

// playing returns the top screen and then its guests.
func (s *Stage) playing() []*screen {
	if top := s.top(); len(top.guests) > 0 {
		return append([]*screen{top}, top.guests...)
	}
	return s.screens[len(s.screens)-1:]
}

// held reports whether a link has stopped the screen's time.
func (sc *screen) held() bool {
	return sc.waits || slices.ContainsFunc(sc.guests, func(g *screen) bool {
		return g.visit.link.SourcePlaystate != smil.PlaystatePlay
	})
}

// gain returns the loudness that links have given the screen.
func (sc *screen) gain() float64 {
	gain := sc.level
	for _, guest := range sc.guests {
		gain *= guest.visit.link.SourceLevel.Or(1)
	}
	return gain
}

// visitTo returns the visit that a link's target asks for, or nil if it names no region.
func (sc *screen) visitTo(id timing.ID) *visit {
	top := sc.stage.top()
	doc, el := sc.locate(id)
	v := &visit{
		seat:     &smil.Element{Kind: smil.MediaObject, Index: len(doc.Elements), Media: &smil.Media{Region: el.Link.Target}},
		embedder: timing.None, since: top.graph.Now(), link: el.Link,
	}
	switch {
	case sc == top && doc.Layout.HasRegion(el.Link.Target):
		v.embedder = sc.graph.Embedder(id)
	case !top.doc.Layout.HasRegion(el.Link.Target):
		return nil
	}
	return v
}

// invite plays doc as a guest, in place of any that its region has.
func (s *Stage) invite(doc *source.Document, fragment string, v *visit) *screen {
	top := s.top()
	s.dismiss(func(g *screen) bool {
		return g.visit.embedder == v.embedder && g.visit.seat.Media.Region == v.seat.Media.Region
	})
	guest := s.newScreen(doc, fragment)
	guest.visit = v
	top.guests = append(top.guests, guest)
	return guest
}

func (s *Stage) dismiss(leaves func(*screen) bool) {
	top := s.top()
	wasHeld := top.held()
	top.guests = slices.DeleteFunc(slices.Clone(top.guests), func(g *screen) bool {
		if !leaves(g) {
			return false
		}
		s.rows.close(g, s.now)
		top.lastVisit = s.now
		return true
	})
	if wasHeld && !top.held() {
		s.rows.resume(top, s.now)
	}
}

// dismissGuests removes those that have ended, and reports whether there were any.
func (s *Stage) dismissGuests() bool {
	ended := func(g *screen) bool { return g.graph.Ended() }
	i := slices.IndexFunc(s.top().guests, ended)
	if i < 0 {
		return false
	}
	if s.top().guests[i].visit.link.SourcePlaystate == smil.PlaystateStop {
		s.effects = append(s.effects, Effect{Kind: Pause})
	}
	s.dismiss(ended)
	return true
}

// lingers reports whether a guest is a still picture, which keeps nothing from ending.
func (sc *screen) lingers() bool { return sc.doc.Bare && sc.next() == Never }

// next returns the playing time of the screen's next milestone, or Never.
func (sc *screen) next() time.Duration {
	if sc.held() {
		return Never
	}
	return sc.playingTime(sc.graph.Next())
}
