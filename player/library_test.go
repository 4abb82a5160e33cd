package player

import (
	"errors"
	"runtime"
	"testing"
	"testing/synctest"
	"time"
)

// These tests use a Player as a careless program would. Their time is synctest's, so
// sleeping takes none.

func TestAPlayerNeedsNoReportFunction(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := open(t, files{"main.smil": page(smil3, "", `<a href="https://example.com/"><img src="red.png" region="l" dur="1h"/></a>`)}, Options{})
		tried := false
		p := NewPlayer(t.Context(), Desktop{Silent: true, Browse: func(string) error { tried = true; return errors.New("no browser") }}, nil)
		defer p.Close()
		p.Load(s.Presentation)
		awaitHalves(t, p, "red black")
		tap(p, 50, 50)
		synctest.Wait()
		if !tried {
			t.Error("there was nothing to report")
		}
	})
}

func TestAPlayerThatNobodyWatchesDoesNotGrow(t *testing.T) {
	heap := func() int64 {
		synctest.Wait()
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for name, frames := range map[string]int{"never": 0, "once": 1} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				p := open(t, files{"main.smil": page(smil3, "", `<seq repeatCount="indefinite">
					<img src="red.png" region="l" dur="20ms"/><img src="blue.png" region="l" dur="20ms"/></seq>`)}, Options{Kiosk: true}).play()
				time.Sleep(10 * time.Second)
				for range frames {
					p.Frame(1)
				}
				before := heap()
				time.Sleep(3 * time.Minute)
				if grown, played := heap()-before, p.Status().Position; grown > 200<<10 || played < 3*time.Minute {
					t.Errorf("it grew by %d bytes in %v", grown, played)
				}
				if got := halves(paint(p)); got != "red black" && got != "blue black" {
					t.Errorf("the next frame shows %s", got)
				}
			})
		})
	}
}
