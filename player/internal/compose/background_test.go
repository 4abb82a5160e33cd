package compose

import (
	"image/color"
	"testing"
)

func TestBackgroundImage(t *testing.T) {
	for attributes, want := range map[string]string{
		`backgroundImage="red.png" backgroundRepeat="noRepeat"`:                         "- 10,0 100x100",
		`backgroundImage="red.png" backgroundRepeat="noRepeat" backgroundOpacity="50%"`: "- 10,0 100x100 *0.5",
		`backgroundImage="red.png" backgroundRepeat="repeatX"`:                          "derived 10,0 400x100 in 10,0 290x100",
		`backgroundImage="red.png" backgroundRepeat="repeatY"`:                          "derived 10,0 100x200 in 10,0 100x150",
		`backgroundImage="red.png"`:                                                     "derived 10,0 400x200 in 10,0 290x150",
		`backgroundImage="none.png"`:                                                    "",
	} {
		f := open(t, `<layout><root-layout width="300" height="150"/><region id="l" left="10" `+attributes+`/></layout>`, ``)
		expect(t, attributes, f.layers(f.frame(0)), want)
	}
}

func TestSheetsOfTiles(t *testing.T) {
	sheets := newTiling(false, 10, 5000, 100)
	expect(t, "a sheet has at most 2048 pixels", sheets, tiling{tiles: 20, size: 200})
	expect(t, "a tile larger than that", newTiling(false, 10, 50, 3000), tiling{tiles: 1, size: 10})
	if got := sheets.starts(-450, 0, 350); len(got) != 2 || got[0] != -50 || got[1] != 150 {
		t.Errorf("the sheets start at %v", got)
	}
	expect(t, "the most sheets", len(sheets.starts(0, 0, 1e9)), 64)
}

func TestBackdropOfText(t *testing.T) {
	white, black, navy := color.NRGBA{0xff, 0xff, 0xff, 0xff}, color.NRGBA{A: 0xff}, color.NRGBA{B: 0x80, A: 0xff}
	for behind, want := range map[string]color.NRGBA{
		``:                                  navy,
		`<img src="white.png" region="l"/>`: white,
		`<img src="black.png" region="l"/>`: black,
		`<img src="white.png" region="l" width="40"/>`:                                 navy,
		`<img src="white.png" region="l" top="50"/>`:                                   navy,
		`<img src="white.png" region="l" chromaKey="white"/>`:                          navy,
		`<img src="black.png" region="l"/><img src="white.png" region="l" left="40"/>`: white,
		`<img src="black.png" region="l"/><img src="white.png" region="l" left="60"/>`: black,
		`<img src="white.png" region="l"/><brush color="navy" region="l"/>`:            navy,
	} {
		f := open(t, `<layout><root-layout width="100" height="100" backgroundColor="navy"/><region id="l"/></layout>`, behind+`<text id="a" src="data:,Hi" region="l"/>`)
		f.frame(0)
		expect(t, behind, f.views["a"].Backdrop, want)
	}
}
