package wallclock

import (
	"testing"
	"time"
	_ "time/tzdata" // The tests need their zones on any machine.

	"smilplay/player/internal/smil"
)

func TestReadings(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	epoch := time.Date(2026, time.March, 2, 0, 30, 0, 0, berlin)
	on := func(month, day int, clock time.Duration) smil.Wallclock {
		return smil.Wallclock{Year: 2026, Month: month, Day: day, TimeOfDay: clock}
	}
	for _, c := range []struct {
		name  string
		value smil.Wallclock
		want  string
	}{
		{"no date", smil.Wallclock{TimeOfDay: 9 * time.Hour}, "2026-03-02T08:00:00Z"},
		{"a zone", smil.Wallclock{TimeOfDay: 9 * time.Hour, Zone: smil.Optional[time.Duration]{Value: -2 * time.Hour, Set: true}}, "2026-03-02T11:00:00Z"},
		{"summer", on(7, 1, 9*time.Hour), "2026-07-01T07:00:00Z"},
		{"just after the change", on(3, 29, 3*time.Hour), "2026-03-29T01:00:00Z"},
		{"skipped by summer time", on(3, 29, 150*time.Minute), "2026-03-29T00:59:59.9999982Z"},
		{"twice in autumn", on(10, 25, 150*time.Minute), "2026-10-25T00:30:00Z"},
	} {
		if got := ReadingOf(&c.value, epoch).Time().UTC().Format(time.RFC3339Nano); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
