package wipe

import (
	"strconv"
	"strings"
	"testing"
)

// The edges of the two hands stay parallel, and meet on the line between their pivots.
func TestParallelSweepsMeetInTheMiddle(t *testing.T) {
	expectOrder(t, "doubleSweepWipe parallelVertical: 9,1 9,5 9,9 6,7", "doubleSweepWipe parallelVertical: 1,9 1,5 1,1 4,3",
		"doubleSweepWipe parallelDiagonal: 1,1 5,1 9,1 7,4", "doubleSweepWipe parallelDiagonal: 9,9 5,9 1,9 3,6")
}

// The names of SMIL 3.0 §11.10.1 say where these start, and which way they go.
func TestWipesGoWhereTheirNamesSay(t *testing.T) {
	expectOrder(t,
		"snakeWipe topLeftHorizontal: 0,0 10,0 0,10", "snakeWipe topLeftVertical: 0,0 0,10 10,0",
		"snakeWipe topLeftDiagonal: 0,0 5,5 10,10", "snakeWipe topRightDiagonal: 10,0 5,5 0,10",
		"snakeWipe bottomRightDiagonal: 10,10 5,5 0,0", "snakeWipe bottomLeftDiagonal: 0,10 5,5 10,0",
		"spiralWipe topLeftClockwise: 0,0 10,0 10,10 0,10 5,5", "spiralWipe topLeftCounterClockwise: 0,0 0,10 10,10 10,0 5,5",
		"spiralWipe topRightClockwise: 10,0 10,10 0,10 0,0", "spiralWipe topRightCounterClockwise: 10,0 0,0 0,10 10,10",
		"spiralWipe bottomRightClockwise: 10,10 0,10 0,0 10,0", "spiralWipe bottomRightCounterClockwise: 10,10 10,0 0,0 0,10",
		"spiralWipe bottomLeftClockwise: 0,10 0,0 10,0 10,10", "spiralWipe bottomLeftCounterClockwise: 0,10 10,10 10,0 0,0",
		"parallelSnakesWipe verticalTopSame: 0,0 10,5 0,10 4,5", "parallelSnakesWipe verticalBottomSame: 0,10 10,5 0,0 4,5",
		"parallelSnakesWipe verticalTopLeftOpposite: 0,0 10,8 0,5 10,0", "parallelSnakesWipe verticalBottomLeftOpposite: 0,10 10,2 0,5 10,10",
		"parallelSnakesWipe horizontalLeftSame: 0,0 5,10 10,0 5,4", "parallelSnakesWipe horizontalRightSame: 10,0 5,10 0,0 5,4",
		"parallelSnakesWipe horizontalTopLeftOpposite: 0,0 8,10 5,0 0,10", "parallelSnakesWipe horizontalTopRightOpposite: 10,0 2,10 5,0 10,10",
		"parallelSnakesWipe diagonalBottomLeftOpposite: 0,10 8,2 5,5", "parallelSnakesWipe diagonalTopLeftOpposite: 0,0 8,8 5,5",
		"boxSnakesWipe twoBoxTop: 0,0 10,5 0,10", "boxSnakesWipe twoBoxBottom: 0,10 10,5 0,0",
		"boxSnakesWipe twoBoxLeft: 0,0 5,10 10,0", "boxSnakesWipe twoBoxRight: 10,0 5,10 0,0",
		"boxSnakesWipe fourBoxVertical: 0,0 10,7 3,0", "boxSnakesWipe fourBoxHorizontal: 0,0 7,10 0,3",
		"waterfallWipe verticalLeft: 0,0 10,0 10,10", "waterfallWipe verticalRight: 10,0 0,0 0,10",
		"waterfallWipe horizontalLeft: 0,0 0,10 10,10", "waterfallWipe horizontalRight: 10,0 10,10 0,10",
		"triangleWipe up: 5,3 5,7", "triangleWipe right: 7,5 3,5", "triangleWipe down: 5,7 5,3", "triangleWipe left: 3,5 7,5",
		"arrowHeadWipe up: 5,3 5,7", "arrowHeadWipe right: 7,5 3,5", "arrowHeadWipe down: 5,7 5,3", "arrowHeadWipe left: 3,5 7,5",
		"pentagonWipe up: 5,3 5,7", "pentagonWipe down: 5,7 5,3",
		"hexagonWipe horizontal: 7,5 5,7", "hexagonWipe vertical: 5,7 7,5", "ellipseWipe horizontal: 7,5 5,7", "ellipseWipe vertical: 5,7 7,5",
		"eyeWipe horizontal: 7,5 5,7", "eyeWipe vertical: 5,7 7,5", "roundRectWipe horizontal: 7,5 5,7", "roundRectWipe vertical: 5,7 7,5",
	)
}

// expectOrder takes a type, a subtype and points in the order in which that wipe covers
// them. They are in tenths of a square box, from its top left.
func expectOrder(t *testing.T, rows ...string) {
	t.Helper()
	tenths := func(text string) float64 {
		n, err := strconv.Atoi(text)
		if err != nil {
			t.Fatal(err)
		}
		return float64(n) / 10
	}
	for _, row := range rows {
		words := strings.Fields(strings.Replace(row, ":", "", 1))
		shape, known := Find(words[0], words[1])
		if !known {
			t.Fatalf("%s: there is no such wipe", row)
		}
		f, last := taxonomy()[shape-1].figure.fieldFor(1), -1.0
		for _, point := range words[2:] {
			x, y, _ := strings.Cut(point, ",")
			progress := f(tenths(x), tenths(y))
			if progress <= last {
				t.Errorf("%s: %s is covered at %.3f, and the point before it at %.3f", row, point, progress, last)
			}
			last = progress
		}
	}
}
