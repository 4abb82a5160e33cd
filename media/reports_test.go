package media

import (
	"errors"
	"io"
	"slices"
	"testing"
	"time"
)

func TestReportsHoldEachFailureOnce(t *testing.T) {
	var r reports
	for range 2 { // A failure that has been collected may be reported again.
		for _, f := range []Failure{{1, io.EOF}, {2, io.EOF}, {1, io.ErrClosedPipe}, {1, errors.New("EOF")}, {3, nil}} {
			r.addFailure(f.Owner, &decoderFailure{err: f.Err})
		}
		if _, got := r.drain(); !slices.Equal(got, []Failure{{1, io.EOF}, {2, io.EOF}, {1, io.ErrClosedPipe}}) {
			t.Errorf("failures = %v", got)
		}
	}
}

func TestMixerDoesNotGrowWhileReportsAreIgnored(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		clip, o := newRampSound(time.Hour)
		clip.length, clip.err = 0, io.ErrClosedPipe
		for now := time.Duration(0); now < time.Second; now += 10 * msec {
			m.Extend(now+10*msec, []Cue{plainCue(o, now, now+10*msec, 1000*now)})
			mixLeft(t, m, 10*msec)
		}
		checkCount(t, "opens", &clip.opens, 100)
		if _, got := m.Reports(); len(got) != 1 || len(m.decoders) > maxIdleSoundDecoders+1 || len(m.unassigned) > 0 {
			t.Errorf("%d failures, %d decoders and %d spans", len(got), len(m.decoders), len(m.unassigned))
		}
	})
}
