package player

import (
	"image/color"
	"testing"
	"time"

	"smilplay/render"
)

func moveTo(seconds, x, y float64) Input {
	return Input{At: at(seconds), Kind: InputMove, Point: render.Point{X: x, Y: y}}
}

func typed(seconds float64, key rune) Input { return Input{At: at(seconds), Kind: InputKey, Key: key} }

// witness is an element that plays for a second from each of its begins.
func witness(id, begin string) string {
	return `<brush xml:id="` + id + `" begin="` + begin + `" dur="1s" region="r" color="white"/>`
}

func TestUserEvents(t *testing.T) {
	const x = `<brush xml:id="x" region="l" color="red" dur="9s"/>`
	for _, c := range []struct {
		name, body string
		inputs     []Input
		a, b       string
	}{
		{"a click hits only the top", x + `<brush xml:id="y" region="l" dur="9s"/>` + witness("a", "x.activateEvent") + witness("b", "y.activateEvent"),
			[]Input{click(1, 5, 5)}, "", "1..2"},
		{"transparent", x + `<brush xml:id="y" region="l" dur="9s" sensitivity="transparent"/>` + witness("a", "x.activateEvent") + witness("b", "y.activateEvent"),
			[]Input{click(1, 5, 5)}, "1..2", ""},
		{"by alpha", `<img xml:id="x" src="red.png" region="l" dur="9s" sensitivity="50%"/><brush xml:id="y" color="transparent" region="l" dur="9s" sensitivity="50%"/>` +
			witness("a", "x.activateEvent") + witness("b", "y.activateEvent"), []Input{click(1, 5, 5)}, "1..2", ""},
		{"an area and its media", `<img xml:id="x" src="red.png" region="l" dur="9s"><area/><area xml:id="y" shape="poly" coords="0,0,50,0,0,50"/></img>` +
			witness("a", "x.activateEvent") + witness("b", "y.activateEvent"), []Input{click(1, 5, 5), click(3, 45, 45)}, "1..2 3..4", "1..2"},
		{"bounds under a cover", x + `<brush region="l" dur="9s"/>` + witness("a", "x.inBoundsEvent") + witness("b", "x.outOfBoundsEvent"),
			[]Input{moveTo(1, 5, 5), moveTo(2.5, 6, 6), moveTo(4, 150, 5)}, "1..2", "4..5"},
		{"bounds under a still pointer", `<brush xml:id="x" region="l" begin="2s" dur="3s"/>` + witness("a", "x.inBoundsEvent") + witness("b", "x.outOfBoundsEvent"),
			[]Input{moveTo(1, 5, 5)}, "2..3", "5..6"},
		{"focus", x + witness("a", "x.focusInEvent") + witness("b", "x.focusOutEvent"),
			[]Input{click(1, 5, 5), click(3, 5, 5), click(5, 150, 5)}, "1..2", "5..6"},
		{"focus goes with the media", x + witness("a", "x.focusInEvent") + witness("b", "x.focusOutEvent"), []Input{click(1, 5, 5)}, "1..2", "9..10"},
		{"keys", witness("a", "accesskey(k)") + `<a href="#b" accesskey="j">` + x + `</a>` + witness("b", "8s"),
			[]Input{typed(1, 'k'), typed(3, 'j')}, "1..2", "3..4"},
		{"a timed a", `<a href="#b" begin="2s" dur="2s">` + x + `</a>` + witness("b", "8s"), []Input{click(1, 5, 5), click(3, 5, 5)}, "", "3..4"},
		{"nohref and fragment", `<img src="red.png" region="l" dur="9s"><area fragment="f" href="#a"/><area coords="0,0,10,10" nohref="nohref"/><area href="#b"/></img>` +
			witness("a", "indefinite") + witness("b", "8s"), []Input{click(1, 5, 5), click(3, 50, 50)}, "", "3..4"},
		{"onLoad", `<img src="red.png" dur="9s"><area begin="2s" actuate="onLoad" href="#b"/></img>` + witness("b", "8s"), nil, "", "2..3"},
		{"onLoad to itself", `<a xml:id="self" href="#self" actuate="onLoad"/>` + witness("b", "1s"), nil, "", "1..2"},
		{"an area as a marker", `<img xml:id="x" src="red.png" dur="9s"><area xml:id="m" begin="2s"/></img>` + witness("a", "x.marker(m)"), nil, "2..3", ""},
		{"prefetch", `<prefetch xml:id="a" src="red.png" dur="2s" mediaSize="50%"/>` + witness("b", "a.end"), nil, "0..2", "2..3"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := open(t, files{"main.smil": page(smil3, "", `<par dur="12s">`+c.body+`</par>`)}, Options{Inputs: c.inputs})
			s.expectRows(map[string]string{"a": c.a, "b": c.b})
			if codes := s.codes(); codes != "" {
				t.Errorf("reported %s", codes)
			}
		})
	}
}

func TestEraseNever(t *testing.T) {
	content := files{"main.smil": page(smil3, "", `<img src="red.png" region="l" dur="1s" erase="never"/><img src="lime.png" region="r" erase="never"/>
		<par dur="2s"/><brush color="blue" region="l" dur="1s"/><par dur="2s"/>`)}
	open(t, content, Options{}).expectHalves(map[float64]string{2: "red lime", 3.5: "blue lime", 5: "black lime"})
	open(t, content, Options{Start: at(2)}).expectHalves(map[float64]string{0: "red lime", 3: "black lime"})
}

func TestLinkTargetsRegion(t *testing.T) {
	for attributes, source := range map[string]string{"": "0..4", `sourcePlaystate="pause"`: "0..6[[1 3]]"} {
		s := open(t, files{
			"main.smil":  page(smil3, "", `<a href="guest.smil" target="r" `+attributes+`><img xml:id="a" src="red.png" region="l" dur="4s"/></a>`),
			"guest.smil": page(smil3, "", `<brush xml:id="b" color="blue" dur="2s"/>`),
		}, Options{Inputs: []Input{click(1, 5, 5)}})
		s.expectRows(map[string]string{"a": source, "b": "1..3"})
		s.expectHalves(map[float64]string{0.5: "red black", 2: "red blue", 3.5: "red black"})
	}
}

func TestLinkShowsFileInRegion(t *testing.T) {
	s := open(t, files{"main.smil": page(smil3, "", `<a href="blue.png" target="r"><img xml:id="a" src="red.png" region="l" dur="4s"/></a>`)},
		Options{Inputs: []Input{click(1, 5, 5)}})
	s.expectHalves(map[float64]string{0.5: "red black", 2: "red blue", 9: "red blue"})
	if length := s.newStage(t.Context()).Length(); length != at(4) {
		t.Errorf("it ends at %v", length)
	}
}

func TestLinkLevels(t *testing.T) {
	const source = `<par><a href="ramp.wav" target="r" sourceLevel="50%" destinationLevel="-20dB"><img src="red.png" region="l" dur="3s"/></a><audio src="ramp.wav"/></par>`
	s := open(t, files{"main.smil": page(smil3, "", source)}, Options{Inputs: []Input{click(1, 5, 5)}})
	s.expectRamp(map[float64]float64{0.5: 0.5, 2: 1.1, 4.5: 0.35})
}

func TestOnLoadLoopHasNoEnd(t *testing.T) {
	s := open(t, files{"main.smil": page(smil3, "", `<brush xml:id="a" color="red" dur="25s"/><a href="#a" actuate="onLoad"/>`)}, Options{})
	s.expectRows(map[string]string{"a": "0..25 25..50 50.."})
	if length := s.newStage(t.Context()).Length(); length != ToEnd {
		t.Errorf("it ends at %v", length)
	}
}

func TestClipMarkers(t *testing.T) {
	const cues = "cue \x1c\x00\x00\x00\x01\x00\x00\x00\x07\x00\x00\x00\x00\x00\x00\x00data\x00\x00\x00\x00\x00\x00\x00\x00\x00\x77\x01\x00" +
		"LIST\x14\x00\x00\x00adtllabl\x08\x00\x00\x00\x07\x00\x00\x00two\x00"
	s := open(t, files{
		"cued.wav": string(rampWAV()) + cues,
		"main.smil": page(smil3, "", `<audio xml:id="a" src="cued.wav" clipBegin="marker=#two"/>
			<par><audio xml:id="x" src="cued.wav" clipBegin="0.5s"/>`+witness("b", "x.marker(two)")+`</par><audio xml:id="c" src="cued.wav" clipEnd="marker=#two"/>`),
	}, Options{})
	s.expectRows(map[string]string{"a": "0..2", "b": "3.5..4.5", "c": "5.5..7.5"})
	s.expectRamp(map[float64]float64{0.5: 2.5})
}

func TestParamsCascade(t *testing.T) {
	s := open(t, files{"main.smil": smil3 + `<head><layout><region xml:id="r" paramGroup="low" mediaRepeat="strip"/></layout>
		<paramGroup xml:id="low"><param name="b" value="low"/><param name="c" value="low"/></paramGroup>
		<paramGroup xml:id="high"><param name="a" value="high"/><param name="b" value="high"/></paramGroup></head>
		<body><img xml:id="x" src="red.png" region="r" paramGroup="high"><param name="A" value="own"/></img></body></smil>`}, Options{})
	if got := s.doc.Layout.Rendering(s.doc.IDs["x"]); got.Params != "a=own\nb=high\nc=low" || !got.StripRepeat {
		t.Errorf("got %+v", got)
	}
}

func TestLiveInput(t *testing.T) {
	const body = `<par dur="60s"><brush xml:id="x" region="l" color="red" dur="60s" tabindex="2"/><brush xml:id="y" region="r" color="red" dur="60s" tabindex="1"/>
		<brush begin="x.inBoundsEvent" end="x.outOfBoundsEvent" color="lime"/><brush begin="accesskey(k)" end="x.activateEvent; y.activateEvent" color="blue"/></par>`
	p := open(t, files{"main.smil": page(smil3, "", body)}, Options{}).play()
	expect := func(name string) {
		t.Helper()
		for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
			if scene, _ := p.Frame(1); len(scene.Layers) > 0 && nameOf(color.RGBA(scene.Layers[len(scene.Layers)-1].Color)) == name {
				return
			}
		}
		t.Fatalf("%s never came to the front", name)
	}
	expect("red")
	p.Move(render.Point{X: 5, Y: 5})
	expect("lime")
	p.Leave()
	expect("red")
	if p.Key('z') || !p.Key('k') {
		t.Fatal("only k is the document's")
	}
	expect("blue")
	if !p.MoveFocus(1) || !p.ActivateFocus() {
		t.Fatal("there is nothing to focus")
	}
	expect("red")
	if scene, _ := p.Frame(1); scene.Areas[0].Focused || !scene.Areas[1].Focused {
		t.Errorf("the lowest tabindex lacks the focus: %+v", scene.Areas)
	}
}
