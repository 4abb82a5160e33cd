package html

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/csssyntax"
	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

// number reads a finite number, and takes one below zero for zero.
func number(value string) (float64, bool) {
	n, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		return 0, false
	}
	return max(n, 0), true
}

func parseLength(value string, em float64) (page.Length, bool) {
	digits := strings.TrimRight(value, "abcdefghijklmnopqrstuvwxyz%")
	n, ok := number(digits)
	unit := value[len(digits):]
	switch unit {
	case "%":
		return page.Length{Share: min(n/100, 100)}, ok
	case "ch":
		unit = "ex"
	case "rem":
		unit, em = "em", rootSize
	}
	pixels, known := css.Pixels(n, unit, em)
	return page.Length{Pixels: min(pixels, maxLength)}, ok && known
}

func fontSize(value string, parent float64) (float64, bool) {
	if l, ok := parseLength(value, parent); ok {
		return l.Pixels + l.Share*parent, true
	}
	size, ok := map[string]float64{
		"xx-small": 9, "x-small": 10, "small": 13, "medium": 16, "large": 18, "x-large": 24, "xx-large": 32, "xxx-large": 48,
		"smaller": parent / 1.2, "larger": parent * 1.2, "inherit": parent,
	}[value]
	return size, ok
}

func fontWeight(value string) (int, bool) {
	switch value {
	case "bold", "bolder":
		return 700, true
	case "normal", "lighter":
		return 0, true
	}
	n, err := strconv.Atoi(value)
	return n, err == nil && n >= 100 && n <= 1000
}

// family reads a list of fonts. The common sans-serif and fixed faces become the
// embedded ones, which every machine has.
func family(value string, parent typeset.Family) typeset.Family {
	names := slices.DeleteFunc(csssyntax.Commas(value), func(name string) bool { return name == "" })
	if len(names) == 0 || value == "inherit" {
		return parent
	}
	for i, name := range names {
		names[i] = strings.Trim(name, `"'`)
	}
	switch first := names[0]; {
	case names[len(names)-1] == "monospace", strings.HasPrefix(first, "courier"), inList(first, "monospace consolas monaco menlo"):
		return typeset.Monospace
	case inList(first, "sans-serif arial helvetica verdana tahoma geneva system-ui"):
		return typeset.SansSerif
	}
	return typeset.Family(strings.Join(names, ","))
}

func alignment(value string) (typeset.Align, bool) {
	switch value {
	case "left":
		return typeset.Left, true
	case "right":
		return typeset.Right, true
	case "center", "middle":
		return typeset.Center, true
	case "end":
		return typeset.End, true
	}
	return typeset.Start, value == "start" || value == "justify"
}

func parseDisplay(value string, otherwise display) display {
	switch value {
	case "none":
		return none
	case "inline", "inline-block", "inline-flex", "contents":
		return inline
	case "block", "flex", "grid", "flow-root", "table-caption":
		return block
	case "list-item":
		return listItem
	case "table", "inline-table":
		return table
	case "table-row-group", "table-header-group", "table-footer-group":
		return rowGroup
	case "table-row":
		return row
	case "table-cell":
		return cell
	}
	return otherwise
}

// listMarker returns what marks the nth item for a list-style-type: nil for none.
func listMarker(kind string) (func(n int) string, bool) {
	bullet := func(s string) func(int) string { return func(int) string { return s } }
	numeral := strconv.Itoa
	switch kind {
	case "none":
		return nil, true
	case "disc":
		return bullet("•"), true
	case "circle":
		return bullet("◦"), true
	case "square":
		return bullet("▪"), true
	case "decimal", "decimal-leading-zero":
	case "lower-alpha", "lower-latin", "upper-alpha", "upper-latin":
		numeral = alphabetic
	case "lower-roman", "upper-roman":
		numeral = roman
	default:
		return nil, false
	}
	if strings.HasPrefix(kind, "upper") {
		return func(n int) string { return strings.ToUpper(numeral(n)) + "." }, true
	}
	return func(n int) string { return numeral(n) + "." }, true
}

func alphabetic(n int) (s string) {
	if n < 1 {
		return strconv.Itoa(n)
	}
	for ; n > 0; n = (n - 1) / 26 {
		s = string(rune('a'+(n-1)%26)) + s
	}
	return s
}

func roman(n int) (s string) {
	if n < 1 || n > 3999 {
		return strconv.Itoa(n)
	}
	signs := strings.Fields("m cm d cd c xc l xl x ix v iv i")
	for i, worth := range [...]int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
		s, n = s+strings.Repeat(signs[i], n/worth), n%worth
	}
	return s
}
