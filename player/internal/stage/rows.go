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
	// Pauses holds the begin and end of each pause.
	Pauses [][2]time.Duration
}

// Rows returns the intervals so far in order of begin. The stage must be one that
// records them. Once the presentation has ended, so has every row.
func (s *Stage) Rows() []Row {
	if end, ended := s.End(); ended {
		for _, pb := range s.history {
			s.rows.close(pb, end)
		}
	}
	return s.rows.rows
}

// RowCount returns how many rows a stage that records has so far.
func (s *Stage) RowCount() int { return len(s.rows.rows) }

// rowRecorder makes rows of a graph's changes. A nil rowRecorder does nothing.
type rowRecorder struct {
	rows []Row
	// open finds the row that has not been removed, by a playback's serial and an element.
	open map[int]map[timing.ID]int
}

// record takes the changes that the graph has had since the last call.
func (r *rowRecorder) record(pb *playback, playingTime func(timing.Time) time.Duration) {
	if r == nil {
		return
	}
	if r.open == nil {
		r.open = map[int]map[timing.ID]int{}
	}
	if r.open[pb.serial] == nil {
		r.open[pb.serial] = map[timing.ID]int{}
	}
	open := r.open[pb.serial]
	for _, change := range pb.graph.Changes() {
		at := playingTime(change.At)
		i, known := open[change.ID]
		switch {
		case change.Kind == timing.Began:
			open[change.ID] = len(r.rows)
			r.rows = append(r.rows, Row{Element: pb.markup(change.ID), Begin: at, End: Never, Removed: Never})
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

func (r *rowRecorder) each(pb *playback, visit func(*Row)) {
	if r != nil {
		for _, i := range r.open[pb.serial] {
			visit(&r.rows[i])
		}
	}
}

func (r *rowRecorder) pause(pb *playback, at time.Duration) {
	r.each(pb, func(row *Row) { row.pause(at) })
}

func (r *rowRecorder) resume(pb *playback, at time.Duration) {
	r.each(pb, func(row *Row) { row.resume(at) })
}

// close ends every row of a playback that leaves the canvas.
func (r *rowRecorder) close(pb *playback, at time.Duration) {
	r.each(pb, func(row *Row) {
		row.end(at)
		row.Removed = at
	})
	if r != nil {
		delete(r.open, pb.serial)
	}
}
