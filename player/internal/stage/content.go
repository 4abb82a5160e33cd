package stage

import (
	"fmt"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// Item returns the content of a media object whose pass began at a playing time.
// If the content has been renewed since, that decides which version plays.
func (pb *playback) Item(doc *source.Document, el *smil.Element, began time.Duration) *source.Item {
	s := pb.stage
	pb.load(doc, el, doc.Slot(el))
	item := s.catalog.Use(s.ctx, doc, el)
	if !s.started {
		return item // A new stage has yet to be given its place in playing time, by Rebase.
	}
	return item.AsOf(began, max(began, s.now))
}

// BackgroundImage returns the picture of a region or a window, or nil.
func (pb *playback) BackgroundImage(doc *source.Document, el *smil.Element) *media.Object {
	pb.load(doc, el, doc.BackgroundSlot(el))
	return pb.stage.catalog.BackgroundImage(pb.stage.ctx, doc, el)
}

// Content describes a media object to the graph. Unless measure is set, it opens
// only what may be a presentation. What fails counts as discrete.
func (pb *playback) Content(id timing.ID, measure bool) timing.Content {
	s := pb.stage
	doc, el := pb.Locate(id)
	if el.Kind == smil.Prefetch || s.replyDue != Never {
		return timing.Content{Discrete: true} // Nothing waits for a prefetch, or plays on without its reply.
	}
	if s.rows == nil && doc.ReadAlong.IsPartOfPage(el) {
		// A seek must not read each chapter on its way. A timeline does, to report those that are missing.
		return timing.Content{Discrete: true, Visible: true, Final: true}
	}
	// Copies of the graph share this function, so it must not refer to the stage.
	ctx, catalog := s.ctx, s.catalog
	marker := func(name string) timing.Time { return compose.MarkerTime(ctx, catalog, doc, el, name) }
	if el.Media.Brush.Set {
		return timing.Content{Discrete: true, Visible: true, Marker: marker}
	}
	if !measure && !source.MayBePresentation(el) {
		return timing.Content{Final: true, Marker: marker}
	}
	if pb.leavesUnopened(doc, el) {
		return timing.Content{Duration: timing.Indefinite}
	}
	item := pb.Item(doc, el, max(s.now, pb.playingTime(pb.graph.Now())))
	switch {
	case item.Object != nil:
		info, clip := item.Object.Info(), compose.ClipOf(doc, el, item.Object)
		final := doc.ReadAlong != nil && !s.Kiosk() // The files of a book are not renewed as it plays.
		return timing.Content{Duration: clip.Length, Discrete: compose.IsDiscrete(info), Visible: info.Visible, Final: final, Marker: marker}
	case item.Document != nil && pb.mayEmbed(id, item.Document):
		pb.uses.add(item.Document)
		return timing.Content{Embedded: item.Document.Plan, Start: startOf(item.Document, fragmentOf(doc, el)), Marker: marker}
	}
	return timing.Content{Discrete: true, Missing: s.isMissing(doc, el, item)}
}

// fragmentOf returns the fragment of a media object's src.
func fragmentOf(doc *source.Document, el *smil.Element) string {
	u, err := doc.Resolve(el.Media.Src)
	if err != nil {
		return ""
	}
	return u.Fragment
}

// mayEmbed reports whether a media object may play inner, and tells the user if not.
func (pb *playback) mayEmbed(id timing.ID, inner *source.Document) bool {
	depth := 0
	for outer := id; outer != timing.None; outer = pb.graph.Embedder(outer) {
		depth++
		if pb.graph.PlanOf(outer) == inner.Plan {
			doc, el := pb.Locate(id)
			doc.EmbedsItself(el)
			return false
		}
	}
	var limit string
	switch {
	case depth > source.MaxEmbedding:
		limit = fmt.Sprintf("%d presentations inside each other", source.MaxEmbedding)
	case !pb.graph.HasRoom(id, inner.Plan):
		limit = fmt.Sprintf("%d embedded presentations, or %d elements in them", timing.MaxEmbedded, timing.MaxEmbeddedElements)
	default:
		return true
	}
	pb.warn(id, smil.CodeLimit, "not played: it is past the limit of "+limit)
	return false
}

// Overlaps reports whether a transition on b plays over a. It goes by the regions as
// written, whatever is animated.
func (pb *playback) Overlaps(a, b timing.ID) bool {
	doc, under := pb.Locate(a)
	over := pb.markup(b)
	if t := over.Transitions; t != nil && t.In != nil && t.In.Screen || doc.Layout.SameRegion(under, over) {
		return true
	}
	return doc.Layout.Overlap(pb.stage.catalog.Canvas(pb.stage.ctx, doc), under, over)
}
