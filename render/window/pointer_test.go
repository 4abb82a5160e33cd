package window

import (
	"io/fs"
	"testing"
	"testing/fstest"
)

// drop is a file system like the one that Ebitengine makes of dropped files.
type drop struct{ fstest.MapFS }

type droppedEntry struct{ fs.DirEntry }

func (e droppedEntry) AbsPath() string { return "/real/" + e.Name() }

func (d drop) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := d.MapFS.ReadDir(name)
	for i, e := range entries {
		entries[i] = droppedEntry{e}
	}
	return entries, err
}

func TestDropped(t *testing.T) {
	files := fstest.MapFS{"a.smil": {}, "b.smil": {}}
	for _, c := range []struct {
		files fs.FS
		want  string
	}{{nil, ""}, {drop{}, ""}, {files, ""}, {drop{files}, "/real/a.smil"}} {
		if got, ok := droppedPath(c.files); got != c.want || ok != (c.want != "") {
			t.Errorf("%v: got %q, %v, want %q", c.files, got, ok, c.want)
		}
	}
}
