package lint

import (
	"path"
	"strings"

	"smilplay/player/internal/smil"
)

// checkSwitches finds the alternatives after one that is always chosen.
func (l *linter) checkSwitches() {
	for _, el := range l.Elements {
		if el.Kind != smil.Switch || el.Order != smil.AsWritten {
			continue
		}
		var first *smil.Element
		for _, child := range el.Children {
			switch {
			case first == nil && l.alwaysAcceptable(child):
				first = child
			case first != nil && !l.isFallbackFor(child, first):
				l.warn(child, codeNeverPlays, "never plays, as the switch always chooses "+mention(first)+", which has no test")
			}
		}
	}
}

func (l *linter) alwaysAcceptable(el *smil.Element) bool {
	if conditional(el) || el.Dynamic {
		return false
	}
	return isContainer(el) || el.Kind == smil.MediaObject && el.Media.Type == "" && (el.Media.Src == "" || l.Objects[el] != nil)
}

// isFallbackFor reports whether el may be meant for players that cannot decode first.
func (l *linter) isFallbackFor(el, first *smil.Element) bool {
	if first.Media == nil || first.Media.Src == "" || conditional(el) {
		return false
	}
	return el.Media == nil || !strings.EqualFold(path.Ext(el.Media.Src), path.Ext(first.Media.Src))
}
