package compose

import (
	"image"
	"testing"
)

func TestAnimatedLayers(t *testing.T) {
	const nested = `<layout><root-layout id="root" width="200" height="100"/><region id="outer" width="100"><region id="l"/></region></layout>`
	const red = `<brush id="a" color="red" region="l"/>`
	for _, c := range []struct{ name, body, want string }{
		{"a media object", red + `<animate targetElement="a" attributeName="left" from="0" to="40" dur="4s"/>`, "#ff0000 10,0 90x100"},
		{"a colour", red + `<set targetElement="a" attributeName="color" to="blue"/>`, "#0000ff 0,0 100x100"},
		{"a region", red + `<animate targetElement="outer" attributeName="width" to="20" dur="4s"/>`, "#ff0000 0,0 80x100"},
		{"the later has priority", red + `<set targetElement="a" attributeName="top" to="20" begin="0.5s"/><set targetElement="a" attributeName="top" to="40"/>`,
			"#ff0000 0,20 100x80"},
		{"percentages of an animated parent", red + `<set targetElement="l" attributeName="width" to="50%"/><set targetElement="outer" attributeName="width" to="40"/>`,
			"#ff0000 0,0 20x100"},
		{"panZoom counts in the picture", `<img id="a" src="red.png" region="l" width="50" height="50" fit="fill"><set attributeName="panZoom" to="0,0,50%,50%"/></img>`,
			"a 0,0 100x100 in 0,0 50x50"},
		{"so does a region's", `<img id="a" src="red.png" region="l" fit="fill"/><set targetElement="l" attributeName="panZoom" to="0,0,50%,50%"/>`,
			"a 0,0 200x200 in 0,0 100x100"},
	} {
		f := open(t, nested, c.body)
		expect(t, c.name, f.layers(f.frame(1)), c.want)
	}
}

func TestAnimationStaysInItsOwnUseOfADocument(t *testing.T) {
	f := openFiles(t, files{
		"main.smil": document(halves, `<ref src="inner.smil" region="l"/><ref src="inner.smil" region="r" begin="1s"/>`),
		"inner.smil": document(`<layout><root-layout width="100" height="100"/><region id="x"/></layout>`,
			`<brush color="red" region="x" dur="9s"><animate attributeName="top" from="0" to="40" dur="4s"/></brush>`),
	})
	expect(t, "layers", f.layers(f.frame(2)), "#000000 0,0 100x100; #ff0000 0,20 100x80; #000000 100,0 100x100; #ff0000 100,10 100x90")
}

func TestAnimatedAreaCountsInTheShownPicture(t *testing.T) {
	f := open(t, halves, `<img id="a" src="red.png" region="l" width="40" fit="fill"><area id="b" href="#a" coords="0,0,1,1">
		<set attributeName="coords" to="0,0,50%,50%"/></area></img><brush id="c" color="red" region="r"><area id="d" href="#a" coords="0,0,1,1">
		<set attributeName="coords" to="0,0,10%,20%"/></area></brush>`)
	expect(t, "areas", f.areas(f.frame(1), true), "a 0,0 40x100; b 0,0 20x50 clickable; c 100,0 100x100; d 100,0 10x20 clickable")
}

func TestAnimatedParams(t *testing.T) {
	f := open(t, `<layout><root-layout width="200" height="100"/><region id="l"><param id="p" name="k" value="old"/></region></layout>`,
		`<img id="a" src="red.png" region="l"/><set targetElement="p" attributeName="value" to="new" begin="2s"/>`)
	f.frame(1)
	expect(t, "before", f.views["a"].Params, "k=old")
	f.frame(2)
	expect(t, "after", f.views["a"].Params, "k=new")
}

func TestAnimatedRootLayout(t *testing.T) {
	f := open(t, `<layout><root-layout id="root" width="200" height="100"/></layout>`, `<set targetElement="root" attributeName="backgroundColor" to="red"/>`)
	scene := f.frame(0).Scene
	expect(t, "red", scene.Background.R, 0xff)
	expect(t, "size", image.Pt(scene.Width, scene.Height), image.Pt(200, 100))
}

func TestAnimationStartsFromTheRegionsValue(t *testing.T) {
	f := open(t, `<layout><root-layout width="9" height="9"/><region id="l" mediaOpacity="40%"/></layout>`,
		`<brush color="red" region="l" dur="9s"><animate attributeName="mediaOpacity" to="0%" dur="4s"/></brush>`)
	expect(t, "layers", f.layers(f.frame(1)), "#ff0000 0,0 9x9 *0.3")
}
