package wipe

import (
	"math"
	"slices"
	"sync"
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

// taxonomy is the table of SMIL 3.0 §11.10.1. A type's first row is its default (§11.5.1).
// It is made once, and must not be changed.
var taxonomy = sync.OnceValue(func() []entry { return slices.Concat(edgeWipes(), irisWipes(), clockWipes(), matrixWipes()) })

// rotations makes a row for each subtype, each a quarter turn clockwise from the last.
func rotations[F interface {
	figure
	rotated(int) F
}](kind string, first F, subtypes ...string) []entry {
	rows := make([]entry, len(subtypes))
	for i, subtype := range subtypes {
		rows[i] = entry{kind, subtype, first.rotated(i)}
	}
	return rows
}

func edgeWipes() []entry {
	bar, box, diagonal, zigZag := field(bar), field(box), field(diagonal), field(zigZag)
	vee := diagonal.mirrored().besideMirror()
	return slices.Concat(
		rotations("barWipe", bar, "leftToRight", "topToBottom"),
		rotations("boxWipe", box, "topLeft", "topRight", "bottomRight", "bottomLeft"),
		rotations("boxWipe", box.mirrored().besideMirror(), "topCenter", "rightCenter", "bottomCenter", "leftCenter"),
		rotations("fourBoxWipe", box.quartered(), "cornersIn"),
		rotations("fourBoxWipe", box.rotated(2).quartered().quartered(), "cornersOut"),
		rotations("barnDoorWipe", bar.fromMiddle(), "vertical", "horizontal"),
		rotations("barnDoorWipe", diagonal.fromMiddle(), "diagonalBottomLeft", "diagonalTopLeft"),
		rotations("diagonalWipe", diagonal, "topLeft", "topRight"),
		rotations("bowTieWipe", vee.aboveMirror(), "vertical", "horizontal"),
		rotations("miscDiagonalWipe", diagonal.mirrored().fromMiddle().quartered(), "doubleBarnDoor"),
		rotations("miscDiagonalWipe", diagonal.fromMiddle().quartered(), "doubleDiamond"),
		rotations("veeWipe", vee, "down", "left", "up", "right"),
		rotations("barnVeeWipe", vee.fromMiddle(), "down", "left", "up", "right"),
		rotations("zigZagWipe", zigZag, "leftToRight", "topToBottom"),
		rotations("barnZigZagWipe", zigZag.fromMiddle(), "vertical", "horizontal"),
	)
}

func irisWipes() []entry {
	circle := regularPolygon(circleCorners, 1)
	return slices.Concat(
		rotations("irisWipe", field(box).rotated(2).quartered(), "rectangle"),
		rotations("irisWipe", field(diagonal).rotated(2).quartered(), "diamond"),
		rotations("triangleWipe", regularPolygon(3, 1), "up", "right", "down", "left"),
		rotations("arrowHeadWipe", polygon{{0, -1}, {0.8, 0.8}, {0, 0.4}, {-0.8, 0.8}}, "up", "right", "down", "left"),
		rotations("pentagonWipe", regularPolygon(5, 1), "up"),
		rotations("pentagonWipe", regularPolygon(5, 1).rotated(2), "down"),
		rotations("hexagonWipe", regularPolygon(6, 1).rotated(1), "horizontal", "vertical"),
		rotations("ellipseWipe", circle, "circle"),
		rotations("ellipseWipe", circle.transformed(ellipse), "horizontal", "vertical"),
		rotations("eyeWipe", circle.transformed(eye), "horizontal", "vertical"),
		rotations("roundRectWipe", circle.transformed(roundRect), "horizontal", "vertical"),
		rotations("starWipe", regularPolygon(8, 1, 0.4), "fourPoint"),
		rotations("starWipe", regularPolygon(10, 1, 1/(math.Phi*math.Phi)), "fivePoint"),
		rotations("starWipe", regularPolygon(12, 1, 1/math.Sqrt(3)), "sixPoint"),
		rotations("miscShapeWipe", circle.transformed(heart), "heart"),
		rotations("miscShapeWipe", keyhole(circle), "keyhole"),
	)
}

func clockWipes() []entry {
	const twelve, three, six = 0, 0.25, 0.5
	top, corner := sweep(0.5, 0, three, 0.5), sweep(0, 0, three, 0.25)
	centreFan, topFan := fan(0.5, twelve, 1), fan(0, six, 0.5)
	return slices.Concat(
		rotations("clockWipe", sweep(0.5, 0.5, twelve, 1), "clockwiseTwelve", "clockwiseThree", "clockwiseSix", "clockwiseNine"),
		rotations("pinWheelWipe", sweep(0.5, 0.5, twelve, 0.5), "twoBladeVertical", "twoBladeHorizontal"),
		rotations("pinWheelWipe", sweep(0.5, 0.5, twelve, 0.25), "fourBlade"),
		rotations("singleSweepWipe", top, "clockwiseTop", "clockwiseRight", "clockwiseBottom", "clockwiseLeft"),
		rotations("singleSweepWipe", corner, "clockwiseTopLeft"),
		rotations("singleSweepWipe", corner.flipped(), "counterClockwiseBottomLeft"),
		rotations("singleSweepWipe", corner.rotated(2), "clockwiseBottomRight"),
		rotations("singleSweepWipe", corner.mirrored(), "counterClockwiseTopRight"),
		rotations("fanWipe", centreFan, "centerTop", "centerRight"),
		rotations("fanWipe", topFan, "top", "right", "bottom", "left"),
		rotations("doubleFanWipe", centreFan.fromOppositeSides(), "fanOutVertical", "fanOutHorizontal"),
		rotations("doubleFanWipe", topFan.aboveMirror(), "fanInVertical", "fanInHorizontal"),
		rotations("doubleSweepWipe", top.fromOppositeSides(), "parallelVertical", "parallelDiagonal"),
		rotations("doubleSweepWipe", top.aboveMirror(), "oppositeVertical"),
		rotations("doubleSweepWipe", top.aboveMirror().rotated(3), "oppositeHorizontal"),
		rotations("doubleSweepWipe", corner.fromOppositeSides(), "parallelDiagonalTopLeft"),
		rotations("doubleSweepWipe", corner.fromOppositeSides().rotated(3), "parallelDiagonalBottomLeft"),
		rotations("saloonDoorWipe", corner.besideMirror(), "top", "right", "bottom", "left"),
		rotations("windshieldWipe", sweep(0.5, 0.5, six, 1).mirrored().aboveMirror(), "right"),
		rotations("windshieldWipe", sweep(0.5, 0.5, six, 1).mirrored().aboveMirror().rotated(3), "up"),
		rotations("windshieldWipe", centreFan.aboveMirror(), "vertical", "horizontal"),
	)
}

func matrixWipes() []entry {
	down, slant, fall := snake(cells/2).transposed(), field(diagonalSnake), field(waterfall)
	opposite := down.beside(down.rotated(2))
	coil, small := spiral(cells, cells), spiral(cells/2, cells/2)
	twoBox := spiral(cells, cells/2).transposed().besideMirror()
	return slices.Concat(
		rotations("snakeWipe", snake(cells), "topLeftHorizontal"),
		rotations("snakeWipe", snake(cells).transposed(), "topLeftVertical"),
		rotations("snakeWipe", slant, "topLeftDiagonal", "topRightDiagonal", "bottomRightDiagonal", "bottomLeftDiagonal"),
		rotations("spiralWipe", coil, "topLeftClockwise", "topRightClockwise", "bottomRightClockwise", "bottomLeftClockwise"),
		rotations("spiralWipe", coil.transposed(),
			"topLeftCounterClockwise", "topRightCounterClockwise", "bottomRightCounterClockwise", "bottomLeftCounterClockwise"),
		rotations("parallelSnakesWipe", down.besideMirror(),
			"verticalTopSame", "horizontalRightSame", "verticalBottomSame", "horizontalLeftSame"),
		rotations("parallelSnakesWipe", opposite, "verticalTopLeftOpposite", "horizontalTopRightOpposite"),
		rotations("parallelSnakesWipe", opposite.flipped(), "verticalBottomLeftOpposite", "horizontalTopLeftOpposite"),
		rotations("parallelSnakesWipe", slant.fromOppositeSides(), "diagonalTopLeftOpposite", "diagonalBottomLeftOpposite"),
		rotations("boxSnakesWipe", twoBox, "twoBoxTop", "twoBoxRight", "twoBoxBottom", "twoBoxLeft"),
		rotations("boxSnakesWipe", small.transposed().quartered(), "fourBoxVertical", "fourBoxHorizontal"),
		rotations("waterfallWipe", fall, "verticalLeft", "horizontalRight"),
		rotations("waterfallWipe", fall.mirrored(), "verticalRight"),
		rotations("waterfallWipe", fall.transposed(), "horizontalLeft"),
	)
}
