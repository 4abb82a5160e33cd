package stage

import (
	"slices"
	"testing"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/compose/composetest"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

func TestWindowsOpenAndClose(t *testing.T) {
	for _, c := range []struct {
		attributes, opens, closes string
		// open says whether the window shows at 1, 3, 5 and 7 s.
		open [4]bool
	}{
		{``, "0..1", "", [4]bool{true, true, true, true}},
		{`open="whenActive"`, "2..3", "", [4]bool{false, true, true, true}},
		{`close="whenNotActive"`, "0..1", "4..5", [4]bool{true, true, false, false}},
		{`open="whenActive" close="whenNotActive"`, "2..3 6..7", "4..5 8..9", [4]bool{false, true, false, true}},
	} {
		t.Run(c.attributes, func(t *testing.T) {
			content := files{"main.smil": composetest.Document(
				`<layout><topLayout id="w" width="50" height="50" `+c.attributes+`><region id="l" backgroundColor="blue"/></topLayout></layout>`,
				`<par dur="20s">`+brush("a", "l", `begin="2s;6s" dur="2s"`)+marks("opens", "w.topLayoutOpenEvent")+marks("closes", "w.topLayoutCloseEvent")+`</par>`)}
			f := playFiles(t, content, Settings{})
			for i, want := range c.open {
				at := float64(2*i + 1)
				expect(t, "played", len(f.to(at).frame().Scene.Layers) > 0, want)
				expect(t, "started there", len(playFiles(t, content, Settings{Start: seconds(at)}).frame().Scene.Layers) > 0, want)
			}
			f.to(15).expectRows("opens", c.opens)
			f.expectRows("closes", c.closes)
		})
	}
}

func TestSeekRaisesWindowEventsOnTheWay(t *testing.T) {
	content := files{"main.smil": composetest.Document(`<layout><topLayout width="50" height="50"><region id="r"/></topLayout>
		<topLayout id="w" width="50" height="50" open="whenActive"><region id="l"/></topLayout></layout>`,
		`<par dur="20s">`+brush("elsewhere", "r", "")+brush("a", "l", `begin="2s" dur="1s"`)+brush("b", "r", `begin="w.topLayoutOpenEvent" dur="3s"`)+`</par>`)}
	f := playFiles(t, content, Settings{Start: seconds(4)})
	expect(t, "showing", showing(f.Stage), "elsewhere b")
	expect(t, "the end of b", f.Next(), seconds(1))
}

// panes has a window of 50x50 at (4, 28), whose close button is at (42, 16).
func panes(attributes string) string {
	return `<layout><topLayout id="w" width="50" height="50" ` + attributes + `><region id="l"/></topLayout>
		<topLayout width="50" height="50"><region id="r"/></topLayout></layout>`
}

func closeAt(s float64) Input {
	return Input{At: seconds(s), Kind: InputClick, Point: render.Point{X: 42, Y: 16}}
}

func (f *fixture) openPanes() (n int) {
	for _, area := range f.frame().Scene.Areas {
		if _, closes := compose.CloseButtonOf(area.Owner); closes {
			n++
		}
	}
	return n
}

func TestUserClosesAWindow(t *testing.T) {
	for _, c := range []struct {
		attributes, opens string
		// panes counts those that are open at 1, 3 and 5 s.
		panes [3]int
	}{
		{``, "0..1", [3]int{2, 1, 1}},
		{`open="whenActive"`, "0..1 4..5", [3]int{2, 1, 2}},
	} {
		t.Run(c.attributes, func(t *testing.T) {
			content := files{"main.smil": composetest.Document(panes(c.attributes), `<par dur="20s">`+brush("a", "l", `dur="9s"`)+
				brush("b", "l", `begin="4s" dur="2s"`)+marks("opens", "w.topLayoutOpenEvent")+marks("closes", "w.topLayoutCloseEvent")+`</par>`)}
			f := playFiles(t, content, Settings{Script: []Input{closeAt(2)}})
			for i, want := range c.panes {
				expect(t, "played", f.to(float64(2*i+1)).openPanes(), want)
			}
			f.to(10).expectRows("opens", c.opens)
			f.expectRows("closes", "2..3")
			f.expectRows("a", "0..9")
			for i, want := range slices.Backward(c.panes[:]) {
				f.SeekBy(seconds(float64(2*i+1)) - f.Position())
				expect(t, "after a seek", f.openPanes(), want)
			}
			expect(t, "played again without the click", f.to(12).openPanes(), 2)
		})
	}
}

func TestWhatTheCloseEventBeginsReopensTheWindow(t *testing.T) {
	content := files{"main.smil": composetest.Document(panes(`open="whenActive"`), `<par dur="20s">`+brush("a", "l", "")+
		brush("b", "l", `begin="w.topLayoutCloseEvent"`)+marks("opens", "w.topLayoutOpenEvent")+`</par>`)}
	playFiles(t, content, Settings{Script: []Input{closeAt(2)}}).to(9).expectRows("opens", "0..1 2..3")
}

func TestUserClosesAnEmbeddedWindow(t *testing.T) {
	f := playFiles(t, files{
		"main.smil": document(`<seq repeatCount="2"><ref src="in.smil" region="l"/></seq>`),
		"in.smil":   composetest.Document(panes(""), brush("a", "l", `dur="4s"`)),
	}, Settings{Script: []Input{closeAt(2)}})
	before := f.to(1).openPanes()
	expect(t, "closed", f.to(3).openPanes(), before-1)
	expect(t, "in the next pass", f.to(5).openPanes(), before)
}

func TestWindowStaysClosedAfterALinkBetweenOpenEndedPages(t *testing.T) {
	f := playFiles(t, files{"main.smil": composetest.Document(`<layout><topLayout width="50" height="50"><region id="r"/></topLayout>
		<topLayout id="w" width="50" height="50" close="whenNotActive"><region id="l"/></topLayout></layout>`,
		keyLink('n', "two")+`<par id="two">`+keyLink('n', "three")+brush("a", "l", `dur="1s"`)+`</par>`+brush("three", "r", `dur="9s"`))},
		Settings{Script: []Input{keyAt(1, 'n'), keyAt(3, 'n')}}).to(4)
	expect(t, "closed windows", len(f.main().ClosedWindows(timing.None)), 1)
}
