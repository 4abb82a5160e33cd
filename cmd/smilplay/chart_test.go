package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"smilplay/player"
)

func printed(t *testing.T, timeline player.Timeline, columns int) string {
	t.Helper()
	var out strings.Builder
	style := chartStyleFor(&out)
	style.columns = columns
	must(t, newChart(timeline, player.ToEnd).print(&out, style))
	return out.String()
}

func TestChartShowsTheTreeAndThePhases(t *testing.T) {
	got := printed(t, player.Timeline{Duration: new(10.0), Intervals: []player.Interval{
		{Element: "body", End: new(10.0), Removed: new(10.0), Pauses: [][2]float64{{2, 4}}},
		{Element: "img", ID: "b", Track: 2, Depth: 1, Begin: 1, End: new(2.0), Removed: new(2.0)},
		{Element: "body", Begin: 2, End: new(4.0), Removed: new(4.0)},
		{Element: "img", ID: "a", Track: 1, Depth: 1, Begin: 5, End: new(7.0), Removed: new(9.0)},
	}}, 44)
	const want = `
ELEMENT  BEGIN    END +----------+---------+
body     0.000 10.000 |####::::############|
  img#a  5.000  7.000 |          ####----  |
  img#b  1.000  2.000 |  ##                |
body     2.000  4.000 |    ####            |
`
	if !strings.Contains(got, want) {
		t.Errorf("got\n%s\nwant%s", got, want)
	}
}

func TestChartFitsAndFoldsRepeats(t *testing.T) {
	timeline := player.Timeline{Duration: new(5000.0)}
	for i := range 5000 {
		end := new(float64(i + 1))
		timeline.Intervals = append(timeline.Intervals,
			player.Interval{Element: "img", Src: strings.Repeat("絵", 90), Begin: float64(i), End: end, Removed: end})
	}
	for _, columns := range []int{45, 80, 200} {
		got := printed(t, timeline, columns)
		lines := strings.Split(got, "\n")
		if len(lines) > 8 || !strings.Contains(got, "x5000") ||
			slices.ContainsFunc(lines, func(line string) bool { return textColumns(line) > columns }) {
			t.Errorf("in %d columns:\n%s", columns, got)
		}
	}
}

func TestChartAsSVG(t *testing.T) {
	workIn(t, `<img src="&lt;b&gt;&amp;.png" dur="1.5s"/>`)
	succeed(t, "timeline -o t.svg show.smil")
	data, err := os.ReadFile("t.svg")
	must(t, err)
	var svg struct {
		Texts  []string `xml:"text"`
		Titles []string `xml:"rect>title"`
	}
	must(t, xml.Unmarshal(data, &svg))
	if !slices.Contains(svg.Texts, "img <b>&.png") || !strings.Contains(fmt.Sprint(svg.Titles), "playing from 0.000 to 1.500 s") {
		t.Errorf("got %q", svg)
	}
}
