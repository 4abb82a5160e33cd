package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// maxHistory is how many documents are kept, the one that plays included.
const maxHistory = 16

// open makes doc the main playback, from the element that fragment names.
func (s *Stage) open(doc *source.Document, fragment string) *playback {
	pb := s.newPlayback(doc, fragment)
	s.history = append(s.history, pb)
	return pb
}

// push gives the canvas to the destination of a link. What was playing waits in
// the history.
func (s *Stage) push(doc *source.Document, fragment string, link *smil.Link) {
	stops := sourcePlaystate(link) == smil.PlaystateStop
	returns := !replaces(link) && !stops
	if returns {
		for _, pb := range s.playing() {
			s.rows.pause(pb, s.now)
		}
	} else {
		s.closeRows()
	}
	if stops {
		s.main().graph.Record(false)
		s.rewind()
		s.main().graph.Record(s.rows != nil)
	}
	if len(s.history) == maxHistory {
		// The second oldest is dropped, because a loop begins again with the oldest.
		s.history = slices.Delete(s.history, 1, 2)
	}
	pb := s.open(doc, fragment)
	pb.returns, pb.level = returns, link.DestinationLevel.Or(1)
}

// closeRows ends the rows of all that is playing, which is about to leave the canvas.
func (s *Stage) closeRows() {
	for _, pb := range s.playing() {
		s.rows.close(pb, s.now)
	}
}

// CanGoBack reports whether Back would do anything.
func (s *Stage) CanGoBack() bool {
	return len(s.history) > 1 || s.main().graph.LastNavigated() != timing.None
}

// Back returns to the source of the last link to another document, where it left off. If that
// link was in an embedded presentation, nothing around it moves.
func (s *Stage) Back() {
	main := s.main()
	switch embedder := main.graph.LastNavigated(); {
	case embedder != timing.None:
		main.graph.NavigateBack(embedder)
		main.afterSeek()
	case len(s.history) > 1:
		s.pop()
	}
}

// pop gives the canvas back to the document before the main one.
func (s *Stage) pop() {
	s.closeRows()
	s.history = s.history[:len(s.history)-1]
	for _, pb := range s.playing() {
		if !pb.paused() {
			s.rows.resume(pb, s.now)
		}
		pb.alignToNow()
	}
}

// returnOrLoop goes on from the end of the main playback, and reports whether there
// was anything to go on with. A lone document of no length does not loop, since
// time would never pass.
func (s *Stage) returnOrLoop() bool {
	main := s.main()
	switch {
	case main.returns && len(s.history) > 1:
		s.pop()
	case s.loop && (main.graph.Now() > 0 || len(s.history) > 1):
		s.restart(0)
	default:
		return false
	}
	return true
}

// restart begins the document history[i] again, in place of it and all after it.
func (s *Stage) restart(i int) {
	old := s.history[i]
	s.shuffles = map[*timing.Plan]timing.PassCounts{old.doc.Plan: old.graph.PassCounts()}
	s.closeRows()
	s.history = slices.Clip(s.history[:i])
	pb := s.open(old.doc, "")
	pb.returns, pb.level = old.returns, old.level
}
