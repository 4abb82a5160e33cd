package cache

import (
	"errors"
	"os"
	"testing"
)

func TestAWriterResumesWhatTheLastOneLeft(t *testing.T) {
	for at, want := range map[int64]string{0: "x", 2: "abx", 4: "abcdx"} {
		s, version := newStore(t, 1000), Version{ETag: "1", Size: -1}
		w, err := s.Begin(t.Context(), "a")
		must(t, err)
		must(t, w.Start(version, 0))
		_, err = w.Write([]byte("abcd"))
		must(t, err)
		w.Close()
		if _, ok := s.Lookup("a"); ok {
			t.Fatal("part of the content counts as an entry")
		}

		w, err = s.Begin(t.Context(), "a")
		must(t, err)
		if w.Written != 4 || w.Version != version {
			t.Errorf("found %d bytes of %+v", w.Written, w.Version)
		}
		must(t, w.Start(version, at))
		_, err = w.Write([]byte("x"))
		must(t, err)
		e, err := w.Commit()
		must(t, err)
		w.Close()
		if got, _ := os.ReadFile(e.Path); string(got) != want || e.Size != int64(len(want)) || e.Sum != Sum(got) {
			t.Errorf("from %d: got %q as %+v, want %q", at, got, e, want)
		}
	}
}

func TestContentOfUnknownSizeStopsAtTheLimit(t *testing.T) {
	s := newStore(t, 1000)
	w, err := s.Begin(t.Context(), "a")
	must(t, err)
	must(t, w.Start(Version{Size: -1}, 0))
	_, err = w.Write(make([]byte, 1000))
	must(t, err)
	if _, err := w.Write([]byte{0}); !errors.Is(err, ErrNotCached) {
		t.Errorf("got %v", err)
	}
	w.Close()
	if exists(s.path("a", partFile)) {
		t.Error("the part is left on the disk")
	}
}
