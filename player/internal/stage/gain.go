package stage

import (
	"time"

	"smilplay/media"
	"smilplay/player/internal/timing"
)

const (
	// gainStep is the length of a cue while its gain varies.
	gainStep = 10 * time.Millisecond
	// gainRamp is how long a sudden change of gain takes, so that it does not click.
	gainRamp = 5 * time.Millisecond
)

func (a *actor) isHeard() bool { return a.object != nil && a.Rate != 0 && a.object.Info().Audible }

// gainOf returns an actor's loudness, with that of the media objects and the
// region that its presentation plays in, and whether a fade is changing it.
func (a *arrangement) gainOf(act *actor) (gain media.Gain, fading bool) {
	sc := act.sc
	gain = media.Gain{Left: sc.gain(), Right: sc.gain()}
	scale := func(left, right float64) { gain.Left, gain.Right = gain.Left*left, gain.Right*right }
	for act != nil {
		embedder := sc.graph.Embedder(act.ID)
		scale(act.doc.Layout.Gain(act.el, a.poses.overrides(sc, embedder)))
		level, changing := act.fade()
		scale(level, level)
		act, fading = a.find(sc, embedder), fading || changing
	}
	if v, top := sc.visit, a.stage.top(); v != nil {
		doc := top.doc
		if v.embedder != timing.None && top.graph.Embedded(v.embedder) != timing.None {
			doc = top.documentOf(top.graph.Embedded(v.embedder))
		}
		scale(doc.Layout.Gain(v.seat, a.poses.overrides(top, v.embedder)))
	}
	return gain, fading
}

// find returns the actor of an element, or nil.
func (a *arrangement) find(sc *screen, id timing.ID) *actor {
	for i := 0; id != timing.None && i < len(a.actors); i++ {
		if act := &a.actors[i]; act.sc == sc && act.ID == id {
			return act
		}
	}
	return nil
}

// voice is a sound at one instant.
type voice struct {
	owner  int
	object *media.Object
}

// levels is the gain of all that is heard at a playing time.
type levels struct {
	at     time.Duration
	gains  map[voice]media.Gain
	varies bool
}

func (a *arrangement) levels() levels {
	l := levels{at: a.stage.now}
	for i := range a.actors {
		if act := &a.actors[i]; act.isHeard() {
			if l.gains == nil {
				l.gains = map[voice]media.Gain{}
			}
			gain, fading := a.gainOf(act)
			l.gains[voice{act.owner(), act.object}], l.varies = gain, l.varies || fading || a.poses.sounding
		}
	}
	return l
}

// startFrom gives the sounds that were heard before the gains they had then.
func (l levels) startFrom(before levels) {
	for v := range l.gains {
		if gain, ok := before.gains[v]; ok {
			l.gains[v] = gain
		}
	}
}

// noteLevels remembers the gains from before a user's input. The sound up to
// now has been cued already, so it is the sound after it that has to ramp.
func (s *Stage) noteLevels() {
	if s.heard.gains == nil || s.heard.at != s.now {
		s.heard = s.pose(nil).levels()
	}
}

// rampTo ends the cues from first on at the gains that follow them. Unless those
// vary all along, only the last moment of a cue changes.
func rampTo(cues []media.Cue, first int, next levels, varied bool) []media.Cue {
	for i, n := first, len(cues); i < n; i++ {
		c := &cues[i]
		gain, goesOn := next.gains[voice{c.Owner, c.Object}]
		switch {
		case !goesOn || c.From == c.To || c.End != next.at || gain == c.GainTo:
		case varied || c.End-c.Begin <= gainStep:
			c.GainTo = gain
		default:
			tail := split(c, c.End-gainRamp)
			tail.GainTo = gain
			cues = append(cues, tail)
		}
	}
	return cues
}

// split ends c, whose gain is steady, at a playing time and returns the rest.
func split(c *media.Cue, at time.Duration) media.Cue {
	rest := *c
	rest.Begin, rest.From = at, c.From+time.Duration(float64(c.To-c.From)*float64(at-c.Begin)/float64(c.End-c.Begin))
	c.End, c.To = at, rest.From
	return rest
}
