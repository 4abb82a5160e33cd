package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// loopSkipper keeps the loops whose passes are being left out. A loop that nothing
// outside it is tied to plays every pass alike. On a long walk it skips them, and
// then catches up by playing only the part of the last one. So a seek a year into a
// loop costs no more than one a minute into it.
type loopSkipper struct {
	skipped []ID
	// target is the document time that the current walk goes to.
	target Time
	// replaying counts the nested loops that are catching up.
	replaying int
}

type skipState uint8

const (
	notSkipped skipState = iota
	skipped
	skippedInPast // It began in the past, or a link seeks over it.
)

func (s *loopSkipper) clone() loopSkipper {
	return loopSkipper{slices.Clone(s.skipped), s.target, s.replaying}
}

// skip is called between two passes of c, on a walk between two document times. It
// starts to skip c if whole passes lie ahead that are all like the last.
func (s *loopSkipper) skip(c *element, from, until Time, state skipState) bool {
	if !c.passesAreAlike() || until.Minus(from) < (from-c.pass.beganAt).Times(2) {
		return false
	}
	wasFixed := c.clock.fixedDur
	c.clock.fixedDur = true
	if c.lastWholePass() <= c.clock.passStart {
		c.clock.fixedDur = wasFixed
		return false
	}
	c.pass.skipping, c.pass.serial = state, 0
	s.skipped = append(s.skipped, c.id)
	return true
}

// take removes and returns the first skipped loop that matches, or nil.
func (s *loopSkipper) take(tree *elementTree, matches func(*element) bool) *element {
	for i, id := range s.skipped {
		if c := tree.at(id); matches(c) {
			s.skipped = slices.Delete(s.skipped, i, i+1)
			return c
		}
	}
	return nil
}

func anyLoop(*element) bool { return true }

func (c *element) passesAreAlike() bool {
	n := c.node
	return !c.pass.irregular && c.clock.simpleDur != 0 && !n.backwards && !n.autoReverse &&
		n.source.Kind != smil.StateAction && len(n.tiedOutside) == 0
}

// markIrregular notes that the passes around e may not be like the next ones.
func (t *elementTree) markIrregular(e *element) {
	for ; e != nil; e = t.parent(e) {
		e.pass.irregular = true
	}
}

// period returns the active time from the start of one pass to the start of the next.
func (c *element) period() Time { return c.passLength().Plus(c.node.smil1.gap) }

// skipPasses moves c's clock on by whole passes.
func (c *element) skipPasses(passes int64) {
	c.clock.passStart += Time(passes) * c.period()
	c.clock.iteration += passes
}

// lastWholePass returns the active time at which a skipped loop must catch up, so
// that it comes to its own end in the ordinary way.
func (c *element) lastWholePass() Time {
	left := c.playingDuration().Minus(c.clock.passStart)
	if !left.Definite() {
		return Unresolved
	}
	return c.clock.passStart + ((left+c.node.smil1.gap)/c.period()-1)*c.period()
}

// skipToPassAt moves a skipped loop to the pass that it is in at a time of its
// parent, and returns the simple time. At that time, it has what ranks up to through.
func (c *element) skipToPassAt(now Time, through rank) Time {
	if c.phase == active && !c.node.smil1.loopsWhileFrozen {
		now = min(now, c.current.end)
	}
	period := c.period()
	elapsed := min(c.clock.parentToActive(now), c.playingDuration()).Minus(c.clock.passStart)
	sinceRepeat := elapsed.Plus(c.node.smil1.gap) // A gap belongs to the pass that follows it.
	passes := max(sinceRepeat, 0) / period
	if through < rankRepeat && passes > 0 && sinceRepeat%period == 0 {
		passes--
	}
	c.skipPasses(int64(passes))
	return c.ease(min(elapsed-passes*period, c.clock.simpleDur))
}
