package stage

import (
	"errors"
	"io/fs"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// maxReordered bounds the children of a switch that is reordered, since each is
// compared with all the others.
const maxReordered = 256

// Accepts reports whether an element's test attributes pass. In a switch with
// allowReorder (SMIL 3.0 §6.3.2) only the best child that can play passes.
func (pb *playback) Accepts(id timing.ID) bool {
	system, el := pb.stage.catalog.System, pb.graph.Element(id)
	switch parent := el.Parent; {
	case parent == nil:
		return system.Accepts(pb.documentOf(id).Tests) && system.Accepts(el.Tests)
	case parent.Order == smil.AsWritten || len(parent.Children) > maxReordered:
		return system.Accepts(el.Tests)
	}
	// The graph takes the first child that is accepted, so only the best may be.
	for _, child := range system.Ranked(el.Parent) {
		if child == el {
			return true
		}
		if rival := pb.graph.IDOf(id, child); pb.ExprHolds(rival) && (child.Kind != smil.MediaObject || pb.Decodable(rival)) {
			break
		}
	}
	return false
}

// Decodable reports whether a switch may choose a media object.
func (pb *playback) Decodable(id timing.ID) bool {
	s, doc, written := pb.stage, pb.documentOf(id), pb.graph.Element(id)
	el := pb.markupIfBegunNow(id)
	// A computed src that names no file gives way to the next alternative (SMIL 3.0 §13.8.4).
	if siblings := written.Parent.Children; written.Template.Covers("src") && written != siblings[len(siblings)-1] &&
		errors.Is(s.catalog.Item(s.ctx, doc, el).Err, fs.ErrNotExist) {
		return false
	}
	return s.catalog.Decodable(s.ctx, doc, el)
}

// RaiseContentControlChange tells the document that the named test attributes have
// changed (SMIL 3.0 §13.6.6).
func (s *Stage) RaiseContentControlChange(attributes []string) {
	for _, name := range attributes {
		s.main().graph.Broadcast(smil.ContentControlChangeEvent, name)
	}
}
