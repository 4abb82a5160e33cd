package css

// Pixels converts a length to pixels, given its unit in lower case and the font size. It
// reports false for a percentage, and for any unit that CSS 2.1 does not have.
func Pixels(n float64, unit string, em float64) (float64, bool) {
	const inch = 96
	switch unit {
	case "", "px":
		return n, true
	case "em":
		return n * em, true
	case "ex":
		return n * em / 2, true
	case "in":
		return n * inch, true
	case "cm":
		return n * inch / 2.54, true
	case "mm":
		return n * inch / 25.4, true
	case "pt":
		return n * inch / 72, true
	case "pc":
		return n * inch / 6, true
	}
	return 0, false
}
