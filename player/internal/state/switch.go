package state

import (
	"cmp"
	"slices"

	"smilplay/player/internal/smil"
)

// Ranked orders the children of a switch that allows reordering (SMIL 3.0
// §6.3.2): by the user's preference for their language, then by highest bitrate.
// It leaves out those whose tests fail.
func (s *System) Ranked(sw *smil.Element) []*smil.Element {
	if sw.Order == smil.Renditions {
		return s.rankRenditions(sw)
	}
	ranked := slices.DeleteFunc(slices.Clone(sw.Children), func(e *smil.Element) bool { return !s.Accepts(e.Tests) })
	slices.SortStableFunc(ranked, func(a, b *smil.Element) int {
		return cmp.Or(cmp.Compare(s.bestPreference(b), s.bestPreference(a)), cmp.Compare(bitrateOf(b), bitrateOf(a)))
	})
	return ranked
}

// rankRenditions orders a streaming server's versions of one clip. Within a
// language, the highest bitrate that fits comes first. Those that do not fit
// follow from the lowest up, since a slow start is better than nothing.
func (s *System) rankRenditions(sw *smil.Element) []*smil.Element {
	unlimited := *s
	unlimited.Bitrate = 0
	ranked := slices.DeleteFunc(slices.Clone(sw.Children), func(e *smil.Element) bool {
		return sw.Renditions[e] == 0 || !unlimited.Accepts(e.Tests)
	})
	score := func(e *smil.Element) int64 {
		rate := sw.Renditions[e]
		if s.Bitrate != 0 && rate > s.Bitrate {
			return -rate
		}
		return rate
	}
	slices.SortStableFunc(ranked, func(a, b *smil.Element) int {
		return cmp.Or(cmp.Compare(s.bestPreference(b), s.bestPreference(a)), cmp.Compare(score(b), score(a)))
	})
	return ranked
}

// bestPreference is the user's preference for the best of an element's languages.
func (s *System) bestPreference(e *smil.Element) (best int) {
	if e.Tests != nil {
		for _, tag := range e.Tests.Languages {
			best = max(best, s.preference(tag))
		}
	}
	return best
}

func bitrateOf(e *smil.Element) int64 {
	if e.Tests == nil {
		return 0
	}
	return e.Tests.Bitrate.Value
}
