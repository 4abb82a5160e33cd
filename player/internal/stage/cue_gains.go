package stage

import (
	"maps"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
)

const (
	// gainStep is the length of a cue while its gain varies.
	gainStep = 10 * time.Millisecond
	// gainRamp is how long a sudden change of gain takes, so that it does not click.
	gainRamp = 5 * time.Millisecond
)

// gainsAt is the gains of a playing time.
type gainsAt struct {
	at time.Duration
	compose.Gains
}

// differFrom reports whether before holds other gains for the same playing time.
func (g gainsAt) differFrom(before gainsAt) bool {
	return before.at == g.at && before.Of != nil && !maps.Equal(before.Of, g.Of)
}

// startFrom gives the sounds that were heard before the gains that they had then.
func (g gainsAt) startFrom(before gainsAt) {
	for sound := range g.Of {
		if gain, ok := before.Of[sound]; ok {
			g.Of[sound] = gain
		}
	}
}

// rememberGains must be called before an input takes effect. The sound up to now has
// been cued already, so if the input changes a gain, the ramp has to come after it.
func (s *Stage) rememberGains() {
	if s.beforeInput.Of == nil || s.beforeInput.at != s.now {
		s.beforeInput = gainsAt{s.now, compose.Animate(s.instant()).Gains()}
	}
}

// rampTo ends the cues from first on at the gains that follow them. If their gains
// varied, or they are short, the whole cue ramps. Otherwise a ramp is split off its end.
func rampTo(cues []media.Cue, first int, next gainsAt, varied bool) []media.Cue {
	for i, n := first, len(cues); i < n; i++ {
		c := &cues[i]
		gain, goesOn := next.Of[compose.Sound{Owner: c.Owner, Object: c.Object}]
		switch {
		case !goesOn || c.From == c.To || c.End != next.at || gain == c.GainTo:
		case varied || c.End-c.Begin <= gainStep:
			c.GainTo = gain
		default:
			tail := splitCue(c, c.End-gainRamp)
			tail.GainTo = gain
			cues = append(cues, tail)
		}
	}
	return cues
}

// splitCue ends c, whose gain is steady, at a playing time and returns the rest.
func splitCue(c *media.Cue, at time.Duration) media.Cue {
	rest := *c
	rest.Begin, rest.From = at, c.From+time.Duration(float64(c.To-c.From)*float64(at-c.Begin)/float64(c.End-c.Begin))
	c.End, c.To = at, rest.From
	return rest
}
