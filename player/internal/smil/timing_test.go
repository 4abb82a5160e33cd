package smil

import (
	"math"
	"reflect"
	"testing"
	"time"
)

const second = time.Second

func TestParseClock(t *testing.T) {
	if got, err := ParseClock(" 1.5 Min "); got != 90*second || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
	const want = `"00:60": expected a clock value such as 5s, 1.5min, 02:30 or 01:02:30.5`
	if _, err := ParseClock("00:60"); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestTimeValues(t *testing.T) {
	type entry struct {
		kind   TimeKind
		offset time.Duration
		base   string
	}
	never := []entry{{kind: TimeIndefinite}}
	for _, c := range []struct {
		text, diagnostics string
		want              []entry
	}{
		{"id(a)(begin)", "", []entry{{TimeSyncBegin, 0, "a"}}},
		{"id(a)(4s)+1s", "", []entry{{TimeSyncBegin, 5 * second, "a"}}},
		{"id(b.c-1)(end)+2", "", []entry{{TimeSyncEnd, 2 * second, "b.c-1"}}},
		{" -1s; a.end - 2s ;indefinite", "", []entry{{TimeOffset, -second, ""}, {TimeSyncEnd, -2 * second, "a"}, never[0]}},
		{`b\.c\-1.begin+1.0s`, "", []entry{{TimeSyncBegin, second, "b.c-1"}}},
		{"b.c-1.end", "", []entry{{TimeSyncEnd, 0, "b.c-1"}}},
		{"prev.end+1s", "", []entry{{TimeSyncEnd, second, "a"}}},
		{"gone.end;1s", "E:dangling-id", []entry{never[0], {TimeOffset, second, ""}}},
		{"a.activateEvent+1s", "", []entry{{TimeEvent, second, "a"}}},
		{"repeat(2)-1s", "", []entry{{TimeEvent, -second, "x"}}},
		{"a.marker(one)", "", []entry{{TimeMarker, 0, "a"}}},
		{"a.noSuchEvent", "W:unsupported", never},
		{"accesskey(;)", "", []entry{{kind: TimeEvent}}},
		{"accesskey(ab)", "E:bad-value", nil},
		{"wallclock(2030-01-01T00:00:00.5+01:00)", "", []entry{{kind: TimeWallclock}}},
		{"wallclock(2030-02-30)", "E:bad-value", nil},
		{"soon", "E:bad-value", nil},
		{"1.5x", "E:bad-value", nil},
		{"1s;id(a)(middle)", "E:bad-value", nil},
		{"", "E:bad-value", nil},
	} {
		doc := parse(t, body(`<par id="a"/><par id="x" begin="`+c.text+`"/><par id="b.c-1"/>`), c.diagnostics)
		var got []entry
		for _, v := range doc.IDs["x"].Timing.Begin {
			e := entry{kind: v.Kind, offset: v.Offset}
			if v.Base != nil {
				e.base = v.Base.ID
			}
			got = append(got, e)
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%q: got %v, want %v", c.text, got, c.want)
		}
	}
}

func TestTimingAttributes(t *testing.T) {
	forever := math.Inf(1)
	const softHead = `<smil><head><meta name="sync" content="soft"/></head><body>`
	for source, want := range map[string]Timing{
		body(`<par id="x" repeat="3" dur="2s"/>`):                                                            {Repeat: 3, Dur: Duration{DurationClock, 2 * second}},
		body(`<par id="x" speed="-2" accelerate=".25" decelerate=".75" autoReverse="true"/>`):                {Speed: -2, Accelerate: 0.25, Decelerate: 0.75, AutoReverse: true},
		body(`<par syncToleranceDefault="2s"><par id="x" syncTolerance="default" syncMaster="true"/></par>`): {SyncTolerance: 2 * second, SyncMaster: true},
		body(`<excl><priorityClass id="x" peers="defer" higher="stop" lower="never" pauseDisplay="hide"/></excl>`): {
			Priority: Priority{Peers: Defer, Higher: Stop, Lower: Never, PauseDisplay: PauseHide},
		},
		body(`<par fillDefault="hold"><a id="x" href="b"/></par>`): {},
		body(`<par id="x" repeat="0"/>`):                           {Repeat: forever},
		body(`<par id="x" fill="loop" repeat="1"/>`):               {Repeat: 1, Fill: FillLoop},
		body(`<par id="x" sync="hard" endsync="first" dur="2"/>`):  {EndSync: EndSyncFirst},
		body(`<par id="x" repeatCount="2.5" repeatDur="indefinite" min="media" max="1" endsync="all"/>`): {
			RepeatCount: 2.5, RepeatDur: Duration{Kind: DurationIndefinite}, EndSync: EndSyncAll,
			Min: Duration{Kind: DurationMedia}, Max: Duration{DurationClock, second},
		},
		body(`<par fillDefault="hold" restartDefault="never"><seq fillDefault="inherit"><par id="x" restart="default"/></seq></par>`): {
			Fill: FillHold, Restart: RestartNever,
		},
		body(`<par id="x" fill="auto" fillDefault="hold" syncBehaviorDefault="independent"/>`): {SyncBehavior: SyncIndependent},
		body(`<par sync="soft"><a href="b"><seq id="x"/></a></par>`):                           {SyncBehavior: SyncCanSlip},
		body(`<par sync="soft"><seq><par id="x"/></seq></par>`):                                {},
		softHead + `<par><seq id="x"/></par></body></smil>`:                                    {SyncBehavior: SyncCanSlip},
		softHead + `<par sync="hard"><seq id="x"/></par></body></smil>`:                        {},
	} {
		if got := parse(t, source, "").IDs["x"].Timing; !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", source, got, want)
		}
	}
}

func TestBadTimeManipulations(t *testing.T) {
	for _, attributes := range []string{`speed="0"`, `accelerate="2"`, `accelerate=".5" decelerate=".6"`, `timeAction="blink"`} {
		if got := parse(t, body(`<par id="x" `+attributes+`/>`), "E:bad-value").IDs["x"].Timing; !reflect.DeepEqual(got, Timing{}) {
			t.Errorf("%s: got %+v", attributes, got)
		}
	}
}
