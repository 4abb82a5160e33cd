package text

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"smilplay/media/clockvalue"
	"smilplay/media/internal/charset"
	"smilplay/media/internal/typeset"
)

// MaxTime bounds the times in a script, so that a few can be added without overflow.
const MaxTime = 10 * 365 * 24 * time.Hour

// Seconds returns a time of at most Latest.
func Seconds(s float64) time.Duration {
	return time.Duration(math.Round(min(s, MaxTime.Seconds()) * 1e9))
}

// Quantity splits a number that is not negative from its lower-case unit.
func Quantity(s string) (n float64, unit string, ok bool) {
	s = strings.TrimPrefix(strings.TrimSpace(s), "+")
	unit = strings.TrimLeft(s, "0123456789.")
	n, err := strconv.ParseFloat(s[:len(s)-len(unit)], 64)
	if err != nil {
		return 0, "", false
	}
	return min(n, 1e12), strings.ToLower(strings.TrimSpace(unit)), true
}

// Clean composes accents, makes every line end a line feed, and drops a terminal's
// colour codes and other control characters but tabs.
func Clean(s string) string {
	s = withoutColourCodes(s)
	return strings.Map(printable, strings.ReplaceAll(norm.NFC.String(s), "\r\n", "\n"))
}

func withoutColourCodes(s string) string {
	if !strings.Contains(s, "\x1b[") {
		return s
	}
	return regexp.MustCompile(`\x1b\[[0-9;:]*[mK]`).ReplaceAllString(s, "")
}

// DecodeXML returns a document as UTF-8 without its XML declaration: encoding/xml
// would refuse XML 1.1, and any other encoding.
func DecodeXML(data []byte, declared string) string {
	if m := regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([^"']+)`).FindSubmatch(data); m != nil {
		declared = cmp.Or(declared, string(m[1]))
	}
	return regexp.MustCompile(`^\s*<\?xml\s[^>]*>`).ReplaceAllString(charset.Decode(data, declared), "")
}

// Face returns the family for a list of font names. The common sans-serif and
// fixed-width ones get the embedded fonts, which are the same on every system.
func Face(list string) typeset.Family {
	var names []string
	for name := range strings.SplitSeq(strings.ToLower(list), ",") {
		name = strings.Trim(name, ` '"`)
		switch word, _, _ := strings.Cut(name, " "); word {
		case "":
		case "arial", "helvetica", "verdana", "tahoma", "geneva", "system", "default",
			"sans", "sans-serif", "sansserif", "proportionalsansserif":
			return typeset.Family(strings.Join(append(names, string(typeset.SansSerif)), ","))
		case "courier", "fixedsys", "terminal", "monaco", "monospace", "monospacesansserif", "monospaceserif":
			return typeset.Family(strings.Join(append(names, string(typeset.Monospace)), ","))
		case "times", "roman", "georgia", "palatino", "garamond", "proportionalserif":
			names = append(names, name, "serif")
		default:
			names = append(names, name)
		}
	}
	return typeset.Family(strings.Join(names, ","))
}

// RealSize returns the pixels of one of RealPlayer's font sizes: 1 to 7, or -2 to +4.
func RealSize(value string) (float64, bool) {
	n, err := strconv.ParseInt(value, 10, 16)
	if err != nil {
		return 0, false
	}
	if n == 0 || value[0] == '+' || value[0] == '-' {
		n += 3
	}
	return [...]float64{12, 14, 16, 20, 24, 36, 48}[min(max(n, 1), 7)-1], true
}

// RealTime reads one of RealPlayer's times, dd:hh:mm:ss.xyz, in which only the seconds
// are needed. The result is at most Latest.
func RealTime(value string) (time.Duration, bool) {
	var days time.Duration
	if strings.Count(value, ":") == 3 {
		count, rest, _ := strings.Cut(value, ":")
		hours, ok := clockvalue.ParseLenient(count + ":0:0")
		if !ok {
			return 0, false
		}
		days, value = 24*min(hours, MaxTime/24), rest
	}
	clock, ok := clockvalue.ParseLenient(value)
	if !ok {
		return 0, false
	}
	return min(days+clock, MaxTime), true
}
