package player

import (
	"context"
	"regexp"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

// Facts are what the markup of a presentation, and of those embedded in it, says about
// whether its course can be foretold.
type Facts struct {
	// Scheduled is set if it depends on the date or the time of day.
	Scheduled bool
	// Varies is set if it shuffles, picks or has an expression, so that one pass may
	// differ from the next.
	Varies bool
}

// Facts waits for the embedded presentations to open. One that fails to adds nothing.
func (p *Presentation) Facts(ctx context.Context) Facts {
	return factsOf(p.catalog.WithEmbedded(ctx, p.doc))
}

func factsOf(docs []*source.Document) (facts Facts) {
	for _, doc := range docs {
		for _, el := range doc.Elements {
			facts.Scheduled = facts.Scheduled || isScheduled(el)
			facts.Varies = facts.Varies || el.Dynamic || el.Timing.Picking != smil.Picking{}
		}
	}
	return facts
}

var clockFunction = regexp.MustCompile(`(?i)(date|time|weekday|now)\s*\(`)

func isScheduled(el *smil.Element) bool {
	onClock := func(v smil.TimeValue) bool { return v.Kind == smil.TimeWallclock }
	return slices.ContainsFunc(el.Timing.Begin, onClock) || slices.ContainsFunc(el.Timing.End, onClock) || clockFunction.MatchString(el.Expr)
}
