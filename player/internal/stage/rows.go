package stage

import (
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// Row is one interval of an element, in playing time. A time that has not been
// reached is Never.
type Row struct {
	Element             *smil.Element
	Begin, End, Removed time.Duration
	Pauses              [][2]time.Duration
}

// Rows returns the intervals so far in order of begin, if the stage records
// them. Once the presentation has ended, so has every row.
func (s *Stage) Rows() []Row {
	if end, ended := s.End(); ended {
		for _, sc := range s.screens {
			s.rows.close(sc, end)
		}
	}
	return s.rows.rows
}

// RowCount returns how many rows there are so far.
func (s *Stage) RowCount() int { return len(s.rows.rows) }

// recorder makes rows of a graph's changes. A nil recorder does nothing.
type recorder struct {
	rows []Row
	// open finds the row that has not been removed, by screen and element.
	open map[int]map[timing.ID]int
}

func (r *recorder) follow(sc *screen, playingTime func(timing.Time) time.Duration) {
	if r == nil {
		return
	}
	if r.open == nil {
		r.open = map[int]map[timing.ID]int{}
	}
	if r.open[sc.serial] == nil {
		r.open[sc.serial] = map[timing.ID]int{}
	}
	open := r.open[sc.serial]
	for _, change := range sc.graph.Changes() {
		at := playingTime(change.At)
		i, known := open[change.ID]
		switch {
		case change.Kind == timing.Began:
			open[change.ID] = len(r.rows)
			r.rows = append(r.rows, Row{Element: sc.element(change.ID), Begin: at, End: Never, Removed: Never})
		case !known:
		case change.Kind == timing.Paused:
			r.rows[i].pause(at)
		case change.Kind == timing.Resumed:
			r.rows[i].resume(at)
		case change.Kind == timing.Ended:
			r.rows[i].end(at)
		case change.Kind == timing.Removed:
			r.rows[i].Removed = at
			delete(open, change.ID)
		}
	}
}

func (row *Row) end(at time.Duration) {
	row.resume(at)
	row.End = min(row.End, at)
}

func (row *Row) paused() bool {
	return len(row.Pauses) > 0 && row.Pauses[len(row.Pauses)-1][1] == Never
}

func (row *Row) pause(at time.Duration) {
	if row.End == Never && !row.paused() {
		row.Pauses = append(row.Pauses, [2]time.Duration{at, Never})
	}
}

func (row *Row) resume(at time.Duration) {
	if row.paused() {
		row.Pauses[len(row.Pauses)-1][1] = at
	}
}

func (r *recorder) each(sc *screen, visit func(*Row)) {
	if r != nil {
		for _, i := range r.open[sc.serial] {
			visit(&r.rows[i])
		}
	}
}

func (r *recorder) pause(sc *screen, at time.Duration) {
	r.each(sc, func(row *Row) { row.pause(at) })
}

func (r *recorder) resume(sc *screen, at time.Duration) {
	r.each(sc, func(row *Row) { row.resume(at) })
}

// close ends every row of a screen that leaves the canvas.
func (r *recorder) close(sc *screen, at time.Duration) {
	r.each(sc, func(row *Row) {
		row.end(at)
		row.Removed = at
	})
	if r != nil {
		delete(r.open, sc.serial)
	}
}
