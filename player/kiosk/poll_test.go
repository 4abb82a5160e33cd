package kiosk

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestPollsBackOffToRefresh(t *testing.T) {
	t.Parallel()
	for refresh, ceiling := range map[time.Duration]time.Duration{0: 5 * time.Second, 3 * time.Second: 3 * time.Second, time.Hour: time.Minute} {
		logged := &logBuffer{}
		p := poller{log: slog.New(slog.NewTextHandler(logged, nil))}
		for want, i := 250*time.Millisecond, 0; i < 12; want, i = min(2*want, ceiling), i+1 {
			if got := p.pause(refresh, errors.New("down")); got > want || got < want*4/5 {
				t.Errorf("Refresh %v, failure %d: waits %v, want %v", refresh, i+1, got, want)
			}
		}
		if n := strings.Count(logged.String(), "refresh failed"); n != 1 {
			t.Errorf("one outage was logged %d times", n)
		}
	}
}

func TestJitter(t *testing.T) {
	t.Parallel()
	waits := map[time.Duration]bool{}
	for range 100 {
		wait := jitter(10 * time.Second)
		waits[wait] = true
		if wait < 9*time.Second || wait > 11*time.Second {
			t.Errorf("jitter made 10 s %v", wait)
		}
	}
	if len(waits) < 50 {
		t.Errorf("only %d different waits", len(waits))
	}
}

func TestPollsObeyRetryAfter(t *testing.T) {
	t.Parallel()
	for name, playlist := range map[string]string{"at the start": "", "later": loop(slide("red", "1s"))} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, playlist)
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			s.handle("/main.smil", func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Retry-After", "600")
				w.WriteHeader(http.StatusServiceUnavailable)
			})
			if wait := r.poll(); wait.Round(time.Minute) != 10*time.Minute {
				t.Errorf("waits %v", wait)
			}
		})
	}
}

func TestAPollThatHangsIsOvertaken(t *testing.T) {
	t.Parallel()
	const never = time.Hour
	for name, c := range map[string]struct {
		takes []time.Duration // The last is for all further tries.
		want  time.Duration
		fails bool
	}{
		"quick":             {[]time.Duration{time.Second}, time.Second, false},
		"slow link":         {[]time.Duration{30 * time.Second}, 30 * time.Second, false},
		"the server's back": {[]time.Duration{never, never, time.Second}, 9 * time.Second, false},
		"no answer":         {[]time.Duration{never}, pollTimeout, true},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var tries atomic.Int32
				start := time.Now()
				f := firstAnswer(t.Context(), 4*time.Second, func(ctx context.Context) finding {
					select {
					case <-time.After(c.takes[min(int(tries.Add(1)), len(c.takes))-1]):
					case <-ctx.Done():
					}
					return finding{err: ctx.Err()}
				})
				if took := time.Since(start); took != c.want || (f.err != nil) != c.fails {
					t.Errorf("took %v: %v", took, f.err)
				}
			})
		})
	}
}
