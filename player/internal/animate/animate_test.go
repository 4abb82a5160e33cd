package animate

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// layersAt reads animations of a brush, which begin at an offset and freeze, and samples them.
func layersAt(t *testing.T, animations string, seconds float64) (*smil.Element, []Layer) {
	t.Helper()
	doc, problems := smil.Parse([]byte(`<smil><body><brush id="b" color="red">`+animations+`</brush></body></smil>`), smil.Options{})
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	var layers []Layer
	for _, e := range doc.IDs["b"].Children {
		s := timing.Sample{Duration: timing.Indefinite, Rate: 1}
		if len(e.Timing.Begin) > 0 {
			s.Since = timing.TimeOf(e.Timing.Begin[0].Offset)
		}
		s.Age = timing.TimeOf(time.Duration(seconds*1e9)) - s.Since
		if dur := timing.TimeOf(e.Timing.Dur.Clock); dur > 0 {
			s.Duration, s.Iteration, s.Time = dur, int64(s.Age/dur), s.Age%dur
			active := max(timing.TimeOf(e.Timing.RepeatDur.Clock), 0)
			if active == 0 {
				active = dur
			}
			if s.Age >= active {
				s.Iteration, s.Time, s.Rate = int64((active-1)/dur), (active-1)%dur+1, 0
			}
		}
		layers = append(layers, Layer{e, s})
	}
	Prioritize(layers)
	return doc.IDs["b"], layers
}

func mediaAt(t *testing.T, animations string, seconds float64) *smil.Media {
	t.Helper()
	brush, layers := layersAt(t, animations, seconds)
	frame := Frame{Box: render.Rect{X: 40, Y: 10}, Parent: render.Point{X: 200, Y: 100}, Content: render.Point{X: 400, Y: 200}}
	return Media(brush, layers, frame).Media
}

func left(attributes string) string { return `<animate attributeName="left" ` + attributes + `/>` }

func TestValueOverTime(t *testing.T) {
	type want = map[float64]float64
	for animations, values := range map[string]want{
		left(`dur="10" values="0;10;100"`):                                                                    {2.5: 5, 7.5: 55, 11: 100},
		left(`dur="10" values="0;10;100" calcMode="paced" keyTimes="0;.9;1"`):                                 {1: 10, 5: 50},
		left(`dur="10" values="7;7" calcMode="paced"`):                                                        {5: 7},
		left(`dur="9" values="1;2;3;" calcMode="discrete"`):                                                   {2.9: 1, 3: 2, 6: 3, 10: 3},
		left(`dur="10" values="0;50;80;100" keyTimes="0;.8;.8;1"`):                                            {4: 25, 8: 80, 9: 90},
		left(`dur="4" values="10;20" calcMode="spline" keySplines="0 .75, .25 1"`):                            {1: 18.1, 2: 19.4, 5: 20},
		left(`dur="10" from="10" by="50%"`):                                                                   {5: 60},
		left(`dur="10" from="20" to="100%"`):                                                                  {5: 110},
		left(`dur="10" by="10" additive="replace"`):                                                           {5: 45},
		left(`dur="10" to="100" additive="sum" accumulate="sum" repeatDur="25"`):                              {0: 40, 15: 70, 30: 70},
		left(`dur="10" to="100" calcMode="discrete"`):                                                         {0: 100},
		left(`from="10" to="20"`):                                                                             {99: 10},
		left(`dur="10" from="20" by="10" additive="sum" accumulate="sum" repeatDur="20"`):                     {0: 60, 10: 90, 25: 100},
		left(`dur="10" values="0;1;2" keyTimes="0;.5;1" calcMode="discrete" accumulate="sum" repeatDur="20"`): {5: 1, 10: 2, 15: 3, 20: 4},

		left(`dur="10" by="-50"`) + left(`dur="10" to="10"`):                            {5: 12.5, 10: 10},
		left(`dur="10" by="100"`) + left(`dur="10" to="0" repeatDur="5"`):               {5: 45, 8: 45, 20: 45},
		left(`begin="1" values="1"`) + left(`values="2"`):                               {2: 1},
		left(`values="1"`) + left(`values="2"`):                                         {2: 2},
		left(`begin="x.begin" values="1"`) + left(`id="x" values="2"`):                  {2: 1},
		`<animateMotion dur="10" values="0,0;30,40;30,90"/>` + left(`dur="10" by="10"`): {2.5: 17.5, 7.5: 37.5},
		`<animateMotion dur="10" from="(-20,0)" to="(0,0)" origin="element"/>`:          {5: 30},
		`<animateMotion dur="10" path="M0 0h10M50 0h30"/>`:                              {1: 4, 5: 60},
		`<animateMotion dur="10" path="M0 0h10M50 0h30" calcMode="linear"/>`:            {2.5: 5, 7.5: 65},
	} {
		for seconds, want := range values {
			if got := mediaAt(t, animations, seconds).Box.Left.Value; math.Abs(got-want) > 0.05 {
				t.Errorf("%s at %v s: got %v, want %v", animations, seconds, got, want)
			}
		}
	}
}

func TestAttributesHalfway(t *testing.T) {
	brush := func(m *smil.Media) any { return m.Brush.Value }
	level := func(m *smil.Media) any { return fmt.Sprintf("%.2f", m.SoundLevel.Value) }
	panZoom := func(m *smil.Media) any { return m.PanZoom.Value[2] }
	for _, test := range []struct {
		attributes string
		get        func(*smil.Media) any
		want       any
	}{
		{`"color" to="blue"`, brush, color.NRGBA{128, 0, 128, 255}},
		{`"color" by="rgb(-110,600,0)"`, brush, color.NRGBA{200, 255, 0, 255}},
		{`"color" to="transparent"`, brush, color.NRGBA{255, 0, 0, 128}},
		{`"soundLevel" to="0%"`, level, "0.50"},
		{`"soundLevel" by="-40dB"`, level, "0.10"},
		{`"soundLevel" from="-20dB" to="50%"`, level, "0.30"},
		{`"panZoom" to="0,0,50%,50%"`, panZoom, smil.Length{Value: 75, Unit: smil.Percent}},
		{`"panZoom" to="0,0,100,50"`, panZoom, smil.Length{Value: 250, Unit: smil.Pixels}},
		{`"panZoom" by="0,0,-400%,0"`, panZoom, smil.Length{Unit: smil.Percent}},
		{`"z-index" from="0" to="-3"`, func(m *smil.Media) any { return m.ZIndex.Value }, -1},
		{`"mediaOpacity" to="0%"`, func(m *smil.Media) any { return m.MediaOpacity.Value }, 0.5},
		{`"width" by="-10"`, func(m *smil.Media) any { return m.Box.Width.Value }, 0.0},
		{`"width" from="5" to="auto"`, func(m *smil.Media) any { return m.Box.Width }, smil.Length{}},
		{`"soundAlign" from="left" to="right"`, func(m *smil.Media) any { return m.SoundAlign.Value }, 1},
	} {
		if got := test.get(mediaAt(t, `<animate dur="2" attributeName=`+test.attributes+`/>`, 1)); got != test.want {
			t.Errorf("%s: got %v, want %v", test.attributes, got, test.want)
		}
	}
}

func TestProgressOfAFilter(t *testing.T) {
	for attributes, want := range map[string]float64{
		``: 0.5, `from=".5"`: 0.75, `to=".5"`: 0.25, `from=".25" by=".5"`: 0.5, `values="0;1;.8" calcMode="paced"`: 1,
	} {
		_, layers := layersAt(t, `<transitionFilter type="fade" dur="2" `+attributes+`/>`, 1)
		if got := Number(layers[0].Animation, layers[0].Sample); got != want {
			t.Errorf("%s: got %v, want %v", attributes, got, want)
		}
	}
}

// halfway reads a document, and samples each of its animations halfway through.
func halfway(t *testing.T, layout, body string) (*smil.Document, []Layer) {
	t.Helper()
	source := `<smil xmlns="http://www.w3.org/ns/SMIL"><head><layout>` + layout + `</layout></head><body>` + body + `</body></smil>`
	doc, problems := smil.Parse([]byte(source), smil.Options{})
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	var layers []Layer
	for _, e := range doc.Elements {
		if e.Animation != nil {
			layers = append(layers, Layer{e, timing.Sample{Duration: timing.TimeOf(2 * time.Second), Time: timing.TimeOf(time.Second), Rate: 1}})
		}
	}
	return doc, layers
}

func TestRegion(t *testing.T) {
	doc, layers := halfway(t, `<region id="r" z-index="2">
		<animate attributeName="right" by="10"/><animate attributeName="bottom" by="10%"/><animate attributeName="z-index" to="6"/>
		<animate attributeName="backgroundOpacity" by="1"/><set attributeName="fit" to="slice"/><set attributeName="regionName" to="n"/></region>`, "")
	original := doc.Layouts[0].Regions[0]
	r := Region(original, layers, Frame{Box: render.Rect{X: 1, Y: 2, W: 30, H: 40}, Parent: render.Point{X: 100, Y: 200}})
	got := fmt.Sprint(r.Box.Right.Value, r.Box.Bottom.Value, r.ZIndex, r.BackgroundOpacity.Value, r.Fit == smil.FitSlice, r.Name == "n", original.ZIndex)
	if want := "74 168 4 1 true true 2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWindow(t *testing.T) {
	doc, layers := halfway(t, `<root-layout backgroundColor="black"><animate attributeName="backgroundColor" to="#0000c8"/></root-layout>`, "")
	if got := Window(&doc.Layouts[0].Root, layers).BackgroundColor.Value; got != (color.NRGBA{B: 100, A: 255}) {
		t.Errorf("got %v", got)
	}
}

func TestParam(t *testing.T) {
	for animation, want := range map[string]string{`<animate attributeName="value" by="3"/>`: "5.5", `<set attributeName="value" to="x"/>`: "x"} {
		doc, layers := halfway(t, "", `<img id="x" src="a"><param name="o" value="1"/><param name="p" value="4">`+animation+`</param></img>`)
		got, original := Media(doc.IDs["x"], layers, Frame{}).Media.Rendering.Params, doc.IDs["x"].Media.Rendering.Params
		if got[0].Value != "1" || got[1].Value != want || original[1].Value != "4" {
			t.Errorf("%s: got %v from %v", animation, got, original)
		}
	}
}

func TestArea(t *testing.T) {
	for _, c := range []struct {
		area, by string
		want     []float64
		unit     smil.Unit
	}{
		{``, "20%,20%,0,0", []float64{10, 10, 100, 100}, smil.Percent},
		{`coords="0,0,50%,50%"`, "2,4,0,0", []float64{1, 2, 200, 100}, smil.Pixels},
		{`shape="circle" coords="1,2,50%"`, "0,0,2", []float64{1, 2, 101}, smil.Pixels},
		{`shape="circle" coords="1,2,3"`, "0,0,-20", []float64{1, 2, 0}, smil.Pixels},
	} {
		doc, layers := halfway(t, "", `<img src="a"><area id="x" `+c.area+`><animate attributeName="coords" by="`+c.by+`"/></area></img>`)
		got := Area(doc.IDs["x"], layers, render.Point{X: 400, Y: 200}).Link.Coords
		if !slices.Equal(got, lengths(Value{Numbers: c.want}, c.unit)) {
			t.Errorf("%s by %s: got %v, want %v", c.area, c.by, got, c.want)
		}
	}
}

func TestMoves(t *testing.T) {
	for _, c := range []struct {
		animation string
		seconds   float64
		want      bool
	}{
		{left(`dur="2" to="1"`), 1, true},
		{left(`dur="2" to="1"`), 3, false},
		{left(`to="1"`), 1, false},
		{left(`dur="2" values="1"`), 1, false},
		{left(`dur="2" values="1" accumulate="sum"`), 1, true},
	} {
		_, layers := layersAt(t, c.animation, c.seconds)
		if got := Moves(layers[0].Animation, layers[0].Sample); got != c.want {
			t.Errorf("%s at %v s: got %v", c.animation, c.seconds, got)
		}
	}
}

func TestInheritedBaseValue(t *testing.T) {
	brush, layers := layersAt(t, `<animate attributeName="mediaOpacity" dur="2" to="0"/>`, 1)
	frame := Frame{Inherited: smil.Appearance{MediaOpacity: smil.Some(0.5)}}
	if got := Media(brush, layers, frame).Media.MediaOpacity.Value; got != 0.25 {
		t.Errorf("got %v", got)
	}
}

func TestNoDurationIsTheEnd(t *testing.T) {
	if got := Number(nil, timing.Sample{}); got != 1 {
		t.Errorf("got %v", got)
	}
}

func TestRoundingDoesNotDelayAStep(t *testing.T) {
	if got := latest(2, math.Nextafter(0.5, 0), function{Animation: &smil.Animation{}}.keyTime(2)); got != 1 {
		t.Errorf("got step %d", got)
	}
}
