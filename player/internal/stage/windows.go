package stage

import (
	"maps"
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

// windowState is a window's phase, with what the user has closed it on.
type windowState struct {
	windowPhase
	// dismissed are the media that played in it when the user closed it. Only others reopen it
	// (SMIL 3.0 §7.6.3).
	dismissed []windowUse
}

// windowUse is one playing of a media object in a window, or with None that of a link's destination.
type windowUse struct {
	id    timing.ID
	since timing.Time
}

// after returns the state that follows, given what uses the window and whether the user closes it.
func (s windowState) after(top *smil.TopLayout, uses []windowUse, closedByUser bool) windowState {
	if closedByUser {
		return windowState{closed, uses}
	}
	isNew := func(use windowUse) bool { return !slices.Contains(s.dismissed, use) }
	s.windowPhase = s.next(top, slices.ContainsFunc(uses, isNew))
	if s.isOpen() {
		s.dismissed = nil
	}
	return s
}

// updateWindows opens and closes the windows, and reports whether it raised an event
// (SMIL 3.0 §7.6.3).
func (pb *playback) updateWindows() bool {
	if !pb.uses.windows {
		return false
	}
	samples, before := pb.graph.Samples(nil), pb.windows
	pb.windows = map[window]windowState{}
	due := pb.closings.takeDue(pb.graph.Now())
	var opens, closes []string
	update := func(embedder timing.ID, doc *source.Document) {
		for _, top := range doc.Layout.TopLayouts() {
			w := window{embedder, top}
			closedByUser := slices.ContainsFunc(due, func(c closing) bool { return c.window == w })
			now := before[w].after(top, pb.usesOf(w, doc, samples), closedByUser)
			pb.windows[w] = now
			if now.isOpen() && !before[w].isOpen() {
				opens = append(opens, top.ID)
			} else if before[w].isOpen() && !now.isOpen() {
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

// forgetWindows makes the windows of the document that embedder plays unopened again.
func (pb *playback) forgetWindows(embedder timing.ID) {
	pb.windows = maps.Clone(pb.windows)
	maps.DeleteFunc(pb.windows, func(w window, _ windowState) bool { return w.embedder == embedder })
}

// usesOf returns the media, and the destinations of links, that play in a window of doc.
func (pb *playback) usesOf(w window, doc *source.Document, samples []timing.Sample) (uses []windowUse) {
	for _, s := range samples {
		if el := pb.markup(s.ID); el.Kind == smil.MediaObject && pb.graph.Embedder(s.ID) == w.embedder && doc.Layout.PlaysIn(el, w.top) {
			uses = append(uses, windowUse{s.ID, s.Since})
		}
	}
	for _, inner := range pb.inRegions {
		if region := &inner.target.region; region.Embedder == w.embedder && doc.Layout.PlaysIn(region.Placeholder, w.top) {
			uses = append(uses, windowUse{timing.None, region.Since})
		}
	}
	return uses
}

// ClosedWindows returns the closed windows of the document that embedder plays.
func (pb *playback) ClosedWindows(embedder timing.ID) (tops map[*smil.TopLayout]bool) {
	for w, state := range pb.windows {
		if w.embedder != embedder || state.isOpen() {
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
		pb.graph.Seek(min(pb.graph.Next(), pb.closings.next(), to))
	}
}

// recoverWindows finds which windows playing to here would have left open, after a seek.
func (pb *playback) recoverWindows() {
	here := pb.graph.Now()
	pb.windows = nil
	pb.closings.rewind(here)
	if !pb.uses.windows || here == 0 {
		return
	}
	replay := pb.cloneForReplay()
	replay.graph.Replay()
	replay.graph.Advance(0)
	replay.seekUpdatingWindows(here)
	pb.windows, pb.closings = replay.windows, replay.closings
}
