package render

import (
	"bytes"
	"flag"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"
)

//go:generate go test -run TestContactSheet -update

var update = flag.Bool("update", false, "write the contact sheet of wipes")

// contactSheet shows each wipe at three moments, the earliest lightest.
func contactSheet() *image.Gray {
	const columns, cellW, cellH, w, h = 7, 190, 98, 88, 66
	var count int
	eachWipe(func(string, string, bool) { count++ })
	sheet := image.NewGray(image.Rect(0, 0, columns*cellW+6, (count+columns-1)/columns*cellH+6))
	draw.Draw(sheet, sheet.Rect, image.White, image.Point{}, draw.Src)
	var n int
	eachWipe(func(kind, subtype string, _ bool) {
		x, y := 6+n%columns*cellW, 6+n/columns*cellH
		n++
		for _, progress := range []float64{0.1, 0.3, 0.55} {
			for i, v := range wipedWhite(w, h, Wipe{Shape: shapeOf(kind, subtype), Progress: progress}) {
				p := &sheet.Pix[sheet.PixOffset(x+i%w, y+i/w)]
				if *p == 255 {
					*p = 15
				}
				*p += v / 51 * 14
			}
		}
		for line, name := range []string{kind, subtype} {
			d := font.Drawer{Dst: sheet, Src: image.NewUniform(color.Black), Face: basicfont.Face7x13, Dot: fixed.P(x, y+h+11+12*line)}
			d.DrawString(name)
		}
	})
	return sheet
}

func TestContactSheetIsCurrent(t *testing.T) {
	const path = "../docs/wipes.png"
	want := contactSheet()
	if *update {
		var file bytes.Buffer
		if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, want); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, file.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	// Processors round differently, which may move a sample across an edge.
	if got, ok := decoded.(*image.Gray); !ok || got.Rect != want.Rect || meanDifference(got.Pix, want.Pix) > 2e-5 {
		t.Errorf("%s is out of date: run go generate ./render", path)
	}
}
