package compose

import (
	"testing"

	"smilplay/player/internal/timing"
)

func TestClipOf(t *testing.T) {
	for _, c := range []struct {
		name, attributes string
		begin, length    float64
		codes            string
	}{
		{"the whole", ``, 0, 4, ""},
		{"both ends", `clipBegin="1s" clipEnd="3.5s"`, 1, 2.5, ""},
		{"a clipEnd past the end of the media", `clipBegin="1s" clipEnd="9s"`, 1, 3, ""},
		{"a clipBegin past the end of the media", `clipBegin="5s"`, 5, 0, ""},
		{"from a marker", `clipBegin="marker=#two"`, 2, 2, ""},
		{"to a marker", `clipBegin="0.5s" clipEnd="marker=#two"`, 0.5, 1.5, ""},
		{"areas as markers", `clipBegin="marker=#untimed" clipEnd="marker=#three"`, 0, 3, ""},
		{"a missing marker", `clipEnd="marker=#none"`, 0, 4, "missing-marker"},
		{"another object's area", `clipEnd="marker=#other"`, 0, 4, "missing-marker"},
		{"an area with no offset", `clipEnd="marker=#waits"`, 0, 4, "missing-marker"},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := open(t, halves, `<audio id="a" src="sound.wav" `+c.attributes+`><area id="untimed"/><area id="three" begin="3s"/><area id="waits" begin="indefinite"/></audio>
				<img src="red.png"><area id="other" begin="1s"/></img>`)
			el := f.Document.IDs["a"]
			expect(t, "clip", ClipOf(f.Document, el, f.Item(f.Document, el, 0).Object), Clip{seconds(c.begin), timing.TimeOf(seconds(c.length))})
			expect(t, "problems", f.Codes(), c.codes)
		})
	}
}

func TestMarkerTime(t *testing.T) {
	for _, c := range []struct {
		attributes, marker string
		want               timing.Time
	}{
		{`src="sound.wav" clipBegin="0.5s"`, "two", timing.TimeOf(seconds(1.5))},
		{`src="sound.wav" clipBegin="2s"`, "two", 0},
		{`src="sound.wav" clipEnd="2s"`, "two", timing.TimeOf(seconds(2))},
		{`src="sound.wav" clipBegin="3s"`, "two", timing.Unresolved},
		{`src="sound.wav" clipEnd="1s"`, "two", timing.Unresolved},
		{`src="sound.wav"`, "none", timing.Unresolved},
		{`src="missing.wav"`, "two", timing.Unresolved},
		{`src="missing.wav"`, "three", timing.TimeOf(seconds(3))},
	} {
		f := open(t, halves, `<audio id="a" `+c.attributes+`><area id="three" begin="3s"/></audio>`)
		expect(t, c.attributes+" "+c.marker, MarkerTime(t.Context(), f.Catalog, f.Document, f.Document.IDs["a"], c.marker), c.want)
	}
}
