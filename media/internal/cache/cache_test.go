package cache

import (
	"errors"
	"os"
	"testing"
)

func newStore(t *testing.T, limit int64) *Store {
	s := New(t.TempDir(), limit)
	t.Cleanup(s.Close)
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, s *Store, key Key, content []byte) Entry {
	t.Helper()
	e, err := s.Put(key, Version{}, content)
	must(t, err)
	return e
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, os.ErrNotExist)
}

func TestSame(t *testing.T) {
	for _, c := range []struct {
		name string
		a, b Version
		want bool
	}{
		{"equal sums, other tags", Version{Sum: "a", ETag: "1"}, Version{Sum: "a", ETag: "2"}, true},
		{"other sums, equal tags", Version{Sum: "a", ETag: "1"}, Version{Sum: "b", ETag: "1"}, false},
		{"one sum", Version{Sum: "a", ETag: "1"}, Version{ETag: "1"}, true},
		{"other tags", Version{ETag: "1"}, Version{ETag: "2"}, false},
		{"other dates", Version{Modified: "1"}, Version{Modified: "2"}, false},
		{"other sizes", Version{Size: 1}, Version{Size: 2}, false},
		{"an unknown size", Version{Size: -1}, Version{Size: 2}, true},
	} {
		if c.a.Same(c.b) != c.want || c.b.Same(c.a) != c.want {
			t.Errorf("%s: want %v", c.name, c.want)
		}
	}
}

func TestDamageAtEitherEndDropsTheEntry(t *testing.T) {
	const size = 3 * checksumBytes
	for _, at := range []int{0, size - 1} {
		s, content := newStore(t, 2*size), make([]byte, size)
		e := put(t, s, "a", content)
		content[at] = 1
		must(t, os.WriteFile(e.Path, content, 0o600))
		if _, ok := s.Lookup("a"); ok || exists(e.Path) {
			t.Errorf("damage at byte %d went unseen", at)
		}
	}
}

func TestReplacedContentStaysWhileItIsHeld(t *testing.T) {
	for holds := range 3 {
		s := newStore(t, 1000)
		old := put(t, s, "a", []byte("old"))
		var releases []func()
		for range holds {
			releases = append(releases, s.Hold(old))
		}
		current := put(t, s, "a", []byte("new"))
		for i, release := range releases {
			if !exists(old.Path) {
				t.Fatalf("the file went after %d of %d releases", i, holds)
			}
			release()
		}
		if exists(old.Path) || !exists(current.Path) {
			t.Errorf("after %d holds, want only the new file", holds)
		}
	}
}
