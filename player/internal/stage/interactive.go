package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

// Interactive reports whether a user can change the course of doc.
func Interactive(doc *source.Document) bool {
	byUser := func(v smil.TimeValue) bool {
		return v.Kind == smil.TimeEvent && (v.Event >= smil.ActivateEvent && v.Event <= smil.AccessKeyEvent ||
			v.Event == smil.TopLayoutCloseEvent)
	}
	return slices.ContainsFunc(doc.Elements, func(el *smil.Element) bool {
		return slices.ContainsFunc(el.Timing.Begin, byUser) || slices.ContainsFunc(el.Timing.End, byUser) ||
			el.Link != nil && len(el.Link.Href) > 1 && el.Link.Href[0] == '#' && linkMayBegin(doc.IDs[el.Link.Href[1:]])
	})
}

// linkMayBegin reports whether a link to el may begin it, rather than seek to it
// (SMIL 3.0 §5.4.5, "Hyperlinks and timing").
func linkMayBegin(el *smil.Element) bool {
	for ; el != nil; el = el.Parent {
		if el.Kind == smil.Excl || el.Timing.Dur.Kind == smil.DurationIndefinite ||
			slices.ContainsFunc(el.Timing.Begin, func(v smil.TimeValue) bool { return v.Kind == smil.TimeIndefinite }) {
			return true
		}
	}
	return false
}
