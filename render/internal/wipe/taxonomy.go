package wipe

import (
	"math"
	"slices"
)

// Shape is a wipe's place in the taxonomy, from 1.
type Shape uint16

// Find looks a wipe up. An unknown subtype gives the type's default, and an unknown type 0.
func Find(kind, subtype string) (shape Shape, knownSubtype bool) {
	for i, e := range taxonomy() {
		if e.kind != kind {
			continue
		}
		if e.subtype == subtype {
			return Shape(i + 1), true
		}
		if shape == 0 {
			shape = Shape(i + 1)
		}
	}
	return shape, false
}

type entry struct {
	kind, subtype string
	figure        figure
}

// taxonomy is the table of SMIL 3.0, 11.10.1. A type's first row is its default.
func taxonomy() []entry { return slices.Concat(edgeWipes(), irisWipes(), clockWipes(), matrixWipes()) }

// turns makes a row for each subtype, each a quarter turn clockwise from the last.
func turns[F interface {
	figure
	turned(int) F
}](kind string, first F, subtypes ...string) []entry {
	rows := make([]entry, len(subtypes))
	for i, subtype := range subtypes {
		rows[i] = entry{kind, subtype, first.turned(i)}
	}
	return rows
}

func edgeWipes() []entry {
	bar, box, diagonal, zigZag := field(bar), field(box), field(diagonal), field(zigZag)
	vee := diagonal.mirrored().besideMirror()
	return slices.Concat(
		turns("barWipe", bar, "leftToRight", "topToBottom"),
		turns("boxWipe", box, "topLeft", "topRight", "bottomRight", "bottomLeft"),
		turns("boxWipe", box.mirrored().besideMirror(), "topCenter", "rightCenter", "bottomCenter", "leftCenter"),
		turns("fourBoxWipe", box.quartered(), "cornersIn"),
		turns("fourBoxWipe", box.turned(2).quartered().quartered(), "cornersOut"),
		turns("barnDoorWipe", bar.split(), "vertical", "horizontal"),
		turns("barnDoorWipe", diagonal.split(), "diagonalBottomLeft", "diagonalTopLeft"),
		turns("diagonalWipe", diagonal, "topLeft", "topRight"),
		turns("bowTieWipe", vee.aboveMirror(), "vertical", "horizontal"),
		turns("miscDiagonalWipe", diagonal.mirrored().split().quartered(), "doubleBarnDoor"),
		turns("miscDiagonalWipe", diagonal.split().quartered(), "doubleDiamond"),
		turns("veeWipe", vee, "down", "left", "up", "right"),
		turns("barnVeeWipe", vee.split(), "down", "left", "up", "right"),
		turns("zigZagWipe", zigZag, "leftToRight", "topToBottom"),
		turns("barnZigZagWipe", zigZag.split(), "vertical", "horizontal"),
	)
}

func irisWipes() []entry {
	circle := polar(smooth, 1)
	return slices.Concat(
		turns("irisWipe", field(box).turned(2).quartered(), "rectangle"),
		turns("irisWipe", field(diagonal).turned(2).quartered(), "diamond"),
		turns("triangleWipe", polar(3, 1), "up", "right", "down", "left"),
		turns("arrowHeadWipe", outline{{0, -1}, {0.8, 0.8}, {0, 0.4}, {-0.8, 0.8}}, "up", "right", "down", "left"),
		turns("pentagonWipe", polar(5, 1), "up"),
		turns("pentagonWipe", polar(5, 1).turned(2), "down"),
		turns("hexagonWipe", polar(6, 1).turned(1), "horizontal", "vertical"),
		turns("ellipseWipe", circle, "circle"),
		turns("ellipseWipe", circle.mapped(ellipse), "horizontal", "vertical"),
		turns("eyeWipe", circle.mapped(eye), "horizontal", "vertical"),
		turns("roundRectWipe", circle.mapped(roundRect), "horizontal", "vertical"),
		turns("starWipe", polar(8, 1, 0.4), "fourPoint"),
		turns("starWipe", polar(10, 1, 1/(math.Phi*math.Phi)), "fivePoint"),
		turns("starWipe", polar(12, 1, 1/math.Sqrt(3)), "sixPoint"),
		turns("miscShapeWipe", circle.mapped(heart), "heart"),
		turns("miscShapeWipe", keyhole(circle), "keyhole"),
	)
}

func clockWipes() []entry {
	const twelve, three, six = 0, 0.25, 0.5
	top, corner := sweep(0.5, 0, three, 0.5), sweep(0, 0, three, 0.25)
	centreFan, topFan := fan(0.5, twelve, 1), fan(0, six, 0.5)
	return slices.Concat(
		turns("clockWipe", sweep(0.5, 0.5, twelve, 1), "clockwiseTwelve", "clockwiseThree", "clockwiseSix", "clockwiseNine"),
		turns("pinWheelWipe", sweep(0.5, 0.5, twelve, 0.5), "twoBladeVertical", "twoBladeHorizontal"),
		turns("pinWheelWipe", sweep(0.5, 0.5, twelve, 0.25), "fourBlade"),
		turns("singleSweepWipe", top, "clockwiseTop", "clockwiseRight", "clockwiseBottom", "clockwiseLeft"),
		turns("singleSweepWipe", corner, "clockwiseTopLeft"),
		turns("singleSweepWipe", corner.flipped(), "counterClockwiseBottomLeft"),
		turns("singleSweepWipe", corner.turned(2), "clockwiseBottomRight"),
		turns("singleSweepWipe", corner.mirrored(), "counterClockwiseTopRight"),
		turns("fanWipe", centreFan, "centerTop", "centerRight"),
		turns("fanWipe", topFan, "top", "right", "bottom", "left"),
		turns("doubleFanWipe", centreFan.opposed(), "fanOutVertical", "fanOutHorizontal"),
		turns("doubleFanWipe", topFan.aboveMirror(), "fanInVertical", "fanInHorizontal"),
		turns("doubleSweepWipe", top.above(top.turned(2)), "parallelVertical", "parallelDiagonal"),
		turns("doubleSweepWipe", top.aboveMirror(), "oppositeVertical"),
		turns("doubleSweepWipe", top.aboveMirror().turned(3), "oppositeHorizontal"),
		turns("doubleSweepWipe", corner.opposed(), "parallelDiagonalTopLeft"),
		turns("doubleSweepWipe", corner.opposed().turned(3), "parallelDiagonalBottomLeft"),
		turns("saloonDoorWipe", corner.besideMirror(), "top", "right", "bottom", "left"),
		turns("windshieldWipe", sweep(0.5, 0.5, six, 1).mirrored().aboveMirror(), "right"),
		turns("windshieldWipe", sweep(0.5, 0.5, six, 1).mirrored().aboveMirror().turned(3), "up"),
		turns("windshieldWipe", centreFan.aboveMirror(), "vertical", "horizontal"),
	)
}

func matrixWipes() []entry {
	down, slant, fall := snake(cells/2).transposed(), field(diagonalSnake), field(waterfall)
	opposite := down.beside(down.turned(2))
	coil, small := spiral(cells, cells), spiral(cells/2, cells/2)
	twoBox := spiral(cells, cells/2).transposed().besideMirror()
	return slices.Concat(
		turns("snakeWipe", snake(cells), "topLeftHorizontal"),
		turns("snakeWipe", snake(cells).transposed(), "topLeftVertical"),
		turns("snakeWipe", slant, "topLeftDiagonal", "topRightDiagonal", "bottomRightDiagonal", "bottomLeftDiagonal"),
		turns("spiralWipe", coil, "topLeftClockwise", "topRightClockwise", "bottomRightClockwise", "bottomLeftClockwise"),
		turns("spiralWipe", coil.transposed(),
			"topLeftCounterClockwise", "topRightCounterClockwise", "bottomRightCounterClockwise", "bottomLeftCounterClockwise"),
		turns("parallelSnakesWipe", down.besideMirror(),
			"verticalTopSame", "horizontalRightSame", "verticalBottomSame", "horizontalLeftSame"),
		turns("parallelSnakesWipe", opposite, "verticalTopLeftOpposite", "horizontalTopRightOpposite"),
		turns("parallelSnakesWipe", opposite.flipped(), "verticalBottomLeftOpposite", "horizontalTopLeftOpposite"),
		turns("parallelSnakesWipe", slant.opposed(), "diagonalTopLeftOpposite", "diagonalBottomLeftOpposite"),
		turns("boxSnakesWipe", twoBox, "twoBoxTop", "twoBoxRight", "twoBoxBottom", "twoBoxLeft"),
		turns("boxSnakesWipe", small.transposed().quartered(), "fourBoxVertical", "fourBoxHorizontal"),
		turns("waterfallWipe", fall, "verticalLeft", "horizontalRight"),
		turns("waterfallWipe", fall.mirrored(), "verticalRight"),
		turns("waterfallWipe", fall.transposed(), "horizontalLeft"),
	)
}
