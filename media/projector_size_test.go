package media

import (
	"testing"
	"time"
)

func TestProjectorKeepsADecoderOfNearlyTheRightSize(t *testing.T) {
	for scales, opens := range map[[2]float64]int32{{0.5, 0.6}: 1, {0.5, 0.7}: 2, {0.75, 1}: 1, {1, 0.1}: 1} {
		withProjector(t, func(t *testing.T, p *Projector) {
			video, o := newNumberedVideo(time.Minute)
			for _, scale := range scales {
				_, err := p.Await(t.Context(), o, View{Scale: scale})
				succeeds(t, err)
			}
			checkCount(t, "opens", &video.opens, opens)
		})
	}
}

func TestVideoFollowsTheWindowsSizeWithNoBlank(t *testing.T) {
	for _, c := range []struct {
		from, to float64
		at       time.Duration
		width    int
		opens    int32
	}{
		{1, 0.5, time.Second, 20, 2}, {0.25, 0.5, time.Second, 20, 2}, {1, 0.7, time.Second, 40, 1}, {1, 0.5, 0, 20, 2},
	} {
		withProjector(t, func(t *testing.T, p *Projector) {
			video, o := newNumberedVideo(time.Minute)
			p.Extend(time.Minute, []Cue{{Object: o, End: time.Minute, To: time.Minute, Scale: c.from}})
			var picture Picture
			for now, scale := time.Duration(0), c.from; now < 4*time.Second; now += 20 * msec {
				if now == c.at {
					p.Rescale(c.to / c.from)
					scale = c.to
				}
				p.Advance(now)
				picture, _ = p.Picture(o, View{At: now, Scale: scale})
				if picture.Image == nil && now > 200*msec {
					t.Fatalf("%+v: no picture at %v", c, now)
				}
				time.Sleep(20 * msec)
			}
			if got := picture.Image.Bounds().Dx(); got != c.width {
				t.Errorf("%+v: frames are %d wide", c, got)
			}
			checkCount(t, "opens", &video.opens, c.opens)
			checkCount(t, "readers", &video.alive, 1)
		})
	}
}
