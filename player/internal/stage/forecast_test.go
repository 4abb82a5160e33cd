package stage

import (
	"strings"
	"testing"

	"smilplay/player/internal/compose/composetest"
)

const fades = `<transition id="fade" type="audioVisualFade" dur="1s"/>`

// opacity returns that of the first layer.
func (f *fixture) opacity() float64 { return f.frame().Scene.Layers[0].Opacity }

func TestAForecastHasItsOwnState(t *testing.T) {
	f := playFiles(t, files{"main.smil": withState(fades, `<par dur="9s">`+brush("a", "l", `transOut="fade" end="s.stateChange(n)"`)+
		`<setvalue begin="3s" ref="n" value="n+1"/><par id="early" begin="2.75s" expr="n = 0" dur="1s"/><par id="late" begin="4s" expr="n = 1" dur="1s"/></par>`)}, Settings{})
	expect(t, "opacity", f.to(2.5).opacity(), 0.5)
	f.to(9).expectRows("early", "2.75..3.75")
	f.expectRows("late", "4..5")
}

func TestAForecastDoesNotKnowTheScript(t *testing.T) {
	content := files{"main.smil": withState(fades, brush("a", "l", `transOut="fade" end="activateEvent"`))}
	expect(t, "opacity", playFiles(t, content, Settings{Script: []Input{clickAt(3, left)}}).to(2.5).opacity(), 1)
}

func TestAForecastSendsNothingAndWaitsForAReply(t *testing.T) {
	for replace, want := range map[string]float64{"none": 0.75, "instance": 1} {
		for _, role := range []Role{Present, Live} {
			s := playFromServer(t, withState(fades+`<submission id="save" action="save" method="post" replace="`+replace+`"/>`,
				`<par>`+brush("a", "l", `transOut="fade" dur="3s"`)+`<send begin="2.5s" submission="save"/></par>`), false, RealTime{Role: role})
			if role == Present {
				s.realTime = RealTime{} // As for a snapshot.
			}
			expect(t, replace, s.to(2.25).opacity(), want)
			s.expectSent(0)
		}
	}
}

func TestAForecastLeavesTheItemsOfAPlaylistToThePlanner(t *testing.T) {
	s := playFromServer(t, composetest.Document(halves+fades,
		`<par>`+brush("logo", "l", `transOut="fade" fill="freeze"`)+`<seq><par dur="2s"/><audio id="b" src="slow.wav"/></seq></par>`), true, RealTime{})
	expect(t, "opacity before an item of unknown length", s.to(1.5).opacity(), 1)
	if doc := s.Document(); doc.Slot(doc.IDs["b"]).Item() != nil {
		t.Error("the item has been opened, or taken to be late")
	}
}

func TestAFadeIsCuedFromItsBegin(t *testing.T) {
	f := playFiles(t, files{"main.smil": withState(fades, `<par dur="9s"><audio src="sound.wav" transOut="fade"/></par>`)}, Settings{})
	cues := strings.Split(describeCues(f.Cues(seconds(9), 0)), "; ")
	expect(t, "the first cues", strings.Join(cues[:2], "; "), "0..3 of 0..3 at 1..1; 3..3.01 of 3..3.01 at 1..0.99")
}
