package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// remnant is the last state of a media object with erase="never". Copies of a
// screen share their list of remnants, so it is never changed in place.
type remnant struct {
	// samples are the object's own and then its descendants'.
	samples []timing.Sample
	// left is set once timing has removed the object.
	left bool
}

func (r remnant) id() timing.ID { return r.samples[0].ID }

func isVisual(el *smil.Element) bool { return el.Kind == smil.MediaObject && !source.SoundsOnly(el) }

func (sc *screen) neverErased(id timing.ID) bool {
	doc, el := sc.locate(id)
	return isVisual(el) && doc.Layout.Rendering(el).NeverErase
}

func (sc *screen) sameRegion(a, b timing.ID) bool {
	doc, el := sc.locate(a)
	return sc.graph.Body(a) == sc.graph.Body(b) && doc.Layout.SameRegion(el, sc.element(b))
}

func (sc *screen) mayLeaveRemnant() bool {
	return slices.ContainsFunc(sc.remnants, func(r remnant) bool { return !r.left })
}

// reuseRegion erases what a media object that begins replaces. It notes the
// object too, since one with no duration is in no sample.
func (sc *screen) reuseRegion(id timing.ID) {
	sc.remnants = slices.DeleteFunc(slices.Clone(sc.remnants), func(r remnant) bool {
		return sc.sameRegion(r.id(), id) || sc.graph.Embedder(r.id()) == id
	})
	if sc.neverErased(id) {
		sc.remnants = append(sc.remnants, remnant{samples: []timing.Sample{{ID: id, Since: sc.graph.Now()}}})
	}
}

// keepRemnants notes what shows now, and keeps what has left an empty region.
func (sc *screen) keepRemnants() {
	samples := sc.graph.Samples(nil)
	var kept []remnant
	for _, r := range sc.remnants {
		if !slices.ContainsFunc(samples, func(s timing.Sample) bool {
			return isVisual(sc.graph.Element(s.ID)) && sc.sameRegion(r.id(), s.ID)
		}) {
			kept = append(kept, remnant{r.samples, true})
		}
	}
	for i, sample := range samples {
		if !sc.neverErased(sample.ID) {
			continue
		}
		end := i + 1
		for end < len(samples) && sc.within(samples[end].ID, sample.ID) {
			end++
		}
		kept = append(kept, remnant{samples: samples[i:end]})
	}
	sc.remnants = kept
}

func (sc *screen) within(id, ancestor timing.ID) bool {
	for id != timing.None && id != ancestor {
		id = sc.graph.Parent(id)
	}
	return id == ancestor
}

// samples appends what shows now, remnants included.
func (sc *screen) samples(dst []timing.Sample) []timing.Sample {
	dst = sc.graph.Samples(dst)
	for _, r := range sc.remnants {
		for _, sample := range r.samples {
			if r.left {
				sample.Rate, sample.Steady = 0, timing.Indefinite
				dst = append(dst, sample)
			}
		}
	}
	return dst
}

// recoverRemnants finds what playing to here would have left, after a seek.
func (sc *screen) recoverRemnants() {
	const maxMilestones = 20_000
	here := sc.graph.Now()
	if !sc.uses.erase || here == 0 && len(sc.remnants) == 0 {
		return
	}
	ghost := sc.clone(&Stage{ctx: sc.stage.ctx, catalog: sc.stage.catalog, patience: -1})
	ghost.graph.Record(false)
	ghost.remnants, sc.remnants = nil, nil
	ghost.graph.Seek(0)
	for range maxMilestones {
		ghost.keepRemnants()
		if ghost.graph.Now() >= here || ghost.graph.Ended() || sc.stage.interrupted() {
			sc.remnants = ghost.remnants
			return
		}
		next := min(ghost.graph.Next(), here)
		if next-1 > ghost.graph.Now() {
			next-- // to see the last picture
		}
		ghost.graph.Advance(next)
	}
}
