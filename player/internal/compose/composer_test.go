package compose

import (
	"image"
	"image/color"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/render"
)

// inner is a presentation of 400x200, whose right half is red.
func inner(attributes string) string {
	return document(`<layout><root-layout width="400" height="200" backgroundColor="navy"/><region id="x" left="200"/></layout>`,
		`<brush id="in" color="red" region="x" `+attributes+`/>`)
}

func TestLayers(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"a picture", `<img id="a" src="red.png" region="r"/>`, "a 100,0 100x100"},
		{"a picture that is clipped", `<img id="a" src="red.png" region="r" left="60" top="10"/>`, "a 160,10 100x100 in 160,10 40x90"},
		{"the later is in front", `<brush color="red" region="l" begin="0.5s"/><brush color="blue" region="l"/>`, "#0000ff 0,0 100x100; #ff0000 0,0 100x100"},
		{"mediaOpacity spares the background", `<brush color="red" region="l" mediaOpacity="25%" backgroundColor="blue"/>`,
			"#0000ff 0,0 100x100; #ff0000 0,0 100x100 *0.25"},
		{"a sound", `<audio src="sound.wav" region="l"/>`, ""},
		{"an embedded presentation", `<ref src="inner.smil" region="r" fit="fill"/>`, "#000080 100,0 100x100; #ff0000 150,0 50x100"},
		{"one that is clipped", `<ref src="inner.smil" region="r" fit="slice" mediaOpacity="50%"/><brush color="blue" region="r" begin="0.5s" width="10"/>`,
			"#000080 100,0 200x100 in 100,0 100x100 *0.5; #ff0000 200,0 100x100 in 0,0 0x0 *0.5; #0000ff 100,0 10x100"},
		{"disabled by an excl", `<excl><priorityClass peers="pause" pauseDisplay="disable"><brush color="red" region="l" begin="0" dur="9s"/>
			<brush color="blue" region="r" begin="0.5s" dur="9s"/></priorityClass></excl>`, "#ff0000 0,0 100x100; #808080 0,0 100x100; #0000ff 100,0 100x100"},
	} {
		f := openFiles(t, files{"main.smil": document(halves, c.body), "inner.smil": inner("")})
		expect(t, c.name, f.layers(f.frame(1)), c.want)
	}
}

func TestCanvas(t *testing.T) {
	f := open(t, `<layout><root-layout width="30" height="20" backgroundColor="red"/><region id="l" left="10" backgroundColor="blue"/></layout>`, ``)
	frame := f.frame(0)
	expect(t, "size", image.Pt(frame.Scene.Width, frame.Scene.Height), image.Pt(30, 20))
	expect(t, "background", frame.Scene.Background, color.NRGBA{R: 0xff, A: 0xff})
	expect(t, "layers", f.layers(frame), "#0000ff 10,0 20x20")
}

func TestViewOfAPicture(t *testing.T) {
	f := open(t, halves, `<img id="a" src="red.png" region="l" height="50" width="200" fit="slice" mediaRepeat="strip"><param name="k" value="v"/></img>`)
	f.composer.Scale = 3
	f.frame(0)
	f.frame(0) // This one uses the memory of the first.
	expect(t, "view", f.views["a"], media.View{
		Box: image.Pt(200, 50), Visible: image.Rect(0, 0, 50, 25), Scale: 6, Backdrop: color.NRGBA{A: 0xff}, Params: "k=v", Once: true,
		Extent: media.Extent{Size: image.Pt(600, 600), Part: image.Rect(0, 0, 50, 25)},
	})
}

func TestHowLongAFrameHolds(t *testing.T) {
	const picture = `<img id="a" src="red.png" region="l" dur="50s" `
	for _, c := range []struct {
		name, body         string
		pictureHolds, want time.Duration
	}{
		{"until the next milestone", picture + `/>`, 0, untilNext},
		{"until the next picture", picture + `/>`, time.Second, time.Second},
		{"at twice the speed", picture + `speed="2"/>`, time.Second, time.Second / 2},
		{"backwards", picture + `speed="-1"/>`, time.Second, time.Second / 60},
		{"until a stripped picture repeats", picture + `mediaRepeat="strip" repeatCount="2"/>`, 0, 49 * time.Second},
		{"while animated", picture + `><animate attributeName="left" to="9" dur="9s"/></img>`, 0, 0},
		{"while set", picture + `><set attributeName="left" to="9" dur="9s"/></img>`, 0, untilNext},
		{"during a transition", picture + `transIn="t"/>`, 0, 0},
		{"until a transOut", picture + `transOut="t"/>`, 0, 47 * time.Second},
	} {
		f := open(t, halves+`<transition id="t" type="fade" dur="2s"/>`, c.body)
		f.pictureHolds = c.pictureHolds
		expect(t, c.name, f.frame(1).Holds, c.want)
	}
}

func TestPresentationInATargetRegion(t *testing.T) {
	f := open(t, `<layout><root-layout width="200" height="100"/><region id="r" left="100" fit="fill"/></layout>`, `<brush id="a" color="blue" region="r"/>`)
	in := f.at(2)
	in.Playbacks = append(in.Playbacks, openFiles(t, files{"main.smil": inner("")}).inRegion("r", 0))
	in.Playbacks[1].Target.Since = f.graph.Now()
	frame := f.compose(in)
	expect(t, "layers", f.layers(frame), "#0000ff 100,0 100x100; #000080 100,0 100x100; #ff0000 150,0 50x100")
	expect(t, "areas", f.areas(frame, true), "a 100,0 100x100; linked 150,0 50x100")
}

func TestFileInATargetRegionHasNoCanvas(t *testing.T) {
	f, linked := open(t, halves, ``), open(t, "", `<img src="red.png"/>`)
	linked.Document.Bare = true
	in := f.at(0)
	in.Playbacks = append(in.Playbacks, linked.inRegion("r", 0))
	expect(t, "layers", f.layers(f.compose(in)), "linked 100,0 100x100")
}

func TestClosedWindowsDoNotShow(t *testing.T) {
	f := open(t, `<layout><topLayout id="w" width="50" height="50"><region id="l"/></topLayout></layout>`, `<brush color="red" region="l"/>`)
	expect(t, "open", f.layers(f.frame(0)), "#ff0000 0,0 50x50")
	f.closed = map[*smil.TopLayout]bool{f.Document.Layout.TopLayouts()[0]: true}
	expect(t, "closed", f.layers(f.frame(0)), "")
}

func TestSteadyFrameAllocatesNothing(t *testing.T) {
	f := openFiles(t, files{"inner.smil": inner(""), "main.smil": document(halves+`<transition id="t" type="fade" dur="9s"/>`,
		`<img src="red.png" region="l" transIn="t" dur="50s"><area href="#a"/></img><text id="a" src="data:,Hello" region="r"/><ref src="inner.smil"/>`)})
	picture := image.NewRGBA(image.Rect(0, 0, 9, 9))
	f.composer.Size = func(*media.Object, media.View) image.Point { return picture.Rect.Max }
	f.composer.Picture = func(*media.Object, media.View, int) media.Picture {
		return media.Picture{Image: picture, Covers: picture.Rect}
	}
	in := f.at(1)
	expect(t, "allocations", testing.AllocsPerRun(10, func() { f.compose(in) }), 0)
}

func TestUnion(t *testing.T) {
	a, b := render.Rect{X: 1, Y: 20, W: 2, H: 2}, render.Rect{X: 10, Y: 2, W: 5, H: 3}
	expect(t, "both", union(a, b), render.Rect{X: 1, Y: 2, W: 14, H: 20})
	expect(t, "the first", union(a, render.Rect{}), a)
	expect(t, "the second", union(render.Rect{}, b), b)
}

func TestPicturesThatAreNotThereYetLeaveNoLayer(t *testing.T) {
	f := open(t, `<layout><root-layout width="9" height="9"/><region id="l" backgroundImage="red.png"/></layout>`, `<img src="red.png" region="l" chromaKey="red"/>`)
	f.composer.Picture = func(*media.Object, media.View, int) media.Picture { return media.Picture{} }
	expect(t, "layers", f.layers(f.frame(0)), "")
}
