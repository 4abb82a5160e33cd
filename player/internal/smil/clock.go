package smil

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// maxClock is what longer clock values are cut to, so that an offset and a
// duration still add up within a time.Duration.
const maxClock = 100 * 365 * 24 * time.Hour

var errNotClock = errors.New("expected a clock value such as 5s, 1.5min, 02:30 or 01:02:30.5")

// ParseClock reads a SMIL clock value such as "5", "250ms", "1.5min" or
// "01:02:03.5", and the loose forms with one reading, such as ".5" and "2S".
// A value over 100 years is cut to that.
func ParseClock(s string) (time.Duration, error) {
	clock, err := new(value).clock(strings.TrimSpace(s))
	if err != nil {
		return 0, fmt.Errorf("%q: %w", s, err)
	}
	return clock, nil
}

func (v *value) clock(text string) (time.Duration, error) {
	read := v.timecount
	if strings.Contains(text, ":") {
		read = v.colonClock
	}
	clock, ok := read(text)
	if !ok {
		return 0, errNotClock
	}
	return min(clock, maxClock), nil
}

func (v *value) timecount(text string) (time.Duration, bool) {
	metric := strings.TrimLeft(text, "0123456789.")
	number := text[:len(text)-len(metric)]
	if trimmed := strings.TrimSpace(metric); trimmed != metric {
		metric, v.loose = trimmed, "there should be no space before the unit"
	}
	switch {
	case metric == "", v.matches(metric, "s"):
		return v.scaled(number, time.Second)
	case v.matches(metric, "ms"):
		return v.scaled(number, time.Millisecond)
	case v.matches(metric, "min"):
		return v.scaled(number, time.Minute)
	case v.matches(metric, "h"):
		return v.scaled(number, time.Hour)
	}
	return 0, false
}

// colonClock reads a full or partial clock value.
func (v *value) colonClock(text string) (time.Duration, bool) {
	if bare, ok := strings.CutSuffix(text, "s"); ok {
		text, v.loose = bare, "a clock value with colons takes no unit"
	}
	fields := strings.SplitN(text, ":", 3)
	units := []time.Duration{time.Hour, time.Minute, time.Second}[3-len(fields):]
	var total time.Duration
	for i, field := range fields {
		whole, _, fractional := strings.Cut(field, ".")
		part, ok := v.scaled(field, units[i])
		overflows := units[i] != time.Hour && part >= 60*units[i]
		if !ok || whole == "" || fractional && units[i] != time.Second || overflows && i > 0 {
			return 0, false
		}
		if units[i] != time.Hour && (len(whole) != 2 || overflows) {
			v.loose = "minutes and seconds should be two digits, from 00 to 59"
		}
		total += part
	}
	return total, true
}

// scaled returns a decimal number of units, keeping the whole part exact.
func (v *value) scaled(number string, unit time.Duration) (time.Duration, bool) {
	whole, fraction, pointed := strings.Cut(number, ".")
	if whole == "" && fraction == "" || !allDigits(whole) || !allDigits(fraction) {
		return 0, false
	}
	if pointed && (whole == "" || fraction == "") {
		v.loose = "a decimal point should have a digit on each side"
	}
	count, err := strconv.ParseInt("0"+whole, 10, 64)
	if err != nil || count >= int64(maxClock/unit) {
		return maxClock, true
	}
	part, _ := parseNumber("0." + fraction)
	return time.Duration(count)*unit + time.Duration(math.Round(part*float64(unit))), true
}
