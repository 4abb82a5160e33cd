package stage

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"smilplay/media"
)

// Cues plays on to until, and returns what is heard on the way. With a scale,
// which is device pixels per canvas pixel, it also returns what is seen.
func (s *Stage) Cues(until time.Duration, scale float64) []media.Cue {
	// A loop faster than this is cued in coarser steps than it has.
	const fineSteps, coarseStep = 2000, 5 * time.Millisecond
	var cues []media.Cue
	first, varied := 0, false
	for steps := 0; !s.interrupted(); steps++ {
		// At until too, so that all that shows there has been opened.
		a := s.pose(nil)
		if scale > 0 {
			a.layOut()
		}
		now := a.levels()
		cues = rampTo(cues, first, now, varied)
		if s.now >= until {
			break
		}
		end := min(until, a.steadyUntil(now))
		if s.heard.at == s.now && s.heard.gains != nil && !maps.Equal(s.heard.gains, now.gains) {
			end = min(end, s.now+gainRamp)
			now.startFrom(s.heard)
		}
		if end = max(end, s.now+1); steps > fineSteps {
			end = min(until, max(end, s.now+coarseStep))
		}
		first, varied = len(cues), now.varies
		cues = a.appendCues(cues, end, scale, now)
		s.Advance(end)
		s.heard = levels{}
	}
	slices.SortStableFunc(cues, func(a, b media.Cue) int { return cmp.Compare(a.Begin, b.Begin) })
	return cues
}

// steadyUntil returns the playing time up to which one cue each will do.
func (a *arrangement) steadyUntil(now levels) time.Duration {
	// What moves may come into sight, or change its scale.
	const sightStep = 100 * time.Millisecond
	s := a.stage
	end := s.Next()
	for i := range a.actors {
		if act := &a.actors[i]; act.object != nil && act.Steady.Duration() < end-s.now {
			end = s.now + act.Steady.Duration()
		}
	}
	switch {
	case now.varies:
		return min(end, nextMultiple(s.now, gainStep))
	case a.poses.moving:
		return min(end, nextMultiple(s.now, sightStep))
	}
	return end
}

func nextMultiple(t, step time.Duration) time.Duration { return t.Truncate(step) + step }

// appendCues cues all that is heard or seen, from now to end.
func (a *arrangement) appendCues(cues []media.Cue, end time.Duration, scale float64, now levels) []media.Cue {
	scales := make(map[*actor]float64, len(a.placed))
	for i := range a.placed {
		switch p := &a.placed[i]; {
		case p.decor != nil:
			cues = append(cues, media.Cue{Object: p.decor, Begin: now.at, End: end, Scale: p.into.magnifies() * scale, Owner: NoOwner})
		case p.actor != nil && !p.inner().clip.Empty():
			scales[p.actor] = max(scales[p.actor], p.scale()*scale)
		}
	}
	for i := range a.actors {
		if act := &a.actors[i]; act.isHeard() || act.object != nil && scales[act] > 0 {
			gain := now.gains[voice{act.owner(), act.object}]
			cues = append(cues, media.Cue{
				Object: act.object, Begin: now.at, End: end,
				From: act.mediaTime, To: act.mediaTime + time.Duration(float64(end-now.at)*act.Rate),
				GainFrom: gain, GainTo: gain, Scale: scales[act], CanSlip: act.CanSlip, Owner: act.owner(),
			})
		}
	}
	return cues
}
