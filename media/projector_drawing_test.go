package media

import (
	"context"
	"io"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// photograph is a heavySlide that takes a second to load, and counts how many of its kind are loading.
type photograph struct {
	heavySlide
	loading *atomic.Int32
}

func (d *photograph) Load(ctx context.Context) (int64, error) {
	d.loading.Add(1)
	defer d.loading.Add(-1)
	if err := pause(ctx, 700*msec); err != nil {
		return 0, err
	}
	return d.heavySlide.Load(ctx)
}

func TestSomePhotographsGetThroughShortSlots(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		const slot = 100 * msec
		var loading atomic.Int32
		var cues []Cue
		for at := time.Duration(0); at < 20*time.Second; at += slot {
			o := &Object{info: Info{Visible: true, Width: 4000, Height: 2000}, drawing: &photograph{loading: &loading}}
			cues = append(cues, plainCue(o, at, at+slot, 0))
		}
		p.Extend(time.Minute, cues)
		var lastShown time.Duration
		for now := time.Duration(0); now < 19*time.Second; now += 20 * msec {
			p.Advance(now)
			picture, final := p.Picture(cues[now/slot].Object, View{})
			if final {
				lastShown = now
			}
			synctest.Wait()
			if picture.Pending == final || now-lastShown > 3*time.Second || loading.Load() > maxLoadsAhead+1 {
				t.Fatalf("at %v: the last picture was at %v, and %d are loading", now, lastShown, loading.Load())
			}
			time.Sleep(20 * msec)
		}
		if _, failures := p.Reports(); failures != nil {
			t.Errorf("failures = %v", failures)
		}
	})
}

func TestLoadThatEachFrameAsksForIsNotCancelled(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		o := &Object{info: Info{Visible: true}, drawing: &heavySlide{}}
		for now := time.Duration(0); now < 400*msec; now += 100 * msec {
			p.Skip(now)
			p.Skip(now)
			p.Advance(now)
			p.Picture(o, View{})
			time.Sleep(100 * msec)
		}
		if _, final := p.Picture(o, View{}); !final {
			t.Error("it has not loaded")
		}
	})
}

func TestFailedDrawingIsTriedAgain(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		slide := &heavySlide{err: io.ErrUnexpectedEOF}
		o := &Object{info: Info{Visible: true}, drawing: slide}
		p.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		preRoll(p, 0)
		slide.err = nil
		watch(p, o, 0, time.Second, 100*msec)
		if got, _ := p.Picture(o, View{}); got.Image == nil {
			t.Error("it has not come back")
		}
	})
}

func TestLastFrameShownIsNotOverwritten(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Minute)
		p.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		preRoll(p, 0)
		held, _ := p.Picture(o, View{Scale: 1})
		for now := time.Duration(0); now < time.Second; now += framePeriod {
			p.Advance(now)
			synctest.Wait()
		}
		if got := frameNumber(held); got != 0 {
			t.Errorf("frame 0 became %d", got)
		}
	})
}
