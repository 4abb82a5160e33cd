package compose

import (
	"fmt"
	"testing"

	"smilplay/render"
)

func TestAreas(t *testing.T) {
	const picture, whole = `<img id="a" src="red.png" region="l" `, "a 0,0 100x100"
	for _, c := range []struct{ name, body, want string }{
		{"a plain picture", picture + `/>`, whole},
		{"a link", `<a href="#a" title="Go">` + picture + `title="Red"/></a>`, whole + " clickable Go"},
		{"a link with no title", `<a href="#a">` + picture + `title="Red"/></a>`, whole + " clickable Red"},
		{"an event", picture + `end="activateEvent"/>`, whole + " clickable"},
		{"transparent", picture + `sensitivity="transparent"><area href="#a"/></img>`, ""},
		{"the first area is in front", picture + `><area id="b" href="#a" coords="0,0,10,10"/><area id="c" href="#a" coords="5,5,20,20"/></img>`,
			whole + "; c 5,5 15x15 clickable; b 0,0 10x10 clickable"},
		{"areas stay with their media", picture + `><area id="b" href="#a"/></img><brush id="c" color="red" region="r"><area id="d" href="#a"/></brush>`,
			whole + "; b 0,0 100x100 clickable; c 100,0 100x100; d 100,0 100x100 clickable"},
		{"an area that does nothing", picture + `><area id="b"/></img>`, whole},
		{"areas that do something", picture + `><area id="b" nohref="nohref"/><area id="c" title="T"/><area id="d" end="focusOutEvent"/></img>`,
			whole + "; d 0,0 100x100; c 0,0 100x100; b 0,0 100x100"},
		{"an embedder's area is in front of what it embeds", `<ref id="a" src="inner.smil" region="r" fit="fill"><area id="b" href="#a" coords="0,0,9,9"/></ref>`,
			"a 100,0 100x100; in 150,0 50x100; b 100,0 9x9 clickable"},
		{"disabled by an excl", `<excl><priorityClass peers="pause" pauseDisplay="disable">` + picture + `begin="0" dur="9s"/><par begin="0.5s" dur="9s"/></priorityClass></excl>`, ""},
	} {
		f := openFiles(t, files{"main.smil": document(halves, c.body), "inner.smil": inner("")})
		expect(t, c.name, f.areas(f.frame(1), true), c.want)
	}
}

func TestBackgroundsBlockThePointerSinceSMIL2(t *testing.T) {
	const rest = `<head><layout><root-layout width="200" height="100"/><region id="l" background-color="red"/>
		<region id="cover" width="10" z-index="1" background-color="blue"/></layout></head><body><img id="a" src="red.png" region="l" dur="9s"/></body></smil>`
	for root, want := range map[string]string{
		`<smil>`: "a 0,0 100x100",
		`<smil xmlns="http://www.w3.org/2001/SMIL20/Language">`: "a 0,0 100x100; - 0,0 10x100",
	} {
		f := openFiles(t, files{"main.smil": root + rest})
		expect(t, root, f.areas(f.frame(0), true), want)
	}
}

func TestFocusAndBack(t *testing.T) {
	f := open(t, halves, `<brush id="a" color="red" region="l"/><brush id="b" color="red" region="r"/>`)
	in := f.at(0)
	in.Playbacks[0].LeadsBack = true
	frame := f.composer.Compose(in, f.owner("b"), untilNext)
	expect(t, "areas", f.areas(frame, false), "a clickable Back; b clickable Back")
	expect(t, "focus", [2]bool{frame.Scene.Areas[0].Focused, frame.Scene.Areas[1].Focused}, [2]bool{false, true})
}

func TestAreaAt(t *testing.T) {
	for _, c := range []struct {
		front string
		x     float64
		want  string
	}{
		{`<img id="b" src="white.png" region="l" sensitivity="50%"/>`, 5, "b"},
		{`<img id="b" src="white.png" region="l" sensitivity="50%" mediaOpacity="40%"/>`, 5, "a"},
		{`<img id="b" src="white.png" region="l" sensitivity="50%" chromaKey="white"/>`, 5, "a"},
		{`<img id="b" src="white.png" region="l" mediaOpacity="0%"/>`, 5, "b"},
		{`<brush id="b" color="transparent" region="l" sensitivity="50%"/>`, 5, "a"},
		{`<brush id="b" color="blue" region="l" sensitivity="100%"/>`, 5, "b"},
		{`<img id="b" src="red.png" region="r"><area id="c" href="#a" shape="poly" coords="0,0,50,0,0,50"/></img>`, 105, "c"},
		{`<img id="b" src="red.png" region="r"><area id="c" href="#a" shape="poly" coords="0,0,50,0,0,50"/></img>`, 148, "b"},
		{``, 105, "-"},
	} {
		f := open(t, halves, `<brush id="a" color="red" region="l"/>`+c.front)
		expect(t, c.front, f.name(f.composer.AreaAt(f.at(0), render.Point{X: c.x, Y: 5}).Owner), c.want)
	}
}

func TestPolygonInAnEmbeddedPresentation(t *testing.T) {
	f := openFiles(t, files{
		"main.smil":  document(halves, `<ref src="inner.smil" region="r" fit="fill"/>`),
		"inner.smil": document(halves, `<brush color="red" region="r"><area href="x.smil" shape="poly" coords="0,0,50,0,0,50"/></brush>`),
	})
	expect(t, "points", fmt.Sprint(f.frame(0).Scene.Areas[2].Points), "[{150 0} {175 0} {150 50}]")
}

func TestOwnersAtCountsWhatIsCovered(t *testing.T) {
	f := open(t, halves, `<brush id="a" color="red" region="l"><area id="b"/></brush><brush id="c" color="red" region="l"/><brush color="red" region="r"/>`)
	got := Arrange(f.at(0)).OwnersAt(render.Point{X: 5, Y: 5})
	expect(t, "owners", fmt.Sprint(got), fmt.Sprint([]int{f.owner("a"), f.owner("b"), f.owner("c")}))
}
