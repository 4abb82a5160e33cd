package stage

import (
	"testing"

	"smilplay/render"
)

func TestLinkPlaysInARegion(t *testing.T) {
	for _, c := range []struct {
		attributes    string
		clicks        []Input
		a, b, effects string
		end           float64
	}{
		{``, []Input{clickAt(1, left)}, "0..4", "1..3", "", 4},
		{``, []Input{clickAt(3, left)}, "0..4", "3..5", "", 5},
		{``, []Input{clickAt(1, left), clickAt(1.5, left)}, "0..4", "1..1.5 1.5..3.5", "", 4},
		{`sourcePlaystate="pause"`, []Input{clickAt(1, left)}, "0..6(1..3)", "1..3", "", 6},
		{`sourcePlaystate="stop"`, []Input{clickAt(1, left)}, "0..1 1..7(1..3)", "1..3", "pause", 7},
		{`destinationPlaystate="pause"`, []Input{clickAt(1, left), clickAt(2.5, right)}, "0..4", "1..4.5(1..2.5)", "", 4.5},
	} {
		t.Run(c.attributes, func(t *testing.T) {
			f := playFiles(t, files{"main.smil": linkTo("b.smil", `target="r" `+c.attributes), "b.smil": short()}, Settings{Script: c.clicks})
			expect(t, "length", f.Length(), seconds(c.end))
			f.to(20).expectRows("a", c.a)
			f.expectRows("b", c.b)
			expect(t, "effects", f.takeEffects(), c.effects)
		})
	}
}

func TestEachRegionHasItsOwnDestination(t *testing.T) {
	f := playFiles(t, files{"b.smil": short(), "main.smil": document(`<par dur="9s"><a href="b.smil" target="r" actuate="onLoad"/>
		<a href="b.smil" target="l" actuate="onLoad" begin="1s"/></par>`)}, Settings{})
	f.to(9).expectRows("b", "0..2 1..3")
}

func TestLinkInARegionReplacesOnlyThat(t *testing.T) {
	f := playFiles(t, files{"main.smil": linkTo("inner.smil", `target="r"`), "inner.smil": linkTo("b.smil", ""), "b.smil": short()},
		Settings{Script: []Input{clickAt(1, left), clickAt(1.5, right)}}).to(2)
	expect(t, "where", where(f.Stage), "main.smil 2s")
	f.to(9).expectRows("a", "0..4 1..1.5")
	f.expectRows("b", "1.5..3.5")
}

func TestStillPictureInARegionKeepsNothingFromEnding(t *testing.T) {
	f := playFiles(t, files{"main.smil": linkTo("red.png", `target="r"`)}, Settings{Script: []Input{clickAt(1, left), clickAt(2, right)}})
	expect(t, "length", f.Length(), seconds(4))
	expect(t, "layers", len(f.to(3).frame().Scene.Layers), 2)
	expect(t, "a click on it leads back", f.frame().Scene.Areas[1].Clickable, false)
}

func TestCloneHasItsOwnDestinations(t *testing.T) {
	f := playFiles(t, files{"main.smil": linkTo("b.smil", `target="r"`), "b.smil": short()}, Settings{Script: []Input{clickAt(1, left)}}).to(2)
	f.Clone(t.Context()).Advance(seconds(9))
	expect(t, "the next milestone", f.Next(), seconds(3))
}

func TestLinkInAnEmbeddedPresentationTargetsItsRegion(t *testing.T) {
	f := playFiles(t, files{"main.smil": document(`<ref src="inner.smil" region="l" fit="fill"/>`), "inner.smil": linkTo("red.png", `target="r"`)},
		Settings{Script: []Input{clickAt(1, 5)}}).to(2)
	layers := f.frame().Scene.Layers
	expect(t, "the picture", layers[len(layers)-1].Target, render.Rect{X: 50, W: 50, H: 100})
}

func TestLinksInARegionComeLastInTheTabOrder(t *testing.T) {
	f := playFiles(t, files{"main.smil": linkTo("inner.smil", `target="r"`), "inner.smil": document(brush("in", "l", `tabindex="1" end="activateEvent"`))},
		Settings{Script: []Input{clickAt(1, left)}}).to(2)
	expect(t, "order", f.tabOrder(), "a in")
	expect(t, "showing", len(f.Showing()), 2)
}
