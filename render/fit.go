package render

import "math"

// alignFitted moves a fitted picture onto whole device pixels, where it is copied and not resampled.
func (l *Layer) alignFitted() {
	if l.Fitted && l.Image != nil {
		alignSpan(l.Source.W, &l.Target.X, &l.Target.W, &l.Clip.X, &l.Clip.W)
		alignSpan(l.Source.H, &l.Target.Y, &l.Target.H, &l.Clip.Y, &l.Clip.H)
	}
}

// alignSpan makes a target so many pixels long, unless they were meant for another size.
func alignSpan(pixels float64, start, length, clipStart, clipLength *float64) {
	const maxChange = 2
	boundary := func(at float64) float64 { return math.Round(at + tolerance) }
	from, to := boundary(*clipStart), boundary(*clipStart+*clipLength)
	if math.Abs(pixels-*length) < maxChange && from < to {
		*start, *length, *clipStart, *clipLength = boundary(*start), pixels, from, to-from
	}
}
