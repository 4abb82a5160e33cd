package wipe

import "math"

// cells is how many squares a matrix wipe has along each side. Each fills
// from one side to the other, so that motion is smooth and has an edge to border.
const cells = 8

// cell returns which of n equal parts v is in, and how far through it.
func cell(v float64, n int) (index int, within float64) {
	v *= float64(n)
	index = max(0, min(int(v), n-1))
	return index, v - float64(index)
}

// snake runs along rows from the top left, turning at the end of each.
func snake(rows int) field {
	return func(x, y float64) float64 {
		row, _ := cell(y, rows)
		if row%2 == 1 {
			x = 1 - x
		}
		return (float64(row) + x) / float64(rows)
	}
}

// diagonalSnake runs to and fro along diagonal strips from the top left, at an even pace.
func diagonalSnake(x, y float64) float64 {
	const strips = 2 * cells
	strip, _ := cell((x+y)/2, strips)
	before, length := strip*(strip+1)/2, min(strip+1, strips-strip)
	const total = cells * (cells + 1)
	if strip >= cells {
		before = total - length*(length+1)/2
	}
	along := (x - y) * cells / 2
	if strip%2 == 1 {
		along = -along
	}
	return (float64(before) + float64(length)/2 + along) / total
}

// spiral winds clockwise and inwards from the top left.
func spiral(columns, rows int) field {
	return func(x, y float64) float64 {
		column, u := cell(x, columns)
		row, v := cell(y, rows)
		ring := min(column, row, columns-1-column, rows-1-row)
		w, h := columns-2*ring, rows-2*ring
		column, row = column-ring, row-ring
		var along float64
		switch {
		case row == 0:
			along = float64(column) + u
		case column == w-1:
			along = float64(w-1+row) + v
		case row == h-1:
			along = float64(2*w+h-2-column) - u
		default:
			along = float64(2*w+2*h-3-row) - v
		}
		return (float64(columns*rows-w*h) + along) / float64(columns*rows)
	}
}

// waterfall runs down the columns, each a square behind the one on its left.
func waterfall(x, y float64) float64 {
	return (min(math.Floor(x*cells), cells-1) + y*cells) / (2*cells - 1)
}
