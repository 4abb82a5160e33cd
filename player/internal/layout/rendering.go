package layout

import (
	"cmp"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
)

// Rendering is a media object's rendering attributes (SMIL 3.0 §4.6.2) and
// params, with its region's as defaults.
type Rendering struct {
	NeverErase, StripRepeat bool
	Sensitivity             smil.Sensitivity
	// Params has a "name=value" on each line.
	Params string
}

// Rendering returns how a media object is rendered.
func (l *Layout) Rendering(e *smil.Element) Rendering {
	own, region := &e.Media.Rendering, &l.regionOf(e).Rendering
	return Rendering{
		NeverErase:  cmp.Or(own.NeverErase, region.NeverErase).Value,
		StripRepeat: cmp.Or(own.StripRepeat, region.StripRepeat).Value,
		Sensitivity: cmp.Or(own.Sensitivity, region.Sensitivity).Value,
		Params:      l.joinParams(slices.Concat(region.Group, region.Params, own.Group, own.Params)),
	}
}

// joinParams writes a line for each name, from the last such param whose tests pass
// (SMIL 3.0 §4.5.1). The last comes first, since a renderer may know one setting by
// several names, and takes the first line.
func (l *Layout) joinParams(params []smil.Param) string {
	var lines []string
	seen := map[string]bool{}
	for _, p := range slices.Backward(params) {
		if !seen[p.Name] && l.passes(p.Tests) {
			seen[p.Name], lines = true, append(lines, p.Name+"="+p.Value)
		}
	}
	return strings.Join(lines, "\n")
}
