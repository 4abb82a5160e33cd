package compose

import (
	"io/fs"
	"testing"

	"smilplay/media"
	"smilplay/player/internal/smil"
)

func TestStandInText(t *testing.T) {
	for _, c := range []struct {
		src, alt string
		err      error
		want     string
	}{
		{"a/b.png", "A bee", fs.ErrNotExist, "A bee"},
		{`a\b.png`, "", fs.ErrNotExist, "b.png"},
		{"http://user:secret@localhost/b.png?token=secret", "", fs.ErrNotExist, "b.png"},
		{"data:image/png,xx", "", fs.ErrInvalid, ""},
		{"b.mp4", "A bee", media.ErrNoFFmpeg, "A bee\n" + media.ErrNoFFmpeg.Error()},
	} {
		expect(t, c.src, standInText(&smil.Media{Src: c.src, Alt: c.alt}, c.err), c.want)
	}
}

func TestWhatStandsInForFailedContent(t *testing.T) {
	for _, c := range []struct {
		name, element string
		kiosk         bool
		// opacity is that of the text, or 0 if there is none.
		opacity float64
	}{
		{"the file name, dimmed", `img src="none.png"`, false, 0.5},
		{"the alt text", `img src="none.png" alt="A bee"`, false, 1},
		{"nothing in a kiosk", `img src="none.png" alt="A bee"`, true, 0},
		{"nothing for a sound", `audio src="none.wav"`, false, 0},
		{"nothing without a src", `img alt="A bee"`, false, 0},
	} {
		f := open(t, halves, `<`+c.element+` id="a" region="l" dur="9s"/>`)
		f.Catalog.Kiosk = c.kiosk
		var opacity float64
		for _, layer := range f.frame(1).Scene.Layers {
			opacity += layer.Opacity
		}
		expect(t, c.name, opacity, c.opacity)
		expect(t, c.name, f.element(f.at(1), "a").StandIn, c.opacity > 0)
	}
}

func TestElementsTakeNothingOverFromOthers(t *testing.T) {
	f := open(t, halves+`<transition id="t" type="fade" dur="2s"/>`, `<img src="red.png" dur="2s" transIn="t"><param name="a" value="1"/></img>
		<img src="red.png" dur="2s"><param name="a" value="1"/></img><img src="red.png" begin="2s" dur="2s"/>`)
	earlier := Elements(f.at(1), nil)
	later := Elements(f.at(3), earlier)
	if len(later) != 1 || later[0].rendering.Params != "" || len(later[0].transitions) != 0 {
		t.Errorf("got %+v", later)
	}
	if earlier[1].Document != nil {
		t.Error("an element that has gone keeps its document in memory")
	}
}

func TestOwnersTellPlaybacksApart(t *testing.T) {
	expect(t, "owner", Owner(65, 3), 3*Serials+1)
	expect(t, "id", OwnerID(Owner(63, 3)), 3)
}
