package retry

import (
	"context"
	"fmt"
	"io"
	"testing"
	"testing/synctest"
	"time"
)

const ms = time.Millisecond

func expectWaits(t *testing.T, s *Status, err error, longest ...time.Duration) {
	t.Helper()
	for _, want := range longest {
		if got := s.Fail(err); got > want || got < want*4/5 || s.State() != Failed {
			t.Errorf("it is %v for %v, want up to a fifth under %v", s.State(), got, want)
		}
	}
}

func TestTheWaitDoublesUpToTheCeiling(t *testing.T) {
	var s Status
	expectWaits(t, &s, io.EOF, 250*ms, 500*ms, 1000*ms, 2000*ms, 4000*ms)
	for range 100 {
		expectWaits(t, &s, io.EOF, 5000*ms)
	}
	expectWaits(t, &Status{Ceiling: 600 * ms}, io.EOF, 250*ms, 500*ms, 600*ms)
}

func TestOnlyPlayingForAWhileForgetsFailures(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s Status
		expectWaits(t, &s, io.EOF, 250*ms)
		s.Set(Playing)
		time.Sleep(recoveryTime - ms)
		expectWaits(t, &s, io.EOF, 500*ms)
		time.Sleep(time.Hour)
		expectWaits(t, &s, io.EOF, 1000*ms)
		for _, state := range []State{Playing, Stalled, Playing} {
			s.Set(state)
			time.Sleep(recoveryTime / 2)
		}
		expectWaits(t, &s, io.EOF, 250*ms)
	})
}

func TestAServerMayAskForALongerWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for asked, want := range map[time.Duration]time.Duration{-time.Hour: 250 * ms, time.Minute: time.Minute, 999 * time.Hour: time.Hour} {
			expectWaits(t, &Status{}, fmt.Errorf("a.png: %w", After(io.EOF, time.Now().Add(asked))), want)
		}
	})
}

func TestWaitEndsWithItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s Status
		ctx, cancel := context.WithTimeout(t.Context(), 300*ms)
		defer cancel()
		if !s.Wait(ctx, io.EOF) || s.State() != Retrying || s.Wait(ctx, io.EOF) || s.State() != Failed {
			t.Errorf("it is %v", s.State())
		}
	})
}
