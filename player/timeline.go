package player

import (
	"context"
	"fmt"
	"time"

	"smilplay/media/redact"
	"smilplay/player/internal/stage"
)

// ToEnd stands for the end of the presentation, where a time to stop is asked for.
const ToEnd = stage.Never

// endlessTimeline is where the timeline of an endless document stops.
const endlessTimeline = time.Hour

// maxIntervals bounds the memory that a timeline takes.
const maxIntervals = 5_000_000

// Timeline says when each element plays. Times are seconds of playing time, and
// nil when they have not been reached.
type Timeline struct {
	Duration  *float64   `json:"duration"`
	Intervals []Interval `json:"intervals"`
}

// Interval is one time that an element plays.
type Interval struct {
	ID      string `json:"id"`
	Element string `json:"element"`
	// Src is as it is written, less any credentials.
	Src    string  `json:"src"`
	Line   int     `json:"line"`
	Region string  `json:"region"`
	Begin  float64 `json:"begin"`
	// End is where it stops playing, and Removed where its fill ends.
	End     *float64     `json:"end"`
	Removed *float64     `json:"removed"`
	Pauses  [][2]float64 `json:"pauses"`
	// Track is the element's place in its document, and Depth how many elements
	// are around it there.
	Track int `json:"-"`
	Depth int `json:"-"`
}

// Timeline plays the presentation to its end or to until, whichever is first.
// With ToEnd, an endless one stops after an hour.
func (p *Presentation) Timeline(ctx context.Context, until time.Duration) (Timeline, error) {
	settings := p.settings
	settings.Record = true
	s := stage.New(ctx, p.catalog, p.doc, settings)
	if until == ToEnd {
		until = s.Length()
	}
	if until == stage.Never {
		until = endlessTimeline
	}
	for _, ended := s.End(); !ended && s.Now() < until && ctx.Err() == nil; _, ended = s.End() {
		s.Advance(min(until, s.Next()))
		if s.RowCount() > maxIntervals {
			return Timeline{}, fmt.Errorf("there are over %d intervals by %v: stop the timeline earlier", maxIntervals, s.Now())
		}
	}
	timeline := Timeline{Intervals: intervalsOf(s.Rows(), until)}
	if end, ended := s.End(); ended {
		timeline.Duration = seconds(end)
	}
	return timeline, ctx.Err()
}

func intervalsOf(rows []stage.Row, until time.Duration) []Interval {
	intervals := make([]Interval, len(rows))
	for i, row := range rows {
		intervals[i] = intervalOf(row, until)
	}
	return intervals
}

func intervalOf(row stage.Row, until time.Duration) Interval {
	el := row.Element
	in := Interval{
		ID: el.ID, Element: el.Name, Line: el.Pos.Line, Track: el.Index,
		Begin: row.Begin.Seconds(), End: seconds(row.End), Removed: seconds(row.Removed), Pauses: [][2]float64{},
	}
	for around := el.TimeParent(); around != nil; around = around.TimeParent() {
		in.Depth++
	}
	if el.Media != nil {
		in.Src, in.Region = redact.Address(el.Media.Src), el.Media.Region
	}
	for _, pause := range row.Pauses {
		in.Pauses = append(in.Pauses, [2]float64{pause[0].Seconds(), min(pause[1], until).Seconds()})
	}
	return in
}

func seconds(t time.Duration) *float64 {
	if t == stage.Never {
		return nil
	}
	return new(t.Seconds())
}
