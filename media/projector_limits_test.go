package media

import (
	"context"
	"errors"
	"image"
	"io"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/track"
)

// smallSlide is a drawing that holds one byte, and counts how many of its kind are loading or loaded.
type smallSlide struct {
	track.Drawing
	loads *atomic.Int32
	err   error
}

func newSmallSlide(loads *atomic.Int32, err error) *Object {
	return &Object{info: Info{Visible: true}, drawing: &smallSlide{loads: loads, err: err}}
}

func (s *smallSlide) Load(ctx context.Context) (int64, error) {
	s.loads.Add(1)
	return 1, errors.Join(pause(ctx, msec), s.err)
}

func (s *smallSlide) Unload()           { s.loads.Add(-1) }
func (s *smallSlide) Draw(View) Picture { return Picture{Image: image.Black} }

func TestProjectorOpensAheadOnlyWhatIsNearAndShown(t *testing.T) {
	for _, c := range []struct {
		name  string
		cues  int
		begin time.Duration
		scale float64
		opens int32
	}{
		{"near", 1, pictureLookahead, 1, 1},
		{"far", 1, pictureLookahead + 1, 1, 0},
		{"not shown", 1, time.Second, 0, 0},
		{"many", 20, time.Second, 1, maxVideoDecodersAhead},
	} {
		t.Run(c.name, func(t *testing.T) {
			withProjector(t, func(t *testing.T, p *Projector) {
				video, o := newNumberedVideo(time.Hour)
				var cues []Cue
				for i := range c.cues {
					cue := plainCue(o, c.begin, c.begin+time.Second, time.Duration(i)*time.Minute)
					cue.Scale = c.scale
					cues = append(cues, cue)
				}
				p.Extend(time.Minute, cues)
				checkCount(t, "opens", &video.opens, c.opens)
			})
		})
	}
}

func TestProjectorRefusesTooManyVideos(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(24 * time.Hour)
		cues := make([]Cue, maxVideoDecoders+1)
		for i := range cues {
			cues[i] = plainCue(o, 0, time.Second, time.Duration(i)*time.Minute)
			cues[i].Owner = i
		}
		p.Extend(time.Second, cues)
		checkCount(t, "opens", &video.opens, maxVideoDecoders)
		if _, got := p.Reports(); len(got) != 1 || got[0] != (Failure{maxVideoDecoders, errTooManyVideos}) {
			t.Errorf("failures = %v", got)
		}
	})
}

func TestProjectorKeepsFewIdleDecoders(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(time.Hour)
		for i := range 8 {
			_, err := p.Await(t.Context(), o, View{At: time.Duration(i) * time.Minute})
			succeeds(t, err)
		}
		p.Advance(0)
		p.Advance(0)
		checkCount(t, "left open", &video.alive, maxIdleVideoDecoders)
	})
}

func TestProjectorBoundsDrawings(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		var loads atomic.Int32
		for range 2 * maxLoads {
			p.Picture(newSmallSlide(&loads, nil), View{})
		}
		checkCount(t, "loading at once", &loads, maxLoads)
		const most = drawingBudget / minDrawingBytes
		for range most {
			_, err := p.Await(t.Context(), newSmallSlide(&loads, nil), View{})
			succeeds(t, err)
			p.Advance(0)
		}
		checkCount(t, "loaded", &loads, most)
	})
}

func TestProjectorThinsAReverseChunk(t *testing.T) {
	d := &videoDecoder{size: image.Pt(4096, 4096), backwards: true}
	for i := range maxFrameQueueLength + 1 {
		d.frames = append(d.frames, queuedFrame{at: time.Duration(i) * 10 * msec})
	}
	d.frames[5].at, d.frames[7].at = 59*msec, 61*msec
	d.thinChunk(1)
	if len(d.frames) != maxFrameQueueLength || d.frames[5].at != 59*msec || d.frames[6].at != 61*msec {
		t.Errorf("frames = %v, want all but the one at 60 ms", d.frames)
	}
}

// A player with no window advances the projector, but takes neither pictures nor reports.
func TestProjectorDoesNotGrowUnwatched(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		good, o := newNumberedVideo(time.Minute)
		broken, bad := newNumberedVideo(time.Minute)
		broken.frames, broken.err = 0, io.ErrClosedPipe
		var loads atomic.Int32
		for now := time.Duration(0); now < 3*drawingIdleTime; now += 250 * msec {
			if now%(5*time.Second) == 0 {
				begin, end := now+time.Second, now+2*time.Second
				p.Extend(end, []Cue{plainCue(o, begin, end, 0), plainCue(bad, begin, end, 0), plainCue(newSmallSlide(&loads, nil), begin, end, 0)})
			}
			p.Advance(now)
			time.Sleep(250 * msec)
			synctest.Wait()
			if len(p.cues) > 3 || len(p.decoders) > 2 || good.alive.Load() > 1 || loads.Load() > 32 {
				t.Fatalf("at %v: %d cues, %d decoders and %d drawings", now, len(p.cues), len(p.decoders), loads.Load())
			}
		}
		if _, got := p.Reports(); len(got) != 1 || got[0] != (Failure{7, io.ErrClosedPipe}) {
			t.Errorf("%d failures, want one", len(got))
		}
	})
}
