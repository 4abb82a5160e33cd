// Package clockvalue reads lengths of time such as "250ms" and "01:02:03.5", which
// presentations, timed text and subtitles all write in much the same way.
//
// [Parse] holds a value to SMIL's grammar, and [ParseLenient] is for the formats
// that limit no field. Both are safe for concurrent use.
package clockvalue

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Max is what longer values are cut to. Two values add up without overflow.
const Max = 100 * 365 * 24 * time.Hour

var errSyntax = errors.New("expected a clock value such as 5s, 1.5min, 02:30 or 01:02:30.5")

// Parse reads a clock value of SMIL 3.0 §5.4.3, such as "5", "250ms", "1.5min",
// "02:30" or "01:02:03.5". It ignores white space around the value.
//
// A value that departs from the grammar but has only one reading, such as ".5",
// "2 S" or "1:5", is read too. The warning then says what is wrong with it.
func Parse(text string) (d time.Duration, warning string, err error) {
	v, ok := scan(text)
	if ok && v.count == 1 {
		warning, ok = v.checkTimecount()
	} else if ok {
		warning, ok = v.checkClock()
	}
	if !ok {
		return 0, "", errSyntax
	}
	return v.duration(), warning, nil
}

// ParseLenient reads all that [Parse] reads, and also fields that are empty or have
// a plus sign, a fraction, any size or space around them, such as "1.5: 90".
func ParseLenient(text string) (d time.Duration, ok bool) {
	v, ok := scan(text)
	if !ok {
		return 0, false
	}
	return v.duration(), true
}

// value is up to three numbers with colons between them, and a metric.
type value struct {
	fields [3]field
	count  int
	// metric is as it was written, and spaced is set if white space comes before it.
	metric string
	spaced bool
}

// field is a decimal number of some unit.
type field struct {
	whole, fraction string
	hasPoint        bool
	// padded is set if the number has a plus sign or white space around it.
	padded bool
	unit   time.Duration
}

func scan(text string) (v value, ok bool) {
	text = strings.TrimSpace(text)
	beforeMetric := strings.TrimRightFunc(text, unicode.IsLetter)
	numbers := strings.TrimSpace(beforeMetric)
	v = value{count: 1 + strings.Count(numbers, ":"), metric: text[len(beforeMetric):], spaced: numbers != beforeMetric}
	last := metricUnit(v.metric)
	if last == 0 || v.count > len(v.fields) || !strings.ContainsAny(numbers, digits) {
		return v, false
	}
	for i, unit := range []time.Duration{time.Hour, time.Minute, last}[len(v.fields)-v.count:] {
		var written string
		written, numbers, _ = strings.Cut(numbers, ":")
		number := strings.TrimPrefix(strings.TrimSpace(written), "+")
		whole, fraction, hasPoint := strings.Cut(number, ".")
		if strings.Trim(whole, digits) != "" || strings.Trim(fraction, digits) != "" {
			return v, false
		}
		v.fields[i] = field{whole: whole, fraction: fraction, hasPoint: hasPoint, padded: number != written, unit: unit}
	}
	return v, true
}

const digits = "0123456789"

// metricUnit returns zero for what is not a metric.
func metricUnit(metric string) time.Duration {
	switch strings.ToLower(metric) {
	case "", "s":
		return time.Second
	case "ms":
		return time.Millisecond
	case "min":
		return time.Minute
	case "h":
		return time.Hour
	}
	return 0
}

func (v *value) duration() time.Duration {
	var total time.Duration
	for _, f := range v.fields[:v.count] {
		total = min(total+f.duration(), Max)
	}
	return total
}

// duration keeps the whole part exact, which a float64 would not.
func (f field) duration() time.Duration {
	count, err := strconv.ParseInt("0"+f.whole, 10, 64)
	if err != nil || count >= int64(Max/f.unit) {
		return Max
	}
	part, _ := strconv.ParseFloat("0."+f.fraction, 64) // It is all digits.
	return time.Duration(count)*f.unit + time.Duration(math.Round(part*float64(f.unit)))
}

const barePointWarning = "a decimal point should have a digit on each side"

func (f field) hasBarePoint() bool { return f.hasPoint && (f.whole == "" || f.fraction == "") }

// checkTimecount holds a value of one field to the grammar's Timecount-value.
func (v *value) checkTimecount() (warning string, ok bool) {
	switch lower := strings.ToLower(v.metric); {
	case v.fields[0].padded:
		return "", false
	case v.fields[0].hasBarePoint():
		return barePointWarning, true
	case v.metric != lower:
		return fmt.Sprintf("%q should be written %q", v.metric, lower), true
	case v.spaced:
		return "there should be no space before the unit", true
	}
	return "", true
}

// checkClock holds a value with colons to the grammar's Full-clock-value or
// Partial-clock-value. Of several departures, the warning names the last.
func (v *value) checkClock() (warning string, ok bool) {
	if v.spaced || v.metric != "" && v.metric != "s" {
		return "", false
	}
	if v.metric != "" {
		warning = "a clock value with colons takes no unit"
	}
	for i, f := range v.fields[:v.count] {
		// "90:00" has one reading, but "00:90" may be a mistake for something else.
		overflows := f.unit != time.Hour && f.duration() >= 60*f.unit
		switch {
		case f.padded, f.whole == "", f.hasPoint && f.unit != time.Second, overflows && i > 0:
			return "", false
		case f.unit != time.Hour && (len(f.whole) != 2 || overflows):
			warning = "minutes and seconds should be two digits, from 00 to 59"
		case f.hasBarePoint():
			warning = barePointWarning
		}
	}
	return warning, true
}
