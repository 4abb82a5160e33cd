package text

import (
	"image"
	"image/color"
	"testing"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func TestOnlyUncolouredTextHasARim(t *testing.T) {
	for textColor, want := range map[color.Color]color.RGBA{nil: {0, 0, 255, 255}, color.Black: {}} {
		run := typeset.Run{Text: " █", Style: typeset.Style{Family: typeset.Monospace, Size: 10, Color: textColor}}
		d, err := NewTimed(t.Context(), new(typeset.Fonts), &Script{Pieces: []Piece{{End: Forever, Run: run}}})
		if err == nil {
			_, err = d.Load(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		p := d.Draw(track.View{Box: image.Pt(20, 20), Backdrop: color.NRGBA{0, 0, 255, 255}})
		if got := p.Image.At(5, 5); got != want {
			t.Errorf("beside text in %v: got %v, want %v", textColor, got, want)
		}
	}
}
