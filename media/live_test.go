package media

import (
	"errors"
	"image"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/track"
)

func TestLiveSoundIsSilentUntilItReconnects(t *testing.T) {
	clip, _ := newRampSound(msec)
	r, err := liveClip{clip}.Samples(t.Context(), 0)
	succeeds(t, err)
	defer r.Close()
	var got []float32
	for block := make([]float32, 96); len(got) < 2*(48+track.Rate+48); {
		n, err := r.Read(block)
		succeeds(t, err)
		got = append(got, block[:n]...)
	}
	if want := slices.Concat(got[:96], make([]float32, 2*track.Rate), got[:96]); got[0] != rampAt(0) || !slices.Equal(got, want) {
		t.Error("want the sound, a second of silence, and the sound again")
	}
}

func TestLiveSoundThatNeverStartsFails(t *testing.T) {
	clip, _ := newRampSound(0)
	r, err := liveClip{clip}.Samples(t.Context(), 0)
	succeeds(t, err)
	defer r.Close()
	if n, err := r.Read(make([]float32, 2)); n != 0 || !errors.Is(err, io.EOF) {
		t.Errorf("Read = %d, %v", n, err)
	}
}

func TestLiveFrameTimesCountTheGap(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		video, _ := newNumberedVideo(2 * framePeriod)
		r, err := liveClip{video}.Frames(t.Context(), 0, image.Pt(1, 1))
		succeeds(t, err)
		defer r.Close()
		resumed := framePeriod + reconnectDelay + video.delay
		for _, want := range []time.Duration{0, framePeriod, resumed, resumed + framePeriod} {
			if at, err := r.Next(image.NewRGBA(image.Rect(0, 0, 1, 1))); at != want || err != nil {
				t.Fatalf("Next = %v, %v; want %v", at, err, want)
			}
		}
	})
}
