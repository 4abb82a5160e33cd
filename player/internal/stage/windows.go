package stage

import (
	"slices"

	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// window is a topLayout of the document that embedder plays.
type window struct {
	embedder timing.ID
	top      *smil.TopLayout
}

// windowPhase is how far a window has come.
type windowPhase uint8

const (
	unopened windowPhase = iota
	// awaiting is open from the start, with no media yet that could leave it.
	awaiting
	used
	closed
)

func (p windowPhase) isOpen() bool { return p == awaiting || p == used }

// next returns the phase that follows, given whether any media use the window.
func (p windowPhase) next(top *smil.TopLayout, active bool) windowPhase {
	switch {
	case active && (p != closed || top.OpenWhenActive):
		return used
	case p == unopened && !top.OpenWhenActive:
		return awaiting
	case p == used && top.CloseWhenNotActive:
		return closed
	}
	return p
}

// turnsWindows reports whether it matters when doc's windows open and close.
func turnsWindows(doc *source.Document) bool {
	return slices.ContainsFunc(doc.Layout.TopLayouts(), func(top *smil.TopLayout) bool {
		return top.OpenWhenActive || top.CloseWhenNotActive
	})
}

// turnWindows opens and closes the windows, and reports whether it raised an event.
func (sc *screen) turnWindows() bool {
	if !sc.uses.windows {
		return false
	}
	samples, before := sc.graph.Samples(nil), sc.windows
	sc.windows = map[window]windowPhase{}
	var opens, closes []string
	turn := func(embedder timing.ID, doc *source.Document) {
		for _, top := range doc.Layout.TopLayouts() {
			w := window{embedder, top}
			phase := before[w].next(top, sc.isActive(w, doc, samples))
			sc.windows[w] = phase
			if phase.isOpen() && !before[w].isOpen() {
				opens = append(opens, top.ID)
			} else if before[w].isOpen() && !phase.isOpen() {
				closes = append(closes, top.ID)
			}
		}
	}
	turn(timing.None, sc.doc)
	for _, sample := range samples {
		if body := sc.graph.Embedded(sample.ID); body != timing.None {
			turn(sample.ID, sc.documentOf(body))
		}
	}
	for _, id := range closes {
		sc.graph.Broadcast(smil.TopLayoutCloseEvent, id)
	}
	for _, id := range opens {
		sc.graph.Broadcast(smil.TopLayoutOpenEvent, id)
	}
	return len(opens)+len(closes) > 0
}

// isActive reports whether media or a guest play in a window of doc.
func (sc *screen) isActive(w window, doc *source.Document, samples []timing.Sample) bool {
	return slices.ContainsFunc(samples, func(s timing.Sample) bool {
		el := sc.element(s.ID)
		return el.Kind == smil.MediaObject && sc.graph.Embedder(s.ID) == w.embedder && doc.Layout.Uses(el, w.top)
	}) || slices.ContainsFunc(sc.guests, func(g *screen) bool {
		return g.visit.embedder == w.embedder && doc.Layout.Uses(g.visit.seat, w.top)
	})
}

// withWindows adds to o the closed windows of the document that embedder plays.
func (sc *screen) withWindows(o layout.Overrides, embedder timing.ID) layout.Overrides {
	for w, phase := range sc.windows {
		if w.embedder != embedder || phase.isOpen() {
			continue
		}
		if o.Closed == nil {
			o.Closed = map[*smil.TopLayout]bool{}
		}
		o.Closed[w.top] = true
	}
	return o
}

// seekWindows seeks forwards milestone by milestone, so that the windows open and
// close on the way as they would in playing.
func (sc *screen) seekWindows(to timing.Time) {
	const maxMilestones = 20_000
	for i := 0; i < maxMilestones && sc.uses.windows && !sc.stage.interrupted(); i++ {
		if sc.turnWindows() {
			sc.graph.Advance(sc.graph.Now())
			continue
		}
		if sc.graph.Now() >= to || sc.graph.Ended() {
			return
		}
		sc.graph.Seek(min(sc.graph.Next(), to))
	}
}

// recoverWindows finds which windows playing to here would have left open, after a seek.
func (sc *screen) recoverWindows() {
	here := sc.graph.Now()
	if sc.windows = nil; !sc.uses.windows || here == 0 {
		return
	}
	ghost := sc.clone(&Stage{ctx: sc.stage.ctx, catalog: sc.stage.catalog, patience: -1})
	ghost.graph.Record(false)
	ghost.graph.Seek(0)
	ghost.seekWindows(here)
	sc.windows = ghost.windows
}
