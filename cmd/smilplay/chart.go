package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"smilplay/player"
)

// phase is what an element is doing. Where several fall on one cell of a bar, the highest is drawn.
type phase uint8

const (
	phaseIdle phase = iota
	phaseFrozen
	phasePaused
	phasePlaying
)

func (p phase) String() string { return [...]string{"idle", "frozen", "paused", "playing"}[p] }

// chart is a timeline arranged for drawing, with a lane for each element in document order.
type chart struct {
	lanes    []*lane
	span     float64 // seconds across
	duration *float64
}

type lane struct {
	visit     int // counts the documents played before this one
	intervals []player.Interval
}

// segment is a span of time in one phase.
type segment struct {
	phase    phase
	from, to float64
}

func newChart(timeline player.Timeline, until time.Duration) *chart {
	c := &chart{duration: timeline.Duration, span: until.Seconds()}
	type identity struct {
		visit, track, line int
		element, id, src   string
	}
	var documents visitCounter
	lanes, latest := map[identity]*lane{}, 0.0
	for _, in := range timeline.Intervals {
		visit := documents.visitOf(in)
		key := identity{visit, in.Track, in.Line, in.Element, in.ID, in.Src}
		if lanes[key] == nil {
			lanes[key] = &lane{visit: visit}
			c.lanes = append(c.lanes, lanes[key])
		}
		lanes[key].intervals = append(lanes[key].intervals, in)
		latest = max(latest, *cmp.Or(in.Removed, in.End, &in.Begin))
	}
	slices.SortStableFunc(c.lanes, func(a, b *lane) int {
		return cmp.Or(a.visit-b.visit, a.intervals[0].Track-b.intervals[0].Track)
	})
	if c.duration != nil {
		c.span = *c.duration
	} else if until == player.ToEnd {
		c.span = latest * 1.1 // An idle tail of up to an hour would squeeze the rest.
	}
	c.span = cmp.Or(c.span, 1)
	return c
}

// visitCounter numbers the playings of documents. It must be given the intervals in begin order.
type visitCounter struct {
	count int
	open  []lane // of the bodies that have not ended
}

func (v *visitCounter) visitOf(in player.Interval) int {
	v.open = slices.DeleteFunc(v.open, func(body lane) bool {
		end := body.intervals[0].End
		return end != nil && *end < in.Begin
	})
	if in.Element == "body" {
		v.count++
		v.open = append(v.open, lane{v.count, []player.Interval{in}})
		return v.count
	}
	// A document that a link left paused goes on when the newer one ends.
	coversBegin := func(pause [2]float64) bool { return pause[0] <= in.Begin && in.Begin < pause[1] }
	for _, body := range slices.Backward(v.open) {
		if b := body.intervals[0]; (b.End == nil || *b.End > in.Begin) && !slices.ContainsFunc(b.Pauses, coversBegin) {
			return body.visit
		}
	}
	if len(v.open) > 0 {
		return v.open[len(v.open)-1].visit
	}
	return v.count
}

// label names the element, indented by its depth.
func (l *lane) label() string {
	const deepest = 12
	in := l.intervals[0]
	label := strings.Repeat("  ", min(in.Depth, deepest)) + tableCell(elementName(in))
	if in.Src != "" {
		label += " " + tableCell(in.Src)
	}
	return label
}

// segments divides an interval into its phases. What has not ended runs to the chart's edge.
func (c *chart) segments(in player.Interval) []segment {
	end, removed := *cmp.Or(in.End, &c.span), *cmp.Or(in.Removed, &c.span)
	var all []segment
	at := in.Begin
	for _, pause := range in.Pauses {
		if pause[0] > at {
			all = append(all, segment{phasePlaying, at, pause[0]})
		}
		at = min(pause[1], end)
		all = append(all, segment{phasePaused, pause[0], at})
	}
	if end > at || len(all) == 0 {
		all = append(all, segment{phasePlaying, at, end})
	}
	if removed > end {
		all = append(all, segment{phaseFrozen, end, removed})
	}
	return all
}

// bar returns a lane's phase in each of n equal parts of the chart. Every segment takes at least one.
func (c *chart) bar(intervals []player.Interval, n int) []phase {
	bar := make([]phase, n)
	place := func(t float64) int { return int(math.Round(min(t/c.span, 1) * float64(n))) }
	for _, in := range intervals {
		for _, s := range c.segments(in) {
			from := max(0, min(place(s.from), n-1))
			for i := from; i < max(from+1, place(s.to)); i++ {
				bar[i] = max(bar[i], s.phase)
			}
		}
	}
	return bar
}

// ticks returns round times from zero on, with at most n steps across the chart.
func (c *chart) ticks(n int) []float64 {
	least := c.span / float64(max(1, n))
	step := 3600 * math.Ceil(least/3600)
	round := []float64{0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800}
	if i, _ := slices.BinarySearch(round, least); i < len(round) {
		step = round[i]
	}
	var ticks []float64
	for i := 0.0; i*step <= c.span*(1+1e-9); i++ {
		ticks = append(ticks, math.Round(i*step*1000)/1000)
	}
	return ticks
}

func (c *chart) tickLabel(t float64) string {
	switch s := int64(t); {
	case c.span < 120:
		return strconv.FormatFloat(t, 'f', -1, 64) + "s"
	case c.span < 3600:
		return fmt.Sprintf("%d:%02d", s/60, s%60)
	default:
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
}

// maxChartRows is how many intervals of one element get a row each. More share one.
const maxChartRows = 4

// chartRow is a line of the chart.
type chartRow struct {
	label, count, begin, end string
	intervals                []player.Interval
}

func (c *chart) rows() []chartRow {
	var rows []chartRow
	for _, l := range c.lanes {
		all, label := l.intervals, l.label()
		if n := len(all); n > maxChartRows {
			rows = append(rows, chartRow{label, fmt.Sprintf(" x%d", n), formatSeconds(&all[0].Begin), formatSeconds(all[n-1].End), all})
			continue
		}
		for i := range all {
			rows = append(rows, chartRow{label, "", formatSeconds(&all[i].Begin), formatSeconds(all[i].End), all[i : i+1]})
		}
	}
	return rows
}

// measureRows returns the columns that the longest label and time take, headings included.
func measureRows(rows []chartRow) (labels, times int) {
	labels, times = len("ELEMENT"), len("BEGIN")
	for _, row := range rows {
		labels, times = max(labels, textColumns(row.label+row.count)), max(times, len(row.begin), len(row.end))
	}
	return labels, times
}
