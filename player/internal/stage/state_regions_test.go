package stage

import (
	"testing"

	"smilplay/player/internal/compose/composetest"
)

func TestRegionIsFilledInWhenMediaBeginInIt(t *testing.T) {
	const head = `<state><data xmlns=""><x>10</x></data></state><layout><root-layout width="200" height="100"/>
		<region id="outer" left="{x}"><region id="l" width="{x * 2}"/></region><region id="r"/></layout>`
	f := playFiles(t, files{"main.smil": composetest.Document(head, `<par dur="9s">`+brush("a", "l", "")+
		`<setvalue begin="1s" ref="x" value="30"/>`+brush("elsewhere", "r", `begin="2s" dur="0.5s"`)+brush("b", "l", `begin="4s"`)+
		`<set begin="6s" targetElement="l" attributeName="top" to="5"/></par>`)}, Settings{})
	for _, c := range []struct{ at, x, y, w float64 }{{0.5, 10, 0, 20}, {3, 10, 0, 20}, {5, 30, 0, 60}, {7, 30, 5, 60}} {
		got := f.to(c.at).frame().Scene.Layers[0].Target
		expect(t, "the place", [3]float64{got.X, got.Y, got.W}, [3]float64{c.x, c.y, c.w})
	}
	f.SeekBy(-seconds(4))
	expect(t, "after a seek back", f.frame().Scene.Layers[0].Target.X, 10)
	f.expectProblems("")
}
