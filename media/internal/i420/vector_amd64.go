package i420

import "golang.org/x/sys/cpu"

// convertVector is convertPlain for the start of the rows. It returns how many columns that was.
func (r *rows) convertVector() int {
	n := len(r.lumaTop) / 8 * 8
	if n == 0 || !cpu.X86.HasAVX2 {
		return 0
	}
	// Each pixel is split into two pairs of words: red and blue, and green and alpha.
	shares := [4][4]int16{
		{lumaRed, lumaBlue, lumaRed, lumaBlue}, {lumaGreen, 0, lumaGreen, 0},
		{cbRed, cbBlue, crRed, crBlue}, {cbGreen, 0, crGreen, 0},
	}
	convertAVX2(r, n, &shares)
	return n
}

//go:noescape
func convertAVX2(r *rows, n int, shares *[4][4]int16)
