package app

import (
	"os"
	"testing"
	"time"

	"smilplay/render/window"
)

func TestWatchKeepsTheLastGoodVersion(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "show.smil", "<smil><body></smil>")
	withApp(t, Options{Watch: true}, func(r harness) {
		r.Open("show.smil")
		r.awaitState(window.Failed)
		write(t, "show.smil", document("First", anHour))
		r.awaitFact("First")
		r.pauseAt(time.Minute)

		write(t, "show.smil", document("Broken", "<par></seq>"))
		r.await("the problem", func() bool { p := r.Status().Problem; return p != nil && p.Source == "<par></seq>" })
		r.awaitFact("First")

		write(t, "show.smil~", document("Second", anHour))
		must(t, os.Rename("show.smil~", "show.smil"))
		r.awaitFact("Second")
		r.await("the problem to go", func() bool { return r.Status().Problem == nil })
		if at := r.Status().Position; at != time.Minute || !r.Paused() {
			t.Errorf("it is at %v, paused: %v", at, r.Paused())
		}
	})
}

func TestWatchSeesMedia(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "show.smil", document("Show", `<ref src="parts/part.smil"/>`))
	part := func(length string) {
		write(t, "parts/part.smil", document("", `<brush color="red" dur="`+length+`"/>`))
	}
	withApp(t, Options{Watch: true}, func(r harness) {
		r.Open("show.smil")
		r.awaitState(window.Ended)
		// The folder is new at first.
		for text, length := range map[string]time.Duration{"1h": time.Hour, "2h": 2 * time.Hour} {
			part(text)
			r.await(text, func() bool { o := r.Outline(); return o != nil && o.Length == length })
		}
	})
}
