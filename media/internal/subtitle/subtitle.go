// Package subtitle reads SubRip and WebVTT files into captions. A cue that cannot
// be read is left out.
package subtitle

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"

	"smilplay/media/clockvalue"
	"smilplay/media/internal/charset"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

type cue struct {
	begin, end time.Duration
	// settings is what follows the times on their line.
	settings string
	lines    []string
}

// ReadSubRip reads a SubRip file. Its transport may have declared a charset.
func ReadSubRip(data []byte, declared string) (*text.Script, error) {
	source := text.Clean(strings.ReplaceAll(charset.Decode(data, declared), "\r\r\n", "\n"))
	cues := split(source, false)
	if len(cues) == 0 && strings.TrimSpace(source) != "" {
		return nil, errors.New("SubRip: there is no line of times, such as 00:00:01,000 --> 00:00:02,000")
	}
	return compose(cues, false), nil
}

// ReadWebVTT reads a WebVTT file. Its transport may have declared a charset.
func ReadWebVTT(data []byte, declared string) (*text.Script, error) {
	source := text.Clean(charset.Decode(data, declared))
	cues := split(source, true)
	if len(cues) == 0 && !strings.HasPrefix(strings.TrimSpace(source), "WEBVTT") {
		return nil, errors.New("WebVTT: there is neither a WEBVTT header nor a cue")
	}
	return compose(cues, true), nil
}

// split finds cues by their lines of times, as numbers and blank lines are often
// missing. In WebVTT a blank line ends a cue, which also passes over identifiers,
// notes, styles and regions; in SubRip text goes on after one.
func split(source string, webVTT bool) []cue {
	const clock = `(-?)((?:\d+:)?\d+:\d+)(?:[.,:] ?(\d+))?`
	times := regexp.MustCompile(`^(?:\d+\s+)?` + clock + `\s*-+ ?>\s*` + clock + `(.*)`)
	var cues []cue
	open, lines := false, strings.Split(source, "\n")
	for i, raw := range lines {
		line := strings.TrimSpace(raw)
		next := ""
		if i+1 < len(lines) {
			next = strings.TrimSpace(lines[i+1])
		}
		if m := times.FindStringSubmatch(line); m != nil {
			cues, open = append(cues, cue{begin: cueTime(m[1], m[2], m[3]), end: cueTime(m[4], m[5], m[6]), settings: m[7]}), true
			continue
		}
		switch {
		case webVTT && raw == "", isFaultyTimes(line):
			open = false
		case !open, line == "":
		case isNumber(line) && (times.MatchString(next) || isFaultyTimes(next)):
		default:
			cues[len(cues)-1].lines = append(cues[len(cues)-1].lines, line)
		}
	}
	return cues
}

func isNumber(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func isFaultyTimes(line string) bool {
	return strings.Contains(line, "-->") && isNumber(line[:1]) && strings.Count(line, ":") >= 2
}

// cueTime reads the parts of a time that split has matched. A negative time is zero.
func cueTime(sign, clock, fraction string) time.Duration {
	if sign == "-" {
		return 0
	}
	at, _ := clockvalue.ParseLenient(clock + "." + fraction) // The pattern admits no bad one.
	return min(at, text.MaxTime)
}

func compose(cues []cue, webVTT bool) *text.Script {
	slices.SortStableFunc(cues, func(a, b cue) int { return cmp.Compare(a.begin, b.begin) })
	script := &text.Script{Captions: true}
	m := newMarkup(webVTT)
	for _, c := range cues {
		if c.end <= c.begin {
			continue
		}
		p := text.Piece{Begin: c.begin, End: c.end, Run: typeset.Run{Style: typeset.Style{Size: text.CaptionSize}}}
		p.Anchor, p.Format.Align = readSettings(c.settings)
		script.Pieces = append(script.Pieces, m.read(strings.Join(c.lines, "\n"), p)...)
		script.Duration = max(script.Duration, c.end)
	}
	return script
}
