package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// window is a topLayout of the document that embedder plays.
type window struct {
	embedder timing.ID
	top      *smil.TopLayout
}

// windowPhase is the state of a window, which its open and close attributes move on
// (SMIL 3.0 §7.6.2).
type windowPhase uint8

const (
	unopened windowPhase = iota
	// openUnused is open from the start. No media have played in it, so close has
	// no effect yet.
	openUnused
	openUsed
	closed
)

func (p windowPhase) isOpen() bool { return p == openUnused || p == openUsed }

// next returns the phase that follows, given whether any media use the window.
func (p windowPhase) next(top *smil.TopLayout, active bool) windowPhase {
	switch {
	case active && (p != closed || top.OpenWhenActive):
		return openUsed
	case p == unopened && !top.OpenWhenActive:
		return openUnused
	case p == openUsed && top.CloseWhenNotActive:
		return closed
	}
	return p
}

// updateWindows opens and closes the windows, and reports whether it raised an event
// (SMIL 3.0 §7.6.3).
func (pb *playback) updateWindows() bool {
	if !pb.uses.windows {
		return false
	}
	samples, before := pb.graph.Samples(nil), pb.windows
	pb.windows = map[window]windowPhase{}
	var opens, closes []string
	update := func(embedder timing.ID, doc *source.Document) {
		for _, top := range doc.Layout.TopLayouts() {
			w := window{embedder, top}
			phase := before[w].next(top, pb.isActive(w, doc, samples))
			pb.windows[w] = phase
			if phase.isOpen() && !before[w].isOpen() {
				opens = append(opens, top.ID)
			} else if before[w].isOpen() && !phase.isOpen() {
				closes = append(closes, top.ID)
			}
		}
	}
	update(timing.None, pb.doc)
	for _, sample := range samples {
		if body := pb.graph.Embedded(sample.ID); body != timing.None {
			update(sample.ID, pb.documentOf(body))
		}
	}
	for _, id := range closes {
		pb.graph.Broadcast(smil.TopLayoutCloseEvent, id)
	}
	for _, id := range opens {
		pb.graph.Broadcast(smil.TopLayoutOpenEvent, id)
	}
	return len(opens)+len(closes) > 0
}

// isActive reports whether media, or a link's destination, play in a window of doc.
func (pb *playback) isActive(w window, doc *source.Document, samples []timing.Sample) bool {
	return slices.ContainsFunc(samples, func(s timing.Sample) bool {
		el := pb.markup(s.ID)
		return el.Kind == smil.MediaObject && pb.graph.Embedder(s.ID) == w.embedder && doc.Layout.PlaysIn(el, w.top)
	}) || slices.ContainsFunc(pb.inRegions, func(inner *playback) bool {
		return inner.target.region.Embedder == w.embedder && doc.Layout.PlaysIn(inner.target.region.Placeholder, w.top)
	})
}

// ClosedWindows returns the closed windows of the document that embedder plays.
func (pb *playback) ClosedWindows(embedder timing.ID) (tops map[*smil.TopLayout]bool) {
	for w, phase := range pb.windows {
		if w.embedder != embedder || phase.isOpen() {
			continue
		}
		if tops == nil {
			tops = map[*smil.TopLayout]bool{}
		}
		tops[w.top] = true
	}
	return tops
}

// seekUpdatingWindows seeks forwards milestone by milestone, so that the windows open and
// close on the way as they would in playing.
func (pb *playback) seekUpdatingWindows(to timing.Time) {
	for i := 0; i < maxReplayedMilestones && pb.uses.windows && !pb.stage.interrupted(); i++ {
		if pb.updateWindows() {
			pb.graph.Advance(pb.graph.Now())
			continue
		}
		if pb.graph.Now() >= to || pb.graph.Ended() {
			return
		}
		pb.graph.Seek(min(pb.graph.Next(), to))
	}
}

// recoverWindows finds which windows playing to here would have left open, after a seek.
func (pb *playback) recoverWindows() {
	here := pb.graph.Now()
	pb.windows = nil
	if !pb.uses.windows || here == 0 {
		return
	}
	replay := pb.cloneForReplay()
	replay.graph.Seek(0)
	replay.seekUpdatingWindows(here)
	pb.windows = replay.windows
}
