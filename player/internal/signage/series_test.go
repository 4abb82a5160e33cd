package signage

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // The tests need their zones on any machine.

	"smilplay/player/internal/smil"
)

func timingOf(t *testing.T, attributes string) *smil.Timing {
	t.Helper()
	doc, problems := smil.Parse([]byte(`<smil><body><par><seq id="s" `+attributes+`/></par></body></smil>`), smil.Options{})
	if len(problems) > 0 {
		t.Fatalf("%s: %v", attributes, problems)
	}
	return &doc.IDs["s"].Timing
}

func inBerlin(t *testing.T, text string) time.Time {
	t.Helper()
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	at, err := time.ParseInLocation("2006-01-02 15:04", text, zone)
	if err != nil {
		t.Fatal(err)
	}
	return at
}

func TestSeries(t *testing.T) {
	for _, c := range []struct {
		name, begin, end, from string
		// want is the first three times from then on.
		want string
	}{
		{"one time", "2026-03-02T09:00", "", "2026-01-01 00:00", "03-02 09:00 CET"},
		{"counted", "R3/2026-03-02T09:00/PT30M", "", "2026-03-02 09:30", "03-02 09:30 CET, 03-02 10:00 CET"},
		{"over", "R3/2026-03-02T09:00/PT30M", "", "2026-03-02 10:01", ""},
		{"not begun", "R/2026-03-02T09:00/P1W", "", "2020-01-01 00:00", "03-02 09:00 CET, 03-09 09:00 CET, 03-16 09:00 CET"},
		{"daily, into summer", "R/2020-01-01T09:00/P1D", "", "2026-03-28 00:00", "03-28 09:00 CET, 03-29 09:00 CEST, 03-30 09:00 CEST"},
		{"hourly, through the hour that comes twice", "R/2020-01-01T00:30/PT1H", "", "2026-10-25 01:45", "10-25 02:30 CEST, 10-25 02:30 CET, 10-25 03:30 CET"},
		{"two-hourly, by the calendar", "R/2020-01-01T00:30/PT2H", "", "2026-10-25 01:45", "10-25 02:30 CEST, 10-25 04:30 CET, 10-25 06:30 CET"},
		{"monthly from the 31st", "R/2020-01-31/P1M", "", "2026-02-01 00:00", "02-28 00:00 CET, 03-31 00:00 CEST, 04-30 00:00 CEST"},
		{"up to a last day", "R/2020-01-01T09:00/P1D", "R/2026-03-03T12:00/P1D", "2026-03-02 00:00", "03-02 09:00 CET, 03-03 09:00 CET"},
	} {
		attributes := `begin="wallclock(` + c.begin + `)"`
		if c.end != "" {
			attributes += ` end="wallclock(` + c.end + `)"`
		}
		from := inBerlin(t, c.from)
		s := seriesOf(timingOf(t, attributes).Begin[0].Wallclock, from)
		var times []string
		for n := s.search(from); n <= s.last && len(times) < 3; n++ {
			times = append(times, s.at(n).In(from.Location()).Format("01-02 15:04 MST"))
		}
		if got := strings.Join(times, ", "); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestEndSeriesWithALastDayRunsBackwards(t *testing.T) {
	now := inBerlin(t, "2026-03-01 10:00")
	s := seriesOf(timingOf(t, `begin="wallclock(R/2020-01-01T09:00/P1D)" end="wallclock(R/2026-03-03T12:00/P1D)"`).End[0].Wallclock, now)
	if got := s.at(s.search(now)); !got.Equal(inBerlin(t, "2026-03-01 12:00")) {
		t.Errorf("got %v", got)
	}
}

func TestStepPasses(t *testing.T) {
	for _, c := range []struct {
		value, from, to string
		want            bool
	}{
		{"R/2020-01-01T09:00/P1D", "2026-03-02 08:00", "2026-03-02 09:00", true},
		{"R/2020-01-01T09:00/P1D", "2026-03-02 09:00", "2026-03-03 08:59", false},
		{"R/2020-01-01T09:00/P1D", "2026-03-02 10:00", "2026-03-02 08:00", true},
		{"2026-03-02T09:00", "2026-03-02 10:00", "2026-03-03 10:00", false},
		{"09:00", "2026-03-02 10:00", "2026-03-03 08:00", true},
	} {
		from := inBerlin(t, c.from)
		if got := StepPasses(&timingOf(t, `begin="wallclock(`+c.value+`)"`).Begin[0], from, from, inBerlin(t, c.to)); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
