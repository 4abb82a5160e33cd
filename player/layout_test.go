package player

import (
	"image"
	"math"
	"testing"

	"smilplay/render"
)

func laidOut(layout, body string) files {
	return files{"main.smil": smil3 + "<head><layout>" + layout + "</layout></head><body>" + body + "</body></smil>"}
}

const smallRoot = `<root-layout width="200" height="100"/>`

func TestLayoutPixels(t *testing.T) {
	type pixels = map[image.Point]string
	for _, c := range []struct {
		name, layout, body string
		want               pixels
	}{
		{"a child's z-index is local",
			`<region id="a" z-index="2"/><region z-index="1"><region id="b" z-index="9"/></region>`,
			`<img src="red.png" region="a"/><img src="blue.png" region="b" fit="fill"/>`, pixels{{50, 50}: "red", {150, 50}: "blue"}},
		{"a child is in front of its parent's media",
			`<region id="a"><region id="b" z-index="-1" width="50"/></region>`,
			`<img src="blue.png" region="b"/><img src="red.png" region="a"/>`, pixels{{25, 50}: "blue", {75, 50}: "red"}},
		{"z-index on media", `<region id="a" backgroundColor="lime"/>`,
			`<img src="red.png" region="a"/><img src="blue.png" region="a" left="50" zIndex="-1"/>`, pixels{{75, 50}: "red", {125, 50}: "blue", {175, 50}: "lime"}},
		{"an idle parent hides its children",
			`<region showBackground="whenActive"><region backgroundColor="red"/></region>`, ``, pixels{{50, 50}: "black"}},
		{"an active child shows its parent",
			`<region showBackground="whenActive" backgroundColor="lime"><region id="a"/></region>`,
			`<img src="red.png" region="a"/>`, pixels{{150, 50}: "lime"}},
		{"inherit", `<region backgroundColor="lime" backgroundOpacity="0"><region width="100" backgroundColor="inherit"/></region>`,
			``, pixels{{50, 50}: "lime", {150, 50}: "black"}},
		{"a switch of named regions takes one",
			`<switch><region regionName="n" width="100"/><region regionName="n" left="100"/></switch>`,
			`<img src="red.png" region="n"/>`, pixels{{50, 50}: "red", {150, 50}: "black"}},
		{"no sub-region without a region", ``, `<img src="red.png" left="100"/>`, pixels{{50, 50}: "red"}},
		{"the media's own background", `<region id="a"/>`,
			`<img src="red.png" region="a" right="50" backgroundColor="blue" backgroundOpacity="50%"/>`, pixels{{125, 50}: "000080", {175, 50}: "black"}},
		{"a declared regPoint", `<regPoint id="p" right="20" top="50%" regAlign="midRight"/><region id="a" fit="meet"/>`,
			`<img src="red.png" region="a" regPoint="p"/>`, pixels{{79, 50}: "black", {80, 0}: "red", {179, 99}: "red", {180, 50}: "black"}},
		{"fill reaches the nearer edge", `<regPoint id="p" left="25%" top="50%"/><region id="a" fit="fill" regPoint="p" regAlign="center"/>`,
			`<img src="red.png" region="a"/>`, pixels{{0, 0}: "red", {99, 99}: "red", {100, 50}: "black"}},
		{"mediaAlign outranks the region's", `<region id="a" regPoint="center" regAlign="center"/>`,
			`<img src="red.png" region="a" mediaAlign="topRight"/>`, pixels{{99, 50}: "black", {100, 50}: "red"}},
		{"cover", `<region id="a" fit="cover"/>`, `<img src="red.png" region="a" panZoom="0,50,100,100"/>`,
			pixels{{199, 45}: "red", {199, 55}: "black"}},
		{"panZoom clips", `<region id="a" panZoom="-10,0,50,50"/>`, `<img src="red.png" region="a"/>`,
			pixels{{5, 25}: "black", {45, 25}: "red", {55, 25}: "black", {25, 55}: "black"}},
		{"an empty panZoom", ``, `<img src="red.png" panZoom="0,0,0,0"/>`, pixels{{0, 0}: "black"}},
		{"chromaKey", `<region id="a" backgroundColor="blue" chromaKey="#f00000"/>`,
			`<img src="red.png" region="a"/><img src="red.png" region="a" left="100" chromaKeyTolerance="#0f0000"/>`, pixels{{50, 50}: "red", {150, 50}: "blue"}},
		{"tiles", `<region left="-50" top="-50" backgroundColor="blue" backgroundImage="red.png" backgroundRepeat="repeatX"/>`,
			``, pixels{{0, 0}: "red", {199, 49}: "red", {199, 50}: "blue"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := open(t, laidOut(smallRoot+c.layout, `<par dur="2s">`+c.body+`</par>`), Options{})
			picture := s.snapshot(1)
			for point, want := range c.want {
				if got := nameOf(picture.RGBAAt(point.X, point.Y)); got != want {
					t.Errorf("at %v: got %s, want %s", point, got, want)
				}
			}
			if s.codes() != "" {
				t.Errorf("reported %s", s.codes())
			}
		})
	}
}

func TestWindowsOpenAndClose(t *testing.T) {
	const body = `<par dur="9s"><brush color="red" region="a" begin="1s;5s" dur="1s"/>
		<brush id="opened" begin="w.topLayoutOpenEvent" dur="0.5s" region="b"/><brush id="closed" begin="w.topLayoutCloseEvent" dur="0.5s" region="b"/></par>`
	for _, c := range []struct {
		attributes, opened, closed string
		// shows is the window's colour at 0.5, 3 and 5.5 s.
		shows [3]string
	}{
		{``, "0..0.5", "", [3]string{"blue", "blue", "red"}},
		{`open="whenActive"`, "1..1.5", "", [3]string{"202024", "blue", "red"}},
		{`close="whenNotActive"`, "0..0.5", "2..2.5", [3]string{"blue", "202024", "202024"}},
		{`open="whenActive" close="whenNotActive"`, "1..1.5 5..5.5", "2..2.5 6..6.5", [3]string{"202024", "202024", "red"}},
	} {
		t.Run(c.attributes, func(t *testing.T) {
			content := laidOut(`<topLayout id="w" width="100" height="100" backgroundColor="blue" `+c.attributes+`><region id="a"/></topLayout>
				<viewport width="100" height="100"><region id="b"/></viewport>`, body)
			s := open(t, content, Options{})
			s.expectRows(map[string]string{"opened": c.opened, "closed": c.closed})
			for i, seconds := range []float64{0.5, 3, 5.5} {
				played, seeked := s.snapshot(seconds), open(t, content, Options{Start: at(seconds)}).snapshot(0)
				if got, after := nameOf(played.RGBAAt(50, 70)), nameOf(seeked.RGBAAt(50, 70)); got != c.shows[i] || after != got {
					t.Errorf("at %v s: got %s, and %s after a seek; want %s", seconds, got, after, c.shows[i])
				}
			}
		})
	}
}

func TestALoneWindowHasNoTitleBar(t *testing.T) {
	s := open(t, laidOut(`<region id="sound"/><viewport width="200" height="100" backgroundColor="blue"><region id="a"/></viewport>`,
		`<img src="red.png" region="a" dur="1s"/>`), Options{})
	if picture := s.snapshot(0); picture.Rect != image.Rect(0, 0, 200, 100) || halves(picture) != "red blue" {
		t.Errorf("got %v, %s", picture.Rect, halves(picture))
	}
}

func TestPointerInLayout(t *testing.T) {
	move := Input{Kind: InputMove, Point: render.Point{X: 150, Y: 50}}
	for _, c := range []struct {
		name, layout, child, event string
		input                      Input
		want                       string
	}{
		{"a clear region lets a click through", `<region z-index="1"/>`, ``, "activateEvent", click(1, 50, 50), "1..2"},
		{"a background takes a click", `<region z-index="1" backgroundColor="blue"/>`, ``, "activateEvent", click(1, 50, 50), ""},
		{"media move under a still pointer", ``, `<animate attributeName="left" from="0" to="100" dur="2s"/>`, "inBoundsEvent", move, "1.02..2.02"},
	} {
		t.Run(c.name, func(t *testing.T) {
			open(t, laidOut(smallRoot+`<region id="a"/>`+c.layout, `<par dur="4s"><img id="i" src="red.png" region="a" dur="4s">`+c.child+
				`</img><brush id="x" begin="i.`+c.event+`" dur="1s"/></par>`), Options{Inputs: []Input{c.input}}).
				expectRows(map[string]string{"x": c.want})
		})
	}
}

func TestSoundLevels(t *testing.T) {
	for _, c := range []struct {
		name, layout, attributes string
		left, right              float64
	}{
		{"cascade", `<region soundLevel="50%"><region id="a" soundLevel="-20dB"/></region>`, `soundLevel="200%"`, 0.1, 0.1},
		{"align", `<region id="a" soundAlign="left"/>`, ``, 1, 0},
		{"the media's align", `<region id="a" soundAlign="left"/>`, `soundAlign="right"`, 0, 1},
		{"two regions", `<region regionName="a" soundAlign="left"/><region regionName="a" soundLevel="25%"/>`, ``, 1, 0.25},
	} {
		mix := open(t, laidOut(c.layout, `<audio src="ramp.wav" region="a" dur="1.1s" `+c.attributes+`/>`), Options{}).sound()
		frame := mix[2*samplesIn(at(1)):]
		if left, right := float64(frame[0])*rampScale, float64(frame[1])*rampScale; math.Abs(left-c.left)+math.Abs(right-c.right) > 0.004 {
			t.Errorf("%s: got %v, %v", c.name, left, right)
		}
	}
}

func TestGainChangesDoNotClick(t *testing.T) {
	for name, animation := range map[string]string{
		"step":          `<set targetElement="a" attributeName="soundLevel" to="0%" begin="0.777s"/>`,
		"step on input": `<set targetElement="a" attributeName="soundLevel" to="0%" begin="accesskey(k)"/>`,
		"slope":         `<animate targetElement="a" attributeName="soundLevel" to="0%" begin="0.5s" dur="0.3s" fill="freeze"/>`,
	} {
		mix := open(t, laidOut(`<region id="a"/>`, `<par dur="1.5s"><audio src="ramp.wav" clipBegin="2s" region="a"/>`+animation+`</par>`),
			Options{Inputs: []Input{{At: at(1), Kind: InputKey, Key: 'k'}}}).sound()
		for i := 2 * samplesIn(at(0.1)); i < 2*samplesIn(at(1.4)); i += 2 {
			if jump := math.Abs(float64(mix[i] - mix[i-2])); jump > 0.003 {
				t.Fatalf("%s: a jump of %v at frame %d", name, jump, i/2)
			}
		}
		if before, after := mix[2*samplesIn(at(0.4))], mix[2*samplesIn(at(1.2))]; before < 0.25 || after != 0 {
			t.Errorf("%s: from %v to %v", name, before, after)
		}
	}
}
