package compose

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"strings"
	"testing"

	"smilplay/media"
)

// cuedExtents returns the extents that an instant is cued with.
func (f *fixture) cuedExtents(s, scale float64) map[string]media.Extent {
	extents := map[string]media.Extent{}
	for output := range Arrange(f.at(s)).Outputs(scale) {
		extents[f.name(output.Owner)] = output.View.Extent
	}
	return extents
}

func TestExtents(t *testing.T) {
	const layout = `<layout><root-layout width="200" height="100"/><region id="outer"><region id="in" width="33" height="50" fit="fill"/></region>
		<region id="scrolls" width="50" height="50" fit="scroll"/></layout>`
	size, all := image.Pt(50, 75), image.Rect(0, 0, 100, 100)
	picture := func(children string) string {
		return `<img xml:id="a" src="red.png" region="in" dur="9s">` + children + `</img>`
	}
	for body, want := range map[string]media.Extent{
		picture(""): {Size: size, Part: all},
		picture(`<animate attributeName="mediaOpacity" from="0" to="1" dur="9s"/>`):                      {Size: size, Part: all},
		picture(`<set attributeName="left" to="0" dur="9s"/>`):                                           {Size: size},
		picture(`<animate attributeName="panZoom" from="0,0,100,100" to="0,0,50,100" dur="2s"/>`):        {Size: image.Pt(66, 75), Moving: true},
		picture("") + `<animate targetElement="outer" attributeName="left" from="0" to="20" dur="9s"/>`:  {Size: size, Moving: true},
		picture("") + `<animate targetElement="scrolls" attributeName="left" from="0" to="9" dur="9s"/>`: {Size: size, Part: all},
		`<img xml:id="a" src="red.png" region="scrolls"/>`:                                               {Size: image.Pt(150, 150)},
		`<img xml:id="a" src="red.png" region="in" chromaKey="red"/>`:                                    {},
	} {
		f := open(t, layout, body)
		f.composer.Scale = 1.5
		f.frame(1)
		expect(t, "the view of "+body, f.views["a"].Extent, want)
		expect(t, "the cue of "+body, f.cuedExtents(1, 1.5)["a"], want)
	}
}

func TestPicturesBeyondTheBudgetAreCoarse(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 2048, 2048))); err != nil {
		t.Fatal(err)
	}
	var body strings.Builder
	for i := range 20 {
		fmt.Fprintf(&body, `<img xml:id="p%d" src="large.png" region="l" fit="fill"/>`, i)
	}
	f := openFiles(t, files{"main.smil": document(halves, body.String()), "large.png": file.String()})
	extents := f.cuedExtents(0, 20.48)
	for id, width := range map[string]int{"p19": 2048, "p3": 2048, "p2": 256, "p0": 256} {
		expect(t, id, extents[id].Size.X, width)
	}
}
