package media

import (
	"context"
	"errors"
	"image"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/track"
)

func TestProjectorHoldsAFrameWhileTheNextIsLate(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		video, o := newNumberedVideo(time.Minute)
		video.cost = time.Second
		p.Picture(o, View{})
		time.Sleep(1500 * msec)
		if got, final := p.Picture(o, View{}); final || frameNumber(got) != 0 || got.Holds != lateFrameHold {
			t.Errorf("frame %d holds %v; final: %v", frameNumber(got), got.Holds, final)
		}
	})
}

func TestProjectorReusesShownFramesAfterAdvance(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Minute)
		buffers := map[image.Image]bool{}
		for frame := range 200 {
			if frame%3 == 0 { // The other frames leave the queue while they are still on show.
				p.Advance(0)
			}
			picture, err := p.Await(t.Context(), o, View{At: time.Duration(frame)*framePeriod + 10*msec})
			succeeds(t, err)
			buffers[picture.Image] = true
			synctest.Wait()
		}
		if len(buffers) > 2*frameQueueLength {
			t.Errorf("%d buffers were used", len(buffers))
		}
	})
}

func TestProjectorFailsAVideoWithNoFrames(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Minute)
		o.clip = emptyVideo{}
		if _, err := p.Await(t.Context(), o, View{}); !errors.Is(err, errEndedEarly) {
			t.Errorf("Await: %v", err)
		}
	})
}

type emptyVideo struct{ track.Clip }

func (emptyVideo) Frames(context.Context, time.Duration, image.Point) (track.FrameReader, error) {
	video, _ := newNumberedVideo(0)
	return &numberedFrames{numberedVideo: video}, nil
}

// videoWithPlanes is a numberedVideo that offers planar frames, which it leaves blank.
type videoWithPlanes struct{ *numberedVideo }

func (videoWithPlanes) Matrix() (track.Matrix, bool) { return track.Matrix{Red: 0.3}, true }

func (v videoWithPlanes) PlanarFrames(ctx context.Context, from time.Duration, size image.Point) (track.PlanarReader, error) {
	r, err := v.Frames(ctx, from, size)
	return blankPlanes{r}, err
}

type blankPlanes struct{ track.FrameReader }

func (r blankPlanes) Next(dst *track.YCbCr) (time.Duration, error) {
	return r.FrameReader.Next(image.NewRGBA(dst.Bounds()))
}

func TestVideoIsPlanarOnlyForAScreen(t *testing.T) {
	for planar, newProjector := range map[bool]func() *Projector{false: NewProjector, true: NewScreenProjector} {
		synctest.Test(t, func(t *testing.T) {
			p := newProjector()
			defer p.Close()
			video, o := newNumberedVideo(time.Minute)
			o.clip = videoWithPlanes{video}
			picture, err := p.Await(t.Context(), o, View{})
			succeeds(t, err)
			if _, ok := picture.Image.(*track.YCbCr); ok != planar || picture.Image.Bounds() != image.Rect(0, 0, 40, 20) {
				t.Errorf("got a %T of %v", picture.Image, picture.Image.Bounds())
			}
		})
	}
}

func TestSkipLeavesTheLastFrameAloneAndKeepsNoPast(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Minute)
		var shown Picture
		for now := time.Duration(0); now < 10*time.Second; now += 250 * msec {
			end := now + 250*msec
			p.Extend(end, []Cue{{Object: o, Begin: now, End: end, From: now, To: end, Scale: 1, CanSlip: true}})
			if now == 0 {
				preRoll(p, 0)
				p.Advance(0)
				shown, _ = p.Picture(o, View{Scale: 1})
			}
			p.Skip(now)
			time.Sleep(250 * msec)
		}
		synctest.Wait()
		if lags, _ := p.Reports(); frameNumber(shown) != 0 || len(p.cues) > 4 || len(lags) > 0 {
			t.Errorf("frame 0 became %d, with %d cues and the lags %v", frameNumber(shown), len(p.cues), lags)
		}
	})
}
