package compose

import (
	"context"
	"strconv"
	"time"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

const codeMissingMarker smil.Code = "missing-marker"

// Clip is the part of an object between clipBegin and clipEnd.
type Clip struct {
	// Begin is a media time.
	Begin  time.Duration
	Length timing.Time
}

// ClipOf returns the part of object that el plays. A clipEnd past the end of the
// media is ignored (SMIL 3.0 §4.8.1). So is a marker (§4.9.1) that does not exist,
// which is reported.
func ClipOf(doc *source.Document, el *smil.Element, object *media.Object) Clip {
	at := func(marker string, otherwise smil.Optional[time.Duration]) smil.Optional[time.Duration] {
		if marker == "" {
			return otherwise
		}
		if t, ok := object.Marker(marker); ok {
			return smil.Some(t)
		}
		t, ok := areaMarker(doc, el, marker)
		if !ok {
			doc.Warn(el, codeMissingMarker, problem.Describe(el, "there is no marker "+strconv.Quote(marker)))
		}
		return smil.Optional[time.Duration]{Value: t, Set: ok}
	}
	m, info := el.Media, object.Info()
	begin, end := at(m.ClipBeginMarker, smil.Some(m.ClipBegin)).Value, timing.TimeOf(info.Duration)
	if info.Endless {
		end = timing.Indefinite
	}
	clipEnd := at(m.ClipEndMarker, m.ClipEnd)
	if clipEnd.Set {
		end = min(end, timing.TimeOf(clipEnd.Value))
	}
	return Clip{begin, max(end.Plus(timing.TimeOf(-begin)), 0)}
}

// areaMarker lets an area of el serve as a marker. It returns the begin offset of
// the one with the given id.
func areaMarker(doc *source.Document, el *smil.Element, id string) (time.Duration, bool) {
	area := doc.IDs[id]
	if area == nil || area.Kind != smil.Area || area.Parent.Index != el.Index {
		return 0, false
	}
	for _, v := range area.Timing.Begin {
		if v.Kind == smil.TimeOffset {
			return max(v.Offset, 0), true
		}
	}
	return 0, area.Timing.Begin == nil
}

// MarkerTime returns the simple time of a marker in the media object el, for a
// media marker value (SMIL 3.0 §5.4.3). It is Unresolved if the marker does not
// exist or lies outside the clip. The media are opened only if no area has the name.
func MarkerTime(ctx context.Context, catalog *source.Catalog, doc *source.Document, el *smil.Element, name string) timing.Time {
	if t, ok := areaMarker(doc, el, name); ok {
		return timing.TimeOf(t)
	}
	object := catalog.Use(ctx, doc, el).Object
	if object == nil {
		return timing.Unresolved
	}
	t, ok := object.Marker(name)
	c := ClipOf(doc, el, object)
	if at := timing.TimeOf(t - c.Begin); ok && at >= 0 && (at <= c.Length || IsDiscrete(object.Info())) {
		return at
	}
	return timing.Unresolved
}
