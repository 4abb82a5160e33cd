package subtitle

import (
	"strconv"
	"strings"

	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

// readSettings reads WebVTT's cue settings.
func readSettings(list string) (text.Anchor, typeset.Align) {
	settings := map[string]string{}
	for _, setting := range strings.Fields(list) {
		name, value, _ := strings.Cut(setting, ":")
		settings[name] = value
	}
	align, ok := map[string]typeset.Align{
		"start": typeset.Start, "end": typeset.End, "left": typeset.Left, "right": typeset.Right,
	}[settings["align"]]
	if !ok {
		align = typeset.Center
	}
	a := readLine(settings["line"])
	a.Left, a.Right = column(settings["position"], settings["size"], align.Share(false))
	return a, align
}

func readLine(value string) text.Anchor {
	value, edge, _ := strings.Cut(value, ",")
	if down, ok := share(value); ok {
		return text.Anchor{Up: 1 - down, Below: 1 - map[string]float64{"center": 0.5, "end": 1}[edge]}
	}
	switch n, err := strconv.ParseInt(value, 10, 16); {
	case err != nil:
		return text.Anchor{}
	case n < 0:
		return text.Anchor{Lines: int(n) + 1}
	default:
		return text.Anchor{Up: 1, Below: 1, Lines: int(n)}
	}
}

// column returns the shares of the width that stay free on each side of a cue.
// before is how much of it is left of its position, unless that says otherwise.
func column(position, size string, before float64) (left, right float64) {
	position, edge, _ := strings.Cut(position, ",")
	at, ok := share(position)
	if !ok {
		at = before
	}
	if given, ok := map[string]float64{"line-left": 0, "center": 0.5, "line-right": 1}[edge]; ok {
		before = given
	}
	width, ok := share(size)
	if !ok {
		width = 1
	}
	if before > 0 {
		width = min(width, at/before)
	}
	if before < 1 {
		width = min(width, (1-at)/(1-before))
	}
	left = at - before*width
	return left, 1 - left - width
}

func share(percentage string) (float64, bool) {
	n, unit, ok := text.Quantity(percentage)
	return n / 100, ok && unit == "%" && n <= 100
}

// keypad returns the place that a digit has on a numeric keypad, as in {\an8}.
func keypad(digit int) (text.Anchor, typeset.Align) {
	level := float64((digit-1)/3) / 2
	return text.Anchor{Up: level, Below: level}, [...]typeset.Align{typeset.Left, typeset.Center, typeset.Right}[(digit-1)%3]
}
