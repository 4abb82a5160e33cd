package stage

import (
	"time"

	"smilplay/media"
)

// Cues plays on to until, and returns what is heard on the way. With a scale,
// which is device pixels per canvas pixel, it also returns what is seen.
func (s *Stage) Cues(until time.Duration, scale float64) []media.Cue {
	// A loop faster than this is cued in coarser steps than it has.
	const fineSteps, coarseStep = 2000, 5 * time.Millisecond
	var cues []media.Cue
	for steps := 0; !s.interrupted(); steps++ {
		// At until too, so that all that shows there has been opened.
		actors, scales := s.onCue(scale)
		if s.now >= until {
			break
		}
		end := min(until, s.Next())
		for i := range actors {
			if a := &actors[i]; a.object != nil && a.Steady.Duration() < end-s.now {
				end = s.now + a.Steady.Duration()
			}
		}
		if end = max(end, s.now+1); steps > fineSteps {
			end = min(until, max(end, s.now+coarseStep))
		}
		for i := range actors {
			if a := &actors[i]; a.object != nil && (scales[a] > 0 || a.Rate != 0 && a.object.Info().Audible) {
				cues = append(cues, s.cue(a, end, scales[a]))
			}
		}
		s.Advance(end)
	}
	return cues
}

// onCue returns the actors, and the scale of those that can be seen.
func (s *Stage) onCue(scale float64) ([]actor, map[*actor]float64) {
	if scale == 0 {
		return s.actors(), nil
	}
	a := s.arrange(nil)
	scales := make(map[*actor]float64, len(a.placed))
	for i := range a.placed {
		if p := &a.placed[i]; p.actor != nil && !p.inner().clip.Empty() {
			scales[p.actor] = max(scales[p.actor], p.scale()*scale)
		}
	}
	return a.actors, scales
}

func (s *Stage) cue(a *actor, end time.Duration, scale float64) media.Cue {
	gain := media.Gain{Left: a.sc.gain(), Right: a.sc.gain()}
	return media.Cue{
		Object: a.object, Begin: s.now, End: end,
		From: a.mediaTime, To: a.mediaTime + time.Duration(float64(end-s.now)*a.Rate),
		GainFrom: gain, GainTo: gain, Scale: scale, CanSlip: a.CanSlip, Owner: a.owner(),
	}
}
