package ttml

import (
	"cmp"
	"strings"
	"time"

	"smilplay/media/clockvalue"
	"smilplay/media/internal/text"
)

// rates are how many frames and ticks a second has, and how many sub-frames a frame.
type rates struct{ frame, subFrame, tick float64 }

func readRates(attrs map[string]string) rates {
	number := func(s string) float64 {
		if n, unit, _ := text.Quantity(s); unit == "" && n >= 1 {
			return n
		}
		return 0
	}
	given := number(attrs["frameRate"])
	r := rates{frame: cmp.Or(given, 30), subFrame: cmp.Or(number(attrs["subFrameRate"]), 1), tick: 1}
	if f := strings.Fields(strings.ReplaceAll(attrs["frameRateMultiplier"], ":", " ")); len(f) == 2 {
		r.frame *= cmp.Or(number(f[0]), 1) / cmp.Or(number(f[1]), 1)
	}
	if given > 0 {
		r.tick = r.frame * r.subFrame
	}
	r.tick = cmp.Or(number(attrs["tickRate"]), r.tick)
	return r
}

// parse reads a time expression: a clock value, with what TTML adds to it. That is the
// metrics m, f and t, and frames as a fourth field. Some files have a decimal comma.
func (r rates) parse(s string) (time.Duration, bool) {
	switch n, metric, _ := text.Quantity(s); metric {
	case "m":
		return text.Seconds(n * 60), true
	case "f":
		return text.Seconds(n / r.frame), true
	case "t":
		return text.Seconds(n / r.tick), true
	}
	if strings.Contains(s, ":") {
		s = strings.ReplaceAll(s, ",", ".")
	}
	var frames float64
	if strings.Count(s, ":") == 3 {
		last := strings.LastIndex(s, ":")
		whole, part, _ := strings.Cut(s[last+1:], ".")
		n, _, _ := text.Quantity(whole)
		subFrames, _, _ := text.Quantity(part)
		s, frames = s[:last], n+subFrames/r.subFrame
	}
	clock, ok := clockvalue.ParseLenient(s)
	if !ok {
		return 0, false
	}
	return min(clock+text.Seconds(frames/r.frame), text.MaxTime), true
}
