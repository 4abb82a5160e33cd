package stage

import (
	"cmp"
	"slices"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/timing"
)

// Cues plays on to until, and returns what is heard on the way, in order of begin.
// With a scale, which is device pixels per canvas pixel, it also returns what is seen.
//
// It goes in steps within which nothing changes but the media times, and gives
// each object one cue for each step.
func (s *Stage) Cues(until time.Duration, scale float64) []media.Cue {
	// A loop too fast for fineSteps is cued in coarser steps than it has.
	const fineSteps, coarseStep = 2000, 5 * time.Millisecond
	composeNow := compose.Animate
	if scale > 0 {
		composeNow = compose.Arrange
	}
	var cues []media.Cue
	// The cues from lastStep on are those of the step before, whose gains may have varied.
	lastStep, varied := 0, false
	for steps := 0; !s.interrupted(); steps++ {
		// This is done at until too, so that all that shows there has been opened.
		composition := composeNow(s.instant())
		gains := gainsAt{s.now, composition.Gains()}
		cues = rampTo(cues, lastStep, gains, varied)
		if s.now >= until {
			break
		}
		end := min(until, s.stepEnd(composition, gains.Varying))
		if gains.differFrom(s.beforeInput) {
			end = min(end, s.now+gainRamp)
			gains.startFrom(s.beforeInput)
		}
		end = max(end, s.now+1)
		if steps > fineSteps {
			end = min(until, max(end, s.now+coarseStep))
		}
		lastStep, varied = len(cues), gains.Varying
		for output := range composition.Outputs(scale) {
			cues = append(cues, cueOf(output, gains, end))
		}
		s.Advance(end)
		s.beforeInput = gainsAt{}
	}
	slices.SortStableFunc(cues, func(a, b media.Cue) int { return cmp.Compare(a.Begin, b.Begin) })
	return cues
}

// stepEnd returns the playing time up to which one cue for each object will do.
func (s *Stage) stepEnd(composition *compose.Composition, gainsVary bool) time.Duration {
	// What moves may come into sight, or change its scale.
	const movingStep = 100 * time.Millisecond
	end := s.Next()
	if steady := composition.Steady(); steady < end-s.now {
		end = s.now + steady
	}
	switch {
	case gainsVary:
		return min(end, nextMultiple(s.now, gainStep))
	case composition.Moving():
		return min(end, nextMultiple(s.now, movingStep))
	}
	return end
}

// cueOf plays an output from the time of gains to end, at a steady gain.
func cueOf(o compose.Output, gains gainsAt, end time.Duration) media.Cue {
	gain := gains.Of[compose.Sound{Owner: o.Owner, Object: o.Object}]
	return media.Cue{
		Object: o.Object, Begin: gains.at, End: end,
		From: o.MediaTime, To: o.MediaTime + time.Duration(float64(end-gains.at)*o.Rate),
		GainFrom: gain, GainTo: gain, Scale: o.Scale, CanSlip: o.CanSlip, Owner: o.Owner, View: o.View,
	}
}

// ApplyLag delays the element whose cue has fallen behind.
func (s *Stage) ApplyLag(lag media.Lag) {
	if pb, id := s.lookUp(lag.Owner); pb != nil {
		pb.graph.Slip(id, timing.TimeOf(lag.By))
	}
}

// ReportFailure reports the element whose decoder broke off.
func (s *Stage) ReportFailure(failure media.Failure) {
	if pb, id := s.lookUp(failure.Owner); pb != nil && s.ctx.Err() == nil {
		pb.warn(id, problem.DecoderFailed, failure.Err.Error())
	}
}
