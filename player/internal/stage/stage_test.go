package stage

import (
	"context"
	"image"
	"testing"
	"time"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/compose/composetest"
)

func threeSlides() string {
	return brush("a", "l", `dur="2s"`) + brush("b", "l", `dur="2s"`) + brush("c", "l", `dur="2s"`)
}

func TestStart(t *testing.T) {
	for _, c := range []struct {
		settings     Settings
		where, codes string
	}{
		{Settings{}, "main.smil 0s", ""},
		{Settings{Start: seconds(3)}, "main.smil 3s", ""},
		{Settings{Fragment: "c"}, "main.smil 4s", ""},
		{Settings{Fragment: "b", Start: seconds(0.5)}, "main.smil 2.5s", ""},
		{Settings{Fragment: "none"}, "main.smil 0s", "broken-link"},
	} {
		f := playFiles(t, files{"main.smil": document(threeSlides())}, c.settings)
		expect(t, "where", where(f.Stage), c.where)
		expect(t, "now", f.Now(), 0)
		expect(t, "length", f.Length(), seconds(6)-f.Position())
		expect(t, "canvas", f.Canvas(), image.Pt(200, 100))
		f.expectProblems(c.codes)
	}
}

func TestAdvance(t *testing.T) {
	f := play(t, threeSlides(), keyAt(3.5, 'x'))
	expect(t, "the next milestone", f.to(1).Next(), seconds(2))
	expect(t, "the next input", f.to(3).Next(), seconds(3.5))
	expect(t, "time never goes back", f.to(1).Now(), seconds(3))
	if _, ended := f.to(5.9).End(); ended {
		t.Error("it has ended early")
	}
	if end, ended := f.to(9).End(); end != seconds(6) || !ended || f.Now() != seconds(9) || f.Next() != Never {
		t.Errorf("at %v it has ended %v, at %v", f.Now(), ended, end)
	}
}

func TestCloneGoesItsOwnWay(t *testing.T) {
	f := play(t, threeSlides()).to(1)
	clone := f.Clone(t.Context())
	clone.Advance(seconds(5))
	expect(t, "the clone", showing(clone), "c")
	expect(t, "the original", showing(f.Stage), "a")
	f.expectRows("c", "")

	ctx, cancel := context.WithCancel(t.Context())
	cancelled := f.Clone(ctx)
	cancel()
	cancelled.Advance(seconds(5))
	expect(t, "a cancelled clone", cancelled.Now(), seconds(1))
}

func TestSeekAndRebase(t *testing.T) {
	f := play(t, threeSlides()).to(1)
	f.SeekBy(seconds(3.5))
	expect(t, "forwards", where(f.Stage), "main.smil 4.5s")
	f.SeekBy(seconds(-2))
	expect(t, "backwards", where(f.to(2).Stage), "main.smil 3.5s")
	f.expectRows("a", "0..1")
	f.expectRows("b", "1..")
	f.Rebase(seconds(100))
	expect(t, "the next milestone after Rebase", f.Next(), seconds(100.5))
}

func TestWallClock(t *testing.T) {
	noon := time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC)
	body := `<par dur="indefinite">` + brush("a", "l", `begin="wallclock(2030-01-01T12:10:00Z)" dur="60s"`) + `</par>`
	f := playFiles(t, files{"main.smil": document(body)}, Settings{Epoch: noon}).to(10)
	expect(t, "the clock", f.WallClock().Sub(noon), seconds(10))
	f.SetWallClock(noon.Add(seconds(12)))
	expect(t, "a small step shifts the schedule", f.Next(), seconds(598))
	expect(t, "and restarts nothing", f.Position(), seconds(10))
	f.SetWallClock(noon.Add(seconds(630)))
	expect(t, "a step over a begin restarts", f.Position(), 0)
	expect(t, "and keeps to the schedule", f.Next(), seconds(40))
}

func TestLength(t *testing.T) {
	for body, want := range map[string]time.Duration{
		threeSlides():                       seconds(6),
		brush("a", "l", `dur="indefinite"`): Never,
		brush("a", "l", `dur="1s"`) + `<a href="#a" actuate="onLoad"/>`:     Never,
		`<par>` + brush("a", "l", `begin="0;a.end" dur="1s"`) + `</par>`:    Never,
		brush("a", "l", `end="accesskey(k)"`) + brush("b", "l", `dur="1s"`): seconds(8),
	} {
		f := play(t, body, keyAt(7, 'k'))
		expect(t, body, f.Length(), want)
		expect(t, "the stage itself", f.Position(), 0)
	}
}

func TestDocumentRows(t *testing.T) {
	f := playFiles(t, files{"main.smil": document(threeSlides())}, Settings{Start: seconds(3), Loop: true})
	rows, length, endless := f.CloneForDryRun(t.Context()).DocumentRows()
	if a, c := intervals(rows, "a"), intervals(rows, "c"); a != "0..2" || c != "4..6" || length != seconds(6) || endless {
		t.Errorf("got %s and %s of %v, endless %v", a, c, length, endless)
	}
	f = play(t, `<seq repeatCount="indefinite">`+brush("a", "l", `dur="400s"`)+`</seq>`).to(360)
	rows, length, endless = f.CloneForDryRun(t.Context()).DocumentRows()
	if a := intervals(rows, "a"); a != "0..400 400..800 800.." || length != seconds(900) || !endless {
		t.Errorf("got %s of %v, endless %v", a, length, endless)
	}
}

func TestDryRunHasOnlyTheDocumentThatPlays(t *testing.T) {
	f := playFiles(t, files{"main.smil": document(`<a href="b.smil" actuate="onLoad"/>`), "b.smil": document(threeSlides())},
		Settings{Loop: true, Script: []Input{keyAt(1, 'k')}})
	run := f.CloneForDryRun(t.Context())
	expect(t, "it can go back", run.CanGoBack(), false)
	expect(t, "its next milestone", run.Next(), seconds(2))
	expect(t, "its length", run.Length(), seconds(6))
}

func TestRowsKeepPausesAndFill(t *testing.T) {
	f := play(t, `<par dur="9s"><excl><priorityClass peers="pause">`+brush("a", "l", `begin="0" dur="3s"`)+brush("b", "l", `begin="1s" dur="2s"`)+
		`</priorityClass></excl>`+brush("c", "r", `dur="1s" fill="freeze"`)+`</par>`).to(2)
	f.expectRows("a", "0..(1..)")
	f.to(20).expectRows("a", "0..5(1..3)")
	expect(t, "the count", f.RowCount(), len(f.Rows()))
	for _, row := range f.Rows() {
		if row.Element.ID == "c" {
			expect(t, "the end and removal of c", [2]time.Duration{row.End, row.Removed}, [2]time.Duration{seconds(1), seconds(9)})
		}
	}
}

func TestInteractive(t *testing.T) {
	link := `<a href="#b">` + brush("a", "l", `dur="1s"`) + `</a>`
	for body, want := range map[string]bool{
		threeSlides():                          false,
		brush("a", "l", `end="activateEvent"`): true,
		marks("a", "accesskey(k)"):             true,
		`<par>` + marks("a", "0") + marks("b", "a.endEvent") + `</par>`: false,
		link + marks("b", "5s"):                              false,
		`<par>` + link + marks("b", "indefinite") + `</par>`: true,
		link + `<excl>` + marks("b", "5s") + `</excl>`:       true,
	} {
		expect(t, body, Interactive(composetest.Open(t, files{"main.smil": document(body)}).Document), want)
	}
}

func TestOwnersOfPlaybacksThatPlayTogetherDiffer(t *testing.T) {
	f := playFiles(t, files{"main.smil": document(`<a href="b.smil" target="r">` + brush("a", "l", `dur="9s"`) + `</a>`), "b.smil": document(threeSlides())}, Settings{})
	for range 2 * compose.Serials {
		f.Activate(f.owner("a"))
		if f.main().inRegions[0].owner(1) == f.main().owner(1) {
			t.Fatalf("serial %d clashes", f.lastSerial)
		}
	}
}

func TestRowsThatWereRemovedStayAsTheyAre(t *testing.T) {
	for _, row := range play(t, threeSlides()).to(9).Rows() {
		expect(t, "the removal of "+row.Element.ID, row.Removed, row.End)
	}
}

func TestWallClockKeepsItsTimeZone(t *testing.T) {
	noon := time.Date(2030, 1, 1, 12, 0, 0, 0, time.FixedZone("east", 3*3600))
	f := playFiles(t, files{"main.smil": short()}, Settings{Epoch: noon, Loop: true})
	f.SetWallClock(noon.UTC())
	expect(t, "the clock after a loop", f.to(3).WallClock().Format(time.TimeOnly), "12:00:03")
}

func TestStopsOnlyForFeaturesThatCanHaveAnEffect(t *testing.T) {
	pointer := []Input{moveAt(0, left)}
	for _, c := range []struct {
		attributes string
		script     []Input
		want       time.Duration
	}{
		{``, pointer, Never},
		{`end="outOfBoundsEvent"`, nil, Never},
		{`end="outOfBoundsEvent"`, pointer, seconds(2)},
		{`end="focusOutEvent"`, nil, Never},
		{`end="focusOutEvent"`, []Input{clickAt(0, left)}, seconds(2)},
		{`erase="never"`, nil, seconds(2) - 1},
	} {
		expect(t, c.attributes, play(t, brush("a", "l", `dur="2s" `+c.attributes), c.script...).nextStop(), c.want)
	}
}
