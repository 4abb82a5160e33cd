package main

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

// The measures of the SVG chart, in its pixels.
const (
	svgMargin, svgTop, svgRowHeight = 16, 64, 20
	svgCharWidth                    = 7.3 // in a monospaced font of size 12
	svgBarsWidth                    = 760
	svgLabelColumns                 = 56
)

// svgChart draws a chart. Write errors stay in out until it is flushed.
type svgChart struct {
	*chart
	out  *bufio.Writer
	left float64 // of the bars
}

func (c *chart) writeSVG(w io.Writer) error {
	rows := c.rows()
	labels, times := measureRows(rows)
	labels = min(labels, svgLabelColumns)
	begins := svgMargin + float64(labels+2+times)*svgCharWidth
	ends := begins + float64(2+times)*svgCharWidth
	s := svgChart{chart: c, out: bufio.NewWriter(w), left: ends + svgMargin}
	across, bottom := int(s.left)+svgBarsWidth+2*svgMargin, svgTop+len(rows)*svgRowHeight

	fmt.Fprintf(s.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="monospace" font-size="12" fill="#1f2933">`+"\n"+`<rect width="%[1]d" height="%[2]d" fill="#fff"/>`+"\n",
		across, bottom+svgRowHeight+svgMargin)
	for i := 0; i < len(rows); i += 2 {
		fmt.Fprintf(s.out, `<rect y="%d" width="%d" height="%d" fill="#f3f5f8"/>`+"\n", svgTop+i*svgRowHeight, across, svgRowHeight)
	}
	s.legend()
	s.axis(bottom)
	line := func(top int, label, begin, end string) {
		name := strings.TrimLeft(label, " ")
		s.text(svgMargin+float64(len(label)-len(name))*svgCharWidth, top, "start", strings.TrimRight(name, " "))
		s.text(begins, top, "end", begin)
		s.text(ends, top, "end", end)
	}
	line(svgTop-svgRowHeight, "element", "begin", "end")
	for i, row := range rows {
		line(svgTop+i*svgRowHeight, fitLabel(row.label, row.count, labels), row.begin, row.end)
		s.bars(svgTop+i*svgRowHeight, row)
	}
	fmt.Fprintln(s.out, "</svg>")
	return s.out.Flush()
}

func (s svgChart) legend() {
	s.text(svgMargin, svgMargin, "start", durationLine(s.duration))
	for i, p := range []phase{phasePlaying, phaseFrozen, phasePaused} {
		x := s.left + svgBarsWidth - float64(3-i)*90
		s.box(x, svgMargin, 16, p, p.String())
		s.text(x+22, svgMargin, "start", p.String())
	}
}

func (s svgChart) axis(bottom int) {
	for _, t := range s.ticks(12) {
		x := s.left + t/s.span*svgBarsWidth
		fmt.Fprintf(s.out, `<rect x="%.1f" y="%d" width="1" height="%d" fill="#d3d9e0"/>`+"\n", x-0.5, svgTop, bottom-svgTop)
		s.text(x, svgTop-svgRowHeight, "middle", s.tickLabel(t))
		s.text(x, bottom, "middle", s.tickLabel(t))
	}
}

// bars draws each segment of a row. If they are too many to tell apart, it draws runs of pixels instead.
func (s svgChart) bars(top int, row chartRow) {
	name := strings.TrimLeft(row.label, " ")
	if len(row.intervals) > svgBarsWidth/4 {
		bar := s.bar(row.intervals, svgBarsWidth)
		for from, to := 0, 0; from < len(bar); from = to {
			for to < len(bar) && bar[to] == bar[from] {
				to++
			}
			if bar[from] != phaseIdle {
				s.box(s.left+float64(from), top, float64(to-from), bar[from], name+row.count)
			}
		}
		return
	}
	for _, in := range row.intervals {
		for _, part := range s.segments(in) {
			title := fmt.Sprintf("%s, line %d: %v from %.3f to %.3f s", name, in.Line, part.phase, part.from, part.to)
			s.box(s.left+part.from/s.span*svgBarsWidth, top, max(1.5, (part.to-part.from)/s.span*svgBarsWidth-0.5), part.phase, title)
		}
	}
}

func (s svgChart) box(x float64, top int, across float64, p phase, title string) {
	colour, height := [...]string{"none", "#9cc3ee", "#f0b44c", "#2f74d0"}[p], [...]int{0, 6, 10, 14}[p]
	fmt.Fprintf(s.out, `<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"><title>%s</title></rect>`+"\n",
		x, top+(svgRowHeight-height)/2, across, height, colour, escapeXML(title))
}

func (s svgChart) text(x float64, top int, anchor, text string) {
	const baseline = 14
	fmt.Fprintf(s.out, `<text x="%.1f" y="%d" text-anchor="%s">%s</text>`+"\n", x, top+baseline, anchor, escapeXML(text))
}

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // A Builder does not fail.
	return b.String()
}
