package app

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/player"
	"smilplay/render/window"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(content), 0o600))
}

// document has a title, a custom test "notes", and body from line 2.
func document(title, body string) string {
	return `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><head><meta name="title" content="` + title + `"/>` +
		`<customAttributes><customTest id="notes" title="Notes" override="visible"/></customAttributes>` +
		`<layout><root-layout width="32" height="18"/></layout></head><body>` + "\n" + body + "\n</body></smil>"
}

const anHour = `<brush id="all" color="red" dur="1h"/>`

// harness is an App with no window. Its player keeps real time, so tests poll.
type harness struct {
	*App
	t *testing.T
}

// withApp runs the program once, with the settings file of the working directory.
func withApp(t *testing.T, o Options, use func(harness)) {
	t.Helper()
	o.Warn = func(err error) { t.Errorf("warning: %v", err) }
	o.Fail, o.Play.Report = func(error, bool) {}, func(player.Diagnostic) {}
	o.Store = config.Store{Path: "settings.json", Warn: o.Warn}
	o.Stored, o.SystemLanguages = o.Store.Load(), []string{"en"}
	a := New(t.Context(), o)
	defer a.Close()
	use(harness{a, t})
}

func (r harness) await(what string, holds func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(2 * time.Millisecond) {
		r.Frame(1)
		if holds() {
			return
		}
		if time.Now().After(deadline) {
			r.t.Fatalf("waited in vain for %s: %+v, %v", what, r.Status(), r.Facts())
		}
	}
}

func (r harness) awaitState(state window.State) {
	r.t.Helper()
	r.await("a state", func() bool { return r.Status().State == state })
}

func (r harness) awaitFact(value string) {
	r.t.Helper()
	r.await(value, func() bool {
		return slices.ContainsFunc(r.Facts(), func(f window.Fact) bool { return f.Value == value })
	})
}

// pauseAt waits until the presentation has been measured, and stops it at a position.
func (r harness) pauseAt(position time.Duration) {
	r.t.Helper()
	r.await("the outline", func() bool { return r.Outline() != nil })
	r.SetPaused(true)
	r.SeekTo(position)
	r.await("the seek", func() bool { return r.Status().Position == position })
}

func (r harness) choose(label, choice string) {
	r.t.Helper()
	for i, s := range r.Settings() {
		if j := slices.Index(s.Choices, choice); s.Label == label && j >= 0 {
			r.Choose(i, j)
			return
		}
	}
	r.t.Fatalf("no %s: %s in %v", label, choice, r.Settings())
}
