package cache

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"
)

// FuzzEntry checks that damaged metadata leads to the right content or to none.
func FuzzEntry(f *testing.F) {
	const content = "content"
	f.Add(fmt.Appendf(nil, `{"etag":"a","size":%d,"sum":"ab","check":%d}`, len(content), crc32.ChecksumIEEE([]byte(content))))
	f.Add([]byte(`{"size":-1,"sum":"/../a","location":"b","page":true}`))
	s, key := New(f.TempDir(), 1<<20), KeyOf("a")
	f.Cleanup(func() { s.Close() })
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		stored := s.path(key, "-ab"+dataFile)
		for path, data := range map[string][]byte{s.path(key, entryFile): data, stored: []byte(content)} {
			if err := os.WriteFile(path, data, 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if e, err := s.readEntry(key); err == nil && filepath.Dir(e.Path) != s.dir {
			t.Fatalf("%s is outside the cache", e.Path)
		}
		if e, ok := s.Lookup(key); ok && (e.Path != stored || e.Size != int64(len(content))) {
			t.Errorf("found %+v", e)
		}
	})
}
