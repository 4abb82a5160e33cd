package media

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg"
	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func makeLive(o *Object) {
	o.info.Endless, o.info.Duration, o.clip = true, 0, liveClip{o.clip}
}

// eachOutage runs a test for a stream that is away for a minute, in each of the ways that it can be.
func eachOutage(t *testing.T, test func(t *testing.T, after time.Duration, hangs bool)) {
	t.Helper()
	for name, c := range map[string]struct {
		after time.Duration
		hangs bool
	}{"drops": {2 * time.Second, false}, "stalls": {2 * time.Second, true}, "refuses at first": {0, false}, "is silent at first": {0, true}} {
		t.Run(name, func(t *testing.T) { test(t, c.after, c.hangs) })
	}
}

func TestLivePictureIsJoinedAgain(t *testing.T) {
	eachOutage(t, func(t *testing.T, after time.Duration, hangs bool) {
		withProjector(t, func(t *testing.T, p *Projector) {
			const step = 20 * msec
			video, o := newNumberedVideo(time.Hour)
			addOutage(o, after, time.Minute, hangs)
			makeLive(o)
			p.Extend(time.Hour, []Cue{plainCue(o, 0, time.Hour, 0)})
			last := watch(p, o, 0, 10*time.Second-step, step).frame
			if got := watch(p, o, 10*time.Second, time.Minute-step, step); got.frame != last || got.lag != 50*time.Second || got.failures != nil {
				t.Errorf("while away, after frame %d: %+v", last, got)
			}
			back := after + time.Minute + 7*time.Second
			last = watch(p, o, time.Minute, back, step).frame
			if got := watch(p, o, back+step, back+time.Second, step); got.frame != last+25 || got.lag != 0 {
				t.Errorf("once back, after frame %d: %+v", last, got)
			}
			checkCount(t, "open", &video.alive, 1)
		})
	})
}

func TestLiveSoundIsJoinedAgainAndNeverWaitedFor(t *testing.T) {
	eachOutage(t, func(t *testing.T, after time.Duration, hangs bool) {
		withMixer(t, func(t *testing.T, m *Mixer) {
			const step = 500 * msec
			_, o := newRampSound(time.Hour)
			addOutage(o, after, time.Minute, hangs)
			makeLive(o)
			m.Extend(time.Hour, []Cue{plainCue(o, 0, time.Hour, 0)})
			began, back := time.Now(), after+time.Minute+7*time.Second
			for now := time.Duration(0); now < back+time.Second; now += step {
				heard := mixLeft(t, m, step)[0] != 0
				lags, failures := m.Reports()
				away := now > 10*time.Second && now < time.Minute
				if time.Since(began) != now || failures != nil || away && (heard || lags[0].By != step) || now >= back && (!heard || lags != nil) {
					t.Fatalf("at %v, after %v: heard %v, with %v and %v", now, time.Since(began), heard, lags, failures)
				}
				time.Sleep(step)
			}
		})
	})
}

func TestExportDoesNotWaitForAStreamThatIsGone(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Hour)
		addOutage(o, 0, time.Hour, false)
		makeLive(o)
		if _, err := p.Await(t.Context(), o, View{}); !errors.Is(err, errAway) {
			t.Errorf("Await: %v", err)
		}
	})
	withMixer(t, func(t *testing.T, m *Mixer) {
		_, o := newRampSound(0)
		makeLive(o)
		m.Extend(time.Second, []Cue{plainCue(o, 0, time.Second, 0)})
		_, err := m.MixExact(t.Context(), make([]float32, 2000))
		succeeds(t, err)
		if _, got := m.Reports(); len(got) != 1 || !errors.Is(got[0].Err, errStreamEnded) {
			t.Errorf("failures = %v", got)
		}
	})
}

func TestRadioComesBackThroughFFmpeg(t *testing.T) {
	t.Parallel()
	sound := ffmpegtest.Read(t, ffmpegtest.Make(t, "radio.mp3", "-f lavfi -i sine=d=3 -write_xing 0"))
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if requests.Add(1) == 3 { // The first is the probe.
			w.WriteHeader(http.StatusServiceUnavailable)
			return
		}
		_, _ = w.Write(sound)
	}))
	defer server.Close()
	tool, err := findFFmpeg()
	succeeds(t, err)
	o, err := clipObject(tool.Open(t.Context(), ffmpeg.Input{URL: server.URL}))
	succeeds(t, err)
	m := NewMixer()
	defer m.Close()
	m.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
	dst := make([]float32, 2*sampleAt(4*time.Second))
	_, err = m.MixExact(t.Context(), dst)
	succeeds(t, err)
	if slices.Max(dst[len(dst)-2000:]) < 0.01 {
		t.Error("it is silent after it broke off")
	}
}
