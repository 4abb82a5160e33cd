package media

import (
	"context"
	"image"
	"io"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/track"
)

// reduciblePhotograph has 4000x3000 pixels, and takes 300 ms to load at any size.
type reduciblePhotograph struct {
	heavySlide
	loads  atomic.Int32
	broken atomic.Bool
}

func newPhotograph() (*reduciblePhotograph, *Object) {
	d := &reduciblePhotograph{}
	return d, &Object{info: Info{Visible: true, Width: 4000, Height: 3000}, drawing: d}
}

func (d *reduciblePhotograph) Reduced(part image.Rectangle, size image.Point) track.Drawing {
	return &reducedPhotograph{of: d, picture: Picture{Image: image.Rectangle{Max: size}, Covers: part}}
}

type reducedPhotograph struct {
	track.Drawing
	of      *reduciblePhotograph
	picture Picture
}

func (d *reducedPhotograph) Load(ctx context.Context) (int64, error) {
	d.of.loads.Add(1)
	if d.of.broken.Load() {
		return 0, io.ErrUnexpectedEOF
	}
	return 4 * areaOf(d.picture.Image.Bounds().Size()), pause(ctx, 300*msec)
}

func (d *reducedPhotograph) Draw(View) Picture { return d.picture }

func viewAt(width, height int) View {
	return View{Visible: image.Rect(0, 0, 4000, 3000), Extent: Extent{Size: image.Pt(width, height)}}
}

func cueAt(o *Object, begin, end time.Duration, v View) Cue {
	return Cue{Object: o, Begin: begin, End: end, Scale: 1, View: v}
}

func TestRenditions(t *testing.T) {
	_, o := newPhotograph()
	whole, corner := image.Rect(0, 0, 4000, 3000), image.Rect(0, 0, 400, 300)
	for name, test := range map[string]struct {
		extent Extent
		part   image.Rectangle
		size   image.Point
	}{
		"not known":         {Extent{}, image.Rectangle{}, image.Point{}},
		"thumbnail":         {Extent{Size: image.Pt(32, 24), Part: whole}, whole, image.Pt(32, 24)},
		"stretched":         {Extent{Size: image.Pt(5000, 720)}, whole, image.Pt(4000, 720)},
		"enlarged":          {Extent{Size: image.Pt(8000, 6000)}, image.Rectangle{}, image.Point{}},
		"a corner":          {Extent{Size: image.Pt(3000, 2250), Part: corner}, corner, image.Pt(300, 225)},
		"a corner of small": {Extent{Size: image.Pt(800, 600), Part: corner}, whole, image.Pt(800, 600)},
		"moving":            {Extent{Size: image.Pt(1001, 700), Moving: true}, whole, image.Pt(2000, 1500)},
		"moving and tiny":   {Extent{Size: image.Pt(4, 3), Moving: true}, whole, image.Pt(500, 375)},
	} {
		if got := renditionOf(o, test.extent); got.part != test.part || got.size != test.size {
			t.Errorf("%s: got %v at %v", name, got.part, got.size)
		}
	}
}

func TestASlideShowIsLoadedAheadAtItsSizeAndWithinBudget(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		const slot, slideBytes = 2 * time.Second, 4 * 1440 * 1080
		var cues []Cue
		for at := time.Duration(0); at < 30*slot; at += slot {
			_, o := newPhotograph()
			cues = append(cues, cueAt(o, at, at+slot, viewAt(1440, 1080)))
		}
		p.Extend(time.Minute, cues)
		preRoll(p, 0)
		for _, c := range cues {
			p.Advance(c.Begin)
			if got, final := p.Picture(c.Object, c.View); !final || !got.Fitted || got.Image.Bounds().Max != c.View.Extent.Size {
				t.Fatalf("at %v: %+v", c.Begin, got)
			}
			time.Sleep(slot)
			synctest.Wait()
			if p.drawingBytes > idleRenditionBudget+3*slideBytes {
				t.Fatalf("at %v: %d bytes are held", c.Begin, p.drawingBytes)
			}
		}
	})
}

func TestAResizedPictureIsNeverBlankAndEndsUpSharp(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		d, o := newPhotograph()
		view := viewAt(400, 300)
		p.Extend(time.Minute, []Cue{cueAt(o, 0, time.Minute, view)})
		preRoll(p, 0)
		for step := range 50 {
			view = viewAt(404+4*step, 303+3*step)
			p.Advance(time.Duration(step) * 20 * msec)
			if got, final := p.Picture(o, view); final || got.Image == nil || got.Fitted || got.Pending {
				t.Fatalf("step %d: %+v, %v", step, got, final)
			}
			time.Sleep(20 * msec)
		}
		for final := false; !final; {
			<-p.Changed()
			p.Advance(time.Second)
			_, final = p.Picture(o, view)
		}
		if got, _ := p.Picture(o, view); got.Image.Bounds().Max != view.Extent.Size || d.loads.Load() > 6 {
			t.Errorf("it has %v after %d loads", got.Image.Bounds(), d.loads.Load())
		}
	})
}

func TestAPictureStaysIfAnotherSizeFails(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		d, o := newPhotograph()
		large := cueAt(o, time.Second, time.Minute, viewAt(800, 600))
		large.CanSlip = true
		p.Extend(time.Second, []Cue{cueAt(o, 0, time.Second, viewAt(400, 300))})
		preRoll(p, 0)
		d.broken.Store(true)
		p.Extend(time.Minute, []Cue{large})
		for now := time.Second; now < 2*time.Second; now += 100 * msec {
			synctest.Wait()
			p.Advance(now)
			got, _ := p.Picture(o, large.View)
			if lags, failures := p.Reports(); got.Image == nil || lags != nil || failures != nil {
				t.Fatalf("at %v: %+v, %v, %v", now, got, lags, failures)
			}
		}
	})
}

func TestAPartDoesNotStandInForAnother(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newPhotograph()
		viewOf := func(part image.Rectangle) View {
			return View{Visible: part, Extent: Extent{Size: image.Pt(4000, 3000), Part: part}}
		}
		if _, err := p.Await(t.Context(), o, viewOf(image.Rect(0, 0, 400, 300))); err != nil {
			t.Fatal(err)
		}
		if got, _ := p.Picture(o, viewOf(image.Rect(100, 0, 500, 300))); !got.Pending {
			t.Errorf("got %+v", got)
		}
	})
}
