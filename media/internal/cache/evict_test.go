package cache

import (
	"errors"
	"os"
	"testing"
	"time"
)

func TestEviction(t *testing.T) {
	pinA := func(s *Store) { _ = s.Pin("a") }
	pinAll := func(s *Store) { _ = errors.Join(s.Pin("a"), s.Pin("b"), s.Pin("c")) }
	for name, c := range map[string]struct {
		prepare func(other, writer *Store)
		want    string
	}{
		"the oldest goes": {func(_, _ *Store) {}, "bcd"},
		"use counts":      {func(o, _ *Store) { o.Lookup("a") }, "acd"},
		"pinned":          {func(o, _ *Store) { pinA(o) }, "acd"},
		"held":            {func(o, _ *Store) { e, _ := o.readEntry("a"); o.Hold(e) }, "acd"},
		"all pinned":      {func(o, _ *Store) { pinAll(o) }, "abc"},
		"after a swap":    {func(o, w *Store) { pinAll(o); _ = w.Pin("d"); o.Close() }, "bcd"},
		"after a restart": {func(o, w *Store) { pinAll(o); o.Close(); _ = w.Pin("d") }, "abc"},
		"after a kill":    {func(o, _ *Store) { pinA(o); _ = o.aliveLock.Close() }, "acd"},
		"long unused": {func(o, _ *Store) {
			pinA(o)
			o.Close()
			_ = os.Chtimes(o.path("a", entryFile), time.Time{}, time.Now().Add(-leftPinLifetime-time.Hour))
		}, "bcd"},
		"long after": {func(o, w *Store) { pinAll(o); o.Close(); _ = w.Pin("d"); w.opened = time.Time{} }, "bcd"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			other, writer := New(dir, 3500), New(dir, 3500)
			defer other.Close()
			defer writer.Close()
			for i, key := range []Key{"a", "b", "c"} {
				_, err := other.Put(key, Version{}, make([]byte, 1000))
				used := time.Now().Add(time.Duration(i-9) * time.Hour)
				err = errors.Join(err, os.Chtimes(other.path(key, entryFile), used, used))
				if err != nil {
					t.Fatal(err)
				}
			}
			c.prepare(other, writer)
			_, err := writer.Put("d", Version{}, make([]byte, 1000))
			var got Key
			for _, key := range []Key{"a", "b", "c", "d"} {
				if _, ok := writer.Lookup(key); ok {
					got += key
				}
			}
			if string(got) != c.want || errors.Is(err, ErrNotCached) != (got == "abc") {
				t.Errorf("got %s, %v; want %s", got, err, c.want)
			}
		})
	}
}
