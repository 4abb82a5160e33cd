package app

import "testing"

func TestTitleIsPlainText(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.smil", document("é&#x9b;2J&#x202e;&#10;b", anHour))
	withApp(t, Options{}, func(r harness) {
		r.Begin("a.smil", false)
		r.await("a title", func() bool { return r.Title() != "" })
		if got, want := r.Title(), "é 2J b"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
