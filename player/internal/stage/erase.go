package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// unerased is the last state of a media object with erase="never". It stays after
// timing has removed the object, until its region is used again (SMIL 3.0 §4.6.2).
type unerased struct {
	// samples are the object's own and then its descendants'.
	samples []timing.Sample
	// removed is set once timing has removed the object.
	removed bool
}

func (u unerased) id() timing.ID { return u.samples[0].ID }

func isVisual(el *smil.Element) bool { return el.Kind == smil.MediaObject && !source.SoundsOnly(el) }

func (pb *playback) neverErased(id timing.ID) bool {
	doc, el := pb.Locate(id)
	return isVisual(el) && doc.Layout.Rendering(el).NeverErase
}

func (pb *playback) sameRegion(a, b timing.ID) bool {
	doc, el := pb.Locate(a)
	return pb.graph.Body(a) == pb.graph.Body(b) && doc.Layout.SameRegion(el, pb.markup(b))
}

// mayLeaveUnerased reports whether an object that is never erased is still timed.
func (pb *playback) mayLeaveUnerased() bool {
	return slices.ContainsFunc(pb.unerased, func(u unerased) bool { return !u.removed })
}

// eraseRegionFor erases what was left in the region of a media object that begins, or
// by an earlier pass of the presentation that it embeds. It notes the object too,
// since one with no duration is in no sample.
func (pb *playback) eraseRegionFor(id timing.ID) {
	pb.unerased = slices.DeleteFunc(slices.Clone(pb.unerased), func(u unerased) bool {
		return pb.sameRegion(u.id(), id) || pb.graph.Embedder(u.id()) == id
	})
	if pb.neverErased(id) {
		pb.unerased = append(pb.unerased, unerased{samples: []timing.Sample{{ID: id, Since: pb.graph.Now()}}})
	}
}

// updateUnerased notes the state of the objects that are never erased. It keeps
// those that timing has removed for as long as nothing else shows in their region.
func (pb *playback) updateUnerased() {
	samples := pb.graph.Samples(nil)
	pb.graph.Forecast(samples, pb)
	var kept []unerased
	for _, u := range pb.unerased {
		if !slices.ContainsFunc(samples, func(s timing.Sample) bool {
			return isVisual(pb.graph.Element(s.ID)) && pb.sameRegion(u.id(), s.ID)
		}) {
			kept = append(kept, unerased{u.samples, true})
		}
	}
	for i, sample := range samples {
		if !pb.neverErased(sample.ID) {
			continue
		}
		end := i + 1
		for end < len(samples) && pb.isWithin(samples[end].ID, sample.ID) {
			end++
		}
		kept = append(kept, unerased{samples: samples[i:end]})
	}
	pb.unerased = kept
}

// isWithin reports whether id is ancestor or one of its descendants.
func (pb *playback) isWithin(id, ancestor timing.ID) bool {
	for id != timing.None && id != ancestor {
		id = pb.graph.Parent(id)
	}
	return id == ancestor
}

// samples appends what shows now: what is active or frozen, and then what is unerased.
func (pb *playback) samples(dst []timing.Sample) []timing.Sample {
	first := len(dst)
	dst = pb.graph.Samples(dst)
	pb.graph.Forecast(dst[first:], pb)
	for _, u := range pb.unerased {
		for _, sample := range u.samples {
			if u.removed {
				sample.Rate, sample.Steady, sample.UntilTransition = 0, timing.Indefinite, timing.Indefinite
				dst = append(dst, sample)
			}
		}
	}
	return dst
}

// recoverUnerased finds what playing to here would have left, after a seek.
func (pb *playback) recoverUnerased() {
	here := pb.graph.Now()
	if !pb.uses.erase || here == 0 && len(pb.unerased) == 0 {
		return
	}
	replay := pb.cloneForReplay()
	replay.unerased, pb.unerased = nil, nil
	replay.graph.Replay()
	replay.graph.Advance(0)
	for range maxReplayedMilestones {
		replay.updateUnerased()
		if replay.graph.Now() >= here || replay.graph.Ended() || pb.stage.interrupted() {
			pb.unerased = replay.unerased
			return
		}
		next := min(replay.graph.Next(), here)
		if next-1 > replay.graph.Now() {
			next-- // The picture that stays is the last before the milestone.
		}
		replay.graph.Advance(next)
	}
}
