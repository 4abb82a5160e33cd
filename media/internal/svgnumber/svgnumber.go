// Package svgnumber scans the numbers in SVG's path data, lists and lengths.
package svgnumber

import (
	"strconv"
	"strings"
)

// Separators are the characters that may stand between two numbers.
const Separators = " \t\r\n,"

// Cut takes a number off the front of s, after any separators. It takes as much as
// makes one number, since the next needs no separator: "1.5.5-2" holds three.
// If there is no finite number, rest is s without the separators.
func Cut(s string) (number float64, rest string, ok bool) {
	s = strings.TrimLeft(s, Separators)
	rest = skipDigits(skipOne(skipDigits(skipOne(s, "+-")), "."))
	// An "e" with no digits after it starts a unit, as in "2em".
	if exponent := skipOne(rest, "eE"); exponent != rest {
		exponent = skipOne(exponent, "+-")
		if after := skipDigits(exponent); after != exponent {
			rest = after
		}
	}
	number, err := strconv.ParseFloat(s[:len(s)-len(rest)], 64)
	if err != nil {
		return 0, s, false
	}
	return number, rest, true
}

func skipDigits(s string) string { return strings.TrimLeft(s, "0123456789") }

// skipOne drops the first byte of s if it is in the set.
func skipOne(s, set string) string {
	if s != "" && strings.IndexByte(set, s[0]) >= 0 {
		return s[1:]
	}
	return s
}
