package smil

import (
	"cmp"
	"fmt"
	"time"

	"smilplay/media/clockvalue"
)

// ParseClock reads a clock value (SMIL 3.0 §5.4.3) that is not an attribute's value,
// so the error quotes it and a loose form passes without a warning.
func ParseClock(s string) (time.Duration, error) {
	clock, _, err := clockvalue.Parse(s)
	if err != nil {
		return 0, fmt.Errorf("%q: %w", s, err)
	}
	return clock, nil
}

// clock reads a clock value that is all or part of v.
func (v *value) clock(text string) (time.Duration, error) {
	clock, warning, err := clockvalue.Parse(text)
	v.loose = cmp.Or(warning, v.loose)
	return clock, err
}
