package lint

import (
	"fmt"

	"smilplay/player/internal/smil"
)

// checkAlt hints at the first few pictures with no alt text, and counts the rest.
// An empty alt marks a picture as decoration.
func (l *linter) checkAlt() {
	const listed = 5
	count := 0
	for _, el := range l.Elements {
		if !l.needsAlt(el) {
			continue
		}
		count++
		if count <= listed {
			l.warn(el, codeMissingAlt, `there is no alt text; write alt="" if it is only decoration`)
			l.findings[len(l.findings)-1].Severity = smil.Hint
		}
	}
	if count > listed {
		l.findings[len(l.findings)-1].Message += fmt.Sprintf(" (and %d more like it)", count-listed)
	}
}

func (l *linter) needsAlt(el *smil.Element) bool {
	if !l.shows(el) || el.Media.Src == "" || el.Template.Covers("src") || el.Written("alt").Name != "" {
		return false
	}
	if o := l.Objects[el]; o != nil && o.Info().Flows {
		return false
	}
	return el.Name != "text" && el.Name != "textstream"
}
