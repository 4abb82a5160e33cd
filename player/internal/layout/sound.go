package layout

import "smilplay/player/internal/smil"

// Gain returns the gain of each channel of a media object. The soundLevels of the
// object and all the regions around it multiply (SMIL 3.0 §7.5.3), and the
// innermost soundAlign applies (§7.8.2). An object that plays in several regions
// is heard once, as loud as in the loudest.
func (l *Layout) Gain(e *smil.Element, o Overrides) (left, right float64) {
	const loudest = 1000
	m := mediaOf(e)
	for _, i := range l.nodesOf(e, o) {
		level, align := m.SoundLevel.Or(1), m.SoundAlign
		for ; i != none; i = l.nodes[i].parent {
			r := o.region(l.nodes[i].Region)
			level = clamp(level*r.SoundLevel.Or(1), 0, loudest)
			if !align.Set {
				align = r.SoundAlign
			}
		}
		if align.Value <= 0 {
			left = max(left, level)
		}
		if align.Value >= 0 {
			right = max(right, level)
		}
	}
	return left, right
}
