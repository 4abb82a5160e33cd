package fetch

import (
	"testing"

	"smilplay/media/internal/cache"
)

func TestARedirectIsStoredWithoutUserOrQuery(t *testing.T) {
	for to, want := range map[string]string{
		"http://a.test/a?page=2":            "",
		"http://me:pw@b.test/b/c?token=abc": "http://b.test/b/c",
	} {
		r := &response{url: parse(t, to)}
		if got := r.version(parse(t, "http://a.test/a"), nil).Location; got != want {
			t.Errorf("%s: got %q, want %q", to, got, want)
		}
	}
}

func TestCheckSubstitute(t *testing.T) {
	file, page, empty := cache.Version{Size: 9}, cache.Version{Size: 9, IsHTML: true}, cache.Version{}
	for _, c := range []struct {
		name, path string
		before     *cache.Version
		now        cache.Version
		refused    bool
	}{
		{"a new file", "a", &file, file, false},
		{"a page for a file", "a", &file, page, true},
		{"a page for a page", "a", &page, page, false},
		{"a first page", "a", nil, page, false},
		{"a page for a picture's name", "a.PNG", nil, page, true},
		{"nothing for a file", "a", &file, empty, true},
		{"nothing for nothing", "a", &empty, empty, false},
	} {
		if err := checkSubstitute(parse(t, "http://a.test/"+c.path), c.before, c.now); (err != nil) != c.refused {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestAWeakTagDoesNotValidateARange(t *testing.T) {
	for tag, want := range map[string]string{`"a"`: `"a"`, `W/"a"`: "", "": "date"} {
		if got := rangeValidator(cache.Version{ETag: tag, Modified: "date", StrongDate: true}); got != want {
			t.Errorf("%s: got %s, want %s", tag, got, want)
		}
	}
}

func TestWhatChangesTheCacheKey(t *testing.T) {
	for address, same := range map[string]bool{
		"http://me:other@a.test/a": true, "http://me:pw@a.test/a#part": true,
		"http://you:pw@a.test/a": false, "http://me:pw@a.test/a?b": false,
	} {
		if got := mediaKey(parse(t, address)) == mediaKey(parse(t, "http://me:pw@a.test/a")); got != same {
			t.Errorf("%s: the same key: %v", address, got)
		}
	}
}
