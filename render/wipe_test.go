package render

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"
)

// wipeTaxonomy is SMIL 3.0's table: a type, then its subtypes with the default first.
const wipeTaxonomy = `barWipe leftToRight topToBottom
boxWipe topLeft topRight bottomRight bottomLeft topCenter rightCenter bottomCenter leftCenter
fourBoxWipe cornersIn cornersOut
barnDoorWipe vertical horizontal diagonalBottomLeft diagonalTopLeft
diagonalWipe topLeft topRight
bowTieWipe vertical horizontal
miscDiagonalWipe doubleBarnDoor doubleDiamond
veeWipe down left up right
barnVeeWipe down left up right
zigZagWipe leftToRight topToBottom
barnZigZagWipe vertical horizontal
irisWipe rectangle diamond
triangleWipe up right down left
arrowHeadWipe up right down left
pentagonWipe up down
hexagonWipe horizontal vertical
ellipseWipe circle horizontal vertical
eyeWipe horizontal vertical
roundRectWipe horizontal vertical
starWipe fourPoint fivePoint sixPoint
miscShapeWipe heart keyhole
clockWipe clockwiseTwelve clockwiseThree clockwiseSix clockwiseNine
pinWheelWipe twoBladeVertical twoBladeHorizontal fourBlade
singleSweepWipe clockwiseTop clockwiseRight clockwiseBottom clockwiseLeft clockwiseTopLeft counterClockwiseBottomLeft clockwiseBottomRight counterClockwiseTopRight
fanWipe centerTop centerRight top right bottom left
doubleFanWipe fanOutVertical fanOutHorizontal fanInVertical fanInHorizontal
doubleSweepWipe parallelVertical parallelDiagonal oppositeVertical oppositeHorizontal parallelDiagonalTopLeft parallelDiagonalBottomLeft
saloonDoorWipe top left bottom right
windshieldWipe right up vertical horizontal
snakeWipe topLeftHorizontal topLeftVertical topLeftDiagonal topRightDiagonal bottomRightDiagonal bottomLeftDiagonal
spiralWipe topLeftClockwise topRightClockwise bottomRightClockwise bottomLeftClockwise topLeftCounterClockwise topRightCounterClockwise bottomRightCounterClockwise bottomLeftCounterClockwise
parallelSnakesWipe verticalTopSame verticalBottomSame verticalTopLeftOpposite verticalBottomLeftOpposite horizontalLeftSame horizontalRightSame horizontalTopLeftOpposite horizontalTopRightOpposite diagonalBottomLeftOpposite diagonalTopLeftOpposite
boxSnakesWipe twoBoxTop twoBoxBottom twoBoxLeft twoBoxRight fourBoxVertical fourBoxHorizontal
waterfallWipe verticalLeft verticalRight horizontalLeft horizontalRight`

func eachWipe(f func(kind, subtype string, isDefault bool)) {
	for line := range strings.Lines(wipeTaxonomy) {
		names := strings.Fields(line)
		for i, subtype := range names[1:] {
			f(names[0], subtype, i == 0)
		}
	}
}

func shapeOf(kind, subtype string) WipeShape {
	shape, _, _ := FindWipe(kind, subtype)
	return shape
}

// wipedWhite paints white through the wipes, which cross the picture unless they have Bounds.
func wipedWhite(w, h int, wipes ...Wipe) []byte {
	m := image.NewRGBA(image.Rect(0, 0, w, h))
	l := fill(255, RectOf(m.Rect))
	for i, wipe := range wipes {
		l.Wipes[i] = wipe
		if wipe.Bounds == (Rect{}) {
			l.Wipes[i].Bounds = l.Target
		}
	}
	Paint(m, &Scene{Width: w, Height: h, Background: color.NRGBA{A: 255}, Layers: []Layer{l}})
	grey := make([]byte, w*h)
	for i := range grey {
		grey[i] = m.Pix[4*i]
	}
	return grey
}

// meanDifference returns the mean difference between two pictures, from 0 to 1.
func meanDifference(a, b []byte) (mean float64) {
	for i := range a {
		mean += math.Abs(float64(a[i])-float64(b[i])) / 255 / float64(len(a))
	}
	return mean
}

func TestEveryWipe(t *testing.T) {
	const w, h = 48, 36
	black, white := make([]byte, w*h), bytes.Repeat([]byte{255}, w*h)
	var siblings map[string][]byte
	eachWipe(func(kind, subtype string, isDefault bool) {
		shape, knownKind, knownSubtype := FindWipe(kind, subtype)
		if !knownKind || !knownSubtype || isDefault != (shape == shapeOf(kind, "")) {
			t.Fatalf("%s %s: found %v, %v, %v", kind, subtype, shape, knownKind, knownSubtype)
		}
		at := func(progress float64) []byte { return wipedWhite(w, h, Wipe{Shape: shape, Progress: progress}) }
		if !bytes.Equal(at(0), black) || !bytes.Equal(at(1), white) || meanDifference(at(0.001), black) > 0.01 || meanDifference(at(0.999), white) > 0.01 {
			t.Errorf("%s %s does not run from nothing to everything", kind, subtype)
		}
		last := black
		for step := 1.0; step <= 8; step++ {
			next := at(step / 8)
			for i := range next {
				if next[i] < last[i] {
					t.Fatalf("%s %s shrinks at %v/8, pixel %d", kind, subtype, step, i)
				}
			}
			if bytes.Equal(next, last) {
				t.Errorf("%s %s stands still at %v/8", kind, subtype, step)
			}
			last = next
		}
		if isDefault {
			siblings = map[string][]byte{}
		}
		// At exactly a half, a snake has filled whole rows whichever end it began at.
		midway := at(0.55)
		for other, picture := range siblings {
			if meanDifference(midway, picture) < 0.02 {
				t.Errorf("%s: %s looks like %s", kind, subtype, other)
			}
		}
		siblings[subtype] = midway
	})
}

func TestFindWipeFallsBack(t *testing.T) {
	if shape, kind, subtype := FindWipe("boxWipe", "up"); shape != shapeOf("boxWipe", "topLeft") || !kind || subtype {
		t.Errorf("unknown subtype: %v, %v, %v", shape, kind, subtype)
	}
	if shape, kind, subtype := FindWipe("fade", "crossfade"); shape != 0 || kind || subtype {
		t.Errorf("unknown type: %v, %v, %v", shape, kind, subtype)
	}
}

func TestWipeDirections(t *testing.T) {
	for _, c := range []struct {
		kind, subtype string
		progress      float64
		want          string // four rows
	}{
		{"barWipe", "topToBottom", 0.25, "#### .... .... ...."},
		{"boxWipe", "rightCenter", 0.5, ".... ..## ..## ...."},
		{"irisWipe", "rectangle", 0.5, ".... .##. .##. ...."},
		{"clockWipe", "clockwiseTwelve", 0.5, "..## ..## ..## ..##"},
		{"clockWipe", "clockwiseNine", 0.25, "##.. ##.. .... ...."},
		{"pinWheelWipe", "twoBladeVertical", 0.5, "..## ..## ##.. ##.."},
		{"singleSweepWipe", "clockwiseTop", 0.5, "..## ..## ..## ..##"},
		{"spiralWipe", "topLeftClockwise", 0.75, "#### #..# #..# ####"},
	} {
		want := strings.NewReplacer(" ", "", "#", "\xff", ".", "\x00").Replace(c.want)
		if got := wipedWhite(4, 4, Wipe{Shape: shapeOf(c.kind, c.subtype), Progress: c.progress}); string(got) != want {
			t.Errorf("%s %s: got %v, want %s", c.kind, c.subtype, got, c.want)
		}
	}
}

func TestWipeModifiers(t *testing.T) {
	bar := shapeOf("barWipe", "")
	for _, c := range []struct {
		name  string
		wipes []Wipe
		want  []byte
	}{
		{"none", []Wipe{{Inverted: true}}, []byte{255, 255, 255, 255, 255, 255, 255, 255}},
		{"anti-aliased", []Wipe{{Shape: bar, Progress: 2.25 / 8}}, []byte{255, 255, 64, 0, 0, 0, 0, 0}},
		{"reverse", []Wipe{{Shape: bar, Progress: 0.25, Reverse: true}}, []byte{0, 0, 0, 0, 0, 0, 255, 255}},
		{"in and out", []Wipe{{Shape: bar, Progress: 0.5}, {Shape: bar, Progress: 0.25, Inverted: true}}, []byte{0, 0, 255, 255, 0, 0, 0, 0}},
		{"repeated", []Wipe{{Shape: bar, Progress: 0.5, HorzRepeat: 2}}, []byte{255, 255, 0, 0, 255, 255, 0, 0}},
		{"repeated and clipped", []Wipe{{Shape: bar, Progress: 0.5, HorzRepeat: 5, Bounds: span(-5, 20)}}, []byte{255, 0, 0, 255, 255, 0, 0, 255}},
		{"repeated absurdly", []Wipe{{Shape: bar, Progress: 0.25, HorzRepeat: math.MaxInt, VertRepeat: -1}}, []byte{64, 64, 64, 64, 64, 64, 64, 64}},
		{"beyond the bounds", []Wipe{{Shape: bar, Progress: 0.25, Bounds: span(2, 4)}}, []byte{255, 255, 255, 0, 0, 0, 0, 0}},
		{"huge", []Wipe{{Shape: bar, Progress: 0.75, Bounds: Rect{-1e20, -1e20, 1e30, 1e30}}}, []byte{255, 255, 255, 255, 255, 255, 255, 255}},
		{"blend", []Wipe{{Shape: bar, Progress: 0.5, Border: 4, Edge: EdgeBlend}}, []byte{255, 255, 223, 159, 96, 32, 0, 0}},
		{"border", []Wipe{{Shape: bar, Progress: 0.5, Border: 2, Edge: EdgeOnly, Inverted: true}}, []byte{0, 0, 0, 255, 255, 0, 0, 0}},
		{"no border at the end", []Wipe{{Shape: bar, Progress: 1, Border: 2, Edge: EdgeOnly}}, make([]byte, 8)},
		{"not a number", []Wipe{{Shape: bar, Progress: math.NaN(), Border: math.NaN()}}, make([]byte, 8)},
	} {
		if got := wipedWhite(8, 1, c.wipes...); !bytes.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestWipeRepeatsDownwards(t *testing.T) {
	got := wipedWhite(1, 4, Wipe{Shape: shapeOf("barWipe", "topToBottom"), Progress: 0.5, VertRepeat: 2})
	if want := []byte{255, 0, 255, 0}; !bytes.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkWipeMask(b *testing.B) {
	box := image.Rect(0, 0, 1280, 720)
	for _, kind := range []string{"barWipe", "starWipe", "clockWipe", "spiralWipe"} {
		for name, border := range map[string]float64{"sharp": 0, "blend": 16} {
			b.Run(kind+"/"+name, func(b *testing.B) {
				l := Layer{Wipes: [2]Wipe{{Shape: shapeOf(kind, ""), Bounds: RectOf(box), Progress: 0.4, Border: border, Edge: EdgeBlend}}}
				var mask image.Alpha
				for b.Loop() {
					l.WipeMask(&mask, box)
				}
			})
		}
	}
}
