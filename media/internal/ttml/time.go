package ttml

import (
	"cmp"
	"strings"
	"time"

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

// parse reads a time expression.
func (r rates) parse(s string) (time.Duration, bool) {
	fields := strings.Split(strings.ReplaceAll(s, ",", "."), ":")
	if len(fields) == 1 {
		n, unit, ok := text.Quantity(s)
		scale, known := map[string]float64{"": 1, "h": 3600, "m": 60, "s": 1, "ms": 1e-3, "f": 1 / r.frame, "t": 1 / r.tick}[unit]
		return text.Seconds(n * scale), ok && known
	}
	total, frames := 0.0, 0.0
	if len(fields) == 4 {
		whole, part, _ := strings.Cut(fields[3], ".")
		n, _, _ := text.Quantity(whole)
		sub, _, _ := text.Quantity(part)
		fields, frames = fields[:3], n+sub/r.subFrame
	}
	for _, field := range fields {
		n, unit, ok := text.Quantity(field)
		if !ok || unit != "" && unit != "s" || len(fields) > 3 {
			return 0, false
		}
		total = total*60 + n
	}
	return text.Seconds(total + frames/r.frame), true
}
