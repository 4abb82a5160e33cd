package svg

import (
	"errors"
	"fmt"
	"image"
	"strings"
	"testing"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func load(t *testing.T, source string) (track.Drawing, string) {
	t.Helper()
	d, shortfall, err := Open(source, &typeset.Fonts{})
	if err == nil {
		_, err = d.Load(t.Context())
	}
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return d, shortfall
}

func TestSize(t *testing.T) {
	for attrs, want := range map[string]image.Point{
		``: {300, 150}, `width="1in" height="36pt"`: {96, 48}, `width="100%" viewBox="5 5 40 30"`: {40, 30},
		`width="80" viewBox="0 0 40 30"`: {80, 60}, `height="60" viewBox="0 0 40 30"`: {80, 60},
	} {
		if d, _ := load(t, `<svg `+attrs+`/>`); d.Size(track.View{}) != want {
			t.Errorf("%s: got %v, want %v", attrs, d.Size(track.View{}), want)
		}
	}
}

// drawingCase is a drawing of 4x1 pixels. rest is its source after the size in the root
// tag, and want has a digit from 0 to 2 for the red, blue and alpha of each pixel.
type drawingCase struct{ rest, want, shortfall string }

func drawings() []drawingCase {
	const unit = `<rect width="1" height="1"/>`
	return []drawingCase{
		{`><rect width="50%" height="1" fill="red"/>`, "202 202 000 000", ""},
		{`viewBox="9 9 1 1"><rect x="9" y="9" width="1" height="1"/><image href="a.png"/><g transform="scale(0)">` + unit + `</g>`, "000 000 002 000", "image"},
		{`viewBox="0 0 1 1" preserveAspectRatio="xMaxYMid">` + unit, "000 000 000 002", ""},
		{`viewBox="0 0 .002 .001" preserveAspectRatio="none"><path d="M0 0h.001v1e-3H0z"/>`, "002 002 000 000", ""},
		{`><g transform="scale(2)" opacity=".5">` + unit + unit + `</g>`, "001 001 000 000", ""},
		{`><path fill-rule="evenodd" d="M0 0h4v1H0zM1 0h1v1H1z"/>`, "002 000 002 002", ""},
		{`><path d="M1 .5a.5.5 0 101 0 .5.5 0 10-1 0"/>`, "000 002 000 000", ""},
		{`><path d="M0 0h1v1H0zm2 0h1v1H2zL?h9v1z"/>`, "002 000 002 000", ""},
		{`><path d="M2 0h1v1H2zv1H1V0z"/>`, "000 002 002 000", ""},
		{`><path d="M0 0h2a0 0 0 0 0 0 1H0z"/>`, "002 002 000 000", ""},
		{`><path d="M2-2a2 2 0 0 1 0 4z"/>`, "000 000 002 002", ""},
		{`><path d="M2-9Q-2 0 2 9z"/>`, "002 002 000 000", ""},
		{`><path stroke="blue" stroke-dasharray="1" d="M0 .5H4"/>`, "022 000 022 000", ""},
		{`><path stroke="blue" fill="none" stroke-width="2" d="M-90-44.5 0 .5-90 45.5"/>`, "022 022 000 000", ""},
		{`><clipPath id="c">` + unit + `</clipPath><rect width="4" height="1" clip-path="url(#c)"/>`, "002 000 000 000", ""},
		{`><style>.a{fill:red}rect{fill:blue}</style><rect id="r" class="a" width="1" height="1"/><use href="#r" x="2"/>`, "202 000 202 000", ""},
		{`><g id="g">` + unit + `<use href="#g" x="1"/></g>`, "002 000 000 000", "loop"},
		{`><linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>` +
			`<rect width="4" height="1" fill="url(#g)"/>`, "202 112 112 022", ""},
	}
}

func TestDrawing(t *testing.T) { checkDrawings(t, drawings()) }

func checkDrawings(t *testing.T, cases []drawingCase) {
	t.Helper()
	for _, tt := range cases {
		d, shortfall := load(t, `<svg width="4" height="1" `+tt.rest+`</svg>`)
		img := d.Draw(track.View{Scale: 10}).Image.(*image.RGBA)
		var got []string
		for x := 4; x < 40; x += 10 {
			c := img.RGBAAt(x, 5)
			got = append(got, fmt.Sprintf("%d%d%d", c.R/86, c.B/86, c.A/86))
		}
		if strings.Join(got, " ") != tt.want || !strings.Contains(shortfall, tt.shortfall) || (shortfall == "") != (tt.shortfall == "") {
			t.Errorf("%s: got %v and %q, want %s", tt.rest, got, shortfall, tt.want)
		}
	}
}

func TestTextAnchor(t *testing.T) {
	for anchor, want := range map[string]image.Rectangle{
		"start": image.Rect(50, 14, 80, 31), "middle": image.Rect(35, 14, 65, 31), "end": image.Rect(20, 14, 50, 31),
	} {
		d, _ := load(t, `<svg width="100" height="50"><text x="50" y="30" font-size="20" text-anchor="`+anchor+`"> HH </text></svg>`)
		img := d.Draw(track.View{}).Image.(*image.RGBA)
		var inkBox image.Rectangle
		for i := range len(img.Pix) / 4 {
			if img.Pix[4*i+3] > 128 {
				inkBox = inkBox.Union(image.Rect(i%100, i/100, i%100+1, i/100+1))
			}
		}
		if !inkBox.In(want) || !want.Inset(3).In(inkBox) {
			t.Errorf("%s: ink in %v, want about %v", anchor, inkBox, want)
		}
	}
}

func TestGrowingSizeSeldomRasterises(t *testing.T) {
	d, _ := load(t, `<svg width="50" height="50"><circle r="40"/></svg>`)
	seen := map[image.Image]bool{}
	for scale := 1.0; scale < 4; scale += 0.01 {
		img := d.Draw(track.View{Scale: scale}).Image
		seen[img] = true
		if float64(img.Bounds().Dx()) < 50*scale-1 || len(seen) > 6 {
			t.Fatalf("at scale %v: raster %d is %v", scale, len(seen), img.Bounds())
		}
	}
}

func TestRefusals(t *testing.T) {
	doubling := `<svg><g id="0"/>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<g id="%d"><use href="#%d"/><use href="#%[2]d"/></g>`, i+1, i)
	}
	for source, want := range map[string]string{
		doubling + `</svg>`: "too complex", `<svg><g>`: "unexpected EOF", `<svg width="0"/>`: "no area", `<p/>`: "not svg",
		`<!DOCTYPE svg [<!ENTITY a "` + strings.Repeat("a", 9999) + `">]><svg>` + strings.Repeat("&a;", 9999): "entities",
	} {
		if _, _, err := Open(source, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", source, err, want)
		}
	}
}

func FuzzSVG(f *testing.F) {
	for _, tt := range drawings() {
		f.Add(`<svg width="4" height="1" ` + tt.rest + `</svg>`)
	}
	f.Add(`<svg><text y="20" transform="rotate(9)">a<tspan dx="1">b</tspan></text></svg>`)
	var fonts typeset.Fonts
	f.Fuzz(func(t *testing.T, source string) {
		d, _, err := Open(source, &fonts)
		if err != nil {
			return
		}
		// A small raster, where Load would also make large ones.
		svg := d.(*drawing)
		for _, l := range svg.labels {
			if err := l.layOut(t.Context(), &fonts); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := svg.rasterise(t.Context(), svg.scaleFor(32)); err != nil && !errors.Is(err, errTooComplex) {
			t.Error(err)
		}
	})
}
