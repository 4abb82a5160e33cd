package text

import (
	"cmp"
	"context"
	"image"
	"math"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// defaultRate, in pixels a second, is the automatic rate when no duration is known.
const defaultRate = 30

// frame is where the text is at one time. X runs along its lines, and Y from the
// first line to the last.
type frame struct {
	page *typeset.Page
	size image.Point
	// corner is the page's top left within size.
	corner image.Point
	holds  time.Duration
	// distance is how far crawling or scrolling text moves until all of it has been seen.
	distance float64
}

func (d *timed) frame(ctx context.Context, s *timedCache, view track.View) frame {
	box, m := d.swapAxes(view.Box), d.script.Motion
	f := frame{page: d.page(ctx, s, d.script.timeOf(view), box.X)}
	f.size = image.Pt(cmp.Or(box.X, ceilPixels(f.page.Width), 1), cmp.Or(box.Y, ceilPixels(f.page.Height), 1))
	f.corner.Y = int(max(float64(f.size.Y)-f.page.Top(1), 0) * d.script.Place)
	if _, next := lastAndNext(d.changes, view.At); next != Forever && !d.script.Stepped {
		f.holds = next - view.At
	}
	switch m.Mode {
	case Still:
		f.size.Y = max(f.size.Y, f.corner.Y+ceilPixels(f.page.Height))
	case Jump:
		f.jump(m)
	case Crawl, Scroll:
		d.moveSmoothly(ctx, s, view, &f)
	}
	return f
}

func (f *frame) jump(m Motion) {
	if m.Enters {
		f.corner.Y = f.size.Y
	}
	step, lines := int(m.Rate), 0
	if m.Auto {
		step = 1
	}
	last := f.page.Lines() - 1
	for step > 0 && lines <= last && f.corner.Y+ceilPixels(f.page.Height-f.page.Top(lines)) > f.size.Y {
		lines += step
	}
	// The last line stays in view, however long the step.
	moved := ceilPixels(f.page.Top(max(min(lines, last+1), 0)))
	if last >= 0 && lines > 0 {
		moved = min(moved, f.corner.Y+ceilPixels(f.page.Top(last)))
	}
	f.corner.Y -= moved
}

func (d *timed) moveSmoothly(ctx context.Context, s *timedCache, view track.View, f *frame) {
	m := d.script.Motion
	began, _ := lastAndNext(d.script.Clears, d.script.timeOf(view))
	elapsed := max(view.At-began, 0)
	if d.script.Stepped {
		elapsed = view.At
	}
	room, length, start := float64(f.size.Y), f.page.Height, float64(f.corner.Y)
	var format typeset.Format
	if len(d.script.Pieces) > 0 {
		format = d.script.Pieces[0].Format
	}
	backwards := format.Direction == typeset.RightToLeft
	if m.Mode == Crawl {
		share := format.Align.Share(backwards)
		if backwards {
			share = 1 - share
		}
		room, length = float64(f.size.X), f.page.Width
		start = math.Floor(float64(max(f.size.X-ceilPixels(d.page(ctx, s, began, 0).Width), 0)) * share)
	}
	if m.Enters {
		start = room
	}
	gone := start + float64(ceilPixels(length))
	f.distance = max(gone-room, 0)
	if m.Leaves {
		f.distance = gone
	}
	rate, limit := m.Rate, gone
	if m.Auto {
		rate, limit = defaultRate, f.distance
		if until := cmp.Or(view.Until, d.script.Duration); until > began {
			rate = f.distance / (until - began).Seconds()
		}
	}
	offset := int(start - f.move(elapsed, rate, limit))
	switch {
	case m.Mode == Scroll:
		f.corner.Y = offset
	case backwards:
		f.corner.X = f.size.X - offset - ceilPixels(length)
	default:
		f.corner.X = offset
	}
}

// move returns the whole pixels travelled, and holds the frame only until the next.
func (f *frame) move(elapsed time.Duration, rate, limit float64) float64 {
	moved := min(math.Floor(rate*elapsed.Seconds()+1e-6), limit)
	if rate > 0 && moved < limit {
		step := max(seconds((moved+1)/rate)-elapsed, time.Millisecond)
		f.holds = min(cmp.Or(f.holds, step), step)
	}
	return moved
}

// concealedDuration returns when the last of the text has entered, or left.
func (d *timed) concealedDuration(ctx context.Context) time.Duration {
	last, m := d.changes[len(d.changes)-1], d.script.Motion
	began, _ := lastAndNext(d.script.Clears, last)
	return began + seconds(d.frame(ctx, new(timedCache), track.View{At: last, Box: m.RegionSize}).distance/m.Rate)
}

func seconds(s float64) time.Duration { return time.Duration(math.Ceil(min(s, 1e9) * 1e9)) }
