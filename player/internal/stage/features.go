package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// features says which of the features that depend on what shows are used by a
// playback's documents. For those the stage stops at every milestone. Without them
// the graph may skip ahead.
type features struct {
	bounds, focus, erase, windows bool
}

// add notes the features of doc.
func (f *features) add(doc *source.Document) {
	f.windows = f.windows || slices.ContainsFunc(doc.Layout.TopLayouts(), func(top *smil.TopLayout) bool {
		return top.OpenWhenActive || top.CloseWhenNotActive
	})
	for _, el := range doc.Elements {
		f.addEvents(el.Timing.Begin)
		f.addEvents(el.Timing.End)
		f.erase = f.erase || el.Kind == smil.MediaObject && doc.Layout.Rendering(el).NeverErase
	}
}

func (f *features) addEvents(values []smil.TimeValue) {
	for _, v := range values {
		f.bounds = f.bounds || v.Event == smil.InBoundsEvent || v.Event == smil.OutOfBoundsEvent
		f.windows = f.windows || v.Event == smil.TopLayoutOpenEvent || v.Event == smil.TopLayoutCloseEvent
		f.focus = f.focus || v.Event == smil.FocusInEvent || v.Event == smil.FocusOutEvent
	}
}

// needsEveryMilestone reports whether any of those features can have an effect now.
func (pb *playback) needsEveryMilestone() bool {
	return pb.uses.erase || pb.uses.windows || pb.uses.bounds && pb.stage.pointer.Set || pb.uses.focus && pb.focus != timing.None
}
