package loader

import (
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

type fixture struct {
	*Loader
	woken chan struct{}
	r     Request
}

// newFixture is for the first element of the document at address.
func newFixture(t *testing.T, address string) *fixture {
	catalog := sourcetest.NewCatalog(t, source.Options{Kiosk: true})
	doc := catalog.MustLoad(address)
	el := doc.Body.Children[0]
	f := &fixture{woken: make(chan struct{}, 1), r: Request{catalog.Catalog, doc, el, doc.Slot(el)}}
	f.Loader = New(f.woken)
	t.Cleanup(f.Close)
	return f
}

// state describes the item that a stage would get at a playing time.
func (f *fixture) state(at time.Duration) string {
	switch item := f.r.Slot.Item().AsOf(at, at); {
	case item.Opening():
		return "opening"
	case item.Err != nil:
		return "failed"
	}
	return "open"
}

func (f *fixture) expect(t *testing.T, at time.Duration, want string) {
	t.Helper()
	if got := f.state(at); got != want {
		t.Errorf("at %v it is %s, want %s", at, got, want)
	}
}

var playlist = sourcetest.SMIL("", `<img src="a.png"/>`)

func TestASlowItemOpensInTheBackground(t *testing.T) {
	for reply, outcome := range map[string]string{sourcetest.PNG(1, 1): "open", "\x89PNG\r\n\x1a\n": "failed"} {
		server, answer := sourcetest.NewServer(t, sourcetest.Files{"main.smil": playlist}), make(chan struct{})
		server.Handle("a.png", func(w http.ResponseWriter, _ *http.Request) {
			<-answer
			_, _ = w.Write([]byte(reply))
		})
		f := newFixture(t, server.URL+"main.smil")
		f.Open(t.Context(), f.r, true)
		f.Open(t.Context(), f.r, true)
		close(answer)
		<-f.woken
		f.expect(t, time.Hour, "opening")
		f.Publish(5)
		f.expect(t, 4, "opening")
		f.expect(t, 5, outcome)
		if f.HasResults() {
			t.Error("it would publish again")
		}
	}
}

func TestAnItemThatOpensInTimeNeedsNoNewPlan(t *testing.T) {
	files := sourcetest.Files{"main.smil": playlist, "a.png": sourcetest.PNG(1, 1)}
	for address, wait := range map[string]time.Duration{
		sourcetest.NewServer(t, files).URL + "main.smil": time.Hour,
		filepath.Join(files.Write(t), "main.smil"):       0,
	} {
		f := newFixture(t, address)
		f.SetDeadline(time.Now().Add(wait))
		f.Open(t.Context(), f.r, true)
		f.expect(t, 0, "open")
		if f.HasResults() || len(f.tasks) > 0 {
			t.Errorf("%s left work behind", address)
		}
	}
}

func TestTheSlotIsFilledBeforeATryIsSeenToEnd(t *testing.T) {
	dir := sourcetest.Files{"main.smil": sourcetest.SMIL("", strings.Repeat(`<img src="a.png"/>`, 100))}.Write(t)
	f := newFixture(t, filepath.Join(dir, "main.smil"))
	for i, el := range f.r.Document.Body.Children {
		slot, done := f.r.Document.Slot(el), make(chan struct{})
		ended := make(chan struct{})
		go func() {
			defer close(ended)
			f.finish(slot, &task{done: done}, &source.Item{})
		}()
		for waiting := true; waiting; { // Polling sees the end at once, as a waiter on another core may.
			select {
			case <-done:
				waiting = false
			default:
				runtime.Gosched()
			}
		}
		filled := slot.Item() != nil
		<-ended
		if !filled {
			t.Fatalf("slot %d was still empty", i)
		}
	}
}

func TestAFailedItemIsTriedAgainWhenItIsWantedAndDue(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := sourcetest.Files{"main.smil": playlist}.Write(t)
		f := newFixture(t, filepath.Join(dir, "main.smil"))
		ask := func(plans bool) bool {
			f.Open(t.Context(), f.r, plans)
			synctest.Wait()
			return f.HasResults()
		}
		for range 100 {
			time.Sleep(minRetryCeiling)
			if ask(true) {
				t.Fatal("failing again is news")
			}
		}
		if err := os.WriteFile(filepath.Join(dir, "a.png"), []byte(sourcetest.PNG(1, 1)), 0o644); err != nil {
			t.Fatal(err)
		}
		if ask(true) {
			t.Error("it did not back off")
		}
		time.Sleep(minRetryCeiling)
		if ask(false) || !ask(true) {
			t.Fatal("only a stage that plans should have had it tried")
		}
		f.Publish(9)
		f.expect(t, 8, "failed")
		f.expect(t, 9, "open")
	})
}

func TestCloseEndsATryThatHangs(t *testing.T) {
	server, asked := sourcetest.NewServer(t, sourcetest.Files{"main.smil": playlist}), make(chan struct{})
	server.Handle("a.png", func(_ http.ResponseWriter, r *http.Request) {
		close(asked)
		<-r.Context().Done()
	})
	f := newFixture(t, server.URL+"main.smil")
	f.Open(t.Context(), f.r, false)
	<-asked
	f.Close()
	f.Forget()
	f.expect(t, 0, "opening")
	if f.HasResults() || len(f.tasks) > 0 {
		t.Error("giving up counted as a result")
	}
}

func TestADiskThatHangsIsNotWaitedForEachTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t, filepath.Join(sourcetest.Files{"main.smil": playlist}.Write(t), "main.smil"))
		for _, c := range []struct{ after, want time.Duration }{{0, localWait}, {localWaitPause, 0}, {1, localWait}} {
			time.Sleep(c.after)
			began := time.Now()
			f.await(t.Context(), f.r, nil)
			if got := time.Since(began); got != c.want {
				t.Errorf("it waited %v, want %v", got, c.want)
			}
		}
	})
}

func TestOnlySoManyItemsOpenAtOnce(t *testing.T) {
	server := sourcetest.NewServer(t, sourcetest.Files{"main.smil": sourcetest.SMIL("", strings.Repeat(`<img src="a.png"/>`, maxOpening+1))})
	server.Handle("a.png", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	f := newFixture(t, server.URL+"main.smil")
	for _, el := range f.r.Document.Body.Children {
		f.r.Element, f.r.Slot = el, f.r.Document.Slot(el)
		f.Open(t.Context(), f.r, true)
	}
	f.expect(t, 0, "opening")
	if f.start(f.r, f.r.Slot.Item()) != nil {
		t.Error("one too many has started")
	}
}

func TestReopenGivesOnlyContentThatHasChanged(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := sourcetest.Files{"main.smil": playlist, "a.png": sourcetest.PNG(1, 1)}.Write(t)
		f := newFixture(t, filepath.Join(dir, "main.smil"))
		reopen := func() bool {
			time.Sleep(minRetryCeiling)
			f.Reopen(f.r)
			synctest.Wait()
			return f.HasResults()
		}
		f.Open(t.Context(), f.r, true)
		if reopen() {
			t.Error("the same file is news")
		}
		if err := os.WriteFile(filepath.Join(dir, "a.png"), []byte(sourcetest.PNG(20, 20)), 0o644); err != nil {
			t.Fatal(err)
		}
		reopen()
		f.Publish(1)
		if got := f.r.Slot.Item().Object.Info().Width; got != 20 {
			t.Errorf("the picture is %d wide", got)
		}
	})
}
