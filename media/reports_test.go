package media

import (
	"errors"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestReportsHoldEachFailureOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var r reports
		all := []Failure{{1, io.EOF}, {2, io.EOF}, {1, io.ErrClosedPipe}}
		for _, want := range [][]Failure{all, nil, all} { // They are reported again only after a while.
			for _, f := range []Failure{{1, io.EOF}, {2, io.EOF}, {1, io.ErrClosedPipe}, {1, errors.New("EOF")}, {3, nil}} {
				r.addFailure(f.Owner, f.Err)
			}
			if _, got := r.drain(); !slices.Equal(got, want) {
				t.Errorf("failures = %v, want %v", got, want)
			}
			time.Sleep(failureInterval / 2)
		}
	})
}

func TestMixerDoesNotGrowWhileReportsAreIgnored(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Hour)
		clip.length, clip.err = 0, io.ErrClosedPipe
		for now := time.Duration(0); now < time.Second; now += 10 * msec {
			m.Extend(now+10*msec, []Cue{plainCue(o, now, now+10*msec, 1000*now)})
			mixLeft(t, m, 10*msec)
		}
		checkCount(t, "opens", &clip.opens, 102) // Only the first is tried again.
		if _, got := m.Reports(); len(got) != 1 || len(m.decoders) > maxIdleSoundDecoders+1 || len(m.unassigned) > 0 {
			t.Errorf("%d failures, %d decoders and %d spans", len(got), len(m.decoders), len(m.unassigned))
		}
	})
}
