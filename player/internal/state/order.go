package state

import (
	"cmp"
	"slices"

	"smilplay/player/internal/smil"
)

// Ranked returns the children of a switch that may be reordered, the best first,
// without those whose tests fail.
func (s *System) Ranked(sw *smil.Element) []*smil.Element {
	if sw.Order == smil.Renditions {
		return s.renditions(sw)
	}
	ranked := slices.DeleteFunc(slices.Clone(sw.Children), func(e *smil.Element) bool { return !s.Accepts(e.Tests) })
	slices.SortStableFunc(ranked, func(a, b *smil.Element) int {
		return cmp.Or(cmp.Compare(s.liking(b), s.liking(a)), cmp.Compare(bitrateOf(b), bitrateOf(a)))
	})
	return ranked
}

// renditions puts the highest bitrate that fits first. Those that do not fit
// follow from the lowest up, since a slow start is better than nothing.
func (s *System) renditions(sw *smil.Element) []*smil.Element {
	unlimited := *s
	unlimited.Bitrate = 0
	ranked := slices.DeleteFunc(slices.Clone(sw.Children), func(e *smil.Element) bool {
		return sw.Renditions[e] == 0 || !unlimited.Accepts(e.Tests)
	})
	merit := func(e *smil.Element) int64 {
		rate := sw.Renditions[e]
		if s.Bitrate != 0 && rate > s.Bitrate {
			return -rate
		}
		return rate
	}
	slices.SortStableFunc(ranked, func(a, b *smil.Element) int {
		return cmp.Or(cmp.Compare(s.liking(b), s.liking(a)), cmp.Compare(merit(b), merit(a)))
	})
	return ranked
}

// liking is the user's preference for the best of an element's languages.
func (s *System) liking(e *smil.Element) (best int) {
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
