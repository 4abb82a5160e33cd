package player

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // so that the tests have their zones on any machine

	"smilplay/player/internal/smil"
	"smilplay/player/internal/stage"
)

const refreshMeta = `<meta http-equiv="Refresh" content="60"/>`

func clockIn(t *testing.T, zone, reading string) time.Time {
	t.Helper()
	location, err := time.LoadLocation(zone)
	if err != nil {
		t.Fatal(err)
	}
	now, err := time.ParseInLocation("2006-01-02T15:04:05", reading, location)
	if err != nil {
		t.Fatal(err)
	}
	return now
}

func berlin(t *testing.T, reading string) time.Time {
	t.Helper()
	return clockIn(t, "Europe/Berlin", reading)
}

// openPlaylist spells out <i for a red picture.
func openPlaylist(t *testing.T, body string, options Options) *show {
	t.Helper()
	body = strings.ReplaceAll(body, "<i ", `<img src="red.png" `)
	return open(t, files{"main.smil": page(smil1, refreshMeta, body)}, options)
}

func idsOn(s *stage.Stage) string {
	var ids []string
	for _, el := range s.Showing() {
		ids = append(ids, el.ID)
	}
	return strings.Join(ids, " ")
}

// slides returns what shows in the middle of each of the first n seconds.
func slides(s *stage.Stage, n int) (shown string) {
	for i := range n {
		s.Advance(at(float64(i) + 0.5))
		shown += idsOn(s)
	}
	return shown
}

func daily(from, to string) string {
	return fmt.Sprintf(`begin="wallclock(R/2020-01-01T%s/P1D)" end="wallclock(R/2020-01-01T%s/P1D)"`, from, to)
}

func TestWhatIsAPlaylist(t *testing.T) {
	for _, c := range []struct {
		root, head, body string
		kiosk, want      bool
	}{
		{smil1, refreshMeta, "", false, true},
		{smil3, refreshMeta, "", true, false},
		{smil1, "", `<seq playMode="one"/>`, false, true},
		{smil1, "", `<seq expr="weekday()=1"/>`, false, true},
		{smil1, "", `<seq expr="1=1"/>`, false, false},
		{smil1, "", `<seq begin="wallclock(R/2020-01-01/P1D)"/>`, false, true},
		{smil1, "", `<seq begin="__prefetchEnd.endEvent"/>`, false, true},
		{smil1, "", `<excl><priorityClass peer="stop"/></excl>`, false, true},
		{smil1, "", `<seq><metadata><meta name="adapi:pickingAlgorithm" content="shuffle"/></metadata></seq>`, false, true},
		{smil1, "", `<seq repeatCount="2"/>`, false, false},
		{smil1, "", `<seq repeatCount="2"/>`, true, true},
		{smil1, "", `<seq repeat="2"/>`, true, false},
	} {
		doc, problems := smil.Parse([]byte(page(c.root, c.head, c.body)), smil.Options{Kiosk: c.kiosk})
		if doc.Playlist != c.want || len(problems) > 0 || (doc.Refresh == time.Minute) != (c.head != "") {
			t.Errorf("%+v: playlist %v, refresh %v, %v", c, doc.Playlist, doc.Refresh, problems)
		}
	}
}

func TestPlaylistMarkup(t *testing.T) {
	doc, problems := smil.Parse([]byte(`<smil><head>`+refreshMeta+`<layout><region regionName="a"/><region id="b" fit="hidden"/>
		<transition transitionName="t" type="fade"/></layout></head><body systemComponent="urn:other">
		<img src="x" region="a" popName="pop" transIn="t"><param name="cacheControl" value="noCache"/></img>
		<img src="x" popName="pop"><param name="logContentId" value="log"/><param name="cacheControl" value="onlyIfCached"/></img>
		</body></smil>`), smil.Options{})
	a, b, regions := doc.Elements[1].Media, doc.Elements[2].Media, doc.Layouts[0].Regions
	got := fmt.Sprintln(problems, a.LogName, a.CacheControl, a.Fit.Set, b.LogName, b.CacheControl, b.Fit.Value,
		regions[0].Fit, regions[1].Fit, doc.Body.Tests.Components, doc.Elements[1].Transitions != nil)
	if want := fmt.Sprintln("[] pop", smil.NoCache, "false log", smil.OnlyIfCached, smil.FitMeet, smil.FitMeet, smil.FitHidden, "[] true"); got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestPlaylistConventions(t *testing.T) {
	const loop = ` repeatCount="indefinite"`
	gate := `expr="compare(time(),'09:00:03')>=0 AND compare(time(),'09:00:06')&lt;0"`
	over := func(higher, first, second string) string {
		return `<excl` + loop + `><priorityClass>` + first + `</priorityClass><priorityClass pauseDisplay="hide" higher="` + higher + `">` + second + `</priorityClass></excl>`
	}
	for name, c := range map[string]struct{ body, want string }{
		"stills":                 {`<seq><i id="a"/><i id="b"/></seq>`, "aaaaabbbbb"},
		"a counted series":       {`<par dur="1h"><i id="a" begin="wallclock(R3/2026-03-02T09:00/PT2S)" dur="1s"/></par>`, "aaa"},
		"a bad period":           {`<par dur="1h"><i id="a" begin="wallclock(R/2026-03-02T09:00/often)" dur="2s"/></par>`, "aa"},
		"the elapsed offset":     {`<seq ` + daily("08:59:59", "09:00:04") + loop + `><i id="a" dur="2s"/><i id="b" dur="2s"/></seq>`, "abba"},
		"a closed window":        {`<seq` + loop + `><i id="a" dur="1s"/><seq ` + daily("09:00:03", "09:00:06") + `><i id="b" dur="1s"/></seq></seq>`, "aaababaaaa"},
		"windows in a par":       {`<par` + loop + `><seq repeatCount="1" ` + daily("08:00", "09:00:04") + `><i id="a" dur="1s"/></seq></par>`, "aaaa"},
		"a list in a window":     {`<par` + loop + `><seq ` + daily("08:00", "09:00:04") + `><i id="a" dur="1s"/><i id="b" dur="1s"/></seq></par>`, "abab"},
		"a list that outranks":   {over("stop", `<seq `+daily("09:00:02", "09:00:05")+`><i id="a" dur="1s"/></seq>`, `<i id="b" dur="1s"/>`), "bbaaabbbbb"},
		"a pass that never ends": {`<par` + loop + `><seq dur="indefinite"/><seq><i id="a" ` + daily("09:00:02", "09:00:04") + `/></seq></par>`, "aa"},
		"classes in a seq":       {`<seq><priorityClass><i id="a" dur="1s"/></priorityClass><priorityClass><i id="b" dur="9s"/></priorityClass></seq>`, "abbbbbbbbb"},
		"an idle loop makes way": {over("pause", `<seq`+loop+`><i id="a" dur="1s" `+daily("09:00:02", "09:00:04")+`/></seq>`, `<i id="b" dur="1h"/>`), "bbaabbbbbb"},
		"so does one of exprs":   {over("pause", `<seq`+loop+`><i id="a" dur="1s" `+gate+`/></seq>`, `<i id="b" dur="1h"/>`), "bbbaaabbbb"},
		"a gate":                 {over("pause", `<i id="a" dur="1h" `+gate+`/>`, `<i id="b" dur="1h"/>`), "bbbaaabbbb"},
		"a gate that loops":      {over("stop", `<seq `+gate+`><i id="a" dur="1s"/></seq>`, `<seq><i id="b" dur="1s"/><i id="c" dur="1s"/></seq>`), "bcbaaabcbc"},
		"a gate with no loop":    {`<excl><i id="a" dur="1s" ` + gate + `/></excl>`, "a"},
		"stopped by a window":    {over("stop", `<i id="a" `+daily("09:00:02", "09:00:04")+`/>`, `<i id="b" dur="1s"/>`), "bbaabbbbbb"},
		"implied prefetchEnd":    {`<par><i id="a" end="__prefetchEnd.endEvent"/><i id="b" begin="__prefetchEnd.endEvent"/></par>`, "bbbbbbbbbb"},
		"written prefetchEnd":    {`<par><i id="a" end="__prefetchEnd.endEvent"/><seq><prefetch src="gone.png"/><seq id="__prefetchEnd" dur="2s"/></seq><i id="b" begin="__prefetchEnd.endEvent" dur="1h"/></par>`, "aabbbbbbbb"},
		"idling":                 {`<seq` + loop + `><i id="a" dur="1s" ` + gate + `/></seq>`, "aaa"},
		"rotation":               {`<seq playMode="one"` + loop + `><i id="a" dur="1s"/><i id="b" dur="1s"/><i id="c" dur="1s"/></seq>`, "abcabcabca"},
		"rotation since 2011":    {`<par><seq begin="wallclock(2011-01-01T00:00)" playMode="one"` + loop + `><i id="a" dur="1s"/><i id="b" dur="1s"/></seq></par>`, "ababababab"},
		"a gate since 2011":      {`<par><excl begin="wallclock(2011-01-01)"><i id="a" dur="1h" ` + gate + `/></excl></par>`, "aaa"},
		"a schedule from 2011":   {`<par><par begin="wallclock(2011-01-01)"><seq` + loop + `><i id="a" dur="1s" ` + daily("09:00:02", "09:00:05") + `/></seq></par></par>`, "aaa"},
		"loops too fast":         {`<par><seq` + loop + `><seq dur="0.000001s"/></seq><seq dur="0s"` + loop + `/><i id="a" dur="3s"/></par>`, "aaa"},
	} {
		t.Run(name, func(t *testing.T) {
			s := openPlaylist(t, c.body, Options{Now: berlin(t, "2026-03-02T09:00:00")})
			if got := slides(s.newStage(t.Context()), 10); got != c.want || strings.Contains(s.codes(), "runaway") {
				t.Errorf("got %q, want %q; reported %s", got, c.want, s.codes())
			}
		})
	}
}

func TestPlaylistExpressions(t *testing.T) {
	for expr, want := range map[string]bool{
		"adapi-weekday()=1 and adapi-gmweekday()=0":                             true,
		"date()='2026-03-02T00:30:00' AND gmdate()='2026-03-01T23:30:00'":       true,
		"time()='00:30:00' AND (gmtime()='23:30:00')":                           true,
		"[weekday()=2 OR weekday()=3] and [compare(time(), '00:00:00')>0]":      false,
		"adapi-compare(substring-before(adapi-date(), 'T'), '2026-03-02')":      true,
		"adapi-compare('a,', 'b')":                                              false,
		"adapi-compare('a', 'b') = -1 and smil-playerId() != smil-playerName()": false,
	} {
		s := openPlaylist(t, `<i id="a" expr="`+expr+`"/>`, Options{Now: berlin(t, "2026-03-02T00:30:00")})
		if got := slides(s.newStage(t.Context()), 1) == "a"; got != want || s.codes() != "" {
			t.Errorf("%s: got %v; reported %s", expr, got, s.codes())
		}
	}
}

func TestPlaylistCalendar(t *testing.T) {
	const home, abroad = "Europe/Berlin", "America/New_York"
	series := func(text string) string { return `begin="wallclock(` + text + `)" dur="1h"` }
	window := func(begin, end string) string { return `begin="wallclock(` + begin + `)" end="wallclock(` + end + `)"` }
	for _, c := range []struct {
		zone, now, timing string
		// want is the hours of playing time at which it comes and goes, up to 60.
		want string
	}{
		{home, "2026-03-28T00:00:00", daily("09:00", "12:00"), "9 12 32 35 56 59"},
		{home, "2026-10-24T00:00:00", daily("09:00", "12:00"), "9 12 34 37 58"},
		{abroad, "2026-03-07T00:00:00", daily("02:30", "04:00"), "2.5 4 26 27 49.5 51"},
		{home, "2026-03-28T00:00:00", daily("02:00", "02:30"), "2 2.5 49 49.5"},
		{home, "2026-10-24T00:00:00", daily("02:00", "02:30"), "2 2.5 26 26.5 51 51.5"},
		{home, "2026-03-02T00:00:00", daily("22:00", "02:00"), "0 2 22 26 46 50"},
		{home, "2026-03-02T05:00:00", daily("00:00", "00:00"), "0"},
		{home, "2026-03-02T00:00:00", series("R/2020-01-01T09:00Z/P1D"), "10 11 34 35 58 59"},
		{home, "2026-02-27T00:00:00", series("R/2020-01-31/P1M"), "24 25"},
		{home, "2009-12-26T00:00:00", series("2010-01-01-w7"), "24 25"},
		{home, "2026-03-01T00:00:00", series("R/2010-01-01T03:00+w1/P1W"), "27 28"},
		{home, "2026-03-01T00:00:00", series("R/2010-01-01+w1T03:00/P1D"), "27 28"},
		{home, "2026-03-02T00:00:00", window("R/2020-01-01T09:00/P1D", "R/2026-03-03T12:00/P1D"), "9 12 33 36"},
	} {
		s := openPlaylist(t, `<par dur="indefinite"><i id="a" `+c.timing+`/></par>`, Options{Now: clockIn(t, c.zone, c.now)}).newStage(t.Context())
		var changes []string
		for hour, was := 0.0, ""; hour < 60; hour += 0.5 {
			s.Advance(at(hour*3600 + 1))
			if idsOn(s) != was {
				changes, was = append(changes, fmt.Sprint(hour)), idsOn(s)
			}
		}
		if got := strings.Join(changes, " "); got != c.want {
			t.Errorf("%s from %s: got %s, want %s", c.timing, c.now, got, c.want)
		}
	}
}

func TestShuffles(t *testing.T) {
	const cards = `<i id="a" dur="1s"/><i id="b" dur="1s"/><i id="c" dur="1s"/><i id="d" dur="1s"/><i id="e" dur="1s"/></seq>`
	picks := func(n int) string {
		return fmt.Sprintf(`<seq><metadata><meta name="adapi:pickingAlgorithm" content="shuffle"/><meta name="adapi:pickNumber" content="%d"/></metadata>`, n)
	}
	for _, seq := range []string{`<seq playMode="random">`, `<seq playMode="random_one">`, picks(2), picks(3), picks(4), picks(9)} {
		looping := openPlaylist(t, `<seq repeatCount="indefinite">`+seq+cards+`</seq>`, Options{Seed: 1})
		s := looping.newStage(t.Context())
		order := slides(s, 60)
		for i := 0; i < 60 && !strings.Contains(seq, "random_one"); i += 5 {
			if deck := slices.Sorted(slices.Values([]byte(order[i : i+5]))); string(deck) != "abcde" {
				t.Errorf("%s: %s is not whole decks", seq, order)
			}
		}
		s.SeekBy(-40 * time.Second)
		if idsOn(s) != order[19:20] {
			t.Errorf("%s: a seek shows %s at 19 s of %s", seq, idsOn(s), order)
		}
		again := slides(openPlaylist(t, seq+cards, Options{Seed: 1, Loop: true}).newStage(t.Context()), 60)
		other := slides(openPlaylist(t, seq+cards, Options{Seed: 2, Loop: true}).newStage(t.Context()), 60)
		if same := slides(looping.newStage(t.Context()), 60); same != order || again[:30] == again[30:] || again == other {
			t.Errorf("%s: got %s and %s; looping %s; with another seed %s", seq, order, same, again, other)
		}
	}
	if got := slides(openPlaylist(t, `<seq playMode="one">`+cards, Options{Loop: true}).newStage(t.Context()), 7); got != "abcdeab" {
		t.Errorf("rotation across loops: got %s", got)
	}
}

func TestReloadInsideAWindow(t *testing.T) {
	s := openPlaylist(t, scheduled(), Options{Now: berlin(t, "2026-03-02T10:00:25"), Start: time.Hour})
	if got := idsOn(s.newStage(t.Context())); got != "b" {
		t.Errorf("%q shows", got)
	}
}

func TestNothingToPlayIdles(t *testing.T) {
	for body, loop := range map[string]bool{
		`<seq repeatCount="indefinite"><video id="v" src="gone.mp4"/></seq>`: false,
		`<video id="v" src="gone.mp4"/>`:                                     true,
		`<par><video src="gone.mp4" repeatCount="indefinite"/></par>`:        false,
	} {
		s := openPlaylist(t, body, Options{Loop: loop}).newStage(t.Context())
		s.Advance(time.Minute)
		if _, ended := s.End(); ended || s.Next() != time.Minute+250*time.Millisecond {
			t.Errorf("%s: ended %v, next at %v", body, ended, s.Next())
		}
	}
}

func scheduled() string {
	return `<excl><priorityClass><seq ` + daily("09:00", "12:00") + ` repeatCount="indefinite"><i id="a" dur="20s"/><i id="b" dur="20s"/></seq></priorityClass>
		<priorityClass pauseDisplay="hide"><seq repeatCount="indefinite"><seq playMode="random"><i id="c" dur="5min"/></seq><i id="d" dur="5min" expr="weekday()=0"/></seq></priorityClass></excl>`
}

func TestClockSteps(t *testing.T) {
	s := openPlaylist(t, scheduled(), Options{Now: berlin(t, "2026-03-02T08:00:00")}).newStage(t.Context())
	for _, step := range []struct {
		to, want string
		restarts bool
	}{
		{"2026-03-02T08:59:49", "c", false},
		{"2026-03-02T09:00:01", "a", false}, // drift over the begin
		{"2026-03-02T09:00:09", "a", false},
		{"2026-03-02T09:00:21", "b", false},
		{"2026-03-02T11:59:49", "b", false},
		{"2026-03-02T12:00:01", "c", false},
		{"2026-03-02T11:59:59", "b", true},
		{"2071-07-01T09:00:30", "b", true},
		{"1970-01-01T10:00:00", "c", true},
		{"2026-03-02T10:00:00", "a", true},
		{"2026-03-02T18:00:00", "c", true},
	} {
		s.Advance(s.Now() + 10*time.Second)
		before := s.Position()
		s.SetWallClock(berlin(t, step.to))
		if !step.restarts {
			s.Advance(s.Now() + 1)
		}
		if idsOn(s) != step.want || (s.Position() < before) != step.restarts {
			t.Errorf("at %s: %q shows at %v, want %q", step.to, idsOn(s), s.Position(), step.want)
		}
	}
}

func TestDriftRepeatsNothing(t *testing.T) {
	start := berlin(t, "2026-03-02T08:59:59")
	s := openPlaylist(t, `<i id="a" begin="wallclock(R/2020-01-01T09:00/P1D)" dur="1s"/>`, Options{Now: start}).newStage(t.Context())
	s.Advance(at(2.5))
	s.SetWallClock(start)
	s.Advance(at(4))
	if idsOn(s) != "" || s.Next() != at(86400+3.5) {
		t.Errorf("%q shows, and the next is at %v", idsOn(s), s.Next())
	}
}

func TestWindowClosesDuringAPause(t *testing.T) {
	s := openPlaylist(t, `<excl><priorityClass><i id="a" begin="2s" dur="5s"/></priorityClass>
		<priorityClass><par><i id="b" `+daily("09:00", "09:00:04")+`/></par></priorityClass></excl>`, Options{Now: berlin(t, "2026-03-02T09:00:00")})
	walk := s.newStage(t.Context())
	walk.Advance(at(7.5))
	if idsOn(walk) != "" {
		t.Errorf("%q still shows", idsOn(walk))
	}
}

func TestThirtyDaysStayFlat(t *testing.T) {
	start := berlin(t, "2026-03-10T00:00:00")
	s := openPlaylist(t, scheduled(), Options{Now: start, Loop: true}).newStage(t.Context())
	usage := func() (heap int64, goroutines, open int) {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		descriptors, _ := os.ReadDir(filepath.FromSlash("/proc/self/fd")) // Only Linux lists them.
		return int64(stats.HeapAlloc), runtime.NumGoroutine(), len(descriptors)
	}
	var heap int64
	var goroutines, open int
	for step := range 30 * 24 * 6 {
		s.Advance(time.Duration(step)*10*time.Minute + time.Minute)
		now := start.Add(s.Now() + time.Duration(step%2)*time.Second)
		s.SetWallClock(now)
		s = s.Clone(t.Context())
		if got, inWindow := idsOn(s), now.Hour() >= 9 && now.Hour() < 12; len(got) != 1 || strings.Contains("ab", got) != inWindow {
			t.Fatalf("%q shows at %v", got, now)
		}
		if step == 24*6 {
			heap, goroutines, open = usage()
		}
	}
	if h, g, o := usage(); h > heap+256<<10 || g > goroutines || o > open {
		t.Errorf("heap %d to %d, goroutines %d to %d, files %d to %d", heap, h, goroutines, g, open, o)
	}
	runtime.KeepAlive(s)
}
