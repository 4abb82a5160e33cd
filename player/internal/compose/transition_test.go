package compose

import (
	"testing"

	"smilplay/render"
)

func TestTransitionLayers(t *testing.T) {
	const red, blue = `<brush id="a" color="red" region="l" `, `<brush color="blue" region="r" `
	const shown, fade = "#ff0000 0,0 100x100", `type="fade"`
	for _, c := range []struct {
		name, transition, body string
		at                     float64
		want                   string
	}{
		{"in", fade, red + `dur="9s" transIn="t"/>`, 0.5, shown + " *0.25"},
		{"in, and over", fade + ` endProgress="0.5"`, red + `dur="9s" transIn="t"/>`, 2, shown},
		{"part of the progress", fade + ` startProgress="0.2" endProgress="0.6"`, red + `dur="9s" transIn="t"/>`, 0.5, shown + " *0.3"},
		{"before out", fade, red + `dur="9s" transOut="t"/>`, 6, shown},
		{"out", fade, red + `dur="9s" transOut="t"/>`, 7.5, shown + " *0.75"},
		{"in, with no room", fade, red + `dur="1s" transIn="t"/>`, 0.5, shown},
		{"in, with just enough room", fade, red + `dur="2s" transIn="t"/>`, 0.5, shown + " *0.25"},
		{"out, with no room after in", fade, red + `dur="3s" transIn="t" transOut="t"/>`, 2.5, shown},
		{"out, with just enough room", fade, red + `dur="4s" transIn="t" transOut="t"/>`, 2.5, shown + " *0.75"},
		{"from a colour", `type="fade" subtype="fadeFromColor" fadeColor="white"`, red + `dur="9s" transIn="t"/>`, 0.5, shown + "; #ffffff 0,0 100x100 *0.75"},
		{"the screen, in", fade + ` scope="screen"`, red + `dur="9s" transIn="t"/>` + blue + `dur="5s"/>`, 0.5, shown + " *0.25; #0000ff 100,0 100x100 *0.25"},
		{"the screen, but not what came later", fade + ` scope="screen"`, red + `dur="9s" transIn="t"/>` + blue + `begin="0.2s"/>`, 0.5, shown + " *0.25; #0000ff 100,0 100x100"},
		{"the region alone", fade, red + `dur="9s" transIn="t"/>` + blue + `dur="9s"/>`, 0.5, shown + " *0.25; #0000ff 100,0 100x100"},
		{"a filter, in", fade, red + `dur="9s"><transitionFilter type="fade" dur="4s"/></brush>`, 1, shown + " *0.25"},
		{"a filter, out", fade, red + `dur="9s"><transitionFilter type="fade" mode="out" dur="4s"/></brush>`, 1, shown + " *0.75"},
		{"a slide", `type="slideWipe"`, red + `dur="9s" transIn="t"/>`, 0.5, "#ff0000 -75,0 100x100 in 0,0 25x100"},
		{"a slide in reverse", `type="slideWipe" subtype="fromTop" direction="reverse"`, red + `dur="9s" transIn="t"/>`, 0.5, "#ff0000 0,75 100x100 in 0,75 100x25"},
		{"a slide, out", `type="slideWipe"`, red + `dur="2s" transOut="t"/>`, 0.5, shown + " in 25,0 75x100; #000000 -75,0 100x100 in 0,0 25x100"},
		{"a slide with a border", `type="slideWipe" borderWidth="4" borderColor="white"`, red + `dur="9s" transIn="t"/>`, 0.5,
			"#ff0000 -75,0 100x100 in 0,0 25x100; #ffffff 23,0 4x100"},
		{"no border once a slide is over", fade, red + `dur="9s"><transitionFilter type="slideWipe" borderWidth="4" dur="1s" fill="freeze"/></brush>`, 2, shown},
		{"nor before it has begun", `type="slideWipe" borderWidth="4"`, red + `dur="9s" transIn="t"/>`, 0, ""},
		{"a slide in two cells", `type="slideWipe" horzRepeat="2"`, red + `dur="9s" transIn="t"/>`, 1,
			"#ff0000 -25,0 100x100 in 0,0 25x100; #ff0000 -25,0 100x100 in 50,0 25x100"},
		{"a slide down in two cells", `type="slideWipe" subtype="fromTop" vertRepeat="2" borderWidth="2"`, red + `dur="9s" transIn="t"/>`, 1,
			"#ff0000 0,-25 100x100 in 0,0 100x25; #000000 0,24 100x2; #ff0000 0,-25 100x100 in 0,50 100x25; #000000 0,74 100x2"},
		{"a push", `type="pushWipe"`, `<brush color="blue" region="l"/>` + red + `begin="1s" dur="9s" transIn="t"/>`, 1.5,
			"#0000ff 0,0 100x100; #000000 25,0 100x100 in 25,0 75x100; #0000ff 25,0 100x100 in 25,0 75x100; #ff0000 -75,0 100x100 in 0,0 25x100"},
	} {
		f := open(t, halves+`<transition id="t" dur="2s" `+c.transition+`/>`, c.body)
		expect(t, c.name, f.layers(f.frame(c.at)), c.want)
	}
}

func TestWipes(t *testing.T) {
	shape, _, _ := render.FindWipe("barWipe", "")
	left, canvas := render.Rect{W: 100, H: 100}, render.Rect{W: 200, H: 100}
	for _, c := range []struct {
		transition, use string
		want            render.Wipe
		layers          int
	}{
		{``, "transIn", render.Wipe{Bounds: left, HorzRepeat: 1, VertRepeat: 1}, 1},
		{`direction="reverse" horzRepeat="2" vertRepeat="3"`, "transIn", render.Wipe{Bounds: left, Reverse: true, HorzRepeat: 2, VertRepeat: 3}, 1},
		{`scope="screen"`, "transOut", render.Wipe{Bounds: canvas, Inverted: true, HorzRepeat: 1, VertRepeat: 1}, 1},
		{`borderWidth="4" borderColor="blend"`, "transIn", render.Wipe{Bounds: left, Edge: render.EdgeBlend, Border: 4, HorzRepeat: 1, VertRepeat: 1}, 1},
		{`borderWidth="4"`, "transIn", render.Wipe{Bounds: left, Edge: render.EdgeOnly, Border: 4, HorzRepeat: 1, VertRepeat: 1}, 2},
	} {
		f := open(t, halves+`<transition id="t" type="barWipe" dur="2s" `+c.transition+`/>`, `<brush color="red" region="l" dur="2s" `+c.use+`="t"/>`)
		layers := f.frame(0.5).Scene.Layers
		c.want.Shape, c.want.Progress = shape, 0.25
		expect(t, c.transition, len(layers), c.layers)
		expect(t, c.transition, layers[len(layers)-1].Wipes, [2]render.Wipe{c.want})
	}
}

func TestPushesOnPushesDoNotMultiply(t *testing.T) {
	var body string
	for range 12 {
		body += `<brush color="red" region="l" dur="9s" transIn="t"/>`
	}
	f := open(t, halves+`<transition id="t" type="pushWipe" dur="2s"/>`, body)
	// Each push adds its own layer and the canvas, and copies the rest, until 16 lie behind.
	expect(t, "layers", len(f.frame(0.01).Scene.Layers), 2+4+8+16+8)
}
