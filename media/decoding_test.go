package media

import (
	"context"
	"errors"
	"image"
	"io"
	"net/url"
	"sync/atomic"
	"testing"
	"time"

	"smilplay/media/internal/fetch"
	"smilplay/media/internal/track"
)

var errAway = errors.New("away")

// outage is a clip that is away for a stretch of time. A reader that meets that fails, or else hangs for good.
type outage struct {
	track.Clip
	begin, end time.Time
	hangs      bool
	tries      atomic.Int32
}

func addOutage(o *Object, after, length time.Duration, hangs bool) *outage {
	c := &outage{Clip: o.clip, begin: time.Now().Add(after), end: time.Now().Add(after + length), hangs: hangs}
	o.clip = c
	return c
}

func (c *outage) check(ctx context.Context) error {
	if now := time.Now(); now.Before(c.begin) || !now.Before(c.end) {
		return nil
	}
	if c.hangs {
		<-ctx.Done()
	}
	return errAway
}

func (c *outage) Frames(ctx context.Context, from time.Duration, size image.Point) (track.FrameReader, error) {
	c.tries.Add(1)
	in, err := c.Clip.Frames(ctx, from, size)
	return outageFrames{in, ctx, c}, err
}

func (c *outage) Samples(ctx context.Context, from int64) (track.SampleReader, error) {
	c.tries.Add(1)
	in, err := c.Clip.Samples(ctx, from)
	return outageSamples{in, ctx, c}, err
}

type outageFrames struct {
	track.FrameReader
	ctx  context.Context
	clip *outage
}

func (r outageFrames) Next(dst *image.RGBA) (time.Duration, error) {
	if err := r.clip.check(r.ctx); err != nil {
		return 0, err
	}
	return r.FrameReader.Next(dst)
}

type outageSamples struct {
	track.SampleReader
	ctx  context.Context
	clip *outage
}

func (r outageSamples) Read(dst []float32) (int, error) {
	if err := r.clip.check(r.ctx); err != nil {
		return 0, err
	}
	return r.SampleReader.Read(dst)
}

func makeRemote(o *Object) { o.source = &fetch.Resource{URL: &url.URL{Scheme: "http"}} }

// watched is what a screen has seen of one object.
type watched struct {
	frame    int
	lag      time.Duration
	failures []Failure
}

// watch draws o every step for a stretch of playing time, and applies no lag.
func watch(p *Projector, o *Object, begin, end, step time.Duration) (w watched) {
	for now := begin; now <= end; now += step {
		p.Advance(now)
		picture, _ := p.Picture(o, View{At: now, Scale: 1})
		lags, failures := p.Reports()
		for _, lag := range lags {
			w.lag += lag.By
		}
		w.frame, w.failures = frameNumber(picture), append(w.failures, failures...)
		time.Sleep(step)
	}
	return w
}

func TestSoundRestartsOnItsSample(t *testing.T) {
	for name, hangs := range map[string]bool{"killed": false, "hung": true} {
		t.Run(name, func(t *testing.T) {
			withMixer(t, func(t *testing.T, m *Mixer) {
				ramp, o := newRampSound(time.Minute)
				clip := addOutage(o, time.Second, 150*msec, hangs)
				m.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
				for at := time.Duration(0); at < 8*time.Second; at += 100 * msec {
					checkSamples(t, mixLeft(t, m, 100*msec), 0, func(i float64) float32 { return rampAt(i + float64(sampleAt(at))) })
					time.Sleep(100 * msec)
				}
				if _, failures := m.Reports(); len(failures) > 0 {
					t.Errorf("failures = %v", failures)
				}
				checkCount(t, "tries", &clip.tries, 2)
				checkCount(t, "open", &ramp.alive, 1)
			})
		})
	}
}

func TestVideoRestartsWhereItShouldBe(t *testing.T) {
	for name, c := range map[string]struct {
		away                 time.Duration
		hangs, remote, fails bool
	}{
		"killed":          {away: 100 * msec},
		"hung":            {away: 100 * msec, hangs: true},
		"server away":     {away: time.Minute, remote: true, fails: true},
		"server in a jam": {away: time.Minute, hangs: true, remote: true, fails: true},
	} {
		t.Run(name, func(t *testing.T) {
			withProjector(t, func(t *testing.T, p *Projector) {
				video, o := newNumberedVideo(time.Hour)
				addOutage(o, time.Second, c.away, c.hangs)
				if c.remote {
					makeRemote(o)
				}
				p.Extend(time.Hour, []Cue{plainCue(o, 0, time.Hour, 0)})
				end := (c.away + 9*time.Second).Truncate(time.Second)
				if got := watch(p, o, 0, end, 20*msec); got.frame != int(end/framePeriod) || (len(got.failures) > 0) != c.fails {
					t.Errorf("frame %d, with %d failures", got.frame, len(got.failures))
				}
				checkCount(t, "open", &video.alive, 1)
			})
		})
	}
}

func TestBrokenVideoIsGivenUpQuickly(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(time.Minute)
		video.frames, video.err = 2, io.ErrClosedPipe
		began := time.Now()
		for pass, opens := range []int32{3, 4} { // The second pass knows of the fault.
			if _, err := p.Await(t.Context(), o, View{At: time.Second}); !errors.Is(err, video.err) {
				t.Fatalf("Await: %v", err)
			}
			checkCount(t, "opens", &video.opens, opens)
			for range 3 {
				p.Advance(time.Duration(pass+1) * 2 * time.Second)
			}
		}
		if took := time.Since(began); took > 1500*msec {
			t.Errorf("it took %v", took)
		}
	})
}

func TestPausedDecoderIsLeftAlone(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Minute)
		m.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		time.Sleep(time.Hour)
		checkSamples(t, mixLeft(t, m, 10*time.Second), 0, rampAt)
		checkCount(t, "opens", &clip.opens, 1)
	})
}

func TestFailuresComeAheadAndAgain(t *testing.T) {
	check := func(t *testing.T, reports func() ([]Lag, []Failure)) {
		t.Helper()
		time.Sleep(2 * time.Second)
		for _, want := range []int{1, 0, 1} {
			if _, got := reports(); len(got) != want {
				t.Errorf("failures = %v, want %d", got, want)
			}
			time.Sleep(failureInterval / 2)
		}
	}
	_, video := newNumberedVideo(time.Minute)
	video.clip = emptyVideo{}
	for _, o := range []*Object{video, newSmallSlide(new(atomic.Int32), io.ErrUnexpectedEOF)} {
		withProjector(t, func(t *testing.T, p *Projector) {
			p.Extend(time.Minute, []Cue{plainCue(o, 2*time.Second, time.Minute, 0)})
			check(t, p.Reports)
		})
	}
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Minute)
		clip.length = 0
		m.Extend(time.Minute, []Cue{plainCue(o, 2*time.Second, time.Minute, 0)})
		check(t, m.Reports)
	})
}

func TestSoundCatchesUpIfNoLagIsApplied(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		_, o := newRampSound(time.Minute)
		addOutage(o, 0, 100*msec, true)
		cue := plainCue(o, 0, time.Minute, 0)
		cue.CanSlip = true
		m.Extend(time.Minute, []Cue{cue})
		for range 90 {
			mixLeft(t, m, 100*msec)
			m.Reports()
			time.Sleep(100 * msec)
		}
		checkSamples(t, mixLeft(t, m, 100*msec), 0, func(i float64) float32 { return rampAt(i + 9*track.Rate) })
	})
}
