package smil

import (
	"testing"
	"time"
)

func TestWallclock(t *testing.T) {
	const nine = 9 * time.Hour
	for _, c := range []struct {
		text, diagnostics string
		want              Wallclock
	}{
		{"09:00", "", Wallclock{TimeOfDay: nine}},
		{"2026-03-02t09:00:00z", "", Wallclock{Year: 2026, Month: 3, Day: 2, TimeOfDay: nine, Zone: Some(time.Duration(0))}},
		{"09:00-0130", "", Wallclock{TimeOfDay: nine, Zone: Some(-90 * time.Minute)}},
		{"2026-03-02+w3", "", Wallclock{Year: 2026, Month: 3, Day: 4}},
		{"2026-03-02-w7", "", Wallclock{Year: 2026, Month: 3, Day: 1}},
		{"R/09:00/P1Y2M1W3DT1H2M3,5S", "", Wallclock{TimeOfDay: nine, Every: Period{14, 10, 3723500 * time.Millisecond}}},
		{"R5/09:00P1H", "W:loose-value", Wallclock{TimeOfDay: nine, Every: Period{Clock: time.Hour}, Count: 5}},
		{"R0/09:00/P1D", "W:loose-value", Wallclock{TimeOfDay: nine, Every: Period{Days: 1}, Count: 1}},
		{"R/09:00/often", "W:loose-value", Wallclock{TimeOfDay: nine}},
		{"R/2026-03-02+w1/P1D", "", Wallclock{Year: 2026, Month: 3, Day: 2, Every: Period{Days: 7}}},
	} {
		got := *parse(t, body(`<par id="x" begin="wallclock(`+c.text+`)"/>`), c.diagnostics).IDs["x"].Timing.Begin[0].Wallclock
		got.daily = nil
		if got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.text, got, c.want)
		}
	}
}

func TestLastDay(t *testing.T) {
	for end, want := range map[string]bool{"2026-03-02T17:00": false, "2026-03-03T09:00": false, "2026-03-03T17:00": true} {
		timing := parse(t, body(`<par id="x" begin="wallclock(R/2026-03-02T09:00/P1D)" end="wallclock(R/`+end+`/P1D)"/>`), "").IDs["x"].Timing
		if begin, last := timing.Begin[0].Wallclock, timing.End[0].Wallclock; (begin.LastDay == last) != want || last.Retroactive != want {
			t.Errorf("%s: got %+v and %+v", end, begin, last)
		}
	}
}
