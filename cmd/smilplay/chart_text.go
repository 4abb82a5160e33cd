package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// chartStyle is how a chart is printed.
type chartStyle struct {
	columns int
	marks   [4]string // by phase
	colours [4]string // by phase, as escape sequences; the idle one resets
}

func chartStyleFor(w io.Writer) chartStyle {
	style := chartStyle{columns: 120, marks: [4]string{" ", "-", ":", "#"}}
	columns, isTerminal := columnsOf(w)
	if !isTerminal {
		return style
	}
	style.columns = columns
	if os.Getenv("TERM") == "dumb" {
		return style
	}
	style.marks = [4]string{" ", "─", "░", "■"}
	// The older console of Windows prints escape sequences as they are.
	if os.Getenv("NO_COLOR") == "" && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "") {
		style.colours = [4]string{"\x1b[0m", "\x1b[36m", "\x1b[33m", "\x1b[32m"}
	}
	return style
}

func (c *chart) print(w io.Writer, style chartStyle) error {
	const screenRows = 30
	rows := c.rows()
	labels, times := measureRows(rows)
	room := style.columns - 2*times - len("   ||")
	labels = max(4, min(labels, room/2))
	bars := max(4, room-labels)

	out := bufio.NewWriter(w)
	numbers, rule := c.axis(bars)
	line := func(label, begin, end, rest string) {
		fmt.Fprintln(out, strings.TrimRight(fmt.Sprintf("%s %*s %*s %s", label, times, begin, times, end, rest), " "))
	}
	blank := fitLabel("", "", labels)
	line(blank, "", "", numbers)
	line(fitLabel("ELEMENT", "", labels), "BEGIN", "END", rule)
	for _, row := range rows {
		line(fitLabel(row.label, row.count, labels), row.begin, row.end, "|"+style.draw(c.bar(row.intervals, bars)...)+"|")
	}
	if len(rows) > screenRows {
		line(blank, "", "", rule)
		line(blank, "", "", numbers)
	}
	fmt.Fprintf(out, "\n%s playing  %s frozen  %s paused\n%s\n",
		style.draw(phasePlaying), style.draw(phaseFrozen), style.draw(phasePaused), durationLine(c.duration))
	return out.Flush()
}

// axis returns the times and the rule under them, for bars of n columns between two edges.
func (c *chart) axis(n int) (numbers, rule string) {
	line := []byte("+" + strings.Repeat("-", n) + "+")
	for _, t := range c.ticks(n / 9) {
		at, label := min(n+1, int(math.Round(t/c.span*float64(n)))+1), c.tickLabel(t)
		if t == 0 {
			at = 0
		}
		line[at] = '+'
		if from := min(at, n+2-len(label)); from > len(numbers) || from == 0 && numbers == "" {
			numbers += strings.Repeat(" ", from-len(numbers)) + label
		}
	}
	return numbers, string(line)
}

func (s chartStyle) draw(bar ...phase) string {
	var b strings.Builder
	before := phaseIdle
	for _, p := range bar {
		if p != before {
			b.WriteString(s.colours[p])
		}
		b.WriteString(s.marks[p])
		before = p
	}
	return b.String() + s.colours[phaseIdle]
}

// fitLabel makes label and suffix take exactly so many columns, by padding or by cutting the label.
func fitLabel(label, suffix string, columns int) string {
	if textColumns(label+suffix) > columns {
		suffix = ".." + suffix
		suffix = suffix[:min(len(suffix), columns)]
		used := len(suffix)
		for i, r := range label {
			used += runeColumns(r)
			if used > columns {
				label = label[:i]
				break
			}
		}
	}
	return label + suffix + strings.Repeat(" ", columns-textColumns(label+suffix))
}

func textColumns(text string) (columns int) {
	for _, r := range text {
		columns += runeColumns(r)
	}
	return columns
}

func runeColumns(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
