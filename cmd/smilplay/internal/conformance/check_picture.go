package conformance

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"strconv"
	"strings"
)

const (
	// colorTolerance is for each channel, of 255. It allows for video compression.
	colorTolerance = 14
	// edgeTolerance is in pixels.
	edgeTolerance = 1.5
	// edgeRow is the row in which the edge directive looks.
	edgeRow = 5
)

// namedColors gives the rrggbb of each colour that has a name in case files.
func namedColors() map[string]string {
	return map[string]string{
		"red": "ff0000", "green": "00ff00", "blue": "0000ff", "yellow": "ffff00", "black": "000000", "white": "ffffff",
	}
}

// snapshotPNG takes the time as the case wrote it.
func (t *trial) snapshotPNG(at string) ([]byte, error) {
	return t.produce("at-"+at+".png", "snapshot", "--at", at)
}

func (t *trial) snapshot(at string) (image.Image, error) {
	data, err := t.snapshotPNG(at)
	if err != nil {
		return nil, err
	}
	return png.Decode(bytes.NewReader(data))
}

// rgb is a colour without its opacity.
type rgb [3]byte

func rgbAt(picture image.Image, p image.Point) rgb {
	c := color.NRGBAModel.Convert(picture.At(p.X, p.Y)).(color.NRGBA)
	return rgb{c.R, c.G, c.B}
}

func (c rgb) near(other rgb) bool {
	for i := range c {
		if !within(colorTolerance, float64(c[i]), float64(other[i])) {
			return false
		}
	}
	return true
}

func (a *arguments) color() rgb {
	word := a.word()
	channels, err := hex.DecodeString(cmp.Or(namedColors()[word], word))
	if err != nil || len(channels) != len(rgb{}) {
		a.failf("%q is not a colour", word)
		return rgb{}
	}
	return rgb(channels)
}

// pair reads two whole numbers with a separator between them.
func (a *arguments) pair(separator string) image.Point {
	x, y, _ := strings.Cut(a.word(), separator)
	return image.Pt(a.countIn(x), a.countIn(y))
}

func parsePixel(a *arguments) check {
	type pixel struct {
		point image.Point
		color rgb
	}
	at := a.word()
	var pixels []pixel
	for len(pixels) == 0 || a.more() {
		pixels = append(pixels, pixel{point: a.pair(","), color: a.color()})
	}
	return func(t *trial) error {
		picture, err := t.snapshot(at)
		if err != nil {
			return err
		}
		holds := true
		var seen []string
		for _, want := range pixels {
			if !want.point.In(picture.Bounds()) {
				return fmt.Errorf("%d,%d is outside the %s canvas", want.point.X, want.point.Y, formatSize(picture))
			}
			got := rgbAt(picture, want.point)
			holds = holds && got.near(want.color)
			seen = append(seen, fmt.Sprintf("%d,%d %x", want.point.X, want.point.Y, got))
		}
		return verdict(holds, strings.Join(seen, " "))
	}
}

func formatSize(picture image.Image) string {
	return fmt.Sprintf("%dx%d", picture.Bounds().Dx(), picture.Bounds().Dy())
}

func parseSize(a *arguments) check {
	want := a.pair("x")
	return func(t *trial) error {
		picture, err := t.snapshot("0")
		if err != nil {
			return err
		}
		return verdict(picture.Bounds().Size() == want, formatSize(picture))
	}
}

func parseEdge(a *arguments) check {
	at, want := a.word(), a.number()
	return func(t *trial) error {
		picture, err := t.snapshot(at)
		if err != nil {
			return err
		}
		for x := range picture.Bounds().Dx() {
			if red := rgbAt(picture, image.Pt(x, edgeRow))[0]; red > 127 {
				return verdict(within(edgeTolerance, float64(x), want), strconv.Itoa(x))
			}
		}
		return verdict(false, "no edge")
	}
}
