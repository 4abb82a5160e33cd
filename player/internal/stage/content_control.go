package stage

import (
	"errors"
	"io/fs"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// maxReordered bounds a switch that is reordered: each child is compared with all.
const maxReordered = 256

func (sc *screen) Accepts(id timing.ID) bool {
	system, el := sc.stage.catalog.System, sc.graph.Element(id)
	switch parent := el.Parent; {
	case parent == nil:
		return system.Accepts(sc.documentOf(id).Tests) && system.Accepts(el.Tests)
	case parent.Order == smil.AsWritten || len(parent.Children) > maxReordered:
		return system.Accepts(el.Tests)
	}
	// The graph takes the first child that is accepted, so only the best may be.
	for _, child := range system.Ranked(el.Parent) {
		if child == el {
			return true
		}
		if rival := sc.graph.Beside(id, child); sc.Permits(rival) && (child.Kind != smil.MediaObject || sc.Decodable(rival)) {
			break
		}
	}
	return false
}

func (sc *screen) Decodable(id timing.ID) bool {
	s, doc, written := sc.stage, sc.documentOf(id), sc.graph.Element(id)
	el := sc.guess(id)
	// A computed name that names nothing gives way to the next alternative: 13.8.4.
	if siblings := written.Parent.Children; written.Template.Covers("src") && written != siblings[len(siblings)-1] &&
		errors.Is(s.catalog.Item(s.ctx, doc, el).Err, fs.ErrNotExist) {
		return false
	}
	return s.catalog.Decodable(s.ctx, doc, el)
}
