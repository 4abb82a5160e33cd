package media

import (
	"context"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/restart"
	"smilplay/media/internal/track"
)

const framePeriod = 40 * msec

// numberedVideo is video whose frames carry their number.
type numberedVideo struct {
	track.Clip
	frames       int
	err          error         // what ends it
	delay, cost  time.Duration // to open, and for each frame
	opens, alive atomic.Int32
}

func newNumberedVideo(length time.Duration) (*numberedVideo, *Object) {
	c := &numberedVideo{frames: int(length / framePeriod), err: io.EOF, delay: 150 * msec}
	return c, &Object{info: Info{Visible: true, Width: 40, Height: 20, Duration: length}, clip: c}
}

func (c *numberedVideo) Frames(ctx context.Context, from time.Duration, _ image.Point) (track.FrameReader, error) {
	c.opens.Add(1)
	if err := pause(ctx, c.delay); err != nil {
		return nil, err
	}
	c.alive.Add(1)
	return &numberedFrames{c, min(int(from/framePeriod), c.frames-1)}, nil
}

type numberedFrames struct {
	*numberedVideo
	next int
}

func (r *numberedFrames) Next(dst *image.RGBA) (time.Duration, error) {
	if r.next >= r.frames {
		return 0, r.err
	}
	time.Sleep(r.cost)
	binary.BigEndian.PutUint32(dst.Pix, uint32(r.next))
	r.next++
	return time.Duration(r.next-1) * framePeriod, nil
}

func (r *numberedFrames) Close() error {
	r.alive.Add(-1)
	return nil
}

func frameNumber(p Picture) int {
	if img, ok := p.Image.(*image.RGBA); ok {
		return int(binary.BigEndian.Uint32(img.Pix))
	}
	return -1
}

func withProjector(t *testing.T, f func(*testing.T, *Projector)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		p := NewProjector()
		defer p.Close()
		f(t, p)
	})
}

// playExactly plays cues in real time, and wants the right frame throughout.
func playExactly(t *testing.T, p *Projector, cues []Cue, begin, end time.Duration) {
	t.Helper()
	for now := begin; now < end; now += 17 * msec {
		p.Advance(now)
		for _, c := range cues {
			if now < c.Begin || now >= c.End {
				continue
			}
			at := c.mediaTime(now)
			want := int(min(at, c.Object.info.Duration-1) / framePeriod)
			if got, ok := p.Picture(c.Object, View{At: at, Scale: c.Scale}); !ok || frameNumber(got) != want {
				t.Fatalf("at %v: frame %d, %v; want %d", now, frameNumber(got), ok, want)
			}
		}
		time.Sleep(17 * msec)
	}
}

func preRoll(p *Projector, at time.Duration) {
	for !p.Ready(at) {
		<-p.Changed()
	}
	time.Sleep(msec)
}

func TestProjectorShowsEveryFrame(t *testing.T) {
	const s = time.Second
	tests := []struct {
		name  string
		cues  [][4]time.Duration // begin, end, from, to
		opens int32
	}{
		{"adjoining", [][4]time.Duration{{0, s, 0, s}, {s, 3 * s, s, 3 * s}}, 1},
		{"cut", [][4]time.Duration{{0, s, 0, s}, {s, 3 * s, 5 * s, 7 * s}}, 2},
		{"loop", [][4]time.Duration{{0, s, 0, s}, {s, 2 * s, 0, s}, {2 * s, 3 * s, 0, s}}, 3},
		{"overlapping repeat", [][4]time.Duration{{0, 2 * s, 0, 2 * s}, {2 * s, 3 * s, s, 2 * s}}, 2},
		{"twice at once", [][4]time.Duration{{0, 3 * s, 0, 3 * s}, {300 * msec, 3 * s, 0, 2700 * msec}}, 2},
		{"held", [][4]time.Duration{{0, s, 0, s}, {s, 2 * s, s, s}, {2 * s, 3 * s, s, 2 * s}}, 1},
		{"past the end", [][4]time.Duration{{0, 3 * s, 9 * s, 12 * s}}, 1},
		{"fast", [][4]time.Duration{{0, 3 * s, 0, 9 * s}}, 1},
		{"there and back", [][4]time.Duration{{0, s, 2 * s, 3 * s}, {s, 3 * s, 3 * s, s}}, 6},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			withProjector(t, func(t *testing.T, p *Projector) {
				video, o := newNumberedVideo(10 * s)
				var cues []Cue
				for _, c := range test.cues {
					cues = append(cues, Cue{Object: o, Begin: c[0], End: c[1], From: c[2], To: c[3], Scale: 1})
				}
				p.Extend(3*s, cues)
				preRoll(p, 0)
				playExactly(t, p, cues, 0, 3*s)
				checkCount(t, "opens", &video.opens, test.opens)
				p.Advance(5 * s)
				p.Advance(5 * s)
				checkCount(t, "left open", &video.alive, 0)
			})
		})
	}
}

func TestProjectorKeepsDecodersOverCut(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(time.Minute)
		cues := []Cue{plainCue(o, 0, 2*time.Second, 0), plainCue(o, 2*time.Second, 3*time.Second, 30*time.Second)}
		p.Extend(3*time.Second, cues)
		preRoll(p, 0)
		playExactly(t, p, cues, 0, time.Second)
		p.Cut(1100 * msec)
		p.Extend(3*time.Second, []Cue{plainCue(o, 1100*msec, 2*time.Second, 1100*msec), cues[1]})
		playExactly(t, p, cues, time.Second, 3*time.Second)
		checkCount(t, "opens", &video.opens, 2)
	})
}

func TestProjectorAwaitsWithoutCues(t *testing.T) {
	tests := []struct {
		name       string
		from, step time.Duration
		endless    bool
		opens      int32
	}{
		{"forwards", 0, 33 * msec, false, 1},
		{"backwards", 2990 * msec, -33 * msec, false, 5},
		{"endless", time.Hour, 33 * msec, true, 1},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			withProjector(t, func(t *testing.T, p *Projector) {
				video, o := newNumberedVideo(time.Minute)
				o.info.Endless = test.endless
				var pictures []Picture
				for i := range 60 {
					picture, err := p.Await(t.Context(), o, View{At: test.from + time.Duration(i)*test.step, Scale: 0.5})
					if err != nil || picture.Image.Bounds().Dx() != 20 || picture.Covers.Dx() != 40 {
						t.Fatalf("Await = %+v, %v", picture, err)
					}
					pictures = append(pictures, picture)
				}
				// With no Advance, every picture is still intact.
				for i, picture := range pictures {
					at := test.from%time.Hour + time.Duration(i)*test.step
					if frameNumber(picture) != int(at/framePeriod) || picture.Holds != framePeriod-at%framePeriod {
						t.Fatalf("at %v: frame %d holds %v", at, frameNumber(picture), picture.Holds)
					}
				}
				checkCount(t, "opens", &video.opens, test.opens)
			})
		})
	}
}

func TestProjectorKeepsThePictureWhileReopening(t *testing.T) {
	for name, view := range map[string]View{"seek": {At: 20 * time.Second, Scale: 0.25}, "larger": {At: time.Second, Scale: 3}} {
		t.Run(name, func(t *testing.T) {
			withProjector(t, func(t *testing.T, p *Projector) {
				_, o := newNumberedVideo(time.Minute)
				if _, err := p.Await(t.Context(), o, View{At: time.Second, Scale: 0.25}); err != nil {
					t.Fatal(err)
				}
				p.Advance(0)
				got, ok := p.Picture(o, view)
				if ok || frameNumber(got) != 25 {
					t.Errorf("meanwhile: frame %d, %v", frameNumber(got), ok)
				}
				for !ok {
					<-p.Changed()
					got, ok = p.Picture(o, view)
				}
				if frameNumber(got) != int(view.At/framePeriod) || got.Image.Bounds().Dx() != int(40*min(1, view.Scale)) {
					t.Errorf("frame %d of size %v", frameNumber(got), got.Image.Bounds())
				}
			})
		})
	}
}

func TestProjectorReplacesASlowDecoder(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(time.Minute)
		video.cost = 2 * framePeriod
		p.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		preRoll(p, 0)
		last := 0
		for now := time.Duration(0); now < 20*time.Second; now += 20 * msec {
			p.Advance(now)
			got, _ := p.Picture(o, View{At: now, Scale: 1})
			n := frameNumber(got)
			if n < last || now-time.Duration(n)*framePeriod > 3*time.Second {
				t.Fatalf("at %v: frame %d after %d", now, n, last)
			}
			last = n
			time.Sleep(20 * msec)
		}
	})
}

func TestProjectorSlips(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(time.Minute)
		video.delay = 3010 * msec
		var lag time.Duration
		for now := time.Duration(0); now < 4*time.Second; now += 20 * msec {
			p.Advance(now)
			lags, _ := p.Reports()
			for _, l := range lags {
				lag += l.By
			}
			c := plainCue(o, now, time.Minute, now-lag)
			c.CanSlip = true
			p.Cut(now)
			p.Extend(time.Minute, []Cue{c})
			time.Sleep(20 * msec)
		}
		if lag != 3*time.Second {
			t.Errorf("lag = %v", lag)
		}
		checkCount(t, "opens", &video.opens, 1)
	})
}

func TestProjectorFailures(t *testing.T) {
	for want, spoil := range map[error]func(*numberedVideo){
		io.ErrClosedPipe:   func(c *numberedVideo) { c.frames, c.err = 2, io.ErrClosedPipe },
		restart.ErrStalled: func(c *numberedVideo) { c.delay = time.Hour },
	} {
		withProjector(t, func(t *testing.T, p *Projector) {
			video, o := newNumberedVideo(time.Minute)
			spoil(video)
			p.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
			preRoll(p, 0)
			for i := range 10 {
				p.Advance(time.Duration(i) * time.Second)
				time.Sleep(time.Second)
			}
			if _, got := p.Reports(); len(got) != 1 || got[0].Owner != 7 || !errors.Is(got[0].Err, want) {
				t.Errorf("failures = %v, want one of %v", got, want)
			}
			if _, err := p.Await(t.Context(), o, View{At: 9 * time.Second}); !errors.Is(err, want) {
				t.Errorf("Await: %v, want %v", err, want)
			}
		})
	}
}

// heavySlide is a drawing that takes an eighth of the budget.
type heavySlide struct {
	track.Drawing
	loaded atomic.Bool
	err    error
}

func (d *heavySlide) Load(ctx context.Context) (int64, error) {
	err := errors.Join(pause(ctx, 300*msec), d.err)
	d.loaded.Store(err == nil)
	return drawingBudget / 8, err
}

func (d *heavySlide) Unload() { d.loaded.Store(false) }

func (d *heavySlide) Draw(View) Picture {
	if !d.loaded.Load() {
		return Picture{}
	}
	return Picture{Image: image.Black}
}

func TestProjectorLoadsDrawingsAheadWithinBudget(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		const broken = 5
		slides := make([]heavySlide, 30)
		slides[broken].err = io.ErrUnexpectedEOF
		var cues []Cue
		for i := range slides {
			begin := time.Duration(i) * time.Second
			o := &Object{info: Info{Visible: true}, drawing: &slides[i]}
			cues = append(cues, Cue{Object: o, Begin: begin, End: begin + time.Second, Scale: 1, Owner: i})
		}
		p.Extend(time.Minute, cues)
		preRoll(p, 0)
		for i, c := range cues {
			p.Advance(c.Begin)
			if got, ok := p.Picture(c.Object, View{}); !ok || (got.Image == nil) != (i == broken) {
				t.Fatalf("slide %d: %v, %v", i, got, ok)
			}
			time.Sleep(time.Second)
		}
		for i := range slides {
			if got := slides[i].loaded.Load(); got != (i >= len(slides)-8) {
				t.Errorf("slide %d loaded: %v", i, got)
			}
		}
		if _, got := p.Reports(); len(got) != 1 || got[0].Owner != broken {
			t.Errorf("failures = %v", got)
		}
	})
}

func BenchmarkProjectorFrame(b *testing.B) {
	p := NewProjector()
	defer p.Close()
	video, o := newNumberedVideo(1e4 * time.Hour)
	video.delay = 0
	p.Extend(o.info.Duration, []Cue{plainCue(o, 0, o.info.Duration, 0)})
	b.ReportAllocs()
	for now := time.Duration(0); b.Loop(); now += framePeriod {
		p.Advance(now)
		for _, ok := p.Picture(o, View{At: now}); !ok; _, ok = p.Picture(o, View{At: now}) {
			<-p.Changed()
		}
	}
}

func TestClosingAProjectorLeavesAnothersDrawingLoaded(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		o, other := &Object{info: Info{Visible: true}, drawing: &heavySlide{}}, NewProjector()
		for _, projector := range []*Projector{p, other} {
			if _, err := projector.Await(t.Context(), o, View{}); err != nil {
				t.Fatal(err)
			}
		}
		other.Close()
		if got, _ := p.Picture(o, View{}); got.Image == nil {
			t.Error("the picture has gone")
		}
	})
}

// lightSlide is a heavySlide that takes little memory.
type lightSlide struct{ *heavySlide }

func (d lightSlide) Load(ctx context.Context) (int64, error) {
	_, err := d.heavySlide.Load(ctx)
	return minDrawingBytes, err
}

func TestProjectorUnloadsWhatIsLongUnused(t *testing.T) {
	light, heavy := &heavySlide{}, &heavySlide{}
	for _, c := range []struct {
		drawing track.Drawing
		loaded  *atomic.Bool
		stays   time.Duration
	}{{lightSlide{light}, &light.loaded, drawingIdleTime}, {heavy, &heavy.loaded, hugeIdleTime}} {
		withProjector(t, func(t *testing.T, p *Projector) {
			if _, err := p.Await(t.Context(), &Object{info: Info{Visible: true}, drawing: c.drawing}, View{}); err != nil {
				t.Fatal(err)
			}
			for now := time.Duration(0); now <= 2*c.stays; now += time.Second {
				p.Advance(now)
				if now == c.stays && !c.loaded.Load() {
					t.Fatalf("it went before %v", c.stays)
				}
			}
			if c.loaded.Load() {
				t.Errorf("it is still loaded after twice %v", c.stays)
			}
		})
	}
}
