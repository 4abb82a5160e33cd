package smil

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"smilplay/media/clockvalue"
)

var errNotWallclock = errors.New("expected a date, a time or both, such as wallclock(2026-03-02T09:30:00+01:00)")

// wallclock reads what stands between the brackets of wallclock(): a time
// (SMIL 3.0 §5.4.3), or a series as Rn/time/period, which signage takes from ISO 8601.
func (v *value) wallclock(text string) (*Wallclock, error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	rest, repeats := strings.CutPrefix(text, "R")
	if !repeats {
		return parseOnWeekday(text)
	}
	count, rest, _ := strings.Cut(rest, "/")
	i := strings.IndexAny(rest+"/", "/P")
	w, err := parseOnWeekday(rest[:i])
	if err != nil || !allDigits(count) {
		return nil, errNotWallclock
	}
	v.reader.dialect.noteSignage()
	w.Count, _ = strconv.ParseInt(count, 10, 32) // An empty count gives 0, and one too large gives the largest.
	period, slashed := strings.CutPrefix(rest[i:], "/")
	w.Every = parsePeriod(strings.TrimSpace(period))
	switch {
	case !w.Repeats():
		v.loose = "the period is zero or not like P1D or PT30M, so the time comes only once"
	case count != "" && w.Count == 0:
		w.Count, v.loose = 1, "a series of no times is taken as one"
	case !slashed:
		v.loose = `there should be a "/" before the period`
	}
	// signageOS writes "on Mondays" as a daily series with a weekday.
	if mark := weekdayForm.FindString(rest[:i]); mark != "" && w.Every == (Period{Days: 1}) {
		w.daily, err = parseWallclock(strings.Replace(rest[:i], mark, "", 1))
		if err != nil {
			return nil, err
		}
		w.daily.Every, w.Every = w.Every, Period{Days: 7}
	}
	return w, nil
}

// Repeats reports whether w is a series.
func (w *Wallclock) Repeats() bool { return w.Every != Period{} }

var (
	periodForm  = regexp.MustCompile(`^P(?:(\d{1,4})Y)?(?:(\d{1,5})M)?(?:(\d{1,5})W)?(?:(\d{1,6})D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$`)
	weekdayForm = regexp.MustCompile(`[+-]W[0-7]`)
)

// parsePeriod returns the zero Period for a bad one.
func parsePeriod(text string) Period {
	text = strings.ReplaceAll(text, ",", ".")
	if strings.ContainsAny(text, "HS") && !strings.Contains(text, "T") {
		i := max(strings.IndexByte(text, 'D'), 0) + 1
		text = text[:i] + "T" + text[i:] // P1H has only one reading
	}
	match := periodForm.FindStringSubmatch(text)
	if match == nil {
		return Period{}
	}
	var n [7]float64
	for i, field := range match[1:] {
		var ok bool
		n[i], ok = parseNumber("0" + field)
		if !ok {
			return Period{}
		}
	}
	seconds := min(n[4]*3600+n[5]*60+n[6], clockvalue.Max.Seconds())
	return Period{int(n[0]*12 + n[1]), int(n[2]*7 + n[3]), time.Duration(math.Round(seconds*1000)) * time.Millisecond}
}

// parseOnWeekday reads a time whose date +wN moves on to a weekday, or -wN back to one.
func parseOnWeekday(text string) (*Wallclock, error) {
	mark := weekdayForm.FindString(text)
	w, err := parseWallclock(strings.Replace(text, mark, "", 1))
	if err != nil || mark == "" {
		return w, err
	}
	if w.Month == 0 {
		return nil, errors.New("a weekday needs a date to count from")
	}
	day, step := w.date(), 1
	if mark[0] == '-' {
		step = -1
	}
	for day.Weekday() != time.Weekday((mark[2]-'0')%7) {
		day = day.AddDate(0, 0, step)
	}
	w.Year, w.Month, w.Day = day.Year(), int(day.Month()), day.Day()
	return w, nil
}

func (w *Wallclock) date() time.Time {
	return time.Date(w.Year, time.Month(w.Month), w.Day, 0, 0, 0, 0, time.UTC)
}

// markLastDays sets LastDay on each begin series whose end series starts more than a
// period later. Lists are paired entry by entry.
func markLastDays(t *Timing) {
	for i, value := range t.Begin {
		if len(t.End) == 0 {
			return
		}
		begin, end := value.Wallclock, t.End[min(i, len(t.End)-1)].Wallclock
		if begin == nil || end == nil || !begin.Repeats() || !end.Repeats() || begin.Month == 0 {
			continue
		}
		first, last := cmp.Or(begin.daily, begin), cmp.Or(end.daily, end)
		second := first.date().AddDate(0, first.Every.Months, first.Every.Days).Add(first.TimeOfDay + first.Every.Clock)
		if last.date().Add(last.TimeOfDay).After(second) {
			begin.LastDay, end.Retroactive = last, true
		}
	}
}

// parseWallclock reads a date, a time or both, in upper case.
func parseWallclock(text string) (*Wallclock, error) {
	var w Wallclock
	date, clock, both := strings.Cut(strings.TrimSpace(text), "T")
	if !both && strings.Contains(date, ":") {
		date, clock = "", date
	} else if day, err := time.Parse(time.DateOnly, date); err == nil {
		w.Year, w.Month, w.Day = day.Year(), int(day.Month()), day.Day()
	} else {
		return nil, errNotWallclock
	}
	if (both || date == "") && !w.setTimeOfDay(clock) {
		return nil, errNotWallclock
	}
	return &w, nil
}

func (w *Wallclock) setTimeOfDay(text string) bool {
	for _, zone := range []string{"", "Z07:00", "Z0700", "Z07"} {
		for _, clock := range []string{"15:04", "15:04:05"} {
			t, err := time.Parse(clock+zone, text)
			if err != nil {
				continue
			}
			w.TimeOfDay = t.Sub(time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, t.Location()))
			if _, offset := t.Zone(); zone != "" {
				w.Zone = Some(time.Duration(offset) * time.Second)
			}
			return true
		}
	}
	return false
}
