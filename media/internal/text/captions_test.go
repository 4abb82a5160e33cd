package text

import (
	"image"
	"testing"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func TestCaptionsSuitTheBox(t *testing.T) {
	d, err := NewTimed(t.Context(), new(typeset.Fonts), &Script{Captions: true, Duration: 2 * time.Second, Pieces: []Piece{{
		Begin: time.Second, End: 2 * time.Second, Format: typeset.Format{Align: typeset.Center},
		Run: typeset.Run{Text: "Harbour", Style: typeset.Style{Size: CaptionSize}},
	}}})
	if err == nil {
		_, err = d.Load(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, box := range []image.Point{{200, 100}, {640, 360}, {1920, 1080}, {640, 12}} {
		c := d.Draw(track.View{At: time.Second, Box: box}).Covers
		if off := c.Min.X + c.Max.X - box.X; off*off > 4 || c.Max.Y < box.Y*9/10 || c.Dy() < box.Y/18 {
			t.Errorf("in %v the caption covers %v", box, c)
		}
	}
	for at, want := range map[time.Duration]track.Picture{0: {Holds: time.Second}, 2 * time.Second: {}} {
		if got := d.Draw(track.View{At: at, Box: image.Pt(200, 100)}); got != want {
			t.Errorf("at %v: got %+v", at, got)
		}
	}
}
