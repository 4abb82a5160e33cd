package stage

import (
	"context"
	"math"
	"slices"
	"time"

	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// Position returns the time in the document that is playing.
func (s *Stage) Position() time.Duration { return s.top().graph.Now().Duration() }

// CanGoBack reports whether Back would do anything.
func (s *Stage) CanGoBack() bool { return len(s.screens) > 1 }

// Trial returns a copy of just the document that is playing, for looking about
// in it. It sends and fetches nothing by itself.
func (s *Stage) Trial(ctx context.Context) *Stage {
	alone := *s
	alone.screens = s.screens[len(s.screens)-1:]
	trial := alone.Clone(ctx)
	trial.loop, trial.script, trial.prefetch, trial.patience = false, nil, nil, math.MaxInt
	return trial
}

// Survey plays a trial's document again from its start, with the input so far
// but following no link. It returns the rows in document time, and how far they
// go: to the end, unless it is endless.
func (s *Stage) Survey() (rows []Row, length time.Duration, endless bool) {
	const century, ahead = 100 * 365 * 24 * time.Hour, 10 * time.Minute
	const maxRows, maxEndlessRows = 400_000, 20_000
	sc, here := s.top(), s.Position()
	sc.graph.Replay()

	measure := s.Trial(s.ctx)
	measure.patience = s.endurance()
	graph := measure.top().graph
	graph.Advance(timing.TimeOf(century))
	length, endless, most := graph.Now().Duration(), !graph.Ended(), maxRows
	if endless {
		length, most = (here + ahead).Truncate(ahead/2), maxEndlessRows
	}

	r := &recorder{}
	sc.graph.Record(true)
	for at := timing.Time(0); at <= timing.TimeOf(length) && len(r.rows) < most && !s.interrupted(); at = sc.graph.Next() {
		sc.graph.Advance(at)
		r.follow(sc, timing.Time.Duration)
	}
	if !endless {
		r.close(sc, length)
	}
	return r.rows, length, endless
}

// Interactive reports whether a user can change the course of doc.
func Interactive(doc *source.Document) bool {
	byUser := func(v smil.TimeValue) bool {
		return v.Kind == smil.TimeEvent && v.Event >= smil.ActivateEvent && v.Event <= smil.AccessKeyEvent
	}
	return slices.ContainsFunc(doc.Elements, func(el *smil.Element) bool {
		return slices.ContainsFunc(el.Timing.Begin, byUser) || slices.ContainsFunc(el.Timing.End, byUser) ||
			el.Link != nil && len(el.Link.Href) > 1 && el.Link.Href[0] == '#' && mayWait(doc.IDs[el.Link.Href[1:]])
	})
}

// mayWait reports whether a link to el may begin it, rather than seek to it.
func mayWait(el *smil.Element) bool {
	for ; el != nil; el = el.Parent {
		if el.Kind == smil.Excl || el.Timing.Dur.Kind == smil.DurationIndefinite ||
			slices.ContainsFunc(el.Timing.Begin, func(v smil.TimeValue) bool { return v.Kind == smil.TimeIndefinite }) {
			return true
		}
	}
	return false
}

// Showing returns the media objects that play or show now, in document order.
func (s *Stage) Showing() []*smil.Element {
	var showing []*smil.Element
	for _, a := range s.actors() {
		if a.guest == nil && a.el.Kind == smil.MediaObject {
			showing = append(showing, a.el)
		}
	}
	slices.SortFunc(showing, func(a, b *smil.Element) int { return a.Index - b.Index })
	return showing
}

// Regions returns the bounds of the regions as they are now, titled with their names.
func (s *Stage) Regions() []render.Area {
	a, doc := s.pose(nil), s.Document()
	canvas := s.catalog.Canvas(s.ctx, doc)
	var areas []render.Area
	doc.Layout.EachRegion(canvas, s.top().withWindows(a.poses.overrides(s.top(), timing.None), timing.None), func(r layout.Outline) {
		areas = append(areas, render.Area{Bounds: r.Bounds, Clip: rectOf(canvas), Title: r.Name, Owner: NoOwner})
	})
	return areas
}

// Reconfigured raises contentControlChange for the test attributes named.
func (s *Stage) Reconfigured(attributes []string) {
	for _, name := range attributes {
		s.top().graph.Broadcast(smil.ContentControlChangeEvent, name)
	}
}
