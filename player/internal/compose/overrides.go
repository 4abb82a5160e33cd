package compose

import "smilplay/player/internal/layout"

// overrides returns what animation, or else templates alone, make of the layout of a scope.
func (c *Composition) overrides(at scope) layout.Overrides {
	if animated, ok := c.animated.layouts[at]; ok {
		return animated
	}
	return layout.Overrides{Regions: at.playback.Host.FilledRegions(at.embedder)}
}
