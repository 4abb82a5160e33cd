package stage

import (
	"testing"

	"smilplay/player/internal/compose/composetest"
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
