package conformance

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// timeTolerance is in seconds.
const timeTolerance = 0.03

// timeline is what the checks read of `timeline --json`. It is not
// player.Timeline, so that renaming a JSON field there fails the cases.
type timeline struct {
	Duration  *float64   `json:"duration"`
	Intervals []interval `json:"intervals"`
}

// interval has times in seconds. A nil time is one that never comes.
type interval struct {
	ID      string   `json:"id"`
	Begin   float64  `json:"begin"`
	End     *float64 `json:"end"`
	Removed *float64 `json:"removed"`
}

func (i interval) times() []*float64 { return []*float64{&i.Begin, i.End, i.Removed} }

func (t *trial) timeline() (result timeline, err error) {
	out, err := t.run(exitDone, "timeline", "--json", "--until", t.until())
	if err != nil {
		return result, err
	}
	if err := json.Unmarshal(out.stdout, &result); err != nil {
		return result, fmt.Errorf("reading the timeline: %w", err)
	}
	return result, nil
}

func (t *trial) intervalsOf(id string) ([]interval, error) {
	all, err := t.timeline()
	return slices.DeleteFunc(all.Intervals, func(i interval) bool { return i.ID != id }), err
}

// timeIn reads a number of seconds, or "-" as nil.
func (a *arguments) timeIn(text string) *float64 {
	if text == "-" {
		return nil
	}
	return new(a.numberIn(text))
}

func sameTime(got, want *float64) bool {
	if got == nil || want == nil {
		return got == want
	}
	return within(timeTolerance, *got, *want)
}

func formatTime(seconds *float64) string {
	if seconds == nil {
		return "-"
	}
	return strconv.FormatFloat(*seconds, 'f', -1, 64)
}

func formatIntervals(intervals []interval) string {
	var spans []string
	for _, i := range intervals {
		spans = append(spans, formatTime(&i.Begin)+".."+formatTime(i.End)+".."+formatTime(i.Removed))
	}
	return cmp.Or(strings.Join(spans, " "), "no intervals")
}

func parsePlays(a *arguments) check {
	id := a.word()
	var spans [][]*float64
	for a.more() {
		word := a.word()
		var span []*float64
		for part := range strings.SplitSeq(word, "..") {
			span = append(span, a.timeIn(part))
		}
		if len(span) != 2 && len(span) != 3 {
			a.failf("%q is not BEGIN..END or BEGIN..END..REMOVED", word)
		}
		spans = append(spans, span)
	}
	return hasIntervals(id, spans)
}

func parseNever(a *arguments) check { return hasIntervals(a.word(), nil) }

// hasIntervals compares every interval of an element with its span: a begin,
// an end and perhaps a removal.
func hasIntervals(id string, spans [][]*float64) check {
	return func(t *trial) error {
		got, err := t.intervalsOf(id)
		if err != nil {
			return err
		}
		return verdict(slices.EqualFunc(got, spans, func(i interval, span []*float64) bool {
			return slices.EqualFunc(i.times()[:len(span)], span, sameTime)
		}), formatIntervals(got))
	}
}

func parseDuration(a *arguments) check {
	want := a.timeIn(a.word())
	return func(t *trial) error {
		got, err := t.timeline()
		if err != nil {
			return err
		}
		return verdict(sameTime(got.Duration, want), formatTime(got.Duration))
	}
}

func parseActive(a *arguments) check {
	id, want := a.word(), a.word()
	if strings.Trim(want, "01") != "" {
		a.failf("%q is not a row of 0 and 1", want)
	}
	return func(t *trial) error {
		intervals, err := t.intervalsOf(id)
		if err != nil {
			return err
		}
		got := []byte(strings.Repeat("0", len(want)))
		for n := range got {
			at := 0.25 + float64(n)/2
			if slices.ContainsFunc(intervals, func(i interval) bool { return i.Begin <= at && (i.End == nil || at < *i.End) }) {
				got[n] = '1'
			}
		}
		return verdict(string(got) == want, string(got))
	}
}
