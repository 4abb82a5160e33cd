package composetest

import "testing"

func TestOpenGivesTheMediaThatItPromises(t *testing.T) {
	p := Open(t, Files{"main.smil": Document(Layout, `<audio id="a" src="sound.wav"/><img id="b" src="red.png"/><img id="c" src="none.png"/>`)})
	sound := p.Catalog.Use(t.Context(), p.Document, p.Document.IDs["a"]).Object
	if at, ok := sound.Marker("two"); sound.Info().Duration != Seconds(4) || at != Seconds(2) || !ok {
		t.Errorf("the sound lasts %v, with its marker at %v", sound.Info().Duration, at)
	}
	if info := p.Catalog.Use(t.Context(), p.Document, p.Document.IDs["b"]).Object.Info(); info.Width != 100 || info.Height != 100 {
		t.Errorf("the picture is %+v", info)
	}
	p.Catalog.Use(t.Context(), p.Document, p.Document.IDs["c"])
	if got := p.Codes(); got != "missing-media" {
		t.Errorf("reported %q", got)
	}
}
