package text

import (
	"image"
	"image/color"
	"testing"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func TestParamSpellings(t *testing.T) {
	red := color.NRGBA{R: 255, A: 255}
	for lines, want := range map[string]params{
		"fontcolor=red\ncolor=blue":           {textColor: red, hasTextColor: true},
		"fgcolor=x\nforeground-color=#FF0000": {textColor: red, hasTextColor: true},
		"backgroundcolor=red\nvalign=bottom":  {background: red, place: 1},
		"fontptsize=18":                       {size: 24},
		"fontsize=+2":                         {size: 24},
		"font-size=24":                        {size: 24},
		"textsize=large":                      {size: 20},
		"fontface=System\nfontweight=700":     {font: font{bold: true}},
		"font-family=Courier New":             {font: font{family: typeset.Monospace}},
		"halign=center\nwordwrap=false":       {font: font{align: typeset.Center, noWrap: true}},
	} {
		if got := readParams(lines); got != want {
			t.Errorf("%q: got %+v, want %+v", lines, got, want)
		}
	}
}

func TestParamsAreDrawn(t *testing.T) {
	view := track.View{Box: image.Pt(60, 60), Params: "color=red\nbgcolor=blue\nhalign=right\nvalign=bottom\nfontsize=32"}
	img := loaded(t, "█").Draw(view).Image
	if img.At(45, 30) != (color.RGBA{R: 255, A: 255}) || img.At(5, 10) != (color.RGBA{B: 255, A: 255}) {
		t.Errorf("got %v on %v", img.At(45, 30), img.At(5, 10))
	}
}
