package stage

import (
	"strconv"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

const codeMissingMarker smil.Code = "missing-marker"

// clip is the part of an object between clipBegin and clipEnd.
type clip struct {
	begin  time.Duration
	length timing.Time
}

func (s *Stage) clipOf(doc *source.Document, el *smil.Element, object *media.Object) clip {
	at := func(marker string, otherwise smil.Optional[time.Duration]) smil.Optional[time.Duration] {
		if marker == "" {
			return otherwise
		}
		if t, ok := object.Marker(marker); ok {
			return smil.Some(t)
		}
		t, ok := areaMarker(doc, el, marker)
		if !ok {
			s.catalog.Warn(doc, el, codeMissingMarker, source.Describe(el, "there is no marker "+strconv.Quote(marker)))
		}
		return smil.Optional[time.Duration]{Value: t, Set: ok}
	}
	m, info := el.Media, object.Info()
	begin, end := at(m.ClipBeginMarker, smil.Some(m.ClipBegin)).Value, timing.TimeOf(info.Duration)
	if info.Endless {
		end = timing.Indefinite
	}
	if clipEnd := at(m.ClipEndMarker, m.ClipEnd); clipEnd.Set {
		end = min(end, timing.TimeOf(clipEnd.Value))
	}
	return clip{begin, max(end.Plus(timing.TimeOf(-begin)), 0)}
}

// areaMarker returns the begin offset of the area in el that has an id.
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

// markers returns a media object's Content.Marker, which opens it only when asked.
// Copies of the stage share it.
func (s *Stage) markers(doc *source.Document, el *smil.Element) func(string) timing.Time {
	ctx, catalog := s.ctx, s.catalog
	return func(name string) timing.Time {
		asker := &Stage{ctx: ctx, catalog: catalog}
		if t, ok := areaMarker(doc, el, name); ok {
			return timing.TimeOf(t)
		}
		object := asker.catalog.Use(asker.ctx, doc, el).Object
		if object == nil {
			return timing.Unresolved
		}
		t, ok := object.Marker(name)
		c := asker.clipOf(doc, el, object)
		if at := timing.TimeOf(t - c.begin); ok && at >= 0 && (at <= c.length || isDiscrete(object.Info())) {
			return at
		}
		return timing.Unresolved
	}
}
